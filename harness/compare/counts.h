/* Setting two folders' records side by side. */
#ifndef BENCH_COMPARE_COUNTS_H
#define BENCH_COMPARE_COUNTS_H

#include "report/table.h"
#include "results/folder.h"
#include "results/statistics.h"

/* A run that took this share of its time limit is taken to have been stopped by it. */
#define AT_TIME_LIMIT 0.9

/* Logarithms of new over old values. The seeds and repeats of an instance are not independent, so
 * they make one pair. */
typedef struct {
    sample logarithms; /* for each round of a race, or each instance */
    size_t higher, lower;
    double old_sum, new_sum;
    size_t runs;
    const char *instance; /* the last one, while two folders are compared */
    sample of_instance;   /* the logarithms of its runs */
} paired_values;

void add_pair(paired_values *values, double old, double fresh);

typedef struct {
    const char *solver;
    paired_values seconds; /* of the runs that both solved in time */
    paired_values counts;  /* plus 1, where a run without a walk repeats every vertex */
} solver_pairs;

typedef struct {
    table regressions, improvements;
    size_t pairs;
    size_t answered_pairs;     /* in which either run has a walk, or shows that there is none */
    size_t sat_work_unjudged;  /* pairs whose work two versions of CaDiCaL did */
    size_t only_old, only_new; /* runs with no partner on the same graph */
    solver_pairs *solvers;
    size_t solver_count;
} differences;

/* Pairs runs by instance, solver, seed and repeat. Work has changed if it has by more than the
 * fraction `work_growth`. A run that only `old` has is a regression if the configs are the same.
 * With `overall`, a pair is listed only if it has a new crash, an invalid walk or a contradiction.
 */
differences compare_records(const results *old, const results *fresh, double work_growth,
                            bool overall);
void free_differences(differences *found);

#endif
