#include "graph/blocks.h"

#include "support/array.h"

#include <stdlib.h>
#include <string.h>

#define UNSEEN UINT32_MAX

/* Searches one component and returns the number of vertices met so far. low[v] becomes the
 * smallest rank that v's subtree touches. The parent links serve as the stack. */
static uint32_t search_component(const uhc_graph *graph, uhc_blocks *blocks, uhc_vertex root,
                                 uint32_t met, uint32_t *low, uint32_t *next_arc) {
    uhc_vertex vertex = root;
    blocks->parent[root] = UHC_NO_VERTEX;
    while (vertex != UHC_NO_VERTEX) {
        if (blocks->rank[vertex] == UNSEEN) {
            low[vertex] = blocks->rank[vertex] = met;
            blocks->order[met++] = vertex;
            next_arc[vertex] = graph->first[vertex];
        }
        if (next_arc[vertex] == graph->first[vertex + 1]) {
            const uhc_vertex parent = blocks->parent[vertex];
            if (parent != UHC_NO_VERTEX && low[vertex] < low[parent])
                low[parent] = low[vertex];
            vertex = parent;
            continue;
        }
        const uhc_vertex neighbour = graph->neighbours[next_arc[vertex]++];
        if (blocks->rank[neighbour] == UNSEEN) {
            blocks->parent[neighbour] = vertex;
            vertex = neighbour;
        } else if (blocks->rank[neighbour] < low[vertex]) {
            low[vertex] = blocks->rank[neighbour];
        }
    }
    return met;
}

/* A subtree that touches nothing above its parent is a piece of its own once the parent is gone,
 * and its top edge opens a new block. */
static void split_into_blocks(uint32_t vertex_count, uhc_blocks *blocks, const uint32_t *low) {
    for (uint32_t i = 0; i < vertex_count; i++) {
        const uhc_vertex vertex = blocks->order[i];
        const uhc_vertex parent = blocks->parent[vertex];
        blocks->pieces[vertex] = parent != UHC_NO_VERTEX;
        if (parent == UHC_NO_VERTEX) {
            blocks->block[vertex] = UNSEEN;
        } else if (low[vertex] >= blocks->rank[parent]) {
            blocks->block[vertex] = blocks->block_count++;
            blocks->cut_vertices += ++blocks->pieces[parent] == 2;
        } else {
            blocks->block[vertex] = blocks->block[parent];
        }
    }
}

bool uhc_find_blocks(const uhc_graph *graph, uhc_blocks *blocks) {
    const size_t count = graph->vertex_count;
    *blocks = (uhc_blocks){.unreachable = UHC_NO_VERTEX};
    blocks->pieces = uhc_array(5 * count, sizeof *blocks->pieces);
    uint32_t *const scratch = uhc_array(2 * count, sizeof *scratch);
    if (!blocks->pieces || !scratch) {
        free(scratch);
        return false;
    }
    blocks->order = blocks->pieces + count;
    blocks->rank = blocks->order + count;
    blocks->parent = blocks->rank + count;
    blocks->block = blocks->parent + count;
    memset(blocks->rank, 0xFF, count * sizeof *blocks->rank);

    uint32_t met = 0;
    for (uhc_vertex root = 0; root < count; root++) {
        if (blocks->rank[root] != UNSEEN)
            continue;
        if (++blocks->components == 2)
            blocks->unreachable = root;
        met = search_component(graph, blocks, root, met, scratch, scratch + count);
    }
    split_into_blocks(met, blocks, scratch);
    free(scratch);
    return true;
}

void uhc_blocks_free(uhc_blocks *blocks) {
    free(blocks->pieces);
    *blocks = (uhc_blocks){0};
}
