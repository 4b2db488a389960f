/* Subgradient steps with momentum. Each border edge has a copy in both regions. Where the copies
 * get different configurations, a step raises the cost of each region's own choice, which pushes
 * them to agree. Call these after all regions have been solved. They mark the regions whose costs
 * change. */
#ifndef UHC_METHODS_REGIONS_SUBGRADIENT_H
#define UHC_METHODS_REGIONS_SUBGRADIENT_H

#include "methods/regions/partition.h"

/* What is left of a momentum after one round. */
static inline int32_t uhc_decayed(int32_t momentum) {
    return momentum * 5 / 8;
}

/* Returns the number of border edges whose copies disagree. */
uint32_t uhc_step_splits(uhc_partition *partition, int32_t step_size);

/* `path_ends` is the total over the regions' solutions. True if it is the right number. */
bool uhc_step_end_cost(uhc_partition *partition, uint32_t path_ends, int32_t step_size);

#endif
