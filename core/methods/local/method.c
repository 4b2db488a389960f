/* The method `local`: builds a first walk, and improves it by local search. It gives no bounds.
 *
 * It works on a partial solution (subproblem/partial.h). construct.c picks edges greedily. repair.c
 * removes the violations along alternating paths, as a matching algorithm does (Berge, 1957).
 * connect.c merges subtours. search.c then tries to make one unbounded vertex after another
 * bounded.
 *
 * Invariant: between moves the partial solution is a walk, and no move raises its cost. A move
 * takes O(E) at worst, and about the square root of N in a random graph. */
#include "methods/local/search.h"
#include "methods/methods.h"

/* Sweeps without gain before the search stops, in its first slice and in its second. */
enum {
    FIRST_PATIENCE = 1,
    PATIENCE = 4,
    MAX_DOUBLINGS = 20
};

/* Slice 0 builds the first walk. From slice 3 on, time that is left goes into fresh walks. */
static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        slice->state = uhc_local_search_new(slice);
    uhc_local_search *const search = slice->state;
    if (!search)
        return;
    /* With small separators, a path that is not found nearby seldom exists. */
    if (slice->separable && !uhc_may_be_hamiltonian(slice->incumbent)) {
        search->forest.nodes_per_root = UHC_FIRST_NODES + UHC_MORE_NODES * slice->number;
        search->subtours.max_visits = UHC_SUBTOUR_VISITS * (slice->number + 1);
    }
    if (slice->cost == UHC_NO_COST) {
        uhc_construct(search);
        return;
    }
    const uint32_t doublings = slice->number < MAX_DOUBLINGS ? slice->number : MAX_DOUBLINGS;
    const uint64_t patience =
        doublings < 2 ? FIRST_PATIENCE : (uint64_t)PATIENCE << (doublings - 2);
    uhc_load_best(search);
    uhc_improve(search, slice->limit, patience);
    while (!slice->proving && slice->number > 2 && uhc_slice_goes_on(slice)) {
        uhc_construct(search);
        uhc_improve(search, slice->limit, patience);
    }
}

static void release(uhc_slice *slice) {
    uhc_local_search_free(slice->state);
}

const uhc_method_plugin uhc_local_method = {
    .description = {"local", "walks: a greedy construction, and local search"},
    .run_slice = run_slice,
    .release = release,
};
