/* Cores that come from counting edges. */
#ifndef UHC_METHODS_COUNTING_H
#define UHC_METHODS_COUNTING_H

#include "subproblem/method.h"

/* Fills `cores` afresh until step `limit`, and offers its bound. The incumbent's walk, if there is
 * one, shows where to look, and no proof depends on it. */
void uhc_find_hall_cores(uhc_slice *slice, uhc_cores *cores, uint64_t limit);

#endif
