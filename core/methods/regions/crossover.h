/* A better walk from the regions' own. Those do not fit together, but they show a good overall
 * course, which a search in one neighbourhood cannot see. So the links on which they differ from
 * the whole's choice are chosen anew, as in RINS (Danna, Rothberg and Le Pape). */
#ifndef UHC_METHODS_REGIONS_CROSSOVER_H
#define UHC_METHODS_REGIONS_CROSSOVER_H

#include "methods/regions/atlas.h"

/* After all regions have been solved. True if the whole's choice is now cheaper. */
bool uhc_cross_over(uhc_atlas *atlas);

#endif
