/* Setting two folders' records side by side. */
#ifndef BENCH_COMPARE_COUNTS_H
#define BENCH_COMPARE_COUNTS_H

#include "report/table.h"
#include "results/folder.h"
#include "results/statistics.h"

/* A run that took this share of its time limit is taken to have been stopped by it. */
#define AT_TIME_LIMIT 0.9

typedef struct {
    const char *solver;
    sample logarithms; /* of new over old time, for each round of a race or each instance */
    double old_seconds, new_seconds;
    const char *instance; /* the last one, while two folders are compared */
    sample runs;          /* the logarithms of its runs that both solved in time */
} solver_times;

void add_time_pair(solver_times *times, double old_seconds, double new_seconds);

typedef struct {
    table regressions, improvements;
    size_t pairs;
    size_t answered_pairs;     /* in which either run has a walk, or shows that there is none */
    size_t sat_work_unjudged;  /* pairs whose work two versions of CaDiCaL did */
    size_t only_old, only_new; /* runs with no partner on the same graph */
    solver_times *times;
    size_t solver_count;
} differences;

/* Pairs runs by instance, solver, seed and repeat. Work has changed if it has by more than the
 * fraction `work_growth`. A run that only `old` has is a regression if the configs are the same. */
differences compare_records(const results *old, const results *fresh, double work_growth);
void free_differences(differences *found);

#endif
