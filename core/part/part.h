/* What can be solved alone: one block for a closed walk, or the whole graph
 * with an apex for a path.
 *
 * A closed walk is the same thing as a connected spanning multigraph with even degrees, and its
 * unbounded vertices are those of degree above two. So a solution is only a count for each edge. */
#ifndef UHC_PART_PART_H
#define UHC_PART_PART_H

#include "graph/graph.h"

#define UHC_NO_EDGE UINT32_MAX
#define UHC_NO_COST UINT32_MAX
#define UHC_SIZE_OF_LARGE_PART 50000U

typedef enum {
    UHC_ROLE_ORDINARY,
    UHC_ROLE_FREE,  /* every walk of the whole graph repeats it, so here that costs nothing */
    UHC_ROLE_JOINT, /* a cut vertex between two sides, which a path may pass just once */
    UHC_ROLE_APEX   /* adjacent to all and never repeated: its neighbours are a path's ends */
} uhc_role;

typedef struct {
    uhc_graph *graph;
    uint32_t *edge_of;    /* for each arc of the graph */
    uint8_t *role;        /* a uhc_role for each vertex */
    uhc_vertex *original; /* each vertex's number in the graph that the part was taken from */
    uint32_t free_count;
    bool sprawls; /* see shape.h; false during the opening of a small part */

    uhc_vertex apex;    /* the last vertex, or UHC_NO_VERTEX; the last edges are its own */
    uhc_vertex ends[2]; /* of a path that passes between the most joints */
    uint32_t joint_count;
    uint32_t joints_saved; /* the most that one path can leave bounded */
    uint32_t *saved_from;  /* the same for a path that ends at each vertex; NULL without an apex */
} uhc_part;

/* Takes over `edges`, a heap array without loops or duplicates, even when it fails. Every vertex
 * starts as ordinary. NULL when out of memory. */
uhc_part *uhc_part_new(uint32_t vertex_count, uhc_edge *edges, size_t edge_count);

/* Accepts NULL. */
void uhc_part_free(uhc_part *part);

static inline void uhc_set_role(uhc_part *part, uhc_vertex vertex, uhc_role role) {
    part->role[vertex] = (uint8_t)role;
    part->free_count += role == UHC_ROLE_FREE;
    part->joint_count += role == UHC_ROLE_JOINT;
}

static inline bool uhc_is_free(const uhc_part *part, uhc_vertex vertex) {
    return part->role[vertex] == UHC_ROLE_FREE;
}

static inline uint64_t uhc_part_size(const uhc_part *part) {
    return (uint64_t)part->graph->vertex_count + part->graph->edge_count;
}

/* In a large part the first walk may take all the time there is, and SAT seldom finishes. */
static inline bool uhc_is_large(const uhc_part *part) {
    return uhc_part_size(part) >= UHC_SIZE_OF_LARGE_PART;
}

/* The edges that are not the apex's come first. */
static inline uint32_t uhc_real_edge_count(const uhc_part *part) {
    return part->graph->edge_count - (part->apex == UHC_NO_VERTEX ? 0 : part->apex);
}

#endif
