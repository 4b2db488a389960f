/* The solutions that a region has had. The master problem (master.h) gives them weights that add
 * up to 1. Their weighted sum, over all regions, is the "fractional solution": it gives each
 * configuration a fraction from 0 to 1, as a solution of a linear relaxation would. */
#ifndef UHC_METHODS_REGIONS_SOLUTIONS_H
#define UHC_METHODS_REGIONS_SOLUTIONS_H

#include "methods/regions/partition.h"

struct uhc_region_solution {
    uhc_cost cost; /* without any multiplier */
    double weight;
    uint32_t path_ends;
    uhc_vertex odd[2]; /* the vertices of the whole graph that are such ends, or UHC_NO_VERTEX */
    uint8_t choice[];  /* for each super-edge of the region */
};

/* Adds the choice of the region's subgraph, unless it is there already. */
void uhc_keep_solution(const uhc_partition *partition, uhc_region *region);

/* After all regions have been solved: adds to each its part of the whole graph's choice. Those
 * parts agree, so while they are kept, the master problem expects no bound above that walk. */
void uhc_keep_best_walk(uhc_partition *partition);

/* The region has at least one. */
const uhc_region_solution *uhc_heaviest_solution(const uhc_region *region);

/* Sets the partition's `fractions`. A border edge is as its first copy has it. */
void uhc_mix_solutions(uhc_partition *partition);

#endif
