/* The method `regions`: a lower bound for a subproblem that has small separators but is too wide
 * for one DP.
 *
 * Technique: Lagrangian decomposition (Guignard and Kim, 1987). The reduced graph is partitioned
 * into regions, which the DP solves one by one (partition.h). A round solves all regions, offers
 * the sum of their optima, and takes a subgradient step (subgradient.h, cuts.h). The regions'
 * solutions also guide a search for better walks (rins.h). Once the step size is small, a new level
 * starts, with three times the effort and so with larger regions. A large subproblem starts with
 * level 0, which is one round on small regions, for an early bound.
 *
 * Invariant: the sum is a lower bound for any partition and any multipliers. A round takes about
 * `effort` steps for each vertex. */
#include "methods/methods.h"
#include "methods/regions/cuts.h"
#include "methods/regions/growth.h"
#include "methods/regions/rins.h"
#include "methods/regions/subgradient.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"

#include <stdlib.h>

enum {
    HIGHEST_EFFORT = 1 << 28
};

typedef struct {
    uhc_slice *slice;
    uhc_reduction reduction;
    uhc_partition partition;
    uhc_growth growth;
    uhc_cuts cuts;
    uhc_rins rins;
    uint32_t cost; /* of the reduced graph's choice */

    /* Of this level. */
    bool growing, annealed;
    uint32_t round;
    int32_t step_size;
    uhc_cost best_bound;
    uhc_vertex next; /* to be solved in this round */
} lagrangian;

static void start_level(lagrangian *work, uint32_t level) {
    uhc_partition *const partition = &work->partition;
    const bool first = level <= 1, large = uhc_is_large(work->slice->subproblem);
    partition->level = level;
    if (partition->effort < HIGHEST_EFFORT)
        partition->effort = !first  ? partition->effort * UHC_EFFORT_GROWTH
                            : large ? UHC_LARGE_EFFORT
                                    : UHC_FIRST_EFFORT;
    partition->untried_cycles = level == 0 ? UHC_QUICK_CYCLES
                                : first    ? (large ? UHC_LARGE_CYCLES : UHC_FIRST_CYCLES)
                                           : UHC_FEW_CYCLES;
    for (uhc_vertex vertex = 0; vertex < partition->whole->vertex_count; vertex++)
        partition->regions[vertex].failures = 0;
    work->growing = true;
    work->round = 0;
    work->step_size = UHC_STEP_SIZE;
    work->best_bound = -UHC_IMPOSSIBLE;

    /* A border that moves loses its multipliers, which costs more once the regions are large. */
    work->annealed = level > UHC_ANNEALED_LEVELS;
}

static void grow(lagrangian *work) {
    work->growing = uhc_grow_regions(&work->growth, &work->partition);
    if (!work->growing && !work->annealed) {
        uhc_anneal_regions(&work->partition);
        work->annealed = true;
    }
}

/* A region that has become too hard is grown anew. */
static void solve_next(lagrangian *work) {
    uhc_partition *const partition = &work->partition;
    const uhc_vertex root = work->next;
    if (uhc_region_of(partition, root) != root || !partition->regions[root].changed ||
        uhc_solve_region(partition, root)) {
        work->next++;
    } else if (partition->regions[root].cycles > UHC_FEW_CYCLES) {
        uhc_dissolve_region(partition, root);
        partition->untried_cycles = UHC_FEW_CYCLES;
        work->growing = true;
        work->next = 0;
    } else if (!uhc_must_stop(partition->budget)) {
        uhc_retire_for_memory(work->slice);
    }
}

static void offer_walk(lagrangian *work) {
    uhc_offer_choice(&work->reduction, work->slice);
    work->cost = work->slice->cost;
}

/* The walk of a single region is the best there is. */
static void use_walks(lagrangian *work, uint32_t regions) {
    const uhc_partition *const partition = &work->partition;
    if (regions == 1) {
        for (uint32_t superedge = 0; superedge < partition->whole->superedge_count; superedge++)
            partition->whole->choice[superedge] = partition->borders[superedge].choice[0];
        offer_walk(work);
    } else if (work->round % 2 == 1) {
        uhc_start_rins(&work->rins, partition);
    }
}

static void run_rins(lagrangian *work) {
    if (uhc_run_rins(&work->rins, &work->partition, work->slice->limit))
        offer_walk(work);
}

/* The step size shrinks after a round that does not raise the bound. In level 1 it shrinks after
 * every round, to get on to larger regions: slowly where those would take long to grow. */
static void shrink_step_size(lagrangian *work, uhc_cost bound) {
    const bool first = work->partition.level == 1;
    const int32_t kept = first && uhc_is_large(work->slice->subproblem) ? UHC_LARGE_STEP_SIZE_KEPT
                                                                        : UHC_STEP_SIZE_KEPT;
    if (first || bound <= work->best_bound)
        work->step_size = work->step_size * kept / 100;
    work->best_bound = bound > work->best_bound ? bound : work->best_bound;
}

static void end_round(lagrangian *work) {
    uhc_partition *const partition = &work->partition;
    const uhc_reduced *const whole = partition->whole;
    uhc_cost bound = uhc_cut_constant(&work->cuts, whole);
    uint32_t regions = 0, path_ends = 0;
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root) {
            bound += partition->regions[root].bound;
            path_ends += partition->regions[root].path_ends;
            regions++;
        }
    if (regions > 1)
        bound -= (uhc_cost)partition->end_cost * whole->max_path_ends;
    uhc_log *const proof = uhc_offer_cost_bound(work->slice, bound, "regions");
    if (proof) {
        uhc_log_reduction(proof, &work->reduction, "tables");
        uhc_log_cuts(proof, &work->cuts, whole);
        uhc_log_regions(proof, partition);
    }
    use_walks(work, regions);

    const uint32_t disagreements = uhc_step_splits(partition, work->step_size) +
                                   uhc_step_cuts(&work->cuts, partition, work->step_size);
    const bool settled =
        uhc_step_end_cost(partition, path_ends, work->step_size) && disagreements == 0;
    work->round++;
    work->next = 0;
    shrink_step_size(work, bound);
    if (settled || partition->level == 0 || work->step_size < UHC_MIN_STEP_SIZE)
        start_level(work, partition->level + 1);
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
        start_level(work, uhc_subproblem_size(slice->subproblem) < UHC_QUICK_SIZE);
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
    while (!slice->retired && uhc_slice_goes_on(slice))
        if (work->rins.done < work->rins.count)
            run_rins(work);
        else if (work->growing)
            grow(work);
        else if (work->next < work->partition.whole->vertex_count)
            solve_next(work);
        else
            end_round(work);
}

static void release(uhc_slice *slice) {
    lagrangian *const work = slice->state;
    free(work->rins.superedges);
    uhc_growth_free(&work->growth);
    uhc_cuts_free(&work->cuts, &slice->budget);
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
