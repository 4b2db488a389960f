#include "solve/features.h"

#include "graph/order.h"

#include <stdlib.h>

/* Each layer of a breadth-first search is a separator. In a random graph the widest layer holds a
 * fifth of the vertices or more, and in a road network far fewer. */
static uint64_t widest_layer(const uhc_subproblem *subproblem, uhc_budget *budget) {
    const uhc_graph *const graph = subproblem->graph;
    uhc_vertex *const queue = uhc_checked_zeros(budget, graph->vertex_count, sizeof *queue);
    bool *const met = uhc_checked_zeros(budget, graph->vertex_count, sizeof *met);
    uint32_t widest = 1, count = queue && met; /* the queue starts with vertex 0 */
    for (uint32_t next = 0, layer_end = 1; next < count; next++) {
        layer_end = next == layer_end ? count : layer_end;
        widest = layer_end - next > widest ? layer_end - next : widest;
        for (uint32_t arc = graph->first[queue[next]]; arc < graph->first[queue[next] + 1]; arc++) {
            const uhc_vertex other = graph->neighbours[arc];
            if (other != 0 && other != subproblem->apex && !met[other])
                met[queue[count++] = other] = true;
        }
    }
    free(queue);
    free(met);
    return widest;
}

/* The "wide" vertices are those that are left when every vertex of low degree has been eliminated.
 * They are a separator too, since the graph without them is narrow. */
uhc_class uhc_classify(const uhc_subproblem *subproblem, uhc_budget *budget) {
    const uint64_t count = subproblem->graph->vertex_count;
    const uint64_t wide = uhc_count_wide_vertices(
        UHC_NARROW_WIDTH, (uint32_t)count - (subproblem->apex != UHC_NO_VERTEX),
        subproblem->graph->edges, uhc_real_edge_count(subproblem), budget);
    if (wide == 0)
        return UHC_CLASS_NARROW;
    if (2 * (uint64_t)uhc_real_edge_count(subproblem) >= UHC_DENSE_DEGREE * count)
        return UHC_CLASS_DENSE;
    if (UHC_SEPARATOR_DIVISOR * wide <= count ||
        UHC_SEPARATOR_DIVISOR * widest_layer(subproblem, budget) <= count)
        return uhc_is_large(subproblem) ? UHC_CLASS_LARGE_SEPARABLE : UHC_CLASS_SEPARABLE;
    return uhc_is_large(subproblem) ? UHC_CLASS_LARGE_SPARSE : UHC_CLASS_SPARSE;
}
