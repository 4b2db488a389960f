/* How often a walk takes each edge. */
#ifndef UHC_GRAPH_TRAVERSALS_H
#define UHC_GRAPH_TRAVERSALS_H

#include "graph/graph.h"

/* Steps from an edge's lower vertex to its higher, and back. */
typedef struct {
    size_t up, down;
} uhc_traversals;

/* An entry for each of `graph->neighbours`; an edge's counts stand at its lower vertex. The walk
 * must be valid or empty. The caller frees the array. NULL when out of memory.
 * O(N + E + length). */
uhc_traversals *uhc_count_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path);

/* The same for each of `graph->edges`, in both directions together. */
size_t *uhc_count_edge_traversals(const uhc_graph *graph, const uhc_walk *walk, bool path);

#endif
