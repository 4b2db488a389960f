/* Counts and means for each group and solver. A mean covers solved runs only, never a run that was
 * cut short, and comes with the number of instances that it covers. */
#ifndef BENCH_RESULTS_SUMMARY_H
#define BENCH_RESULTS_SUMMARY_H

#include "results/folder.h"
#include "results/statistics.h"

/* The records of one instance, which lie together. */
typedef struct {
    const record *records;
    size_t count;
} instance_runs;

/* Steps through the instances, starting from {0}. False after the last. */
bool next_instance(const results *all, instance_runs *instance);

/* The solver's first run on the instance, or NULL. */
const record *run_of(const instance_runs *instance, const char *solver);

/* The same, but NULL unless that run is solved. */
const record *solved_run_of(const instance_runs *instance, const char *solver);

/* The mean time of the solver's repeats, or NAN unless it solved the instance in all of them. */
double solved_seconds(const instance_runs *instance, const char *solver);

/* Each sample has one value for each instance, the mean of its solved repeats. */
typedef struct {
    const char *group;
    const char *solver;
    double degree;
    size_t runs;
    size_t statuses[UHC_STATUS_COUNT];
    size_t hamiltonian; /* solved runs that repeat no vertex */
    sample unbounded, cut_vertices, walk_length, work, seconds;
    sample common_unbounded, common_seconds; /* instances that all their solvers solved */
    int64_t peak_memory_kb;
} summary_row;

typedef struct {
    summary_row *rows;
    size_t count;
} summary;

/* The caller frees `rows`. Their strings belong to the results. */
summary summarise(const results *all);

static inline size_t solved_count(const summary_row *row) {
    return row->statuses[UHC_OPTIMAL] + row->statuses[UHC_FEASIBLE];
}

/* Writes summary.csv and summary.json. */
void save_summary(const results *all);

#endif
