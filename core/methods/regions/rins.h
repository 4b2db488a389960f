/* A better walk from the fractional solution (solutions.h), as in RINS (Danna, Rothberg and Le
 * Pape, 2005). Where that has too little of the best walk's configuration, a super-edge is solved
 * anew by the DP. In half of the searches, so are the super-edges between those. All others stay
 * fixed. This finds changes that are too spread out for one neighbourhood. */
#ifndef UHC_METHODS_REGIONS_RINS_H
#define UHC_METHODS_REGIONS_RINS_H

#include "methods/regions/partition.h"

/* Start from {0}, and free `superedges` in the end. */
typedef struct {
    uint32_t *superedges; /* to be chosen anew, in runs of at most `max` */
    uint32_t count, done, max;
    double agreement; /* the fraction that the best walk's configuration needs to stay fixed */
} uhc_rins;

/* Lists the super-edges, by the partition's `fractions`. */
void uhc_start_rins(uhc_rins *rins, const uhc_partition *partition);

/* Goes on until all are done, or until step `limit`. True if the whole's choice is now cheaper. */
bool uhc_run_rins(uhc_rins *rins, uhc_partition *partition, uint64_t limit);

#endif
