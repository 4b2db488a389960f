/* "Is m = 0?": a search for a Hamiltonian cycle that can be run in slices between other work. */
#ifndef UHC_METHODS_HAMILTONIAN_SEARCH_H
#define UHC_METHODS_HAMILTONIAN_SEARCH_H

#include "support/budget.h"
#include "uhc.h"

typedef enum {
    UHC_HAMILTONIAN_OPEN,  /* not decided yet; another slice goes on from here */
    UHC_HAMILTONIAN_FOUND, /* the cycle is in the walk */
    UHC_HAMILTONIAN_NONE,  /* proven: there is no Hamiltonian cycle */
    UHC_HAMILTONIAN_STUCK  /* out of memory or too large; more slices will not help */
} uhc_hamiltonian_verdict;

typedef struct uhc_hamiltonian_search uhc_hamiltonian_search;

/* `graph` is 2-connected, has at least three vertices, and outlives the search. The search has the
 * limits of `budget`. NULL when out of memory. O(1). */
uhc_hamiltonian_search *uhc_hamiltonian_new(const uhc_graph *graph, uint64_t seed,
                                            const uhc_budget *budget);

/* Searches for about `steps`, and adds those spent to `*spent`. `cycle` must be empty. */
uhc_hamiltonian_verdict uhc_hamiltonian_run(uhc_hamiltonian_search *search, uint64_t steps,
                                            uhc_walk *cycle, uint64_t *spent);

/* Accepts NULL. */
void uhc_hamiltonian_free(uhc_hamiltonian_search *search);

#endif
