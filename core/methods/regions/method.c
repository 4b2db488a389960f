/* The method `regions`: a lower bound for a subproblem that has small separators but is too wide
 * for one DP.
 *
 * Technique: Lagrangian decomposition (Guignard and Kim, 1987). The reduced graph is partitioned
 * into regions (partition.h). A round solves them one by one (pricing.h), offers the sum of their
 * bounds, and lets the master problem choose the next multipliers (master.h). The regions'
 * solutions also guide a search for better walks (rins.h). Once the rounds stall, a new level
 * starts, with more effort and so with larger regions. At level 0, regions merge only while they
 * have few cycles. Later ones merge if a trial solve stays within the effort.
 *
 * Invariant: the sum is a lower bound for any partition and any multipliers. */
#include "methods/methods.h"
#include "methods/regions/growth.h"
#include "methods/regions/master.h"
#include "methods/regions/pricing.h"
#include "methods/regions/rins.h"
#include "methods/regions/solutions.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"
#include "support/tuning.h"

#include <stdlib.h>

enum {
    HIGHEST_EFFORT = 1 << 28,
    STUCK_PERCENT = 90 /* growth is stuck if more than this share of the regions remains */
};

typedef struct {
    uhc_slice *slice;
    uhc_reduction reduction;
    uhc_partition partition;
    uhc_growth growth;
    uhc_master master;
    uhc_rins rins;
    uint32_t cost; /* of the reduced graph's choice */

    /* Of this level. */
    bool growing;
    uint32_t regions_before; /* its growth; 0 afterwards, so that regrowing moves no border */
    uint32_t kept_cost;      /* of the last walk that the regions have among their solutions */

    /* Of this pass over the regions. A round has one by beam search, and maybe an exact one. */
    bool exactly;
    bool has_dissolved;
    uhc_vertex next;     /* to be solved */
    uint64_t first_step; /* of the pass */
    uint64_t next_exact; /* the step from which another exact pass is due */
} lagrangian;

static void start_level(lagrangian *work, uint32_t level) {
    uhc_partition *const partition = &work->partition;
    partition->level = level;
    if (partition->effort < HIGHEST_EFFORT)
        partition->effort = level == 0 ? UHC_FIRST_EFFORT : partition->effort * UHC_EFFORT_GROWTH;
    partition->untried_cycles = level > 0                               ? UHC_FEW_CYCLES
                                : uhc_is_large(work->slice->subproblem) ? UHC_LARGE_CYCLES
                                                                        : UHC_FIRST_CYCLES;
    for (uhc_vertex vertex = 0; vertex < partition->whole->vertex_count; vertex++)
        partition->regions[vertex].failures = 0;
    uhc_restart_master(&work->master, partition);
    work->growing = true;
    work->regions_before = partition->region_count;
    work->kept_cost = UHC_NO_COST;
    work->exactly = level == 0;
}

/* A border that moves loses its multipliers. So after level 0, borders move only if few regions
 * could merge as they were. */
static void grow(lagrangian *work) {
    uhc_partition *const partition = &work->partition;
    work->growing = uhc_grow_regions(&work->growth, partition);
    if (work->growing)
        return;
    const bool stuck =
        partition->region_count * 100ULL > work->regions_before * (uint64_t)STUCK_PERCENT;
    if (partition->region_count == 1)
        uhc_drop_cuts(&work->master, partition);
    else if (work->regions_before > 0 && (partition->level == 0 || stuck))
        uhc_anneal_regions(partition);
    work->regions_before = 0;
}

/* A region that has become too hard is dissolved, and grown anew after the pass. */
static void solve_next(lagrangian *work) {
    uhc_partition *const partition = &work->partition;
    const uhc_vertex root = work->next++;
    if (uhc_region_of(partition, root) != root ||
        uhc_solve_region(partition, root, work->exactly) || uhc_must_stop(partition->budget))
        return;
    if (partition->regions[root].cycles <= UHC_FEW_CYCLES) {
        uhc_retire_for_memory(work->slice);
        return;
    }
    uhc_dissolve_region(partition, root);
    partition->untried_cycles = UHC_FEW_CYCLES;
    work->has_dissolved = true;
}

static void regrow(lagrangian *work) {
    work->has_dissolved = false;
    work->growing = true;
    work->next = 0;
}

static void offer_walk(lagrangian *work) {
    uhc_offer_choice(&work->reduction, work->slice);
    work->cost = work->slice->cost;
}

/* The solution of a single region is a walk. */
static void use_solutions(lagrangian *work) {
    uhc_partition *const partition = &work->partition;
    const uhc_region *const first = &partition->regions[uhc_region_of(partition, 0)];
    if (partition->region_count == 1 && first->cost < (uhc_cost)work->cost * UHC_UNIT) {
        for (uint32_t copy = 0; copy < first->reduced->superedge_count; copy++)
            partition->whole->choice[first->reduced->superedges[copy].origin / 2] =
                first->reduced->choice[copy];
        offer_walk(work);
    }
    uhc_mix_solutions(partition);
    if (partition->level > 0 || work->master.round >= UHC_FIRST_RINS)
        uhc_start_rins(&work->rins, partition);
}

static void run_rins(lagrangian *work) {
    if (uhc_run_rins(&work->rins, &work->partition, work->slice->limit))
        offer_walk(work);
}

/* The regions' bounds, or else their costs, added to the constant terms of the multipliers. */
static uhc_cost sum_of_regions(const lagrangian *work, bool of_bounds) {
    const uhc_partition *const partition = &work->partition;
    uhc_cost sum = work->master.cut_constant;
    for (uhc_vertex root = 0; root < partition->whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root)
            sum += of_bounds ? partition->regions[root].bound : partition->regions[root].cost;
    return sum - (uhc_cost)uhc_cost_of_an_end(partition) * partition->whole->max_path_ends;
}

static void offer_bound(lagrangian *work, uhc_cost bound) {
    uhc_log *const proof = uhc_offer_cost_bound(work->slice, bound, "regions");
    if (!proof)
        return;
    uhc_log_reduction(proof, &work->reduction, "tables", uhc_cost_of_an_end(&work->partition));
    uhc_log_cuts(proof, &work->master.cuts, work->partition.whole);
    uhc_log_regions(proof, &work->partition);
}

/* An exact pass turns the estimate into a bound. It always runs if that would end the search or the
 * level. Otherwise it runs only when the estimate is the best so far, and either the pause after
 * the last exact pass is over or it would close much of the gap. */
static bool wants_exact_pass(const lagrangian *work, uhc_cost estimate, uhc_cost target) {
    const uhc_cost bound = (uhc_cost)work->slice->bound * UHC_UNIT;
    const bool is_due = work->partition.budget->steps >= work->next_exact ||
                        (estimate - bound) * 100 > (target - bound) * UHC_EXACT_PERCENT;
    return estimate > bound &&
           (estimate > target || work->master.stalled || (estimate > work->master.best && is_due));
}

static void end_round(lagrangian *work, uhc_cost estimate, uhc_cost target) {
    uhc_partition *const partition = &work->partition;
    use_solutions(work);
    if (work->master.stalled) {
        uhc_weigh_borders(partition);
        start_level(work, partition->level + 1);
        return;
    }
    if (work->cost < work->kept_cost)
        uhc_keep_best_walk(partition);
    work->kept_cost = work->cost;
    uhc_step_master(&work->master, partition, estimate, target);
}

static void end_pass(lagrangian *work) {
    const uhc_cost bound = sum_of_regions(work, true), estimate = sum_of_regions(work, false);
    const uhc_cost target = ((uhc_cost)work->slice->cost - 1) * UHC_UNIT;
    const uint64_t now = work->partition.budget->steps;
    offer_bound(work, bound);
    /* So that the scheduler sees the progress between exact passes. */
    if (estimate > (uhc_cost)work->slice->own_bound * UHC_UNIT && estimate <= target)
        work->slice->own_bound = (uint32_t)(estimate / UHC_UNIT);
    if (work->exactly)
        work->next_exact = now + UHC_EXACT_PAUSE * (now - work->first_step);
    work->exactly = !work->exactly && bound < estimate && wants_exact_pass(work, estimate, target);
    work->first_step = now;
    work->next = 0;
    if (!work->exactly)
        end_round(work, estimate, target);
}

static void start(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    lagrangian *const work = slice->state = uhc_checked_zeros(budget, 1, sizeof *work);
    if (!work || !uhc_reduction_init(&work->reduction, slice->subproblem, budget))
        return;
    work->slice = slice;
    work->cost = UHC_NO_COST;
    uhc_find_multipliers(work->reduction.reduced, UHC_REGION_SWEEPS, budget);
    uhc_partition_init(&work->partition, work->reduction.reduced, &slice->random, budget);
    work->partition.logging = slice->logging;
    if (!budget->out_of_memory)
        start_level(work, 0);
}

/* The first pass is worth nothing until it is complete, and then gives most of the bound. So where
 * the method is likely to pay, its second slice goes on until then. */
static bool goes_on(const lagrangian *work) {
    uhc_slice *const slice = work->slice;
    const bool in_first_pass = work->partition.level == 0 && work->master.round == 0;
    if (in_first_pass && slice->separable && slice->number > 0)
        return !slice->retired && !uhc_must_stop(&slice->budget);
    return !slice->retired && uhc_slice_goes_on(slice);
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        start(slice);
    lagrangian *const work = slice->state;
    if (uhc_must_stop(&slice->budget) ||
        (slice->cost < work->cost &&
         !uhc_choose_walk(&work->reduction, uhc_best_multiplicity(slice), &slice->budget)))
        return;
    work->cost = slice->cost;
    while (goes_on(work))
        if (work->rins.done < work->rins.count)
            run_rins(work);
        else if (work->growing)
            grow(work);
        else if (work->next < work->partition.whole->vertex_count)
            solve_next(work);
        else if (work->has_dissolved)
            regrow(work);
        else
            end_pass(work);
}

static void release(uhc_slice *slice) {
    lagrangian *const work = slice->state;
    free(work->rins.superedges);
    uhc_growth_free(&work->growth);
    uhc_master_free(&work->master);
    uhc_partition_free(&work->partition);
    uhc_reduction_free(&work->reduction);
    free(work);
}

const uhc_method_plugin uhc_regions_method = {
    .description = {"regions", "walks and bounds: Lagrangian decomposition into regions"},
    .needs_walk = true,
    .run_slice = run_slice,
    .release = release,
};
