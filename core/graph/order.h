/* Elimination orders by the minimum-fill heuristic. Eliminating a vertex makes its neighbours a
 * clique, and the next vertex is the one for which that adds the fewest edges. The most neighbours
 * that a vertex has when it is eliminated is the width of the resulting tree decomposition. */
#ifndef UHC_GRAPH_ORDER_H
#define UHC_GRAPH_ORDER_H

#include "support/vector.h"
#include "uhc.h"

/* With two more codes, the number of a neighbour fits in four bits. */
#define UHC_MAX_WIDTH 14U

/* Replaces `order` with vertices that have at most UHC_MAX_WIDTH neighbours when eliminated, until
 * no such vertex is left. An edge may occur twice, but is no loop. The seed breaks ties. It spends
 * about a step a nanosecond. False when out of memory or time. */
bool uhc_elimination_order(uint32_t vertex_count, const uhc_edge *edges, uint32_t edge_count,
                           uint64_t seed, uhc_budget *budget, uhc_vector *order);

/* The vertices that are left after greedily eliminating those with at most `width` neighbours. If
 * none is, the treewidth is at most `width`. A graph with too many edges for that keeps all.
 * Linear. */
uint32_t uhc_count_wide_vertices(uint32_t width, uint32_t vertex_count, const uhc_edge *edges,
                                 uint32_t edge_count, uhc_budget *budget);

#endif
