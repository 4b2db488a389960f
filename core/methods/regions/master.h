/* The master problem, which chooses the multipliers for the next round from the solutions that the
 * regions have had. It is a bundle (bundle.h) with a block for each region, and a row for each
 * constraint that was relaxed: the limit on a path's ends, each cut, and that the two copies of a
 * border edge agree.
 *
 * The "estimate" of a round is what its bound would be if every region's solution were optimal. */
#ifndef UHC_METHODS_REGIONS_MASTER_H
#define UHC_METHODS_REGIONS_MASTER_H

#include "methods/regions/cuts.h"

#define UHC_REMEMBERED_ROUNDS 32U

/* Start from {0}. */
typedef struct {
    uhc_bundle bundle;
    uhc_cuts cuts;
    uhc_cost cut_constant; /* what the cuts add to the sum of the regions */

    /* Of this level. */
    uint32_t round;
    uhc_cost best;                           /* the estimate at the centre */
    uhc_cost history[UHC_REMEMBERED_ROUNDS]; /* `best` after each recent round, as a ring */
    bool stalled;                            /* it rises too slowly to go on */
} uhc_master;

void uhc_master_free(uhc_master *master);

/* Call it at the start of each level. The multipliers and the cuts stay. */
void uhc_restart_master(uhc_master *master, const uhc_partition *partition);

/* Call it after all regions have been solved. It adds cuts, sets the next multipliers and marks the
 * regions unsolved. Any bound above `target` would end the search. Once the master has stalled,
 * the multipliers are the best that it has seen. */
void uhc_step_master(uhc_master *master, uhc_partition *partition, uhc_cost estimate,
                     uhc_cost target);

/* For a single region, which needs no cuts. */
void uhc_drop_cuts(uhc_master *master, uhc_partition *partition);

/* In columns.c. */
void uhc_fill_bundle(uhc_bundle *bundle, uhc_partition *partition, const uhc_cuts *cuts);

#endif
