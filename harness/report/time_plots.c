#include "report/time_plots.h"

#include <math.h>
#include <stdlib.h>

#define MOST_CURVE_POINTS 400
#define ALL_PAIRS_UP_TO 4 /* solvers; with more, each is set against the first */

/* Log axes cannot show zero, and no clock here resolves less. */
#define SHORTEST_SECONDS 1e-7

text_list solvers_in(const results *all) {
    text_list names = {0};
    for (size_t i = 0; i < all->count; i++)
        if (list_find(&names, all->records[i].solver) == names.count)
            list_add(&names, "%s", all->records[i].solver);
    return names;
}

static int ascending(const void *first, const void *second) {
    const double one = *(const double *)first;
    const double other = *(const double *)second;
    return (one > other) - (one < other);
}

/* Moves the finite values to the front in ascending order, and returns how many they are. */
static size_t sort_finite(double *values, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (isfinite(values[i]))
            values[kept++] = values[i];
    qsort(values, kept, sizeof *values, ascending);
    return kept;
}

static bool is_drawn(size_t position, size_t count) {
    return position % (count / MOST_CURVE_POINTS + 1) == 0 || position + 1 == count;
}

void add_cactus_points(figure *drawing, double *seconds, size_t count) {
    const size_t solved = sort_finite(seconds, count);
    for (size_t i = 0; i < solved; i++)
        if (is_drawn(i, solved))
            add_point(drawing, (double)(i + 1), fmax(seconds[i], SHORTEST_SECONDS), NAN);
}

/* NAN unless solved. */
static double plotted_seconds(const instance_runs *instance, const char *solver) {
    const double seconds = solved_seconds(instance, solver);
    return seconds < SHORTEST_SECONDS ? SHORTEST_SECONDS : seconds;
}

/* Fills `values` for each instance that the solver ran on, and returns how many those are. */
static size_t gather(const results *all, const char *solver, const text_list *rivals,
                     double *values) {
    size_t count = 0;
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        if (!run_of(&instance, solver))
            continue;
        double best = rivals ? (double)INFINITY : 1;
        for (size_t i = 0; rivals && i < rivals->count; i++)
            best = fmin(best, plotted_seconds(&instance, rivals->items[i]));
        values[count++] = plotted_seconds(&instance, solver) / best;
    }
    return count;
}

static void add_cactus(section *part, const text_list *solvers, double *values) {
    figure drawing = new_figure("instances solved", "seconds for one instance");
    for (size_t i = 0; i < solvers->count; i++) {
        start_series(&drawing, solvers->items[i], false);
        add_cactus_points(&drawing, values, gather(part->all, solvers->items[i], NULL, values));
    }
    add_figure(part, "cactus", "cactus",
               "Cactus plot. Solved means a valid walk within the limits, whatever its count.",
               &drawing);
}

static void add_profile(section *part, const text_list *solvers, double *values) {
    double widest = 2;
    for (size_t i = 0; i < solvers->count; i++)
        for (size_t j = gather(part->all, solvers->items[i], solvers, values); j-- > 0;)
            widest = fmax(widest, 1.5 * values[j]);
    figure drawing = new_figure("time as a multiple of the fastest solver's", "share of instances");
    for (size_t i = 0; i < solvers->count; i++) {
        const size_t count = gather(part->all, solvers->items[i], solvers, values);
        const size_t solved = sort_finite(values, count);
        start_series(&drawing, solvers->items[i], false);
        add_point(&drawing, 1, 0, NAN);
        for (size_t j = 0; j < solved; j++)
            if (is_drawn(j, solved))
                add_point(&drawing, values[j], (double)(j + 1) / (double)count, NAN);
        add_point(&drawing, widest, (double)solved / (double)count, NAN);
    }
    add_figure(part, "profile", "profile",
               "Performance profile, over the instances that each solver was given.", &drawing);
}

/* Of points that would cover each other, one is drawn. */
static void add_new_point(figure *drawing, json_t *seen, double x, double y) {
    char key[64];
    snprintf(key, sizeof key, "%.0f %.0f", 40 * log10(x), 40 * log10(y));
    if (!json_object_get(seen, key))
        add_point(drawing, x, y, NAN);
    json_object_set_new(seen, key, json_null());
}

/* The instances that both solvers solved, or else the others that both were given. */
static void add_scatter_series(figure *drawing, const results *all, const char *const pair[2],
                               bool of_time, bool solved) {
    json_t *const seen = must(json_object());
    for (instance_runs instance = {0}; next_instance(all, &instance);) {
        if (!run_of(&instance, pair[0]) || !run_of(&instance, pair[1]))
            continue;
        double values[2];
        bool both = true;
        for (size_t i = 0; i < 2; i++) {
            const double seconds = plotted_seconds(&instance, pair[i]);
            both = both && isfinite(seconds);
            values[i] = !of_time            ? solver_mean_of(&instance, pair[i]).unbounded
                        : isfinite(seconds) ? seconds
                                            : config_time_limit(all);
        }
        if (both != solved)
            continue;
        if (json_object_size(seen) == 0)
            start_series(drawing, solved ? "solved by both" : "not solved: drawn at the time limit",
                         false);
        add_new_point(drawing, seen, values[0], values[1]);
    }
    json_decref(seen);
}

static void add_scatter(section *part, const text_list *solvers, size_t first, size_t second,
                        bool of_time) {
    const char *const pair[] = {solvers->items[first], solvers->items[second]};
    text_list names = {0};
    for (size_t i = 0; i < 2; i++)
        list_add(&names, "%s: %s", pair[i], of_time ? "seconds" : "unbounded vertices");
    list_add(&names, "scatter%s-%zu-%zu", of_time ? "" : "-unbounded", first + 1, second + 1);
    figure drawing = new_figure(names.items[0], names.items[1]);
    add_scatter_series(&drawing, part->all, pair, of_time, true);
    if (of_time)
        add_scatter_series(&drawing, part->all, pair, of_time, false);
    add_figure(part, names.items[2], "scatter",
               of_time ? "Time on each instance." : "Unbounded vertices on each instance.",
               &drawing);
    list_free(&names);
}

void add_time_plots(section *part, const text_list *solvers) {
    double *const values = allocate(part->all->count, sizeof *values);
    add_cactus(part, solvers, values);
    add_profile(part, solvers, values);
    free(values);
    if (solvers->count == 1)
        add_paragraph(part, "A scatter plot needs a second solver.");
    for (size_t first = 0; first < (solvers->count <= ALL_PAIRS_UP_TO ? solvers->count : 1);
         first++)
        for (size_t second = first + 1; second < solvers->count; second++) {
            add_scatter(part, solvers, first, second, true);
            add_scatter(part, solvers, first, second, false);
        }
}
