#include "graph/traversals.h"

#include "support/array.h"

#include <stdlib.h>

/* Step i leads from position i to the next. */
static uhc_edge step_at(const uhc_walk *walk, size_t step) {
    return (uhc_edge){walk->vertices[step], walk->vertices[step + 1 < walk->length ? step + 1 : 0]};
}

/* Lists the walk's steps by their lower vertex: `last[v]` is 1 + the last step at v, and
 * `earlier[step]` is 1 + the one before it there. */
static void chain_steps(const uhc_walk *walk, bool path, size_t *last, size_t *earlier) {
    for (size_t step = 0; walk->length > 1 && step + path < walk->length; step++) {
        const uhc_edge edge = step_at(walk, step);
        const uhc_vertex low = edge.from < edge.to ? edge.from : edge.to;
        earlier[step] = last[low];
        last[low] = step + 1;
    }
}

uhc_traversals *uhc_count_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path) {
    size_t *const last = uhc_zeros(graph->vertex_count, sizeof *last);
    size_t *const earlier = uhc_array(walk->length, sizeof *earlier);
    uint32_t *const arc_to = uhc_zeros(graph->vertex_count, sizeof *arc_to);
    uhc_traversals *const counts =
        last && earlier && arc_to ? uhc_zeros(2 * (size_t)graph->edge_count, sizeof *counts) : NULL;
    if (counts)
        chain_steps(walk, path, last, earlier);
    for (uhc_vertex low = 0; counts && low < graph->vertex_count; low++) {
        for (uint32_t arc = graph->first[low]; arc < graph->first[low + 1]; arc++)
            arc_to[graph->neighbours[arc]] = arc;
        for (size_t after = last[low]; after > 0; after = earlier[after - 1]) {
            const uhc_edge edge = step_at(walk, after - 1);
            uhc_traversals *const count = &counts[arc_to[uhc_far_end(edge, low)]];
            ++*(edge.from == low ? &count->up : &count->down);
        }
    }
    free(last);
    free(earlier);
    free(arc_to);
    return counts;
}

/* Neighbours are in the order of the edges, so an edge's arc is the next one at each end. */
size_t *uhc_count_edge_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path) {
    uhc_traversals *const of_arc = uhc_count_traversals(graph, walk, path);
    uint32_t *const passed = uhc_zeros(graph->vertex_count, sizeof *passed);
    size_t *const counts = of_arc && passed ? uhc_array(graph->edge_count, sizeof *counts) : NULL;
    for (uint32_t i = 0; counts && i < graph->edge_count; i++) {
        const uhc_edge edge = graph->edges[i];
        const uhc_vertex low = edge.from < edge.to ? edge.from : edge.to;
        const uhc_traversals count = of_arc[graph->first[low] + passed[low]];
        counts[i] = count.up + count.down;
        passed[edge.from]++;
        passed[edge.to]++;
    }
    free(of_arc);
    free(passed);
    return counts;
}
