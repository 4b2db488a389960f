/* The construction and the local search of the method `local`. Both offer the walks that they
 * find. */
#ifndef UHC_METHODS_LOCAL_SEARCH_H
#define UHC_METHODS_LOCAL_SEARCH_H

#include "methods/local/repair.h"
#include "methods/local/subtours.h"
#include "subproblem/method.h"

typedef struct {
    uhc_slice *slice;
    uhc_partial partial;
    uhc_forest forest;
    uhc_subtour_search subtours;
    bool holds_walk;      /* the partial solution is connected and has no violation */
    uhc_vertex cursor;    /* where the sweep of the local search has got to */
    uint64_t idle_sweeps; /* since the partial solution's cost last fell */
} uhc_local_search;

/* NULL when out of memory. */
uhc_local_search *uhc_local_search_new(uhc_slice *slice);

/* Accepts NULL. */
void uhc_local_search_free(uhc_local_search *search);

/* Builds a partial solution without violations from nothing, unless the budget stops it. It is
 * seldom connected. */
void uhc_construct_partial(uhc_local_search *search);

/* Builds a walk from nothing, a different one each time. Unless memory runs out, it offers one,
 * even past the deadline. */
void uhc_construct(uhc_local_search *search);

/* Merges the components of a partial solution that has no violation, as far as it can with no more
 * unbounded vertices and until step `limit`. True if it merged any. */
bool uhc_connect(uhc_local_search *search, uint64_t limit);

/* Makes the partial solution a walk as good as the best known. */
void uhc_load_best(uhc_local_search *search);

/* Improves the walk in the partial solution until step `limit`, the bound, or more than `patience`
 * sweeps without gain. */
void uhc_improve(uhc_local_search *search, uint64_t limit, uint64_t patience);

/* Uses an unused edge and repairs the violations at its ends. When that fails it changes
 * nothing. */
bool uhc_force_edge(uhc_local_search *search, uint32_t edge);

#endif
