/* Solving one region with the multipliers as they are, which column generation calls pricing. A
 * beam search nearly always finds the optimum, and is all that the master problem needs. A complete
 * search takes several times as long, and is needed only for the bound. */
#ifndef UHC_METHODS_REGIONS_PRICING_H
#define UHC_METHODS_REGIONS_PRICING_H

#include "methods/regions/partition.h"

/* Makes the region `solved`, and with `exactly` also `proven`. False when the budget stops it, or a
 * region of more than a few cycles takes far more than the partition's effort. */
bool uhc_solve_region(uhc_partition *partition, uhc_vertex root, bool exactly);

/* Makes one region of two, between which there are `superedges` super-edges. It does so if the
 * result has at most `untried_cycles`, or after level 0 if a trial solve stays within the effort.
 */
void uhc_merge_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uint32_t superedges);

#endif
