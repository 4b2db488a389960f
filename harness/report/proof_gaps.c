#include "report/proof_gaps.h"

#include "report/time_plots.h"

#include <math.h>
#include <stdlib.h>

static const struct {
    const char *name;
    int64_t above, most;
} size_classes[SIZE_CLASSES] = {{"up to 1,000", 0, 1000},
                                {"1,001 to 3,000", 1000, 3000},
                                {"3,001 to 10,000", 3000, 10000},
                                {"over 10,000", 10000, INT64_MAX},
                                {"any", INT64_MIN, INT64_MAX}};

text_list provers_in(const results *all) {
    text_list solvers = solvers_in(all);
    text_list provers = {0};
    for (size_t i = 0; i < solvers.count; i++)
        if (has_methods(all, solvers.items[i]))
            list_add(&provers, "%s", solvers.items[i]);
    list_free(&solvers);
    return provers;
}

double proof_gap(int64_t count, int64_t bound) {
    if (count == ABSENT || (bound <= 0 && count != bound))
        return NAN;
    return count == bound ? 0 : 100 * (double)(count - bound) / (double)bound;
}

static double gap_of(const record *run) {
    return is_solved(run) ? proof_gap(run->unbounded, run->lower_bound) : (double)NAN;
}

const char *size_class_name(size_t size_class) {
    return size_classes[size_class].name;
}

bool is_in_size_class(const instance_runs *instance, size_t size_class) {
    return instance->records->vertices > size_classes[size_class].above &&
           instance->records->vertices <= size_classes[size_class].most;
}

bool shows_size_class(const results *all, size_t size_class) {
    bool inside = false;
    bool outside = false;
    for (instance_runs instance = {0}; next_instance(all, &instance);)
        *(is_in_size_class(&instance, size_class) ? &inside : &outside) = true;
    return size_class + 1 == SIZE_CLASSES || (inside && outside);
}

static void add_summary_row(table *sheet, const results *all, const char *prover,
                            size_t size_class) {
    size_t runs = 0;
    size_t proven = 0;
    size_t at_once = 0;
    sample gaps = {0};
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        const record *const run = run_of(&instance, prover);
        if (!run || !is_in_size_class(&instance, size_class))
            continue;
        runs++;
        proven += run->status == UHC_OPTIMAL;
        at_once += run->status == UHC_OPTIMAL && run->seconds <= 1;
        if (isfinite(gap_of(run)))
            add_to_sample(&gaps, gap_of(run));
    }
    add_cell(sheet, "%s", prover);
    add_cell(sheet, "%s", size_class_name(size_class));
    add_cell(sheet, "%zu", runs);
    add_cell(sheet, "%zu", proven);
    add_cell(sheet, "%zu", at_once);
    add_number(sheet, sample_mean(&gaps), 2);
    add_number(sheet, gaps.count > 0 ? gaps.maximum : (double)NAN, 2);
    add_cell(sheet, "%zu", runs - gaps.count);
}

void add_proof_summary(section *part, const text_list *provers) {
    table sheet = new_table(
        "Solver|Vertices|Networks|Proven|Within 1 s|Mean gap, %|Worst gap, %|Gap unknown");
    for (size_t i = 0; i < provers->count; i++)
        for (size_t size_class = 0; size_class < SIZE_CLASSES; size_class++)
            if (shows_size_class(part->all, size_class))
                add_summary_row(&sheet, part->all, provers->items[i], size_class);
    char *const caption = text("Proofs and gaps within %g s.", config_time_limit(part->all));
    add_table(part, "proven", caption, &sheet);
    add_method(
        part, "The gap of a run",
        "The gap is count / bound - 1, and the mean includes the proven networks. It is unknown, "
        "and in neither the mean nor the worst, if a run failed or its bound stayed 0.");
    free(caption);
}

static int widest_first(const void *first, const void *second) {
    const record *const one = first;
    const record *const other = second;
    /* An unknown gap is the widest. */
    const double gaps[] = {fmin(gap_of(one), INFINITY), fmin(gap_of(other), INFINITY)};
    if (gaps[0] != gaps[1])
        return gaps[0] > gaps[1] ? -1 : 1;
    return (one->run > other->run) - (one->run < other->run);
}

static void add_open_row(table *sheet, const record *run) {
    add_cell(sheet, "%s", run->instance);
    add_cell(sheet, "%s", run->solver);
    add_count(sheet, run->vertices);
    add_count(sheet, run->edges);
    add_count(sheet, run->cut_vertices);
    add_count(sheet, run->lower_bound);
    if (is_solved(run))
        add_count(sheet, run->unbounded);
    else
        add_cell(sheet, "%s", uhc_status_name(run->status));
    add_number(sheet, gap_of(run), 2);
    add_time(sheet, run->seconds);
    add_count(sheet, run->peak_memory_kb == ABSENT ? ABSENT : (run->peak_memory_kb + 1023) / 1024);
}

void add_open_instances(section *part, const text_list *provers) {
    record *const open = allocate(part->all->count, sizeof *open);
    size_t count = 0;
    for (instance_runs instance = {0}; next_instance(part->all, &instance);)
        for (size_t i = 0; i < provers->count; i++) {
            const record *const run = run_of(&instance, provers->items[i]);
            if (run && run->status != UHC_OPTIMAL)
                open[count++] = *run;
        }
    qsort(open, count, sizeof *open, widest_first);
    if (count > 0) {
        table sheet = new_table(
            "Network|Solver|Vertices|Edges|Cut vertices|Bound|Count|Gap, %|Seconds|Peak MB");
        for (size_t i = 0; i < count; i++)
            add_open_row(&sheet, &open[i]);
        add_table(part, "open", "The networks that stay unproven, the widest gap first.", &sheet);
    } else {
        forget_table(part, "open");
    }
    free(open);
}

void add_proof_times(section *part, const text_list *provers) {
    double *const seconds = allocate(part->all->count, sizeof *seconds);
    figure drawing = new_figure("networks proven", "seconds for one network");
    for (size_t i = 0; i < provers->count; i++) {
        size_t count = 0;
        for (instance_runs instance = {0}; next_instance(part->all, &instance);) {
            const record *const run = run_of(&instance, provers->items[i]);
            if (run && run->status == UHC_OPTIMAL)
                seconds[count++] = run->seconds;
        }
        start_series(&drawing, provers->items[i], false);
        add_cactus_points(&drawing, seconds, count);
    }
    add_figure(part, "proofs", "cactus", "How long each proof took.", &drawing);
    free(seconds);
}
