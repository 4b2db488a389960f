/* A partial solution, as the local search and the SAT formula see a walk: the set of "used" edges,
 * which are taken exactly once, and the set of vertices that may repeat.
 *
 * Doubled edges are implicit. An edge between two unbounded vertices can be doubled at no cost. So
 * can the edge from an unbounded vertex to a bounded neighbour without used edges, which is then
 * "pendant": it hangs from that vertex.
 *
 * A vertex has a violation if its number of used edges is odd, or above 2 while it is bounded, or 0
 * while it has no unbounded neighbour. A partial solution is a walk when there is no violation and
 * the non-pendant vertices are connected. */
#ifndef UHC_SUBPROBLEM_PARTIAL_H
#define UHC_SUBPROBLEM_PARTIAL_H

#include "subproblem/subproblem.h"
#include "support/budget.h"
#include "support/random.h"

typedef struct {
    uint32_t degree;  /* used edges */
    uint32_t support; /* unbounded neighbours to hang from */
    bool unbounded;
    bool listed;
} uhc_partial_vertex;

typedef struct {
    const uhc_subproblem *subproblem;
    uhc_budget *budget;
    uhc_random random;
    bool *used; /* for each edge */
    uhc_partial_vertex *vertices;
    uint64_t cost; /* of the unbounded vertices */

    uhc_vertex *worklist; /* every vertex with a violation is among them */
    uint32_t worklist_size;

    /* What has changed, for undoing: an edge, or the number of edges plus a vertex. */
    uint32_t *undo_log;
    size_t undo_length, undo_capacity;
} uhc_partial;

/* A failure is noted in `budget`. Free the partial solution either way, and clear it before use. */
void uhc_partial_init(uhc_partial *partial, const uhc_subproblem *subproblem, uhc_budget *budget,
                      uint64_t seed);
void uhc_partial_free(uhc_partial *partial);

/* No edge is used, and only the free vertices are unbounded. */
void uhc_partial_clear(uhc_partial *partial);

/* Loads the walk with these edge multiplicities. */
void uhc_partial_load(uhc_partial *partial, const uint8_t *multiplicity);

/* Uses an unused edge or drops a used one. Returns the change in the sum of all violations. */
int uhc_flip_edge(uhc_partial *partial, uint32_t edge);

/* Makes a bounded vertex unbounded, or the reverse. */
void uhc_flip_vertex(uhc_partial *partial, uhc_vertex vertex);

/* Takes back every flip since the undo log had this length. */
void uhc_partial_undo(uhc_partial *partial, size_t undo_length);

/* Shrinks the worklist to the vertices with a violation, and returns their number. */
uint32_t uhc_find_violations(uhc_partial *partial);

/* The size of the violation: the distance from `degree` to a degree that the vertex may have. */
static inline uint32_t uhc_violation(const uhc_partial_vertex *vertex, uint32_t degree) {
    if (degree == 0)
        return vertex->support > 0 ? 0 : 2;
    return vertex->unbounded || degree <= 2 ? degree % 2 : degree - 2;
}

static inline bool uhc_is_nonpendant(const uhc_partial *partial, uhc_vertex vertex) {
    return partial->vertices[vertex].degree > 0 || partial->vertices[vertex].unbounded;
}

/* Whether the walk can go along an edge between two non-pendant vertices. */
static inline bool uhc_edge_connects(const uhc_partial *partial, uint32_t edge, uhc_vertex from,
                                     uhc_vertex to) {
    return partial->used[edge] ||
           (partial->vertices[from].unbounded && partial->vertices[to].unbounded);
}

#endif
