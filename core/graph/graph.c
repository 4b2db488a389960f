#include "graph/graph.h"

#include "support/array.h"
#include "support/error.h"
#include "support/random.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

bool uhc_graph_size_allowed(uint64_t vertex_count, uint64_t edge_count, uint64_t line,
                            uhc_error *error) {
    if (vertex_count > UHC_MAX_VERTICES)
        return UHC_FAIL(error, UHC_ERROR_LIMIT, line, "%" PRIu64 " vertices, but the limit is %u",
                        vertex_count, UHC_MAX_VERTICES);
    if (edge_count > UHC_MAX_EDGES)
        return UHC_FAIL(error, UHC_ERROR_LIMIT, line, "%" PRIu64 " edges, but the limit is %u",
                        edge_count, UHC_MAX_EDGES);
    return true;
}

static bool edges_in_range(uint32_t vertex_count, const uhc_edge *edges, size_t edge_count,
                           uhc_error *error) {
    if (vertex_count == 0)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the graph has no vertices");
    for (size_t i = 0; i < edge_count; i++)
        if (edges[i].from >= vertex_count || edges[i].to >= vertex_count)
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "edge %zu has an end outside the vertices 0 to %" PRIu32, i,
                            vertex_count - 1);
    return true;
}

/* A counting sort of edge ends by vertex. It leaves edge numbers, not vertices, in `neighbours`. */
static void list_incident_edges(uhc_graph *graph) {
    uint32_t *const first = graph->first;
    memset(first, 0, ((size_t)graph->vertex_count + 1) * sizeof *first);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        first[graph->edges[i].from]++;
        first[graph->edges[i].to]++;
    }
    for (uhc_vertex vertex = 1; vertex <= graph->vertex_count; vertex++)
        first[vertex] += first[vertex - 1];
    for (uint32_t i = graph->edge_count; i-- > 0;) {
        graph->neighbours[--first[graph->edges[i].from]] = i;
        graph->neighbours[--first[graph->edges[i].to]] = i;
    }
}

/* Replaces edge numbers by neighbours, and turns each later copy of an edge into a loop. Returns
 * whether the graph was simple; if not, its adjacency lists must be built again. */
static bool resolve_neighbours(uhc_graph *graph, uhc_vertex *seen_from) {
    bool simple = true;
    memset(seen_from, 0xFF, graph->vertex_count * sizeof *seen_from);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        seen_from[vertex] = vertex;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            uhc_edge *const edge = &graph->edges[graph->neighbours[arc]];
            const uhc_vertex other = uhc_far_end(*edge, vertex);
            if (seen_from[other] == vertex) {
                edge->to = edge->from;
                simple = false;
            }
            seen_from[other] = vertex;
            graph->neighbours[arc] = other;
        }
    }
    return simple;
}

static void drop_loops(uhc_graph *graph) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < graph->edge_count; i++)
        if (graph->edges[i].from != graph->edges[i].to)
            graph->edges[kept++] = graph->edges[i];
    graph->edge_count = kept;
}

static bool build_adjacency(uhc_graph *graph) {
    graph->first = uhc_array((size_t)graph->vertex_count + 1, sizeof *graph->first);
    graph->neighbours = uhc_array(2 * (size_t)graph->edge_count, sizeof *graph->neighbours);
    uhc_vertex *const seen_from = uhc_array(graph->vertex_count, sizeof *seen_from);
    const bool allocated = graph->first && graph->neighbours && seen_from;
    if (allocated) {
        do {
            drop_loops(graph);
            list_incident_edges(graph);
        } while (!resolve_neighbours(graph, seen_from));
    }
    free(seen_from);
    return allocated;
}

uhc_graph *uhc_graph_adopt(uint32_t vertex_count, uhc_edge *edges, size_t edge_count,
                           uhc_error *error) {
    if (!uhc_graph_size_allowed(vertex_count, edge_count, 0, error) ||
        !edges_in_range(vertex_count, edges, edge_count, error)) {
        free(edges);
        return NULL;
    }
    uhc_graph *const graph = malloc(sizeof *graph);
    if (graph) {
        *graph = (uhc_graph){.vertex_count = vertex_count,
                             .edge_count = (uint32_t)edge_count,
                             .edges = edges,
                             .first_label = 1};
        if (build_adjacency(graph))
            return graph;
        uhc_graph_free(graph);
    } else {
        free(edges);
    }
    uhc_fail_memory(error);
    return NULL;
}

uhc_graph *uhc_graph_new(uint32_t vertex_count, const uhc_edge *edges, size_t edge_count,
                         uhc_error *error) {
    if (!uhc_graph_size_allowed(vertex_count, edge_count, 0, error))
        return NULL;
    uhc_edge *const copy = uhc_array(edge_count, sizeof *copy);
    if (!copy) {
        uhc_fail_memory(error);
        return NULL;
    }
    if (edge_count > 0)
        memcpy(copy, edges, edge_count * sizeof *copy);
    return uhc_graph_adopt(vertex_count, copy, edge_count, error);
}

uhc_graph *uhc_graph_shuffle(const uhc_graph *graph, uint64_t seed, uhc_error *error) {
    uhc_vertex *const renamed = uhc_array(graph->vertex_count, sizeof *renamed);
    uint32_t *const order = uhc_array(graph->edge_count, sizeof *order);
    uhc_edge *const edges = uhc_array(graph->edge_count, sizeof *edges);
    uhc_graph *shuffled = NULL;
    if (renamed && order && edges) {
        uhc_random random = {uhc_mix(seed, graph->vertex_count)};
        uhc_random_order(&random, renamed, graph->vertex_count);
        uhc_random_order(&random, order, graph->edge_count);
        for (uint32_t i = 0; i < graph->edge_count; i++) {
            const uhc_vertex from = renamed[graph->edges[order[i]].from];
            const uhc_vertex to = renamed[graph->edges[order[i]].to];
            edges[i] = uhc_random_below(&random, 2) ? (uhc_edge){from, to} : (uhc_edge){to, from};
        }
        shuffled = uhc_graph_adopt(graph->vertex_count, edges, graph->edge_count, error);
        if (shuffled && !uhc_copy_attributes(graph, renamed, shuffled)) {
            uhc_graph_free(shuffled);
            shuffled = NULL;
            uhc_fail_memory(error);
        }
    } else {
        free(edges);
        uhc_fail_memory(error);
    }
    free(renamed);
    free(order);
    return shuffled;
}

void uhc_graph_free(uhc_graph *graph) {
    if (!graph)
        return;
    free(graph->edges);
    free(graph->first);
    free(graph->neighbours);
    free(graph->name);
    free(graph->label_text);
    free(graph->label_offsets);
    free(graph->hubs);
    for (uhc_vertex vertex = 0; graph->vertex_names && vertex < graph->vertex_count; vertex++)
        free(graph->vertex_names[vertex]);
    free(graph->vertex_names);
    free(graph->points);
    free(graph->lengths);
    free(graph);
}

uint32_t uhc_graph_vertex_count(const uhc_graph *graph) {
    return graph->vertex_count;
}

uint32_t uhc_graph_edge_count(const uhc_graph *graph) {
    return graph->edge_count;
}

const uhc_edge *uhc_graph_edges(const uhc_graph *graph) {
    return graph->edges;
}

uint32_t uhc_graph_degree(const uhc_graph *graph, uhc_vertex vertex) {
    return uhc_degree(graph, vertex);
}

const uhc_vertex *uhc_graph_neighbours(const uhc_graph *graph, uhc_vertex vertex) {
    return graph->neighbours + graph->first[vertex];
}

const char *uhc_graph_name(const uhc_graph *graph) {
    return graph->name ? graph->name : "graph";
}

bool uhc_graph_set_name(uhc_graph *graph, const char *name) {
    const size_t size = strlen(name) + 1;
    char *const copy = malloc(size);
    if (!copy)
        return false;
    memcpy(copy, name, size);
    free(graph->name);
    graph->name = copy;
    return true;
}

const char *uhc_graph_label(const uhc_graph *graph, uhc_vertex vertex,
                            char buffer[UHC_LABEL_BUFFER]) {
    if (graph->label_text)
        return graph->label_text + graph->label_offsets[vertex];
    char *digit = buffer + UHC_LABEL_BUFFER - 1;
    *digit = '\0';
    uint32_t number = vertex + graph->first_label;
    do {
        *--digit = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    return digit;
}
