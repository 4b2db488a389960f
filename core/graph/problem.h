/* What a solver gets and gives. A new one is one file, and one row in solvers.c. */
#ifndef UHC_GRAPH_PROBLEM_H
#define UHC_GRAPH_PROBLEM_H

#include "graph/blocks.h"
#include "support/clock.h"

/* A connected graph of any size from one vertex up. */
typedef struct {
    const uhc_graph *graph;
    const uhc_blocks *blocks;
    uhc_options options;
    double deadline; /* on the clock of uhc_now; INFINITY for none */
} uhc_problem;

/* `result` arrives as UHC_FEASIBLE with an empty walk and the lower bound of section 2.2. The
 * solver sets `walk` and `work`, raises `lower_bound` as far as it has proved, and calls uhc_stop
 * if it refuses or is cut short. It never claims UHC_OPTIMAL: uhc_solve says that when the
 * checker's count meets the bound. Whatever is in `walk` at the end is checked, so leave no partial
 * one there. */
typedef void uhc_solver_function(const uhc_problem *problem, uhc_result *result);

/* Sets the status and the note that explains it. */
void uhc_stop(uhc_result *result, uhc_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Ends with UHC_MEMOUT and no walk, after an allocation has failed. */
void uhc_stop_out_of_memory(uhc_result *result);

static inline bool uhc_out_of_time(const uhc_problem *problem) {
    return uhc_now() >= problem->deadline;
}

typedef struct {
    uhc_solver description; /* first, so that its address is the row's */
    uhc_solver_function *solve;
} uhc_solver_row;

uhc_solver_function uhc_solve_auto;
uhc_solver_function uhc_solve_exact;
uhc_solver_function uhc_solve_unbounded;
uhc_solver_function uhc_solve_fast;
uhc_solver_function uhc_solve_dp;
uhc_solver_function uhc_solve_unbounded_plain;
uhc_solver_function uhc_solve_fast_plain;
uhc_solver_function uhc_solve_backtrack;
uhc_solver_function uhc_solve_tree;

#endif
