/* Conflict-driven clause learning on the kernel, with a cut clause for each short cycle. */
#ifndef UHC_METHODS_HAMILTONIAN_LEARNING_H
#define UHC_METHODS_HAMILTONIAN_LEARNING_H

#include "methods/hamiltonian/pieces.h"

typedef struct uhc_learning uhc_learning;

/* `pieces` must stay as it is while the result lives. NULL when out of memory or time. */
uhc_learning *uhc_learning_new(const uhc_pieces *pieces, uint64_t seed);

/* Searches until the budget reaches `tick_limit`. After UHC_HAMILTONIAN_FOUND, `used` flags the
 * cycle's edges. */
uhc_hamiltonian_verdict uhc_learning_run(uhc_learning *learning, uint64_t tick_limit, bool *used);

/* Accepts NULL. */
void uhc_learning_free(uhc_learning *learning);

#endif
