/* Solving one region with the multipliers as they are, which column generation calls pricing. A
 * beam search nearly always finds the optimum, and is all that the master problem needs. A complete
 * search takes several times as long, and is needed only for the bound. */
#ifndef UHC_METHODS_REGIONS_PRICING_H
#define UHC_METHODS_REGIONS_PRICING_H

#include "methods/regions/partition.h"

/* Makes the region `solved`, and with `exactly` also `proven`. False when the budget stops it, or a
 * region of more than a few cycles takes far more than the partition's effort. */
bool uhc_solve_region(uhc_partition *partition, uhc_vertex root, bool exactly);

/* Makes one region of two that have so many super-edges between them, unless that takes more than
 * the partition's effort to solve. */
void uhc_merge_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uint32_t superedges);

#endif
