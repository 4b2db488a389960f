/* The method `decomposition`: the dynamic programme on a whole part, which solves a narrow one
 * outright. An attempt that runs out of steps is of no use to the next, so each gets twice as many.
 */
#include "methods/methods.h"
#include "methods/narrow/prices.h"
#include "methods/narrow/programme.h"
#include "methods/narrow/skeleton.h"

#include <stdlib.h>

enum {
    TURNS_TO_FIND_A_PLAN = 2, /* or one, in a large part */
    ORDERS_PER_TURN = 4,
    WEIGHT_OF_A_LIGHT_PLAN = 300, /* for each join: it needs neither more orders nor prices */
    SWEEPS_FOR_PRICES = 20,
    FIRST_MOST_ROWS = 64
};

/* With so few vertices in each join, the work is bounded whatever the prices are. Such a plan gets
 * about two seconds at once. */
enum {
    VERTICES_OF_A_SLIM_JOIN = 8,
    MOST_VAIN_SAVING = 8,
    STEPS_FOR_A_SLIM_PLAN = 200000000
};

typedef struct {
    uhc_skeleton skeleton;
    uhc_programme *programme;
    uhc_plan *plan;
    bool priced;
    uhc_cost least_closed; /* see uhc_goal */
    uint32_t most_rows;    /* in the next search for a good walk */
    uint64_t steps;        /* of the last attempt at a proof */
} solver;

static bool is_light(const uhc_plan *plan) {
    return plan && plan->weight <= (uint64_t)WEIGHT_OF_A_LIGHT_PLAN * plan->join_count;
}

static void improve_plan(solver *work, uhc_turn *turn) {
    for (uint32_t i = 0;
         i < ORDERS_PER_TURN && !is_light(work->plan) && (i == 0 || uhc_turn_goes_on(turn)); i++) {
        uhc_plan *const plan =
            uhc_plan_new(work->skeleton.network, 1, uhc_random_next(&turn->random), &turn->budget);
        const bool lighter = plan && (!work->plan || plan->weight < work->plan->weight);
        free(lighter ? work->plan : plan);
        work->plan = lighter ? plan : work->plan;
        if (!work->plan)
            return;
    }
}

/* Looks for a walk that is better than the best. */
static uhc_outcome search(solver *work, uhc_turn *turn, uint32_t most_rows, uint64_t limit) {
    const uhc_goal goal = {((uhc_cost)turn->cost - 1) * UHC_UNIT, most_rows, limit,
                           work->least_closed};
    const uhc_outcome outcome =
        uhc_run_programme(work->programme, work->skeleton.network, work->plan, goal);
    if (outcome.found)
        uhc_offer_choice(&work->skeleton, turn);
    uhc_offer_cost_bound(turn, outcome.bound, "a dynamic programme");
    return outcome;
}

/* A closed walk takes a small part of the work of a path, and its cost rules out most rows that
 * hold both ends. */
static void bound_closed_walks(solver *work, const uhc_turn *turn, uint64_t limit) {
    uhc_network *const network = work->skeleton.network;
    const uint32_t path_ends = network->most_path_ends;
    if (path_ends == 0)
        return;
    const uhc_goal goal = {((uhc_cost)turn->cost + MOST_VAIN_SAVING) * UHC_UNIT, UHC_ANY_ROWS,
                           limit, 0};
    network->most_path_ends = 0;
    work->least_closed = uhc_run_programme(work->programme, network, work->plan, goal).bound;
    network->most_path_ends = path_ends;
}

/* The better the walk to beat, the fewer rows a proof needs. So a search with few rows goes first.
 */
static void attempt(solver *work, uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    const uint64_t left = turn->limit > budget->steps ? turn->limit - budget->steps : 0;
    const bool first = work->steps == 0;
    work->steps = left > 2 * work->steps ? left : 2 * work->steps + uhc_part_size(turn->part);
    if (first && !is_light(work->plan) && work->plan->widest <= VERTICES_OF_A_SLIM_JOIN) {
        work->steps = STEPS_FOR_A_SLIM_PLAN;
        bound_closed_walks(work, turn, budget->steps + work->steps);
        search(work, turn, UHC_ANY_ROWS, budget->steps + work->steps);
        return;
    }
    if (!work->priced && !is_light(work->plan)) {
        uhc_find_prices(work->skeleton.network, SWEEPS_FOR_PRICES, budget);
        work->priced = true;
    }
    const uint64_t first_step = budget->steps;
    search(work, turn, is_light(work->plan) ? UHC_ANY_ROWS : work->most_rows, UINT64_MAX);
    if (budget->steps - first_step < work->steps / 4 && work->most_rows < UHC_ANY_ROWS / 8)
        work->most_rows *= 4;
    const uint64_t limit = budget->steps + work->steps;
    if (!uhc_gap_closed(turn) && !search(work, turn, UHC_ANY_ROWS, limit).complete &&
        uhc_may_continue(budget, limit))
        uhc_retire_for_memory(turn);
}

static void take_turn(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    if (!turn->state) {
        solver *const fresh = turn->state = uhc_noted_zeros(budget, 1, sizeof *fresh);
        if (!fresh || !uhc_skeleton_init(&fresh->skeleton, turn->part, budget))
            return;
        fresh->programme = uhc_programme_new(budget);
        fresh->most_rows = FIRST_MOST_ROWS;
    }
    solver *const work = turn->state;
    if (uhc_must_stop(budget))
        return;
    improve_plan(work, turn);
    if (work->plan)
        attempt(work, turn);
    else
        turn->retired = turn->number + 1 >= TURNS_TO_FIND_A_PLAN || uhc_is_large(turn->part);
}

static void release(uhc_turn *turn) {
    solver *const work = turn->state;
    uhc_skeleton_free(&work->skeleton);
    uhc_programme_free(work->programme);
    free(work->plan);
    free(work);
}

static uint32_t share(const uhc_turn *turn) {
    (void)turn;
    return UHC_USUAL_SHARE;
}

const uhc_method_row uhc_decomposition_method = {
    .description = {"decomposition",
                    "both: a dynamic programme that solves a narrow part outright"},
    .proves = true,
    .needs_walk = true,
    .delay = 1,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
