/* Counts and means for each group and solver. A mean covers solved runs only, never a run that was
 * cut short, and comes with the number of instances that it covers. */
#ifndef BENCH_RESULTS_SUMMARY_H
#define BENCH_RESULTS_SUMMARY_H

#include "results/instance.h"
#include "results/statistics.h"

/* Each sample has one value for each instance, the mean of its solved seeds and repeats. */
typedef struct {
    const char *group;
    const char *solver;
    double degree;
    size_t instances, runs;
    size_t statuses[UHC_STATUS_COUNT];
    size_t hamiltonian;    /* solved runs that repeat no vertex */
    size_t known_optimal;  /* solved runs that meet the instance's bound, whoever proved it */
    size_t proofs;         /* solved runs with a stored proof */
    size_t certified;      /* solved runs whose own proof shows them optimal */
    size_t best_instances; /* on which a solved run has the best known count */
    sample gap_to_best, gap_to_bound;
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

/* The same, as if every instance were in `group`, unless that is NULL. */
summary summarise_as_one(const results *all, const char *group);

static inline size_t solved_count(const summary_row *row) {
    return row->statuses[UHC_OPTIMAL] + row->statuses[UHC_FEASIBLE];
}

/* The content of summary.csv, and that of summary.json, which the caller releases. */
void write_summary_csv(FILE *stream, const results *all);
json_t *summary_as_json(const results *all);

#endif
