#include "subproblem/separators.h"

#include "support/array.h"

#include <stdlib.h>

/* Each layer of a breadth-first search is a separator. In a random graph the widest layer holds a
 * fifth of the vertices or more, and in a road network far fewer. */
enum {
    VERTICES_PER_WIDEST_LAYER = 8
};

static uint32_t widest_layer(const uhc_subproblem *subproblem, uhc_vertex *queue, bool *met) {
    const uhc_graph *const graph = subproblem->graph;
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
            if (other != subproblem->apex && !met[other])
                met[queue[count++] = other] = true;
        }
    }
    return widest;
}

bool uhc_has_small_separators(const uhc_subproblem *subproblem) {
    const uint32_t count = subproblem->graph->vertex_count;
    uhc_vertex *const queue = uhc_array(count, sizeof *queue);
    bool *const met = uhc_zeros(count, sizeof *met);
    const uint32_t widest = queue && met ? widest_layer(subproblem, queue, met) : count;
    free(queue);
    free(met);
    return (uint64_t)VERTICES_PER_WIDEST_LAYER * widest <= count;
}
