/* Moving the costs between regions, by a subgradient method with momentum. Where the two regions at
 * a border choose different ways, each pays more for its own and less for the other's. Each
 * function is for after all regions have been solved, and marks those whose costs it changes. */
#ifndef UHC_METHODS_REGIONS_BARGAIN_H
#define UHC_METHODS_REGIONS_BARGAIN_H

#include "methods/regions/atlas.h"

/* What is left of a speed after one round. */
static inline int32_t uhc_slowed(int32_t speed) {
    return speed * 5 / 8;
}

/* Returns the number of borders in dispute. */
uint32_t uhc_move_shares(uhc_atlas *atlas, int32_t stride);

/* The regions' walks have so many ends of a path in all. True if that is the right number. */
bool uhc_move_end_cost(uhc_atlas *atlas, uint32_t path_ends, int32_t stride);

#endif
