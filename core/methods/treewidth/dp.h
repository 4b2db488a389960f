/* The dynamic programme (DP), which finds the cheapest walk of a reduced graph. docs/dp.md works
 * through an example.
 *
 * Technique: bucket elimination along a join tree (Dechter, 1999), with pruning by reduced costs. A
 * table covers a set of super-edges. Its vertices are "open" while they have super-edges outside
 * the set, and are then "forgotten". A row is a state of the open vertices (state.h) with its least
 * cost. A row is dropped if another dominates it, or if the dual bound (dual.h) shows that it is in
 * no walk within the cutoff.
 *
 * Invariant: if some walk is within the cutoff, a cheapest one uses only rows that were kept. A
 * join costs the product of its tables' sizes, which are exponential in the number of open
 * vertices. */
#ifndef UHC_METHODS_TREEWIDTH_DP_H
#define UHC_METHODS_TREEWIDTH_DP_H

#include "methods/treewidth/join_tree.h"
#include "support/log.h"

#define UHC_NO_BEAM UINT32_MAX

typedef struct {
    uhc_cost cutoff;     /* walks that cost more are not wanted */
    uint32_t beam_width; /* the most rows in a table; if rows are dropped for it, the run is a
                            heuristic */
    uint64_t limit;      /* the step at which to give up */

    /* For a path in a reduced graph without an outside: no closed walk costs less than this. 0 if
     * that is not known. */
    uhc_cost closed_walk_bound;
    uhc_log *log; /* NULL, or where to append a region of a proof for the outcome's bound */
} uhc_dp_goal;

typedef struct {
    bool found; /* a walk of at most `cutoff`, which is now the reduced graph's choice */
    uhc_cost cost;

    /* No walk costs less than the bound. If the search was complete, that is the cost of the walk
     * found, or else above `cutoff`. */
    bool complete;
    uhc_cost bound;
} uhc_dp_outcome;

typedef struct uhc_tree_dp uhc_tree_dp;

/* Room for any number of runs, charged to `budget`. NULL when out of memory. */
uhc_tree_dp *uhc_tree_dp_new(uhc_budget *budget);

/* Accepts NULL. */
void uhc_tree_dp_free(uhc_tree_dp *dp);

/* Past the memory limit it gives up, as it does at the goal's limit. */
uhc_dp_outcome uhc_tree_dp_run(uhc_tree_dp *dp, uhc_reduced *reduced,
                               const uhc_join_tree *join_tree, uhc_dp_goal goal);

#endif
