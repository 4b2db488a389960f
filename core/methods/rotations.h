/* A quick search for a Hamiltonian cycle by random rotations of a path (Pósa). */
#ifndef UHC_METHODS_ROTATIONS_H
#define UHC_METHODS_ROTATIONS_H

#include "graph/graph.h"
#include "support/effort.h"
#include "support/random.h"

/* Starts from a random vertex, and goes on until step `limit`. On success the cycle is in `cycle`,
 * which is empty before and which the caller frees either way. The graph is 2-connected. */
bool uhc_rotate(const uhc_graph *graph, uhc_random *random, uhc_effort *effort, uint64_t limit,
                uhc_walk *cycle);

#endif
