/* Lower bounds from cores. A core is a set of vertices, none of them free, of which every walk
 * repeats at least one. So k disjoint cores prove a cost of k. */
#ifndef UHC_SEARCH_CORES_H
#define UHC_SEARCH_CORES_H

#include "search/trail.h"

typedef struct {
    uint32_t *core_of; /* for each vertex: its core, counted from 1, or 0 */
    uint32_t count;
} uhc_packing;

/* Fills `packing` afresh with cores that come from counting edges, until step `limit`, and raises
 * the part's bound. `trail` is a walk: it shows where to look, and no proof depends on it. For a
 * path the packing is left empty. */
void uhc_pack_by_counting(const uhc_trail *trail, uhc_packing *packing, uint64_t limit);

#endif
