/* Building walks. */
#ifndef UHC_GRAPH_WALK_H
#define UHC_GRAPH_WALK_H

#include "uhc.h"

/* Each returns false when out of memory, and then leaves the walk as it was. */
bool uhc_walk_reserve(uhc_walk *walk, size_t length);
bool uhc_walk_assign(uhc_walk *walk, const uhc_vertex *vertices, size_t length);

static inline bool uhc_walk_push(uhc_walk *walk, uhc_vertex vertex) {
    if (walk->length == walk->capacity && !uhc_walk_reserve(walk, walk->length + 1))
        return false;
    walk->vertices[walk->length++] = vertex;
    return true;
}

/* Reverses the vertices at `from` to `to`, both included. */
static inline void uhc_reverse(uhc_walk *walk, size_t from, size_t to) {
    for (; from < to; from++, to--) {
        const uhc_vertex vertex = walk->vertices[from];
        walk->vertices[from] = walk->vertices[to];
        walk->vertices[to] = vertex;
    }
}

#endif
