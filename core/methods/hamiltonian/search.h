/* "Is m = 0?": a search for a Hamiltonian cycle that can be run in slices between other work. */
#ifndef UHC_METHODS_HAMILTONIAN_SEARCH_H
#define UHC_METHODS_HAMILTONIAN_SEARCH_H

#include "uhc.h"

typedef enum {
    UHC_HAMILTONIAN_OPEN,  /* not decided yet; another slice goes on from here */
    UHC_HAMILTONIAN_FOUND, /* the cycle is in the walk */
    UHC_HAMILTONIAN_NONE,  /* proven: there is no Hamiltonian cycle */
    UHC_HAMILTONIAN_STUCK  /* out of memory or too large; more slices will not help */
} uhc_hamiltonian_verdict;

typedef struct uhc_hamiltonian_search uhc_hamiltonian_search;

/* `graph` is 2-connected, has at least three vertices, and outlives the search. `deadline` is on
 * the clock of uhc_now, and `memory_limit` is as in uhc_options. NULL when out of memory. O(1). */
uhc_hamiltonian_search *uhc_hamiltonian_new(const uhc_graph *graph, uint64_t seed, double deadline,
                                            size_t memory_limit);

/* Searches for about `effort` units of work, a unit being roughly a microsecond, and adds the units
 * spent to `*work`. Only the deadline makes two runs differ. `cycle` must be empty. */
uhc_hamiltonian_verdict uhc_hamiltonian_run(uhc_hamiltonian_search *search, uint64_t effort,
                                            uhc_walk *cycle, uint64_t *work);

/* Accepts NULL. */
void uhc_hamiltonian_free(uhc_hamiltonian_search *search);

#endif
