#include "graph/traversals.h"

#include "support/array.h"

#include <stdlib.h>

/* Pairs, listed by their lower vertex. */
typedef struct {
    size_t *last;    /* for each vertex: 1 + its last pair */
    size_t *earlier; /* for each pair: 1 + the one before it there */
} chains;

static chains chain_pairs(uint32_t vertex_count, const uhc_edge *pairs, size_t count) {
    const chains lists = {uhc_zeros(vertex_count, sizeof(size_t)),
                          uhc_array(count, sizeof(size_t))};
    for (size_t i = 0; lists.last && lists.earlier && i < count; i++) {
        if (pairs[i].from >= vertex_count || pairs[i].to >= vertex_count)
            continue;
        const uhc_vertex low = pairs[i].from < pairs[i].to ? pairs[i].from : pairs[i].to;
        lists.earlier[i] = lists.last[low];
        lists.last[low] = i + 1;
    }
    return lists;
}

uint32_t *uhc_find_edges(const uhc_graph *graph, const uhc_edge *pairs, size_t count) {
    const chains own = chain_pairs(graph->vertex_count, graph->edges, graph->edge_count);
    const chains asked = chain_pairs(graph->vertex_count, pairs, count);
    uint32_t *const edge_to = uhc_zeros(graph->vertex_count, sizeof *edge_to); /* plus one */
    uint32_t *const numbers = own.last && own.earlier && asked.last && asked.earlier && edge_to
                                  ? uhc_array(count, sizeof *numbers)
                                  : NULL;
    for (size_t i = 0; numbers && i < count; i++)
        numbers[i] = UHC_NO_EDGE;
    for (uhc_vertex low = 0; numbers && low < graph->vertex_count; low++) {
        for (size_t after = own.last[low]; after > 0; after = own.earlier[after - 1])
            edge_to[uhc_far_end(graph->edges[after - 1], low)] = (uint32_t)after;
        for (size_t after = asked.last[low]; after > 0; after = asked.earlier[after - 1])
            numbers[after - 1] = edge_to[uhc_far_end(pairs[after - 1], low)] - 1;
        for (size_t after = own.last[low]; after > 0; after = own.earlier[after - 1])
            edge_to[uhc_far_end(graph->edges[after - 1], low)] = 0;
    }
    free(own.last);
    free(own.earlier);
    free(asked.last);
    free(asked.earlier);
    free(edge_to);
    return numbers;
}

uint32_t *uhc_edges_of_walk(const uhc_graph *graph, const uhc_walk *walk, bool path) {
    const size_t count = uhc_step_count(walk, path);
    uhc_edge *const steps = uhc_array(count, sizeof *steps);
    for (size_t i = 0; steps && i < count; i++)
        steps[i] = (uhc_edge){walk->vertices[i], walk->vertices[(i + 1) % walk->length]};
    uint32_t *const edges = steps ? uhc_find_edges(graph, steps, count) : NULL;
    free(steps);
    return edges;
}

uhc_traversals *uhc_count_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path) {
    uint32_t *const edges = uhc_edges_of_walk(graph, walk, path);
    uhc_traversals *const counts = edges ? uhc_zeros(graph->edge_count, sizeof *counts) : NULL;
    for (size_t i = 0; counts && i < uhc_step_count(walk, path); i++) {
        const uhc_vertex from = walk->vertices[i];
        ++*(from < uhc_far_end(graph->edges[edges[i]], from) ? &counts[edges[i]].up
                                                             : &counts[edges[i]].down);
    }
    free(edges);
    return counts;
}

bool uhc_measure_walk(const uhc_graph *graph, const uhc_walk *walk, bool path, double *length) {
    uint32_t *const edges = uhc_edges_of_walk(graph, walk, path);
    if (!edges)
        return false;
    long double sum = 0;
    for (size_t i = 0; i < uhc_step_count(walk, path); i++)
        sum += graph->lengths[edges[i]];
    *length = (double)sum;
    free(edges);
    return true;
}
