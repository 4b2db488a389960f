/* Lower bounds from cores. A core is a set of vertices, none of them free, of which every walk
 * repeats at least one. So k disjoint cores prove a cost of k. */
#ifndef UHC_METHODS_COUNTING_H
#define UHC_METHODS_COUNTING_H

#include "part/trail.h"

typedef struct {
    uint32_t *core_of; /* for each vertex: its core, counted from 1, or 0 */
    uint32_t count;
    uint32_t excused; /* the most of them that a path can do without by having one end nearby */
} uhc_packing;

/* Raises the part's bound to what the packing proves. */
void uhc_bound_by_packing(uhc_part *part, const uhc_packing *packing);

/* Fills `packing` afresh with cores that come from counting edges, until step `limit`, and raises
 * the part's bound. `trail` is a walk or is clear: it shows where to look, and no proof depends on
 * it. */
void uhc_pack_by_counting(const uhc_trail *trail, uhc_packing *packing, uint64_t limit);

#endif
