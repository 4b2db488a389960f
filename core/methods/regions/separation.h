/* Separation: finding cuts (cuts.h) that the fractional solution breaks. */
#ifndef UHC_METHODS_REGIONS_SEPARATION_H
#define UHC_METHODS_REGIONS_SEPARATION_H

#include "methods/regions/cuts.h"

void uhc_separate_cuts(uhc_cuts *cuts, const uhc_partition *partition);

#endif
