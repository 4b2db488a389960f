/* The records of one instance, and what they show together. */
#ifndef BENCH_RESULTS_INSTANCE_H
#define BENCH_RESULTS_INSTANCE_H

#include "results/folder.h"

typedef struct {
    const record *records; /* they lie together */
    size_t count;
    int64_t best; /* the least count of any checked walk, or ABSENT */
    /* The highest bound that a built-in solver proved, or else that of the cut vertices. ABSENT if
     * there is none. What a command claims plays no part, nor does a bound that `best` refutes. */
    int64_t lower_bound;
} instance_runs;

/* Steps through the instances, starting from {0}. False after the last. */
bool next_instance(const results *all, instance_runs *instance);

/* The solver's first run on the instance, or NULL. */
const record *run_of(const instance_runs *instance, const char *solver);

/* The same, but NULL unless that run is solved. */
const record *solved_run_of(const instance_runs *instance, const char *solver);

/* A solver's runs on an instance, over all seeds and repeats. */
typedef struct {
    size_t runs, solved;
    double unbounded, seconds; /* means over the solved runs, or NAN */
} solver_mean;

solver_mean solver_mean_of(const instance_runs *instance, const char *solver);

/* The mean time of the solver's runs, or NAN unless it solved the instance in all of them. */
double solved_seconds(const instance_runs *instance, const char *solver);

/* Whether the run is solved with a walk that meets the instance's bound, whoever proved that. */
static inline bool is_known_optimal(const instance_runs *instance, const record *run) {
    return is_solved(run) && run->unbounded == instance->lower_bound;
}

/* Whether a checked walk has fewer unbounded vertices than this bound allows. */
static inline bool is_refuted(const instance_runs *instance, int64_t bound) {
    return instance->best != ABSENT && bound > instance->best;
}

/* The content of instances.csv. */
void write_instances_csv(FILE *stream, const results *all);

#endif
