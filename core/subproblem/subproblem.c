#include "subproblem/subproblem.h"

#include "support/array.h"

#include <stdlib.h>

/* A graph lists each vertex's neighbours in the order of its edges, so one more pass over the edges
 * gives the edge of each arc. `dealt` counts the arcs done at each vertex, and starts as zeros. */
static void number_arcs(const uhc_graph *graph, uint32_t *edge_of, uint32_t *dealt) {
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_edge ends = graph->edges[edge];
        edge_of[graph->first[ends.from] + dealt[ends.from]++] = edge;
        edge_of[graph->first[ends.to] + dealt[ends.to]++] = edge;
    }
}

uhc_subproblem *uhc_subproblem_new(uint32_t vertex_count, uhc_edge *edges, size_t edge_count) {
    uhc_graph *const graph = uhc_graph_adopt(vertex_count, edges, edge_count, NULL);
    uhc_subproblem *const subproblem = graph ? malloc(sizeof *subproblem) : NULL;
    if (!subproblem) {
        uhc_graph_free(graph);
        return NULL;
    }
    *subproblem =
        (uhc_subproblem){.graph = graph,
                         .edge_of = uhc_array(2 * edge_count, sizeof *subproblem->edge_of),
                         .role = uhc_zeros(vertex_count, sizeof *subproblem->role),
                         .original = uhc_zeros(vertex_count, sizeof *subproblem->original),
                         .never_cost = UHC_NO_COST,
                         .apex = UHC_NO_VERTEX};
    if (!subproblem->edge_of || !subproblem->role || !subproblem->original) {
        uhc_subproblem_free(subproblem);
        return NULL;
    }
    number_arcs(graph, subproblem->edge_of, subproblem->original);
    for (uhc_vertex vertex = 0; vertex + 1 < vertex_count; vertex++)
        if (uhc_degree(graph, vertex) > subproblem->max_degree)
            subproblem->max_degree = uhc_degree(graph, vertex);
    return subproblem;
}

void uhc_subproblem_free(uhc_subproblem *subproblem) {
    if (!subproblem)
        return;
    uhc_graph_free(subproblem->graph);
    free(subproblem->edge_of);
    free(subproblem->role);
    free(subproblem->never);
    free(subproblem->original);
    free(subproblem->visited_once_from);
    free(subproblem);
}

uint32_t uhc_cost_of_degrees(const uhc_subproblem *subproblem, const uint32_t *degree) {
    uint64_t cost = 0;
    for (uhc_vertex vertex = 0; vertex < subproblem->graph->vertex_count; vertex++)
        cost += degree[vertex] > 2 ? uhc_cost_of_repeating(subproblem, vertex) : 0;
    return uhc_capped_cost(cost);
}

bool uhc_forbid_repeat(uhc_subproblem *subproblem, uhc_vertex vertex) {
    const uint32_t count = subproblem->graph->vertex_count;
    if (!subproblem->never && !(subproblem->never = uhc_zeros(count, sizeof *subproblem->never)))
        return false;
    subproblem->never[vertex] = true;
    subproblem->never_cost = count + (subproblem->apex == UHC_NO_VERTEX);
    return true;
}

void uhc_log_edges(uhc_log *log, const uhc_subproblem *subproblem, uint32_t count) {
    for (uint32_t edge = 0; edge < count && log->on; edge++) {
        uhc_log_vertex(log, subproblem, subproblem->graph->edges[edge].from);
        uhc_log_vertex(log, subproblem, subproblem->graph->edges[edge].to);
    }
}
