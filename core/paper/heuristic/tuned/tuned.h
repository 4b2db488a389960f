/* The paper's heuristics, tuned. They visit the same states in the same order as plain/, and so
 * return the same walks, but look only at the chords of each state's ends. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_TUNED_H
#define UHC_PAPER_HEURISTIC_TUNED_TUNED_H

#include "paper/heuristic/tuned/search.h"

/* Appendix A asks of each chord of the last vertex whether the vertex beyond it is a neighbour of
 * the start vertex, and the searches do that while they collect offers. This marks those neighbours
 * in `search->beside` with the start vertex, `first`. O(its degree), or O(1) if they are
 * marked already. */
static inline void uhc_tuned_mark_start(uhc_search *search, uhc_vertex first) {
    const uhc_graph *const graph = search->run->graph;
    if (search->marked == first)
        return;
    search->marked = first;
    const uint32_t stop = graph->first[first + 1];
    for (uint32_t arc = graph->first[first]; arc < stop; arc++)
        search->beside[graph->neighbours[arc]] = first;
}

/* Appendix A, once a chord has passed that test: makes the path a cycle. O(chords). */
void uhc_tuned_close_cycle(uhc_search *search);

/* A list that holds at least the unvisited vertices. */
typedef struct {
    uhc_vertex *vertices;
    uint32_t count;
} uhc_unvisited;

/* Appendix A: reopens a cycle to end beside an unvisited vertex. O(edges of the listed vertices).
 */
void uhc_tuned_extend_cycle(uhc_search *search, uhc_unvisited *unvisited);

/* The tables of Appendix B, of N entries each. Start with zeros; no search needs to clear them. */
typedef struct {
    uint32_t *stamps; /* by vertex: the latest search that reached it */
    uint32_t stamp;
    uhc_vertex *order; /* by visited state: its last vertex */
} uhc_reached;

/* Appendix B. Makes the path end beside an unvisited vertex or, when `unvisited` is NULL, which is
 * the paper's isLast, closes it. False once the budget is exhausted. */
bool uhc_tuned_reroute(uhc_search *search, uhc_reached *tables, uhc_unvisited *unvisited);

/* Appendix C. False once the budget is exhausted. */
bool uhc_tuned_path_to_cycle(uhc_search *search);

/* Solves as `unbounded` or `fast` does, with one chosen form of the vector code. */
void uhc_solve_tuned(uhc_heuristic heuristic, const uhc_mirror *mirror, const uhc_problem *problem,
                     uhc_result *result);

#endif
