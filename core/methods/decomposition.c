/* The method `decomposition`: solves a subproblem of low treewidth exactly.
 *
 * It applies the series-parallel reduction (treewidth/reduction.h), builds a join tree, and runs
 * the dynamic programme of treewidth/dp.h with the best known cost as cutoff. A beam search first
 * looks for a better walk, since a lower cutoff prunes more rows.
 *
 * Invariant: a bound is offered only from joins that dropped no row for the beam. The cost is
 * linear in N and exponential in the width. An attempt that runs out of steps cannot be resumed, so
 * each gets twice the steps of the last. */
#include "methods/methods.h"
#include "methods/treewidth/dp.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"

#include <stdlib.h>

enum {
    SLICES_TO_FIND_A_JOIN_TREE = 2, /* or one, in a large subproblem */
    ORDERS_PER_SLICE = 4,
    WEIGHT_OF_A_CHEAP_TREE =
        300, /* per join; such a tree needs no better order and no multipliers */
    SWEEPS_FOR_MULTIPLIERS = 20,
    FIRST_BEAM_WIDTH = 64
};

/* With at most this many vertices in each join, tables stay small without multipliers. Such a tree
 * gets about two seconds in its first attempt. */
enum {
    VERTICES_OF_A_SMALL_JOIN = 8,
    MAX_CLOSED_WALK_MARGIN = 8,
    STEPS_FOR_SMALL_JOINS = 200000000
};

typedef struct {
    uhc_reduction reduction;
    uhc_tree_dp *dp;
    uhc_join_tree *join_tree;
    bool has_multipliers;
    uhc_cost closed_walk_bound;   /* see uhc_dp_goal */
    uint32_t beam_width;          /* in the next search for a good walk */
    uint64_t steps;               /* of the last attempt at a proof */
    uhc_log log, closed_walk_log; /* of the last search, and for `closed_walk_bound` */
} solver;

static bool is_cheap(const uhc_join_tree *join_tree) {
    return join_tree &&
           join_tree->weight <= (uint64_t)WEIGHT_OF_A_CHEAP_TREE * join_tree->join_count;
}

static void improve_join_tree(solver *work, uhc_slice *slice) {
    for (uint32_t i = 0;
         i < ORDERS_PER_SLICE && !is_cheap(work->join_tree) && (i == 0 || uhc_slice_goes_on(slice));
         i++) {
        uhc_join_tree *const join_tree = uhc_join_tree_new(
            work->reduction.reduced, 1, uhc_random_next(&slice->random), &slice->budget);
        const bool cheaper =
            join_tree && (!work->join_tree || join_tree->weight < work->join_tree->weight);
        free(cheaper ? work->join_tree : join_tree);
        work->join_tree = cheaper ? join_tree : work->join_tree;
        if (!work->join_tree)
            return;
    }
}

/* Looks for a walk that is better than the best. */
static uhc_dp_outcome search(solver *work, uhc_slice *slice, uint32_t beam_width, uint64_t limit) {
    const uint32_t never_cost = slice->subproblem->never_cost;
    const uhc_cost cost =
        beam_width == UHC_NO_BEAM && slice->cost > never_cost ? never_cost : slice->cost;
    const uhc_dp_goal goal = {(cost - 1) * UHC_UNIT, beam_width, limit, work->closed_walk_bound,
                              uhc_restart_log(&work->log, slice->logging)};
    const uhc_dp_outcome outcome =
        uhc_tree_dp_run(work->dp, work->reduction.reduced, work->join_tree, goal);
    if (outcome.found)
        uhc_offer_choice(&work->reduction, slice);
    uhc_log *const proof = uhc_offer_cost_bound(slice, outcome.bound, "a dynamic programme");
    if (proof && work->closed_walk_bound > 0) {
        uhc_log_reduction(proof, &work->reduction, "closed", 0);
        uhc_log_append(proof, &work->closed_walk_log, work->closed_walk_log.length);
    }
    if (proof) {
        uhc_log_reduction(proof, &work->reduction, "tables", 0);
        uhc_log_append(proof, &work->log, work->log.length);
    }
    return outcome;
}

/* For a path: bounds the closed walks first, which is far cheaper. See `closed_walk_margin` in
 * treewidth/join.h for how that prunes rows. */
static void bound_closed_walks(solver *work, const uhc_slice *slice, uint64_t limit) {
    uhc_reduced *const reduced = work->reduction.reduced;
    const uint32_t path_ends = reduced->max_path_ends;
    if (path_ends == 0)
        return;
    const uhc_dp_goal goal = {((uhc_cost)slice->cost + MAX_CLOSED_WALK_MARGIN) * UHC_UNIT,
                              UHC_NO_BEAM, limit, 0,
                              uhc_restart_log(&work->closed_walk_log, slice->logging)};
    reduced->max_path_ends = 0;
    work->closed_walk_bound = uhc_tree_dp_run(work->dp, reduced, work->join_tree, goal).bound;
    reduced->max_path_ends = path_ends;
}

/* A beam search goes first: the lower the cutoff, the fewer rows the exact search needs. */
static void attempt(solver *work, uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    const uint64_t left = slice->limit > budget->steps ? slice->limit - budget->steps : 0;
    const bool first = work->steps == 0;
    work->steps =
        left > 2 * work->steps ? left : 2 * work->steps + uhc_subproblem_size(slice->subproblem);
    if (first && !is_cheap(work->join_tree) &&
        work->join_tree->widest <= VERTICES_OF_A_SMALL_JOIN) {
        work->steps = STEPS_FOR_SMALL_JOINS;
        bound_closed_walks(work, slice, budget->steps + work->steps);
        search(work, slice, UHC_NO_BEAM, budget->steps + work->steps);
        return;
    }
    if (!work->has_multipliers && !is_cheap(work->join_tree)) {
        uhc_find_multipliers(work->reduction.reduced, SWEEPS_FOR_MULTIPLIERS, budget);
        work->has_multipliers = true;
    }
    const uint64_t first_step = budget->steps;
    search(work, slice, is_cheap(work->join_tree) ? UHC_NO_BEAM : work->beam_width, UINT64_MAX);
    if (budget->steps - first_step < work->steps / 4 && work->beam_width < UHC_NO_BEAM / 8)
        work->beam_width *= 4;
    const uint64_t limit = budget->steps + work->steps;
    if (!uhc_gap_closed(slice) && !search(work, slice, UHC_NO_BEAM, limit).complete &&
        uhc_may_continue(budget, limit))
        uhc_retire_for_memory(slice);
}

static void run_slice(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    if (!slice->state) {
        solver *const fresh = slice->state = uhc_checked_zeros(budget, 1, sizeof *fresh);
        if (!fresh || !uhc_reduction_init(&fresh->reduction, slice->subproblem, budget))
            return;
        fresh->dp = uhc_tree_dp_new(budget);
        fresh->beam_width = FIRST_BEAM_WIDTH;
    }
    solver *const work = slice->state;
    if (uhc_must_stop(budget))
        return;
    improve_join_tree(work, slice);
    if (work->join_tree)
        attempt(work, slice);
    else
        slice->retired =
            slice->number + 1 >= SLICES_TO_FIND_A_JOIN_TREE || uhc_is_large(slice->subproblem);
}

static void release(uhc_slice *slice) {
    solver *const work = slice->state;
    uhc_reduction_free(&work->reduction);
    uhc_tree_dp_free(work->dp);
    uhc_log_free(&work->log);
    uhc_log_free(&work->closed_walk_log);
    free(work->join_tree);
    free(work);
}

const uhc_method_plugin uhc_decomposition_method = {
    .description = {"decomposition", "walks and bounds: dynamic programming, for low treewidth"},
    .proves = true,
    .needs_walk = true,
    .run_slice = run_slice,
    .release = release,
};
