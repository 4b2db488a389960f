/* The step of the dynamic programme: two pieces become one. */
#ifndef UHC_METHODS_HAMILTONIAN_JOIN_H
#define UHC_METHODS_HAMILTONIAN_JOIN_H

#include "methods/hamiltonian/pieces.h"

/* Appends the union of two outermost pieces. When that would have too many ports or states, it
 * changes nothing and returns UHC_HAMILTONIAN_OPEN all the same. */
uhc_hamiltonian_verdict uhc_join_pieces(uhc_pieces *pieces, uint32_t one, uint32_t other);

#endif
