/* Elimination orders by the minimum-fill rule. Eliminating a vertex makes its neighbours a clique;
 * the most neighbours that any vertex has at its turn is the width of a tree decomposition. */
#ifndef UHC_GRAPH_ORDER_H
#define UHC_GRAPH_ORDER_H

#include "support/numbers.h"
#include "uhc.h"

/* With two more codes, the number of a neighbour fits in four bits. */
#define UHC_MAX_WIDTH 14U

/* Replaces `order` with vertices that have at most UHC_MAX_WIDTH neighbours at their turn, until no
 * such vertex is left. An edge may occur twice, but is no loop. The seed breaks ties. It spends
 * about a step a nanosecond. False when out of memory or time. */
bool uhc_elimination_order(uint32_t vertex_count, const uhc_edge *edges, uint32_t edge_count,
                           uint64_t seed, uhc_budget *budget, uhc_numbers *order);

#endif
