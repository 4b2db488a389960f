/* Closing the gap between a part's bound and its cost, by core-guided search on the SAT model. */
#ifndef UHC_METHODS_PROVER_H
#define UHC_METHODS_PROVER_H

#include "methods/counting.h"
#include "methods/local/search.h"

typedef struct uhc_prover uhc_prover;

/* Encodes the part of `search`, which has a walk, and starts from the cores in `packing`. `search`
 * outlives the prover. NULL when out of memory. */
uhc_prover *uhc_prover_new(uhc_local_search *search, const uhc_packing *packing,
                           size_t memory_limit);

/* Accepts NULL. */
void uhc_prover_free(uhc_prover *prover);

/* Raises the part's bound and lowers its cost until they meet or until step `limit`. False when
 * the deadline or the memory limit has ended the SAT solver's use. */
bool uhc_prove(uhc_prover *prover, uint64_t limit);

#endif
