#include "report/gap_curves.h"

#include "report/proof_gaps.h"
#include "results/attachments.h"
#include "results/trace.h"

#include <math.h>
#include <stdlib.h>

/* Gaps are read off at moments that lie evenly on a logarithmic scale, up to the time limit. */
#define MOMENTS 201
#define DECADES 4

/* The gaps of some runs at each moment. */
typedef struct {
    size_t runs;
    sample gaps[MOMENTS];
} gap_history;

static double moment_at(const results *all, size_t moment) {
    return config_time_limit(all) * pow(10, DECADES * ((double)moment / (MOMENTS - 1) - 1));
}

/* A run may end a little after the limit, so the last moment has the gap of its record. A run that
 * ends with an unknown gap is left out, as it is from the tables. */
static void add_run(gap_history *history, const results *all, const attachment_reader *traces,
                    const record *run) {
    if (!run)
        return;
    const double final = proof_gap(run->unbounded, run->lower_bound);
    if (!isfinite(final))
        return;
    history->runs++;
    json_t *const stored = read_attachment(traces, run->key);
    const json_t *const gains = json_object_get(stored, "gains");
    double gap = NAN;
    size_t next = 0;
    for (size_t moment = 0; moment < MOMENTS; moment++) {
        const double seconds = moment_at(all, moment);
        for (; next < json_array_size(gains); next++) {
            const gain point = read_gain(json_array_get(gains, next));
            if (point.seconds > seconds)
                break;
            gap = proof_gap(point.unbounded, point.bound);
        }
        if (run->seconds <= seconds || moment + 1 == MOMENTS)
            gap = final;
        if (isfinite(gap))
            add_to_sample(&history->gaps[moment], gap);
    }
    json_decref(stored);
}

/* It starts once every run has a gap. */
static void add_curve(figure *drawing, const results *all, const gap_history *history,
                      const char *prover, const char *what, bool worst) {
    if (history->runs == 0)
        return;
    char *const title = text("%s: %s", prover, what);
    start_series(drawing, title, false);
    free(title);
    for (size_t moment = 0; moment < MOMENTS; moment++) {
        const sample *const gaps = &history->gaps[moment];
        if (gaps->count == history->runs)
            add_point(drawing, moment_at(all, moment), worst ? gaps->maximum : gaps->mean, NAN);
    }
}

static figure new_gap_figure(void) {
    return new_figure("seconds", "count / bound - 1, %");
}

void add_gap_curves(section *part, const text_list *provers) {
    attachment_reader traces = open_attachments(part->all->folder, TRACE_LINE);
    figure drawing = new_gap_figure();
    for (size_t i = 0; i < provers->count; i++) {
        gap_history history = {0};
        for (instance_runs instance = {0}; next_instance(part->all, &instance);)
            add_run(&history, part->all, &traces, solved_run_of(&instance, provers->items[i]));
        add_curve(&drawing, part->all, &history, provers->items[i], "mean", false);
        add_curve(&drawing, part->all, &history, provers->items[i], "worst", true);
    }
    add_figure(part, "closing", "closing",
               "The gap against time, from when every network has a walk and a bound above 0.",
               &drawing);
    close_attachments(&traces);
}

void add_each_gap_curve(section *part, const text_list *provers) {
    attachment_reader traces = open_attachments(part->all->folder, TRACE_LINE);
    figure drawing = new_gap_figure();
    for (size_t i = 0; i < provers->count; i++)
        for (instance_runs instance = {0}; next_instance(part->all, &instance);) {
            gap_history history = {0};
            add_run(&history, part->all, &traces, solved_run_of(&instance, provers->items[i]));
            add_curve(&drawing, part->all, &history, provers->items[i], instance.records->instance,
                      false);
        }
    add_figure(part, "closing", "closing", "The gap against time, from each network's first walk.",
               &drawing);
    close_attachments(&traces);
}
