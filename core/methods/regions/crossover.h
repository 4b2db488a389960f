/* A better walk from the regions' own. Those do not fit together, but they show a good overall
 * course, which a search in one neighbourhood cannot see. So the links on which they differ from
 * the whole's choice are chosen anew, as in RINS (Danna, Rothberg and Le Pape). */
#ifndef UHC_METHODS_REGIONS_CROSSOVER_H
#define UHC_METHODS_REGIONS_CROSSOVER_H

#include "methods/regions/atlas.h"

/* Start from {0}, and free `links` in the end. */
typedef struct {
    uint32_t *links; /* to be chosen anew, in runs of at most `most` */
    uint32_t count, done, most;
} uhc_crossover;

/* After all regions have been solved: lists the links. */
void uhc_start_crossover(uhc_crossover *crossover, const uhc_atlas *atlas);

/* Goes on until all are done, or until step `limit`. True if the whole's choice is now cheaper. */
bool uhc_cross_over(uhc_crossover *crossover, uhc_atlas *atlas, uint64_t limit);

#endif
