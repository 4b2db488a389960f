/* A cheap test for small separators. It steers the scheduler, and no bound depends on it. */
#ifndef UHC_SUBPROBLEM_SEPARATORS_H
#define UHC_SUBPROBLEM_SEPARATORS_H

#include "subproblem/subproblem.h"

/* Whether every layer of a breadth-first search holds at most an eighth of the vertices. Linear.
 * False when out of memory. */
bool uhc_has_small_separators(const uhc_subproblem *subproblem);

#endif
