/* The scheduler of `auto` and `exact`. It runs batches of time slices on the open (unsolved)
 * subproblems, and keeps the totals for the whole graph.
 *
 * This is deterministic batch parallelism, as in the subsolvers of OR-Tools' CP-SAT. Invariant:
 * every slice of a batch sees the incumbents as they were before the batch, and the offers are
 * merged in a fixed order after it. So the result does not depend on which thread finishes first.
 * Each batch costs time linear in its subproblems. */
#ifndef UHC_SOLVE_SCHEDULER_H
#define UHC_SOLVE_SCHEDULER_H

#include "graph/tour.h"
#include "solve/portfolio.h"
#include "solve/thread_pool.h"

typedef struct {
    const uhc_problem *problem;
    const uhc_method_list *methods;
    bool proving;          /* the solver is `exact` */
    uhc_budget budget;     /* its steps are those of all the slices */
    uhc_thread_pool *pool; /* started for the first batch that needs it */
    uint64_t thread_bytes; /* the estimated state of the subsolvers that further threads started */
    void *reserve;         /* memory that is kept back for building the walk */

    uhc_portfolio **open;
    size_t open_count, open_capacity;
    size_t initialised; /* the first so many are past their opening */

    /* For the whole graph, which has a walk once all subproblems are added and none lacks one. */
    uint32_t unbounded, lower_bound;
    size_t without_walk;
    bool all_added;

    uhc_multigraph edges;       /* of the subproblems that are finished */
    bool broken;                /* those are incomplete, for lack of memory */
    bool infeasible;            /* some subproblem has no valid walk */
    bool lacked_memory;         /* for the proof of some subproblem */
    char fault[UHC_FAULT_SIZE]; /* a false offer, or empty */
} uhc_scheduler;

bool uhc_scheduler_stopped(uhc_scheduler *scheduler);

/* Takes over `subproblem`, and queues its opening. NULL when out of memory, or if that is NULL. */
uhc_incumbent *uhc_schedule_subproblem(uhc_scheduler *scheduler, uhc_subproblem *subproblem,
                                       uint64_t seed);

/* Updates the totals. `before` is the incumbent as it was before it took the offer. */
void uhc_note_offer(uhc_scheduler *scheduler, const uhc_incumbent *before,
                    const uhc_incumbent *incumbent, uhc_offer_verdict verdict, const char *method);

/* For a block that needs no subproblem, or for which there is no time. */
void uhc_schedule_edge(uhc_scheduler *scheduler, uhc_edge edge, uint32_t multiplicity);

/* Gives out slices until each subproblem is finished, and frees all but `edges`. */
void uhc_schedule_all(uhc_scheduler *scheduler);

#endif
