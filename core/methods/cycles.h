/* Walks of a part that come from Hamiltonian cycles. */
#ifndef UHC_METHODS_CYCLES_H
#define UHC_METHODS_CYCLES_H

#include "part/trail.h"

/* Offers the part a cycle through all its vertices or all but one. It overwrites the trail. */
void uhc_offer_cycle(uhc_trail *trail, const uhc_walk *cycle);

/* Looks for `steps` for a cycle through all but one random vertex of a block. That vertex hangs
 * from a neighbour, so the walk costs one. Any vertex will do in a hypohamiltonian graph, such as a
 * flower snark, but its cycles are too few for the local search. A failure proves nothing. */
void uhc_hang_one_vertex(uhc_trail *trail, uint64_t steps, size_t memory_limit);

#endif
