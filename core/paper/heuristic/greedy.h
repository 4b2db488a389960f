/* Sections 6.2.1 and 6.2.2: the marks on vertices, and greedy vertex selection. */
#ifndef UHC_PAPER_HEURISTIC_GREEDY_H
#define UHC_PAPER_HEURISTIC_GREEDY_H

#include "paper/solvers.h"

typedef struct {
    uint32_t degree; /* the paper's deg: neighbours not yet visited; 0 at a dead end */
    bool visited;
    bool unbounded; /* the paper's UB: one more visit is free */
} uhc_mark;

/* Marks for an empty path, on which the vertices that every walk repeats are already unbounded.
 * The caller frees them. NULL when out of memory. O(N). */
uhc_mark *uhc_mark_cut_vertices(const uhc_problem *problem, uhc_budget *budget);

/* The first vertex of the highest degree. O(N). */
uhc_vertex uhc_start_vertex(const uhc_graph *graph);

/* The first unvisited neighbour of the lowest degree, or UHC_NO_VERTEX at a dead end, once `drop`
 * has been taken off the degree of each. Going there leaves the most edges between unvisited
 * vertices. O(degree of `vertex`). */
static inline uhc_vertex uhc_select(const uhc_graph *graph, uhc_mark *marks, uhc_vertex vertex,
                                    uint32_t drop) {
    uhc_vertex best = UHC_NO_VERTEX;
    uint32_t lowest = UINT32_MAX;
    const uint32_t end = graph->first[vertex + 1];
    for (uint32_t arc = graph->first[vertex]; arc < end; arc++) {
        const uhc_vertex neighbour = graph->neighbours[arc];
        marks[neighbour].degree -= drop;
        /* All ones for a visited neighbour: a branch here would be hard to predict. */
        const uint32_t degree = marks[neighbour].degree | (0U - marks[neighbour].visited);
        best = degree < lowest ? neighbour : best;
        lowest = degree < lowest ? degree : lowest;
    }
    return best;
}

static inline uhc_vertex uhc_lowest_degree_neighbour(const uhc_graph *graph, uhc_mark *marks,
                                                     uhc_vertex vertex) {
    return uhc_select(graph, marks, vertex, 0);
}

/* Marks `vertex` as visited, and returns its neighbour of the lowest degree from the same pass. */
static inline uhc_vertex uhc_visit(const uhc_graph *graph, uhc_mark *marks, uhc_vertex vertex) {
    marks[vertex].visited = true;
    return uhc_select(graph, marks, vertex, 1);
}

#endif
