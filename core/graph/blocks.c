#include "graph/blocks.h"

#include "support/array.h"

#include <stdlib.h>
#include <string.h>

#define UNSEEN UINT32_MAX

/* In arcs: a cache line, and as many as are sure to stay in the second-level cache. */
#define CACHE_LINE 16
#define MAX_WARMED 32768

/* The search jumps about the adjacency lists, and would wait for each cold line in turn. */
static void warm_cache(const uhc_graph *graph) {
    const uint32_t arcs = graph->first[graph->vertex_count];
    for (uint32_t arc = 0; arc < arcs && arc < MAX_WARMED; arc += CACHE_LINE)
        __builtin_prefetch(graph->neighbours + arc);
}

/* Searches one component and returns the number of vertices met so far. When a depth-first search
 * meets a vertex, the neighbours that it has seen are all ancestors, and the latest is the parent.
 * So one pass over the neighbours, with no branch to mispredict, finds the parent and the smallest
 * rank that the vertex touches, `low`, and stacks the unseen ones, first on top. An edge is stacked
 * at most once. */
static uint32_t search_component(const uhc_graph *graph, uhc_blocks *blocks, uhc_vertex root,
                                 uint32_t met, uint32_t *low, uhc_vertex *stack) {
    uhc_vertex *top = stack;
    *top++ = root;
    while (top > stack) {
        const uhc_vertex vertex = *--top;
        if (blocks->rank[vertex] != UNSEEN)
            continue;
        uint32_t lowest = met;
        uint32_t after_parent = 0; /* UNSEEN + 1 is 0 too */
        const uint32_t first = graph->first[vertex];
        for (uint32_t arc = graph->first[vertex + 1]; arc > first; arc--) {
            const uhc_vertex neighbour = graph->neighbours[arc - 1];
            const uint32_t rank = blocks->rank[neighbour];
            lowest = rank < lowest ? rank : lowest;
            after_parent = rank + 1 > after_parent ? rank + 1 : after_parent;
            *top = neighbour;
            top += rank == UNSEEN;
        }
        blocks->parent[vertex] = vertex == root ? UHC_NO_VERTEX : blocks->order[after_parent - 1];
        low[vertex] = lowest;
        blocks->rank[vertex] = met;
        blocks->order[met++] = vertex;
    }
    return met;
}

/* Makes low[v] the smallest rank that v's whole subtree touches. Children follow their parents. */
static void gather_subtrees(uint32_t vertex_count, const uhc_blocks *blocks, uint32_t *low) {
    for (uint32_t i = vertex_count; i-- > 0;) {
        const uhc_vertex vertex = blocks->order[i];
        const uhc_vertex parent = blocks->parent[vertex];
        if (parent != UHC_NO_VERTEX)
            low[parent] = low[vertex] < low[parent] ? low[vertex] : low[parent];
    }
}

/* A subtree that touches nothing above its parent is a piece of its own once the parent is gone,
 * and its top edge opens a new block. */
static void split_into_blocks(uint32_t vertex_count, uhc_blocks *blocks, const uint32_t *low) {
    uint32_t block_count = 0;
    uint32_t cut_vertices = 0;
    for (uint32_t i = 0; i < vertex_count; i++) {
        const uhc_vertex vertex = blocks->order[i];
        const uhc_vertex parent = blocks->parent[vertex];
        blocks->pieces[vertex] = parent != UHC_NO_VERTEX;
        if (parent == UHC_NO_VERTEX) {
            blocks->block[vertex] = UNSEEN;
            continue;
        }
        const bool opens = low[vertex] >= blocks->rank[parent];
        const uint32_t inherited = blocks->block[parent];
        blocks->block[vertex] = opens ? block_count : inherited;
        block_count += opens;
        blocks->pieces[parent] += opens;
        cut_vertices += opens & (blocks->pieces[parent] == 2);
    }
    blocks->block_count = block_count;
    blocks->cut_vertices = cut_vertices;
}

bool uhc_find_blocks(const uhc_graph *graph, uhc_blocks *blocks) {
    const size_t count = graph->vertex_count;
    *blocks = (uhc_blocks){.unreachable = UHC_NO_VERTEX};
    blocks->pieces = uhc_array(5 * count, sizeof *blocks->pieces);
    uint32_t *const scratch = uhc_array(count + graph->edge_count + 1, sizeof *scratch);
    if (!blocks->pieces || !scratch) {
        free(scratch);
        return false;
    }
    blocks->order = blocks->pieces + count;
    blocks->rank = blocks->order + count;
    blocks->parent = blocks->rank + count;
    blocks->block = blocks->parent + count;
    memset(blocks->rank, 0xFF, count * sizeof *blocks->rank);

    warm_cache(graph);
    uint32_t met = 0;
    for (uhc_vertex root = 0; root < count; root++) {
        if (blocks->rank[root] != UNSEEN)
            continue;
        if (++blocks->components == 2)
            blocks->unreachable = root;
        met = search_component(graph, blocks, root, met, scratch, scratch + count);
    }
    gather_subtrees(met, blocks, scratch);
    split_into_blocks(met, blocks, scratch);
    free(scratch);
    return true;
}

void uhc_blocks_free(uhc_blocks *blocks) {
    free(blocks->pieces);
    *blocks = (uhc_blocks){0};
}
