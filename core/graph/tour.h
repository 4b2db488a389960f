/* From the steps of a walk, in any order, to the walk. */
#ifndef UHC_GRAPH_TOUR_H
#define UHC_GRAPH_TOUR_H

#include "graph/blocks.h"

/* The edges of a connected multigraph on all the vertices, each listed as often as it is taken. */
typedef struct {
    uhc_edge *edges;
    size_t count, capacity;
} uhc_multigraph;

/* These return false when out of memory. */
bool uhc_add_edges(uhc_multigraph *steps, uhc_edge edge, uint32_t times);

/* Leaves at most 2N-2 steps. They stay connected, and each degree stays or falls by an even number.
 * Nearly linear. */
bool uhc_shorten(uhc_multigraph *steps, uint32_t vertex_count);

/* An Euler tour of the steps, which have no odd vertex or, for a `path`, two. There is at least
 * one step, and `walk` is empty. A path loses the ends that it also visits elsewhere. Linear. */
bool uhc_euler_tour(const uhc_multigraph *steps, uint32_t vertex_count, bool path, uhc_walk *walk);

/* Copies a valid walk into the empty `copy`. One of more than 2N-2 steps is shortened. */
bool uhc_copy_shortened(const uhc_walk *walk, uint32_t vertex_count, bool path, uhc_walk *copy);

/* The quickest walk to find, and a poor one: round the depth-first tree of a connected graph of at
 * least two vertices. `walk` is empty. O(N). */
bool uhc_tour_depth_first(const uhc_blocks *blocks, uint32_t vertex_count, bool path,
                          uhc_walk *walk);

#endif
