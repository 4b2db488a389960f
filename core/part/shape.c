#include "part/shape.h"

#include "support/array.h"

#include <stdlib.h>

/* The widest layer of a breadth-first search holds about a fifth of a random graph or more, and a
 * far smaller part of a map. */
enum {
    VERTICES_PER_WIDEST_LAYER = 8
};

static uint32_t widest_layer(const uhc_part *part, uhc_vertex *queue, bool *met) {
    const uhc_graph *const graph = part->graph;
    uint32_t count = 1, widest = 1;
    queue[0] = 0;
    met[0] = true;
    for (uint32_t next = 0, layer_end = 1; next < count; next++) {
        if (next == layer_end) {
            widest = count - next > widest ? count - next : widest;
            layer_end = count;
        }
        for (uint32_t arc = graph->first[queue[next]]; arc < graph->first[queue[next] + 1]; arc++) {
            const uhc_vertex other = graph->neighbours[arc];
            if (other != part->apex && !met[other])
                met[queue[count++] = other] = true;
        }
    }
    return widest;
}

bool uhc_sprawls(const uhc_part *part) {
    const uint32_t count = part->graph->vertex_count;
    uhc_vertex *const queue = uhc_array(count, sizeof *queue);
    bool *const met = uhc_zeros(count, sizeof *met);
    const uint32_t widest = queue && met ? widest_layer(part, queue, met) : count;
    free(queue);
    free(met);
    return (uint64_t)VERTICES_PER_WIDEST_LAYER * widest <= count;
}
