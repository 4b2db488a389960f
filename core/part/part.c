#include "part/part.h"

#include "support/array.h"

#include <stdlib.h>

/* A graph lists each vertex's neighbours in the order of its edges, so dealing the edges out again
 * tells which edge each arc is. `dealt` starts as zeros. */
static void number_arcs(const uhc_graph *graph, uint32_t *edge_of, uint32_t *dealt) {
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_edge ends = graph->edges[edge];
        edge_of[graph->first[ends.from] + dealt[ends.from]++] = edge;
        edge_of[graph->first[ends.to] + dealt[ends.to]++] = edge;
    }
}

uhc_part *uhc_part_new(uint32_t vertex_count, uhc_edge *edges, size_t edge_count) {
    uhc_graph *const graph = uhc_graph_adopt(vertex_count, edges, edge_count, NULL);
    uhc_part *const part = graph ? malloc(sizeof *part) : NULL;
    if (!part) {
        uhc_graph_free(graph);
        return NULL;
    }
    *part = (uhc_part){.graph = graph,
                       .edge_of = uhc_array(2 * edge_count, sizeof *part->edge_of),
                       .role = uhc_zeros(vertex_count, sizeof *part->role),
                       .original = uhc_zeros(vertex_count, sizeof *part->original),
                       .apex = UHC_NO_VERTEX};
    if (!part->edge_of || !part->role || !part->original) {
        uhc_part_free(part);
        return NULL;
    }
    number_arcs(graph, part->edge_of, part->original);
    return part;
}

void uhc_part_free(uhc_part *part) {
    if (!part)
        return;
    uhc_graph_free(part->graph);
    free(part->edge_of);
    free(part->role);
    free(part->original);
    free(part->saved_from);
    free(part);
}
