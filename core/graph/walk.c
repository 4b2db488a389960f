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

static void reverse(uhc_vertex *vertices, size_t count) {
    for (size_t i = 0; i < count / 2; i++) {
        const uhc_vertex kept = vertices[i];
        vertices[i] = vertices[count - 1 - i];
        vertices[count - 1 - i] = kept;
    }
}

void uhc_start_walk_at(uhc_walk *walk, uhc_vertex vertex) {
    for (size_t position = 0; position < walk->length; position++)
        if (walk->vertices[position] == vertex) {
            reverse(walk->vertices, position);
            reverse(walk->vertices + position, walk->length - position);
            reverse(walk->vertices, walk->length);
            return;
        }
}
