/* Runs batches of turns on the parts that are open, and keeps the totals for the whole graph.
 *
 * The turns of a batch see the boards as they stood before it, and their offers are merged in a
 * fixed order after it. So the outcome does not depend on which thread was first. */
#ifndef UHC_SOLVE_SCHEDULER_H
#define UHC_SOLVE_SCHEDULER_H

#include "graph/tour.h"
#include "part/crossings.h"
#include "solve/crew.h"
#include "solve/roster.h"

typedef struct {
    const uhc_problem *problem;
    const uhc_method_list *methods;
    bool proving;
    uhc_budget budget; /* its steps are those of all the turns */
    uhc_crossings start, witness;
    uhc_crew *crew; /* hired for the first batch that needs it */
    void *reserve;  /* memory that is kept back for building the walk */

    uhc_roster **open;
    size_t open_count, open_capacity;
    size_t opened; /* the first so many are past their opening */

    /* For the whole graph, which has a walk once all parts are added and none lacks one. */
    uint32_t unbounded, lower_bound;
    size_t lacking;
    bool all_added;

    uhc_multigraph edges;       /* of the parts that are finished */
    bool broken;                /* those are incomplete, for lack of memory */
    bool lacked_memory;         /* for the proof of some part */
    char fault[UHC_FAULT_SIZE]; /* a false offer, or empty */
} uhc_scheduler;

bool uhc_scheduler_stopped(uhc_scheduler *scheduler);

/* Takes over `part`, which may be NULL for lack of memory. It soon gets its opening turns. */
void uhc_schedule_part(uhc_scheduler *scheduler, uhc_part *part, uint64_t seed);

/* For a block that needs no part, or for which there is no time. */
void uhc_schedule_edge(uhc_scheduler *scheduler, uhc_vertex from, uhc_vertex to, uint32_t times);

/* Gives out turns until each part is finished, and frees all but `edges`. */
void uhc_schedule_all(uhc_scheduler *scheduler);

#endif
