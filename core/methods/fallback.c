/* The method `fallback`: a poor walk that needs no search, for when no other method has built one.
 * It takes each edge of a spanning tree twice, in nearly linear time. */
#include "methods/methods.h"
#include "subproblem/complete.h"

static void run_slice(uhc_slice *slice) {
    uhc_partial partial;
    uhc_partial_init(&partial, slice->subproblem, &slice->budget, 0);
    if (partial.used && partial.vertices && partial.worklist) {
        uhc_partial_clear(&partial);
        uhc_offer_partial(slice, &partial);
    }
    uhc_partial_free(&partial);
    slice->retired = true;
}

static bool applies(const uhc_slice *slice) {
    return !slice->incumbent->walk.multiplicity;
}

const uhc_method_plugin uhc_fallback_method = {
    .description = {"fallback", "walks: a doubled spanning tree"},
    .applies = applies,
    .run_slice = run_slice,
};
