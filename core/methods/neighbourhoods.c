/* The method `neighbourhoods`: improves the best walk by the large neighbourhood search of
 * treewidth/balls.h. It gives no bounds. */
#include "methods/methods.h"
#include "methods/treewidth/balls.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"

#include <stdlib.h>

typedef struct {
    uhc_reduction reduction;
    uhc_ball_search balls;
    uhc_cost cost; /* of the reduced graph's choice, in vertices */
} search;

static void start(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    search *const work = slice->state = uhc_checked_zeros(budget, 1, sizeof *work);
    if (!work || !uhc_reduction_init(&work->reduction, slice->subproblem, budget))
        return;
    work->cost = UHC_NO_COST;
    uhc_ball_search_init(
        &work->balls, work->reduction.reduced,
        (uhc_improver){uhc_tree_dp_new(budget), budget, &slice->random, UHC_UNIT, UHC_UNIT});
    uhc_find_multipliers(work->reduction.reduced, UHC_BALL_SWEEPS, budget);
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        start(slice);
    search *const work = slice->state;
    if (uhc_must_stop(&slice->budget))
        return;
    if (slice->cost < work->cost) {
        if (!uhc_choose_walk(&work->reduction, uhc_best_multiplicity(slice), &slice->budget))
            return;
        work->cost = uhc_choice_cost(work->reduction.reduced) / UHC_UNIT;
    }
    while (work->cost > slice->bound && uhc_may_continue(&slice->budget, slice->limit)) {
        work->balls.gain = 0;
        uhc_improve_balls(&work->balls, work->reduction.reduced, slice->limit);
        work->cost -= work->balls.gain / UHC_UNIT;
    }
    uhc_offer_choice(&work->reduction, slice);
}

static void release(uhc_slice *slice) {
    search *const work = slice->state;
    uhc_reduction_free(&work->reduction);
    uhc_ball_search_free(&work->balls);
    free(work);
}

const uhc_method_plugin uhc_neighbourhoods_method = {
    .description = {"neighbourhoods", "walks: large neighbourhood search"},
    .needs_walk = true,
    .run_slice = run_slice,
    .release = release,
};
