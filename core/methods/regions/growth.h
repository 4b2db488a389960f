/* Growing regions, by merging neighbours in pairs for as long as they stay quick to solve. */
#ifndef UHC_METHODS_REGIONS_GROWTH_H
#define UHC_METHODS_REGIONS_GROWTH_H

#include "methods/regions/partition.h"

typedef struct uhc_region_pair uhc_region_pair;

/* One pass tries the best pairs, and no region twice. Start from {0}. */
typedef struct {
    uhc_region_pair *pairs;
    bool *tried; /* for each region */
    uint32_t count, next;
} uhc_growth;

/* Tries one more pair. False, and ready to start again, once no pair is left. */
bool uhc_grow_regions(uhc_growth *growth, uhc_partition *partition);

/* Moves vertices between regions, to lower the weight of the border edges. */
void uhc_anneal_regions(uhc_partition *partition);

void uhc_growth_free(uhc_growth *growth);

#endif
