#include "graph/walk.h"

#include "support/array.h"

#include <stdlib.h>
#include <string.h>

bool uhc_walk_reserve(uhc_walk *walk, size_t length) {
    uhc_vertex *const grown = uhc_grow(walk->vertices, &walk->capacity, length, sizeof *grown);
    if (grown)
        walk->vertices = grown;
    return grown != NULL;
}

bool uhc_walk_assign(uhc_walk *walk, const uhc_vertex *vertices, size_t length) {
    if (!uhc_walk_reserve(walk, length))
        return false;
    if (length > 0)
        memcpy(walk->vertices, vertices, length * sizeof *vertices);
    walk->length = length;
    return true;
}

void uhc_walk_free(uhc_walk *walk) {
    free(walk->vertices);
    *walk = (uhc_walk){0};
}

void uhc_start_walk_at(uhc_walk *walk, uhc_vertex vertex) {
    size_t position = 0;
    while (position < walk->length && walk->vertices[position] != vertex)
        position++;
    if (position == 0 || position == walk->length)
        return;
    uhc_reverse(walk, 0, position - 1);
    uhc_reverse(walk, position, walk->length - 1);
    uhc_reverse(walk, 0, walk->length - 1);
}
