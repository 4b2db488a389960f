/* From a graph to its subproblems. Their vertices are numbered in depth-first order, which keeps
 * most neighbours close together in memory. */
#ifndef UHC_SUBPROBLEM_SPLIT_H
#define UHC_SUBPROBLEM_SPLIT_H

#include "graph/blocks.h"
#include "subproblem/subproblem.h"

/* The vertices, grouped by the block of the edge to their parent. A block also holds one more
 * vertex, its top: the parent of its first. */
typedef struct {
    const uhc_graph *graph;
    const uhc_blocks *blocks;
    uint32_t *first; /* block b has members[first[b]] up to first[b + 1] */
    uhc_vertex *members;
    uint32_t *position; /* of each vertex in `members` */
} uhc_split;

/* `graph` is connected. False when out of memory. Free the result either way. O(N). */
bool uhc_split_graph(const uhc_graph *graph, const uhc_blocks *blocks, uhc_split *split);
void uhc_split_free(uhc_split *split);

/* A closed walk repeats every cut vertex, and what it does in one block leaves the others alone. So
 * m is the number of cut vertices plus the cost of each block with its cut vertices free. NULL when
 * out of memory. */
uhc_subproblem *uhc_block_subproblem(const uhc_split *split, uint32_t block);

/* The whole graph and an apex. `graph` is connected and has at least two vertices. NULL when out of
 * memory. O(N + E). */
uhc_subproblem *uhc_path_subproblem(const uhc_graph *graph, const uhc_blocks *blocks);

#endif
