#include "report/quality_plots.h"

#include "results/attachments.h"
#include "results/trace.h"

#include <math.h>
#include <stdlib.h>

/* A curve is a sum of steps, gathered in slots. They lie on a logarithmic scale, on which each
 * whole number up to 100 has one of its own. A step is drawn where the last one of its slot lies.
 */
#define SLOTS_FOR_A_FACTOR_E 100
#define SLOTS 4000
#define SHORTEST_SECONDS 1e-6

typedef struct {
    double heights[SLOTS], places[SLOTS];
    double weight; /* of all runs */
} curve;

/* `scaled` is the place in units of the least that is told apart from 0. */
static void add_step(curve *line, double place, double scaled, double height) {
    const size_t slot = (size_t)fmin(SLOTS_FOR_A_FACTOR_E * log1p(fmax(scaled, 0)), SLOTS - 1);
    line->heights[slot] += height;
    line->places[slot] = fmax(line->places[slot], place);
}

typedef void run_plotter(void *context, curve *line, const instance_runs *instance,
                         const record *run, double weight);

/* One curve for each solver, which the caller frees. */
static curve *gather(const results *all, const text_list *solvers, run_plotter *plot,
                     void *context) {
    curve *const curves = allocate(solvers->count, sizeof *curves);
    for (instance_runs instance = {0}; next_instance(all, &instance);)
        for (size_t i = 0; instance.best != ABSENT && i < solvers->count; i++) {
            const size_t runs = solver_mean_of(&instance, solvers->items[i]).runs;
            curves[i].weight += runs > 0;
            for (const record *run = instance.records; run < instance.records + instance.count;
                 run++)
                if (is_solved(run) && same_text(run->solver, solvers->items[i]))
                    plot(context, &curves[i], &instance, run, 1 / (double)runs);
        }
    return curves;
}

/* The least and the greatest place of any step. */
static sample extent(const curve *curves, size_t count) {
    sample places = {0};
    for (const curve *line = curves; line < curves + count; line++)
        for (size_t slot = 0; slot < SLOTS; slot++)
            if (line->heights[slot] != 0)
                add_to_sample(&places, line->places[slot]);
    return places;
}

/* Each curve starts at `height` and runs from `left` to `right`. */
static void draw(figure *drawing, const text_list *solvers, const curve *curves, double height,
                 double left, double right) {
    for (size_t i = 0; i < solvers->count; i++) {
        start_series(drawing, solvers->items[i], false);
        if (curves[i].weight == 0)
            continue;
        double sum = 0;
        add_point(drawing, left, height, NAN);
        for (size_t slot = 0; slot < SLOTS; slot++) {
            sum += curves[i].heights[slot] / curves[i].weight;
            if (curves[i].heights[slot] != 0)
                add_point(drawing, curves[i].places[slot], round((height + sum) * 1e6) / 1e6 + 0,
                          NAN);
        }
        add_point(drawing, right, round((height + sum) * 1e6) / 1e6 + 0, NAN);
    }
}

static void plot_count(void *context, curve *line, const instance_runs *instance, const record *run,
                       double weight) {
    (void)context;
    const double excess = (double)(run->unbounded - instance->best);
    add_step(line, excess, excess, weight);
}

void add_count_profile(section *part, const text_list *solvers) {
    curve *const curves = gather(part->all, solvers, plot_count, NULL);
    figure drawing =
        new_figure("unbounded vertices above the best known count", "share of instances");
    draw(&drawing, solvers, curves, 0, 0, ceil(1.1 * extent(curves, solvers->count).maximum) + 1);
    add_figure(part, "counts", "counts",
               "Profile of counts: the share of instances on which a solver comes within so many "
               "vertices of the best walk. Higher is better.",
               &drawing);
    free(curves);
}

/* Lowers `*gap`, which is a percentage, to that of this walk. */
static void plot_gain(curve *line, const instance_runs *instance, const gain *point, double weight,
                      double *gap) {
    if (point->unbounded < instance->best)
        return;
    const double next =
        100 * (double)(point->unbounded - instance->best) / (double)(point->unbounded + 1);
    const double seconds = fmax(point->seconds, SHORTEST_SECONDS);
    if (next < *gap)
        add_step(line, seconds, seconds / SHORTEST_SECONDS, (next - *gap) * weight);
    *gap = fmin(*gap, next);
}

/* A run with no trace gains once, at its end. */
static void plot_trace(void *context, curve *line, const instance_runs *instance, const record *run,
                       double weight) {
    json_t *const stored = read_attachment(context, run->key);
    const json_t *const gains = json_object_get(stored, "gains");
    double gap = 100;
    for (size_t i = 0; i < json_array_size(gains); i++) {
        const gain point = read_gain(json_array_get(gains, i));
        plot_gain(line, instance, &point, weight, &gap);
    }
    plot_gain(line, instance, &(const gain){run->seconds, run->unbounded, ABSENT, NULL}, weight,
              &gap);
    json_decref(stored);
}

void add_gap_against_time(section *part, const text_list *solvers) {
    attachment_reader traces = open_attachments(part->all->folder, TRACE_LINE);
    curve *const curves = gather(part->all, solvers, plot_trace, &traces);
    const sample seconds = extent(curves, solvers->count);
    figure drawing = new_figure("seconds", "mean gap to the best known count, %");
    if (seconds.count > 0)
        draw(&drawing, solvers, curves, 100, seconds.minimum / 1.5, seconds.maximum * 1.5);
    add_figure(part, "gap-time", "gap-time", "Mean gap against time. Lower is better.", &drawing);
    add_method(
        part, "Gap against time",
        "A run's gap is (count - best) / (count + 1) for its best walk so far, and 100 % while it "
        "has none. The time of a command includes its start and reading the graph.");
    free(curves);
    close_attachments(&traces);
}
