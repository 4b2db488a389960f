/* The method `neighbourhoods`: improves the best walk by large neighbourhood search (Shaw, 1998).
 *
 * Each move takes a ball, the vertices of the reduced graph nearest to a random one, fixes the walk
 * outside it, and re-solves the inside by a beam search in the DP (treewidth/improve.h).
 *
 * Invariant: the current choice of configurations is always a walk, and its cost never rises. The
 * method gives no bounds. The ball's size adapts so that a move takes a bounded number of steps for
 * each of its vertices. */
#include "methods/methods.h"
#include "methods/treewidth/improve.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"
#include "methods/treewidth/restriction.h"

#include <stdlib.h>

/* A ball grows while it gains nothing, and shrinks when it takes too long. */
enum {
    FIRST_SIZE = 30,
    SIZE_PER_GROWTH = 50,
    SIZE_PER_SHRINKING = 10,
    SWEEPS_FOR_MULTIPLIERS = 8
};

/* Restricting a graph to a ball takes time linear in that graph. So a large graph is first
 * restricted to one big ball, a district, and many small balls are then taken from that. */
enum {
    MIN_DISTRICT = 1000,
    BALLS_PER_DISTRICT = 16
};

typedef struct {
    uhc_slice *slice;
    uhc_reduction reduction;
    uhc_improver improver;
    uhc_cost cost; /* of the reduced graph's choice */
    uint32_t size; /* of a ball */

    /* For growing a ball. */
    uhc_vertex *queue;
    uint32_t *superedges;
    bool *inside;
} search;

/* Lists the super-edges among the `size` vertices that are nearest to a random one. Returns their
 * number. Each super-edge that the walk does not cross is left out with a chance of `thinning` in
 * 4. */
static uint32_t grow_ball(search *work, const uhc_reduced *reduced, uint32_t size,
                          uint32_t thinning) {
    uhc_random *const random = &work->slice->random;
    uint32_t met = 1, count = 0;
    work->queue[0] = uhc_random_below(random, reduced->vertex_count);
    work->inside[work->queue[0]] = true;
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1] && met < size;
             i++) {
            const uhc_vertex other = uhc_across(reduced, reduced->halves[i]);
            if (other != UHC_OUTSIDE && !work->inside[other])
                work->inside[work->queue[met++] = other] = true;
        }
    }
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1]; i++) {
            const uint32_t half = reduced->halves[i];
            const uhc_vertex other = uhc_across(reduced, half);
            if (half % 2 == 0 && reduced->superedges[half / 2].configuration_count > 1 &&
                (other == UHC_OUTSIDE ||
                 (work->inside[other] && (uhc_chosen_configuration(reduced, half / 2)->joins ||
                                          uhc_random_below(random, 4) >= thinning))))
                work->superedges[count++] = half / 2;
        }
    }
    for (uint32_t next = 0; next < met; next++)
        work->inside[work->queue[next]] = false;
    work->slice->budget.steps += 4 * (uint64_t)met;
    return count;
}

static void improve_ball(search *work, uhc_reduced *reduced) {
    uhc_random *const random = &work->slice->random;
    const uint32_t size = work->size / 2 + uhc_random_below(random, work->size);
    const uint32_t count = grow_ball(work, reduced, size, uhc_random_below(random, 2));
    if (count == 0)
        return;
    const uint64_t before = work->slice->budget.steps;
    const uhc_improvement done =
        uhc_improve_superedges(&work->improver, reduced, work->superedges, count);
    work->cost -= done.gain / UHC_UNIT;
    if (!done.has_tree || work->slice->budget.steps - before > (uint64_t)UHC_BALL_STEPS * size)
        work->size -= work->size / SIZE_PER_SHRINKING;
    else if (done.gain == 0 && work->size < 2 * reduced->vertex_count)
        work->size += work->size / SIZE_PER_GROWTH + 1;
}

static void improve_district(search *work) {
    uhc_slice *const slice = work->slice;
    uhc_reduced *const whole = work->reduction.reduced;
    const uint32_t size = MIN_DISTRICT + BALLS_PER_DISTRICT * work->size;
    if (whole->vertex_count < 2 * size) {
        improve_ball(work, whole);
        return;
    }
    const uint32_t count = grow_ball(work, whole, size, 0);
    uhc_reduced *const district =
        count > 0 ? uhc_restrict(whole, work->superedges, count, &slice->budget) : NULL;
    if (!district)
        return;
    for (uint32_t covered = 0; covered < size && uhc_slice_goes_on(slice); covered += work->size)
        improve_ball(work, district);
    uhc_copy_choice_back(whole, district);
    free(district);
}

static void start(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    search *const work = slice->state = uhc_checked_zeros(budget, 1, sizeof *work);
    if (!work || !uhc_reduction_init(&work->reduction, slice->subproblem, budget))
        return;
    uhc_reduced *const reduced = work->reduction.reduced;
    work->slice = slice;
    work->improver = (uhc_improver){uhc_tree_dp_new(budget), budget, &slice->random};
    work->cost = UHC_NO_COST;
    work->size = FIRST_SIZE;
    work->queue = uhc_checked_zeros(budget, 2 * (size_t)reduced->vertex_count, sizeof *work->queue);
    work->inside =
        uhc_checked_zeros(budget, 2 * (size_t)reduced->vertex_count, sizeof *work->inside);
    work->superedges =
        uhc_checked_zeros(budget, reduced->superedge_count, sizeof *work->superedges);
    uhc_find_multipliers(reduced, SWEEPS_FOR_MULTIPLIERS, budget);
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
        work->cost = uhc_choice_cost(work->reduction.reduced, NULL) / UHC_UNIT;
    }
    while (work->cost > slice->bound && uhc_may_continue(&slice->budget, slice->limit))
        improve_district(work);
    uhc_offer_choice(&work->reduction, slice);
}

static void release(uhc_slice *slice) {
    search *const work = slice->state;
    uhc_reduction_free(&work->reduction);
    uhc_tree_dp_free(work->improver.dp);
    free(work->queue);
    free(work->inside);
    free(work->superedges);
    free(work);
}

const uhc_method_plugin uhc_neighbourhoods_method = {
    .description = {"neighbourhoods", "walks: large neighbourhood search"},
    .needs_walk = true,
    .run_slice = run_slice,
    .release = release,
};
