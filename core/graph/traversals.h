/* Which edges a walk takes, and how often. A walk here is valid or empty. The caller frees each
 * array, which is NULL when out of memory. O(N + E + length). */
#ifndef UHC_GRAPH_TRAVERSALS_H
#define UHC_GRAPH_TRAVERSALS_H

#include "graph/graph.h"

/* For each pair, in either order: its position in `graph->edges`, or UHC_NO_EDGE. */
uint32_t *uhc_find_edges(const uhc_graph *graph, const uhc_edge *pairs, size_t count);

static inline size_t uhc_step_count(const uhc_walk *walk, bool path) {
    return walk->length > 1 ? walk->length - path : 0;
}

/* The edge of each step. Step i leads from position i to the next. */
uint32_t *uhc_edges_of_walk(const uhc_graph *graph, const uhc_walk *walk, bool path);

/* Steps from an edge's lower vertex to its higher, and back. */
typedef struct {
    size_t up, down;
} uhc_traversals;

/* An entry for each of `graph->edges`. */
uhc_traversals *uhc_count_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path);

/* The sum of the steps' lengths, in a graph that has them. False when out of memory. */
bool uhc_measure_walk(const uhc_graph *graph, const uhc_walk *walk, bool path, double *length);

#endif
