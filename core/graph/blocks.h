/* Components, cut vertices and blocks, from one depth-first search (Hopcroft and Tarjan). */
#ifndef UHC_GRAPH_BLOCKS_H
#define UHC_GRAPH_BLOCKS_H

#include "graph/graph.h"

typedef struct {
    uint32_t components;
    uhc_vertex unreachable; /* from vertex 0, or UHC_NO_VERTEX */
    uint32_t cut_vertices;
    uint32_t block_count; /* a bridge is a block, an isolated vertex is not */

    /* Each array has N entries. The search starts at vertex 0. */
    uint32_t *pieces;   /* how many pieces v's component falls into without v */
    uhc_vertex *order;  /* the vertices as the search met them */
    uint32_t *rank;     /* v's position in `order` */
    uhc_vertex *parent; /* in the search forest; UHC_NO_VERTEX for a root */
    uint32_t *block;    /* of the edge from v to its parent; numbered in the order first met */
} uhc_blocks;

/* False when out of memory. Free the result either way. O(N + E), without recursion. */
bool uhc_find_blocks(const uhc_graph *graph, uhc_blocks *blocks);
void uhc_blocks_free(uhc_blocks *blocks);

static inline bool uhc_is_cut_vertex(const uhc_blocks *blocks, uhc_vertex vertex) {
    return blocks->pieces[vertex] >= 2;
}

/* Whether every walk repeats the vertex. Section 2.2: a closed walk repeats each cut vertex, but
 * an open path can pass once between two pieces. */
static inline bool uhc_must_repeat(const uhc_blocks *blocks, uhc_vertex vertex, bool path) {
    return blocks->pieces[vertex] >= (path ? 3U : 2U);
}

/* Whether repeating the vertex adds nothing to the count: it is counted already, or is free. */
static inline bool uhc_repeats_freely(const uhc_graph *graph, const uhc_blocks *blocks,
                                      uhc_vertex vertex, bool path) {
    return uhc_must_repeat(blocks, vertex, path) || uhc_has_hub(graph, vertex, UHC_HUB_FREE);
}

/* An edge joins a vertex to one of its ancestors, and lies in the block of the deeper end. */
static inline uint32_t uhc_block_of_edge(const uhc_blocks *blocks, uhc_edge edge) {
    return blocks->block[blocks->rank[edge.from] > blocks->rank[edge.to] ? edge.from : edge.to];
}

#endif
