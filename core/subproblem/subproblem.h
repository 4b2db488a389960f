/* A subproblem: a graph with a role for each vertex, which can be solved by itself. For a closed
 * walk it is one block (biconnected component). For a path it is the whole graph plus an apex, a
 * new vertex that turns each path into a closed walk.
 *
 * By Euler's theorem a closed walk is a connected spanning multigraph with even degrees. So a
 * solution is a multiplicity of 0, 1 or 2 for each edge. Its cost is the number of vertices of
 * degree above 2 that are not free. */
#ifndef UHC_SUBPROBLEM_SUBPROBLEM_H
#define UHC_SUBPROBLEM_SUBPROBLEM_H

#include "graph/graph.h"
#include "support/log.h"
#include "support/tuning.h"

#define UHC_NO_COST UINT32_MAX

typedef enum {
    UHC_ROLE_ORDINARY,
    UHC_ROLE_FREE, /* may repeat at no cost: a cut vertex that is already counted, or the user's
                      choice */
    UHC_ROLE_TWO_SIDED, /* a cut vertex that leaves two components; a path may pass it once */
    UHC_ROLE_APEX       /* adjacent to all and never repeated: its neighbours are a path's ends */
} uhc_role;

typedef struct {
    uhc_graph *graph;
    uint32_t *edge_of;    /* for each arc of the graph */
    uint8_t *role;        /* a uhc_role for each vertex */
    uhc_vertex *original; /* each vertex's number in the graph that the subproblem was taken from */
    uint32_t free_count;
    uint32_t max_degree; /* leaving out the last vertex, which may be the apex */

    /* A vertex that may never repeat costs more than all others together. So a walk is valid if it
     * costs less than `never_cost`, and a bound that reaches it shows that none is. */
    bool *never;         /* for each vertex; NULL if there is none */
    uint32_t never_cost; /* UHC_NO_COST then */

    /* NULL, or for each real edge what taking it once adds to the DP's cost. Only the search for a
     * short walk sets it, and owns it. */
    const int32_t *edge_costs;

    uhc_vertex apex;    /* the last vertex, or UHC_NO_VERTEX; the last edges are its own */
    uhc_vertex ends[2]; /* the ends of a path that crosses the most two-sided cut vertices */
    uint32_t two_sided_count;
    uint32_t
        max_visited_once; /* the most two-sided cut vertices that one path can visit only once */
    uint32_t
        *visited_once_from; /* the same for a path that ends at each vertex; NULL without an apex */
} uhc_subproblem;

/* Takes over `edges`, a heap array without loops or duplicates, even when it fails. Every vertex
 * starts as ordinary. NULL when out of memory. */
uhc_subproblem *uhc_subproblem_new(uint32_t vertex_count, uhc_edge *edges, size_t edge_count);

/* Accepts NULL. */
void uhc_subproblem_free(uhc_subproblem *subproblem);

static inline void uhc_set_role(uhc_subproblem *subproblem, uhc_vertex vertex, uhc_role role) {
    subproblem->role[vertex] = (uint8_t)role;
    subproblem->free_count += role == UHC_ROLE_FREE;
    subproblem->two_sided_count += role == UHC_ROLE_TWO_SIDED;
}

static inline bool uhc_is_free(const uhc_subproblem *subproblem, uhc_vertex vertex) {
    return subproblem->role[vertex] == UHC_ROLE_FREE;
}

static inline bool uhc_is_never(const uhc_subproblem *subproblem, uhc_vertex vertex) {
    return subproblem->never && subproblem->never[vertex];
}

static inline uint32_t uhc_cost_of_repeating(const uhc_subproblem *subproblem, uhc_vertex vertex) {
    return uhc_is_never(subproblem, vertex) ? subproblem->never_cost
                                            : !uhc_is_free(subproblem, vertex);
}

/* Only the cost of a walk that is not valid can be too high to hold. */
static inline uint32_t uhc_capped_cost(uint64_t cost) {
    return cost < UHC_NO_COST ? (uint32_t)cost : UHC_NO_COST - 1;
}

/* The cost of a walk that has these degrees. */
uint32_t uhc_cost_of_degrees(const uhc_subproblem *subproblem, const uint32_t *degree);

/* Call it after any apex is set. False when out of memory. */
bool uhc_forbid_repeat(uhc_subproblem *subproblem, uhc_vertex vertex);

/* A proof counts the whole graph's vertices from 1. */
static inline void uhc_log_vertex(uhc_log *log, const uhc_subproblem *subproblem,
                                  uhc_vertex vertex) {
    uhc_log_number(log, (int64_t)subproblem->original[vertex] + 1);
}

/* Logs the two ends of each of the first `count` edges. */
void uhc_log_edges(uhc_log *log, const uhc_subproblem *subproblem, uint32_t count);

static inline uint64_t uhc_subproblem_size(const uhc_subproblem *subproblem) {
    return (uint64_t)subproblem->graph->vertex_count + subproblem->graph->edge_count;
}

/* In a large subproblem the first walk may take all the time there is, and SAT seldom finishes. */
static inline bool uhc_is_large(const uhc_subproblem *subproblem) {
    return uhc_subproblem_size(subproblem) >= (uint64_t)UHC_LARGE_SIZE;
}

/* The edges that are not the apex's come first. */
static inline uint32_t uhc_real_edge_count(const uhc_subproblem *subproblem) {
    return subproblem->graph->edge_count -
           (subproblem->apex == UHC_NO_VERTEX ? 0 : subproblem->apex);
}

#endif
