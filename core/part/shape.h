/* What kind of graph a part is. That decides who gets the work, and never what is true. */
#ifndef UHC_PART_SHAPE_H
#define UHC_PART_SHAPE_H

#include "part/part.h"

/* Whether it spreads out like a map, so that small cuts divide it, unlike a random graph. Linear.
 * False when out of memory. */
bool uhc_sprawls(const uhc_part *part);

#endif
