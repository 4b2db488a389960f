/* Lagrange multipliers for the constraint that a vertex's degree is the sum of what its super-edges
 * add.
 *
 * Each half-edge has a multiplier for each degree. It is subtracted from the super-edge's cost and
 * added to the vertex's, so no walk's cost changes. Minimising each super-edge and each vertex by
 * itself then gives a lower bound, for any multipliers. Good ones raise that bound, so that the DP
 * prunes more rows. */
#ifndef UHC_METHODS_TREEWIDTH_MULTIPLIERS_H
#define UHC_METHODS_TREEWIDTH_MULTIPLIERS_H

#include "methods/treewidth/reduced.h"

/* Improves the multipliers by `sweeps` passes of MPLP (mplp.h), while the temperature falls from
 * the first value to the last. Returns the number of vertices whose best degree is odd. */
uint32_t uhc_adjust_multipliers(uhc_reduced *reduced, uint32_t sweeps, int32_t first_temperature,
                                int32_t last_temperature, uhc_budget *budget);

/* The same, starting from zero multipliers. It also fits the multiplier on a path's ends. */
void uhc_find_multipliers(uhc_reduced *reduced, uint32_t sweeps, uhc_budget *budget);

/* A configuration's cost minus the multipliers of its two half-edges. */
static inline uhc_cost uhc_lagrangian_cost(const uhc_reduced *reduced, uint32_t superedge,
                                           uint32_t number) {
    const uhc_configuration *const configuration =
        &reduced->configurations[reduced->superedges[superedge].first_configuration + number];
    const uhc_degree_costs *const multipliers = &reduced->multipliers[2 * (size_t)superedge];
    return configuration->cost + configuration->path_ends * (uhc_cost)reduced->end_multiplier -
           multipliers[0].of[configuration->degree[0]] -
           multipliers[1].of[configuration->degree[1]];
}

#endif
