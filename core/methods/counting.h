/* Cores that come from counting edges. */
#ifndef UHC_METHODS_COUNTING_H
#define UHC_METHODS_COUNTING_H

#include "part/method.h"

/* Fills `packing` afresh until step `limit`, and offers its bound. The board's walk, if there is
 * one, shows where to look, and no proof depends on it. */
void uhc_pack_by_counting(uhc_turn *turn, uhc_packing *packing, uint64_t limit);

#endif
