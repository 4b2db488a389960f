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

enum {
    INITIAL_SLICES = 2,          /* one to construct and one to improve */
    STEPS_OF_FIRST_SEARCH = 300, /* for each vertex and edge */
    SPREAD_SLICES = 7,
    WEIGHT_WHEN_STALLED = UHC_DEFAULT_WEIGHT / 4
};

/* Sweeps without gain before the search stops, in the initial phase and just after it. */
enum {
    FIRST_PATIENCE = 1,
    PATIENCE = 4,
    MAX_DOUBLINGS = 20
};

/* On a large road network the first search takes seconds. It is spread over several slices, so that
 * other methods can run beside it. */
static bool is_spread(const uhc_slice *slice) {
    return slice->number > 0 && slice->number <= SPREAD_SLICES &&
           uhc_is_large_and_favours_dp(slice->incumbent);
}

static uint32_t weight(const uhc_slice *slice) {
    if (is_spread(slice))
        return 8 * UHC_DEFAULT_WEIGHT;
    if (slice->number < INITIAL_SLICES)
        return UHC_RUN_FIRST;
    if (uhc_favours_dp(slice->incumbent))
        return UHC_MIN_WEIGHT;
    return slice->number == INITIAL_SLICES ? UHC_DEFAULT_WEIGHT : WEIGHT_WHEN_STALLED;
}

static void search_on(uhc_local_search *search, uhc_slice *slice) {
    const uint32_t slices = slice->number - INITIAL_SLICES;
    const uint64_t patience = (uint64_t)PATIENCE
                              << (slices < MAX_DOUBLINGS ? slices : MAX_DOUBLINGS);
    uhc_load_best(search);
    uhc_improve(search, slice->limit, patience);
    while (!slice->proving && slices > 0 && uhc_slice_goes_on(slice)) {
        uhc_construct(search);
        uhc_improve(search, slice->limit, patience);
    }
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        slice->state = uhc_local_search_new(slice);
    uhc_local_search *const search = slice->state;
    if (!search)
        return;
    if (slice->cost == UHC_NO_COST) {
        uhc_construct(search);
    } else if (slice->number < INITIAL_SLICES || is_spread(slice)) {
        uhc_load_best(search);
        uhc_improve(search,
                    is_spread(slice) ? slice->limit : uhc_steps_ahead(slice, STEPS_OF_FIRST_SEARCH),
                    FIRST_PATIENCE);
    } else {
        search_on(search, slice);
    }
}

static void release(uhc_slice *slice) {
    uhc_local_search_free(slice->state);
}

const uhc_method_plugin uhc_local_method = {
    .description = {"local", "walks: a greedy construction, and local search"},
    .makes_first_walk = true,
    .weight = weight,
    .run_slice = run_slice,
    .release = release,
};
