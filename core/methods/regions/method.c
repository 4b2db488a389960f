/* The method `regions`. It works in levels, each with more effort and so with larger regions. A
 * level grows the regions, and then has rounds. A round solves the regions, offers the sum of their
 * bounds, and moves the costs by a stride that gets shorter each time. */
#include "methods/methods.h"
#include "methods/narrow/prices.h"
#include "methods/narrow/skeleton.h"
#include "methods/regions/bargain.h"
#include "methods/regions/crossover.h"
#include "methods/regions/cuts.h"
#include "methods/regions/growth.h"
#include "part/complete.h"

#include <stdlib.h>

enum {
    SWEEPS_FOR_PRICES = 20,
    FIRST_EFFORT = 500,
    GROWTH_OF_EFFORT = 3,
    HIGHEST_EFFORT = 1 << 28,
    FIRST_UNTRIED_CYCLES = 40
};

enum {
    FIRST_STRIDE = 40,
    LATER_STRIDE = 26, /* at the start of each later level */
    PERCENT_OF_STRIDE_KEPT = 92,
    LEAST_STRIDE = 5
};

typedef struct {
    uhc_turn *turn;
    uhc_skeleton skeleton;
    uhc_atlas atlas;
    uhc_growth growth;
    uhc_cuts cuts;
    uhc_crossover crossover;
    uint32_t cost; /* of the skeleton's choice */

    /* Of this level. */
    bool growing, polished;
    uint32_t round;
    int32_t stride;
    uhc_vertex next; /* to be solved in this round */
} bounder;

static void start_level(bounder *work) {
    uhc_atlas *const atlas = &work->atlas;
    const bool first = atlas->effort == 0;
    if (atlas->effort < HIGHEST_EFFORT)
        atlas->effort = first ? FIRST_EFFORT : atlas->effort * GROWTH_OF_EFFORT;
    atlas->untried_cycles = first ? FIRST_UNTRIED_CYCLES : UHC_FEW_CYCLES;
    for (uhc_vertex vertex = 0; vertex < atlas->whole->vertex_count; vertex++)
        atlas->regions[vertex].failures = 0;
    work->growing = true;
    work->polished = false;
    work->round = 0;
    work->stride = first ? FIRST_STRIDE : LATER_STRIDE;
}

static void grow(bounder *work) {
    work->growing = uhc_grow_regions(&work->growth, &work->atlas);
    if (!work->growing && !work->polished) {
        uhc_polish_regions(&work->atlas);
        work->polished = true;
    }
}

/* A region that has become too hard is grown anew. */
static void solve_next(bounder *work) {
    uhc_atlas *const atlas = &work->atlas;
    const uhc_vertex root = work->next;
    if (uhc_region_of(atlas, root) != root || !atlas->regions[root].changed ||
        uhc_solve_region(atlas, root)) {
        work->next++;
    } else if (atlas->regions[root].cycles > UHC_FEW_CYCLES) {
        uhc_dissolve_region(atlas, root);
        atlas->untried_cycles = UHC_FEW_CYCLES;
        work->growing = true;
        work->next = 0;
    } else if (!uhc_must_stop(atlas->budget)) {
        uhc_retire_for_memory(work->turn);
    }
}

static void offer_walk(bounder *work) {
    uhc_offer_choice(&work->skeleton, work->turn);
    work->cost = work->turn->cost;
}

/* The walk of a single region is the best there is. */
static void use_walks(bounder *work, uint32_t regions) {
    const uhc_atlas *const atlas = &work->atlas;
    if (regions == 1) {
        for (uint32_t link = 0; link < atlas->whole->link_count; link++)
            atlas->whole->choice[link] = atlas->borders[link].choice[0];
        offer_walk(work);
    } else if (work->round % 2 == 1) {
        uhc_start_crossover(&work->crossover, atlas);
    }
}

static void cross_over(bounder *work) {
    if (uhc_cross_over(&work->crossover, &work->atlas, work->turn->limit))
        offer_walk(work);
}

static void end_round(bounder *work) {
    uhc_atlas *const atlas = &work->atlas;
    const uhc_network *const whole = atlas->whole;
    uhc_cost bound = uhc_cut_refund(&work->cuts);
    uint32_t regions = 0, path_ends = 0;
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(atlas, root) == root) {
            bound += atlas->regions[root].bound;
            path_ends += atlas->regions[root].path_ends;
            regions++;
        }
    if (regions > 1)
        bound -= (uhc_cost)atlas->end_cost * whole->most_path_ends;
    uhc_offer_cost_bound(work->turn, bound, "regions");
    use_walks(work, regions);

    const uint32_t disputes =
        uhc_move_shares(atlas, work->stride) +
        (whole->most_path_ends ? 0 : uhc_move_rewards(&work->cuts, atlas, work->stride));
    const bool settled = uhc_move_end_cost(atlas, path_ends, work->stride) && disputes == 0;
    work->round++;
    work->next = 0;
    work->stride = work->stride * PERCENT_OF_STRIDE_KEPT / 100;
    if (settled || work->stride < LEAST_STRIDE)
        start_level(work);
}

static void start(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    bounder *const work = turn->state = uhc_noted_zeros(budget, 1, sizeof *work);
    if (!work || !uhc_skeleton_init(&work->skeleton, turn->part, budget))
        return;
    work->turn = turn;
    work->cost = UHC_NO_COST;
    uhc_find_prices(work->skeleton.network, SWEEPS_FOR_PRICES, budget);
    uhc_atlas_init(&work->atlas, work->skeleton.network, &turn->random, budget);
    if (!budget->out_of_memory)
        start_level(work);
}

static void take_turn(uhc_turn *turn) {
    if (!turn->state)
        start(turn);
    bounder *const work = turn->state;
    if (turn->cost == UHC_NO_COST)
        uhc_offer_any_walk(turn);
    if (uhc_must_stop(&turn->budget) || turn->cost == UHC_NO_COST ||
        (turn->cost < work->cost &&
         !uhc_choose_walk(&work->skeleton, uhc_best_times(turn), &turn->budget)))
        return;
    work->cost = turn->cost;
    while (!turn->retired && uhc_turn_goes_on(turn))
        if (work->crossover.done < work->crossover.count)
            cross_over(work);
        else if (work->growing)
            grow(work);
        else if (work->next < work->atlas.whole->vertex_count)
            solve_next(work);
        else
            end_round(work);
}

static void release(uhc_turn *turn) {
    bounder *const work = turn->state;
    free(work->crossover.links);
    uhc_growth_free(&work->growth);
    uhc_cuts_free(&work->cuts, &turn->budget);
    uhc_atlas_free(&work->atlas);
    uhc_skeleton_free(&work->skeleton);
    free(work);
}

static uint32_t share(const uhc_turn *turn) {
    return uhc_is_like_a_map(turn->board) ? 4 * UHC_USUAL_SHARE : UHC_USUAL_SHARE / 2;
}

const uhc_method_row uhc_regions_method = {
    .description = {"regions", "both: solves regions one by one, with prices on their borders"},
    .starts_early = true,
    .needs_walk = true,
    .delay = 2,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
