/* From a walk of the whole graph to the walks that it makes of the parts. */
#ifndef UHC_PART_CROSSINGS_H
#define UHC_PART_CROSSINGS_H

#include "part/part.h"

/* How often a walk takes each edge, as a hash table. Taking an edge twice less never adds a repeat,
 * so more than twice counts as once or twice. */
typedef struct {
    uint64_t *keys; /* NULL for no walk */
    uint8_t *times;
    size_t places;
    uhc_vertex ends[2]; /* of a path */
} uhc_crossings;

/* `walk` is valid and has at least two vertices, or is NULL. False when out of memory. Free the
 * result either way. O(length). */
bool uhc_count_crossings(const uhc_graph *graph, const uhc_walk *walk, bool path,
                         uhc_crossings *crossings);
void uhc_crossings_free(uhc_crossings *crossings);

/* The times for each edge of the part, which the caller frees. NULL when out of memory. */
uint8_t *uhc_times_in_part(const uhc_crossings *crossings, const uhc_part *part);

#endif
