/* The method `neighbourhoods`: a large-neighbourhood search. It solves a ball of the skeleton by
 * the dynamic programme while the rest of the walk stays as it is. */
#include "methods/methods.h"
#include "methods/narrow/excerpt.h"
#include "methods/narrow/improve.h"
#include "methods/narrow/prices.h"
#include "methods/narrow/skeleton.h"

#include <stdlib.h>

/* A ball grows while it gains nothing, and shrinks when it takes too long. */
enum {
    FIRST_SIZE = 30,
    MOST_STEPS_PER_VERTEX = 3000,
    SIZE_PER_GROWTH = 50,
    SIZE_PER_SHRINKING = 10,
    SWEEPS_FOR_PRICES = 8
};

/* Cutting a ball out is linear in what it is cut from. So in a large skeleton a district is cut out
 * first, and then many balls from that. */
enum {
    LEAST_DISTRICT = 1000,
    BALLS_PER_DISTRICT = 16
};

typedef struct {
    uhc_turn *turn;
    uhc_skeleton skeleton;
    uhc_improver improver;
    uint32_t cost; /* of the skeleton's choice */
    uint32_t size; /* of a ball */
    bool stalled;  /* its last turn gained nothing */

    /* For growing a ball. */
    uhc_vertex *queue;
    uint32_t *links;
    bool *inside;
} search;

/* Lists the links among the `size` vertices that are nearest to a random one. Returns their number.
 * Each link that the walk does not cross is left out with a chance of `thinning` in 4. */
static uint32_t grow_ball(search *work, const uhc_network *network, uint32_t size,
                          uint32_t thinning) {
    uhc_random *const random = &work->turn->random;
    uint32_t met = 1, count = 0;
    work->queue[0] = uhc_random_below(random, network->vertex_count);
    work->inside[work->queue[0]] = true;
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = network->first[vertex]; i < network->first[vertex + 1] && met < size;
             i++) {
            const uhc_vertex other = uhc_across(network, network->halves[i]);
            if (other != UHC_OUTSIDE && !work->inside[other])
                work->inside[work->queue[met++] = other] = true;
        }
    }
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = work->queue[next];
        for (uint32_t i = network->first[vertex]; i < network->first[vertex + 1]; i++) {
            const uint32_t half = network->halves[i];
            const uhc_vertex other = uhc_across(network, half);
            if (half % 2 == 0 && network->links[half / 2].way_count > 1 &&
                (other == UHC_OUTSIDE ||
                 (work->inside[other] && (uhc_chosen_way(network, half / 2)->joins ||
                                          uhc_random_below(random, 4) >= thinning))))
                work->links[count++] = half / 2;
        }
    }
    for (uint32_t next = 0; next < met; next++)
        work->inside[work->queue[next]] = false;
    work->turn->budget.steps += 4 * (uint64_t)met;
    return count;
}

static void improve_ball(search *work, uhc_network *network) {
    uhc_random *const random = &work->turn->random;
    const uint32_t size = work->size / 2 + uhc_random_below(random, work->size);
    const uint32_t count = grow_ball(work, network, size, uhc_random_below(random, 2));
    if (count == 0)
        return;
    const uint64_t before = work->turn->budget.steps;
    const uhc_improvement done = uhc_improve_links(&work->improver, network, work->links, count);
    work->cost -= (uint32_t)(done.gain / UHC_UNIT);
    if (!done.planned || work->turn->budget.steps - before > (uint64_t)MOST_STEPS_PER_VERTEX * size)
        work->size -= work->size / SIZE_PER_SHRINKING;
    else if (done.gain == 0 && work->size < 2 * network->vertex_count)
        work->size += work->size / SIZE_PER_GROWTH + 1;
}

static void improve_district(search *work) {
    uhc_turn *const turn = work->turn;
    uhc_network *const whole = work->skeleton.network;
    const uint32_t size = LEAST_DISTRICT + BALLS_PER_DISTRICT * work->size;
    if (whole->vertex_count < 2 * size) {
        improve_ball(work, whole);
        return;
    }
    const uint32_t count = grow_ball(work, whole, size, 0);
    uhc_network *const district =
        count > 0 ? uhc_cut_out(whole, work->links, count, &turn->budget) : NULL;
    if (!district)
        return;
    for (uint32_t covered = 0; covered < size && uhc_turn_goes_on(turn); covered += work->size)
        improve_ball(work, district);
    uhc_paste(whole, district);
    free(district);
}

static void start(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    search *const work = turn->state = uhc_noted_zeros(budget, 1, sizeof *work);
    if (!work || !uhc_skeleton_init(&work->skeleton, turn->part, budget))
        return;
    uhc_network *const network = work->skeleton.network;
    work->turn = turn;
    work->improver = (uhc_improver){uhc_programme_new(budget), budget, &turn->random};
    work->cost = UHC_NO_COST;
    work->size = FIRST_SIZE;
    work->queue = uhc_noted_zeros(budget, 2 * (size_t)network->vertex_count, sizeof *work->queue);
    work->inside = uhc_noted_zeros(budget, 2 * (size_t)network->vertex_count, sizeof *work->inside);
    work->links = uhc_noted_zeros(budget, network->link_count, sizeof *work->links);
    uhc_find_prices(network, SWEEPS_FOR_PRICES, budget);
}

static void take_turn(uhc_turn *turn) {
    if (!turn->state)
        start(turn);
    search *const work = turn->state;
    if (uhc_must_stop(&turn->budget))
        return;
    if (turn->cost < work->cost) {
        if (!uhc_choose_walk(&work->skeleton, uhc_best_times(turn), &turn->budget))
            return;
        work->cost = (uint32_t)(uhc_choice_cost(work->skeleton.network, NULL) / UHC_UNIT);
    }
    const uint32_t before = work->cost;
    while (work->cost > turn->bound && uhc_may_continue(&turn->budget, turn->limit))
        improve_district(work);
    work->stalled = work->cost == before;
    uhc_offer_choice(&work->skeleton, turn);
}

static void release(uhc_turn *turn) {
    search *const work = turn->state;
    uhc_skeleton_free(&work->skeleton);
    uhc_programme_free(work->improver.programme);
    free(work->queue);
    free(work->inside);
    free(work->links);
    free(work);
}

static uint32_t share(const uhc_turn *turn) {
    const search *const work = turn->state;
    const uint32_t full = (uhc_is_like_a_map(turn->board) ? 3 : 1) * UHC_USUAL_SHARE / 2;
    return work && work->stalled ? full / 4 : full;
}

const uhc_method_row uhc_neighbourhoods_method = {
    .description = {"neighbourhoods", "walks: solves one neighbourhood while the rest stays fixed"},
    .needs_walk = true,
    .delay = 1,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
