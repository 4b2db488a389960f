/* Elimination orders by the minimum-fill rule. Eliminating a vertex makes its neighbours a clique;
 * the most neighbours that any vertex has at its turn is the width of a tree decomposition. */
#ifndef UHC_METHODS_HAMILTONIAN_ORDER_H
#define UHC_METHODS_HAMILTONIAN_ORDER_H

#include "methods/hamiltonian/reduce.h"

/* With two more codes, the number of a neighbour fits in four bits. */
#define UHC_MAX_WIDTH 14U

/* Replaces `order` with vertices that have at most UHC_MAX_WIDTH neighbours at their turn, until no
 * such vertex is left. The seed breaks ties. False when out of memory or time. */
bool uhc_elimination_order(const uhc_reduced *graph, uint64_t seed, uhc_meter *meter,
                           uhc_numbers *order);

#endif
