/* Cuts, which keep the regions' walks from falling apart across the borders.
 *
 * A closed walk crosses the edge of any set of vertices at least twice. So if each crossing earns a
 * reward, and two rewards are added to the total, no walk costs more than before and the bound
 * stays true. A set that the regions' walks leave cut off gets a reward, which rises for as long as
 * that goes on. */
#ifndef UHC_METHODS_REGIONS_CUTS_H
#define UHC_METHODS_REGIONS_CUTS_H

#include "methods/regions/atlas.h"
#include "support/numbers.h"

typedef struct uhc_cut uhc_cut;

/* Start from {0}. */
typedef struct {
    uhc_cut *cuts;
    uint32_t count;
    size_t capacity;
    uhc_numbers links; /* that cross each, one cut after another */
} uhc_cuts;

/* What the bound gets back for the rewards. */
uhc_cost uhc_cut_refund(const uhc_cuts *cuts);

/* After all regions have been solved: adds the cuts that their walks break, and moves the rewards.
 * Returns the number of cuts that are not content. */
uint32_t uhc_move_rewards(uhc_cuts *cuts, uhc_atlas *atlas, int32_t stride);

void uhc_cuts_free(uhc_cuts *cuts, uhc_budget *budget);

#endif
