/* What a solver gets and gives. A new one is one file, and one row in solve/solvers.c. */
#ifndef UHC_GRAPH_PROBLEM_H
#define UHC_GRAPH_PROBLEM_H

#include "graph/blocks.h"
#include "support/budget.h"

/* A connected graph of any size from one vertex up. */
typedef struct {
    const uhc_graph *graph;
    const uhc_blocks *blocks;
    uhc_options options;   /* with defaults filled in, and walks that have passed the checker */
    uhc_budget budget;     /* the limits, for the solver to copy */
    double started;        /* on the clock of uhc_now */
    double search_seconds; /* that finding the blocks took */
    uhc_progress *last_reported; /* what the caller last heard; its method is NULL before that */
    uhc_proof *proof;            /* for the parts of the bound; NULL unless that is wanted */
} uhc_problem;

/* `result` arrives as UHC_FEASIBLE with an empty walk and the lower bound of section 2.2. The
 * solver sets `walk` and `work`, raises `lower_bound` as far as it has proved, and calls uhc_stop
 * if it refuses or is cut short. It cannot claim UHC_OPTIMAL: uhc_solve says that when the
 * checker's count meets the bound. Whatever is in `walk` at the end is checked, so leave no partial
 * one there. */
typedef void uhc_solver_function(const uhc_problem *problem, uhc_result *result);

/* Sets the status and the note that explains it. */
void uhc_stop(uhc_result *result, uhc_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Ends with UHC_MEMOUT and no walk, after an allocation has failed. */
void uhc_stop_out_of_memory(uhc_result *result);

/* Tells the caller of a count and a bound for the whole graph, if either is a gain. */
void uhc_report(const uhc_problem *problem, uint32_t unbounded, uint32_t lower_bound,
                const char *method);

#endif
