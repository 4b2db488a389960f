/* Making a walk shorter without adding a hub.
 *
 * Technique: the DP of methods/treewidth, with a cost on each edge. A hub costs as much as many
 * edges, so the DP keeps their number while it may move them. A beam search over the whole
 * subproblem takes turns with large neighbourhood search, and both get more steps in each round.
 *
 * Invariant: a walk replaces the best only if it has fewer hubs, or as many and a smaller length,
 * by the exact lengths. The DP sees rounded ones, so no walk is proven to be the shortest. */
#ifndef UHC_LENGTH_LENGTH_H
#define UHC_LENGTH_LENGTH_H

#include "graph/problem.h"
#include "subproblem/subproblem.h"

/* Replaces the result's valid walk by one that is no worse, within the problem's limits. The graph
 * has lengths. Lack of memory only ends the search. */
void uhc_minimise_length(const uhc_problem *problem, uhc_result *result);

/* The same for a valid walk of one subproblem, which is changed in place, until step `limit`.
 * `lengths` is for each real edge. */
void uhc_minimise_part(uhc_subproblem *subproblem, const double *lengths, uint8_t *multiplicity,
                       uint64_t seed, uint64_t limit, uhc_budget *budget);

#endif
