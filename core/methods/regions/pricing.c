#include "methods/regions/pricing.h"

#include "methods/regions/solutions.h"
#include "methods/regions/subgraph.h"
#include "methods/treewidth/multipliers.h"
#include "support/tuning.h"

#include <string.h>

enum {
    TEMPERATURE = 100,
    ORDERS = 4,      /* elimination orders tried for a join tree, after level 0 */
    MAX_OVERRUN = 80 /* times the effort, for a region whose borders or costs have moved */
};

static bool build(uhc_partition *partition, uhc_region *region, uhc_vertex first,
                  uhc_vertex second) {
    uhc_keep_multipliers(partition, first);
    uhc_keep_multipliers(partition, second);
    region->reduced = uhc_subgraph_new(partition, (const uhc_vertex[]){first, second});
    if (region->reduced)
        region->join_tree =
            uhc_join_tree_new(region->reduced, partition->level > 0 ? ORDERS : 1,
                              uhc_random_next(partition->random), partition->budget);
    return region->join_tree != NULL;
}

/* Looks only for a solution that is cheaper than the subgraph's choice. False if there is no memory
 * even for a bound. */
static bool search(uhc_partition *partition, uhc_region *region, uint32_t beam_width,
                   uint64_t limit) {
    const uhc_dp_goal goal = {uhc_choice_cost(region->reduced) - 1, beam_width, limit, 0,
                              uhc_restart_log(&region->log, partition->logging)};
    const uhc_dp_outcome outcome =
        uhc_tree_dp_run(partition->dp, region->reduced, region->join_tree, goal);
    region->cost = outcome.found ? outcome.cost : goal.cutoff + 1;
    region->bound = outcome.bound;
    region->proven = outcome.complete;
    return outcome.bound > -UHC_IMPOSSIBLE;
}

/* The master problem gives weight only to cheap solutions, so the heaviest gives a low cutoff. */
static bool search_with_beam(uhc_partition *partition, uhc_region *region) {
    uhc_reduced *const reduced = region->reduced;
    const bool is_new = region->solution_count == 0;
    uhc_update_subgraph(partition, reduced);
    if (!is_new)
        memcpy(reduced->choice, uhc_heaviest_solution(region)->choice, reduced->superedge_count);
    uhc_adjust_multipliers(reduced, is_new ? 2 : 1, TEMPERATURE, TEMPERATURE, partition->budget);
    return search(partition, region, UHC_REGION_BEAM + UHC_BEAM_PER_LEVEL * partition->level,
                  UINT64_MAX);
}

static bool prove(uhc_partition *partition, uhc_region *region, uint64_t effort) {
    if (!region->proven)
        search(partition, region, UHC_NO_BEAM,
               partition->budget->steps + effort * region->reduced->vertex_count);
    return region->proven;
}

bool uhc_solve_region(uhc_partition *partition, uhc_vertex root, bool exactly) {
    uhc_region *const region = &partition->regions[root];
    if (region->solved && (region->proven || !exactly))
        return true;
    const uint64_t effort =
        region->cycles <= UHC_FEW_CYCLES ? UINT32_MAX : MAX_OVERRUN * partition->effort;
    region->solved = (region->join_tree || build(partition, region, root, root)) &&
                     (region->solved || search_with_beam(partition, region)) &&
                     (!exactly || prove(partition, region, effort));
    if (region->solved)
        uhc_keep_solution(partition, region);
    return region->solved;
}

void uhc_merge_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uint32_t superedges) {
    uhc_region *const regions = partition->regions;
    uhc_region merged = {.cycles = regions[first].cycles + regions[second].cycles + superedges - 1};
    if (merged.cycles > partition->untried_cycles) {
        merged.solved = partition->level > 0 && build(partition, &merged, first, second) &&
                        search_with_beam(partition, &merged) &&
                        prove(partition, &merged, partition->effort);
        if (!merged.solved) {
            uhc_clear_region(&merged);
            regions[first].failures++;
            regions[second].failures++;
            return;
        }
        uhc_keep_solution(partition, &merged);
    }
    uhc_unite_regions(partition, first, second, merged);
}
