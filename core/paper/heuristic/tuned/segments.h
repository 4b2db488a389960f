/* The positions on a long path.
 *
 * The path is cut into about sqrt(M) segments. An occurrence knows only its offset in its segment,
 * and the segment has the anchor. So a rotation moves one border between segments to its pivot, and
 * then reflects the segments' anchors: about sqrt(M) steps in all. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_SEGMENTS_H
#define UHC_PAPER_HEURISTIC_TUNED_SEGMENTS_H

#include "paper/heuristic/tuned/path.h"

/* Makes room for the segments of a path through `vertex_count` vertices. False when out of memory.
 * uhc_path_free frees them either way. */
bool uhc_segments_init(uhc_path *path, size_t vertex_count);

/* Gives a place to the occurrence that is about to become the end at `side`, at `end_position`. */
void uhc_segments_push(uhc_path *path, unsigned side, uint32_t occurrence);

/* Takes away the place of the end at `side`, so that `next_end` can be the end. */
void uhc_segments_pop(uhc_path *path, unsigned side, uint32_t next_end);

/* Brings a border between segments to just beyond `pivot`, on the way to `side`. */
void uhc_segments_split(uhc_path *path, unsigned side, uint32_t pivot);

#endif
