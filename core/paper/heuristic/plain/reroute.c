/* Appendix B: rerouting. A node is a vertex, and its path ends at that vertex. */
#include "paper/heuristic/plain/search.h"

/* Makes the vertex at position i an end, if that is a shorter way to it. The end that has moved
 * goes last: the paper prints this reversal for one of its three moves at the start vertex, but the
 * search needs it for all. */
static void relax(uhc_plain_search *search, uint32_t cost, uhc_plain_move move, size_t i) {
    const uhc_vertex next = search->current.vertices[i];
    if (!uhc_plain_improves(search, next, cost))
        return;
    uhc_walk stored = uhc_plain_store(search, next, cost, move, i);
    if (stored.length > 0 && (move == UHC_PUSH_FRONT || move == UHC_REVERSE_FROM_START))
        uhc_reverse(&stored, 0, stored.length - 1);
}

/* The paper skips to the next position after the first move that fits. That is implied here, since
 * the later moves to the same vertex cost no less. */
static void expand(uhc_plain_search *search, bool is_last) {
    const uhc_mark *const marks = search->run->marks;
    const uhc_vertex *const at = search->current.vertices;
    const size_t end = search->current.length - 1;
    const bool *const beside_first = uhc_matrix_row(search->run, at[0]);
    const bool *const beside_last = uhc_matrix_row(search->run, at[end]);
    for (size_t i = 1; i < end; i++) {
        /* Most positions allow no move, which one test settles. */
        if (!(beside_first[at[i]] | beside_first[at[i + 1]] | beside_last[at[i]] |
              beside_last[at[i - 1]]))
            continue;
        /* Travelling to an already unbounded vertex */
        if (!is_last && beside_first[at[i]] && marks[at[i]].unbounded)
            relax(search, 0, UHC_PUSH_FRONT, i);
        if (beside_last[at[i]] && marks[at[i]].unbounded)
            relax(search, 0, UHC_PUSH_BACK, i);
        /* Rotating around the last vertex */
        if (beside_last[at[i - 1]] && i >= 2)
            relax(search, 0, UHC_REVERSE_TO_END, i);
        /* Rotating around the start vertex */
        if (!is_last && beside_first[at[i + 1]] && i + 1 < end)
            relax(search, 0, UHC_REVERSE_FROM_START, i);
        /* Travelling to a bounded vertex and making it unbounded */
        if (!is_last && beside_first[at[i]])
            relax(search, 1, UHC_PUSH_FRONT, i);
        if (beside_last[at[i]])
            relax(search, 1, UHC_PUSH_BACK, i);
    }
}

static bool find_way_out(uhc_plain_search *search, bool is_last) {
    uhc_walk *const current = &search->current;
    while (uhc_plain_visit_next(search)) {
        const uhc_vertex last = current->vertices[current->length - 1];
        if (!is_last && search->run->marks[last].degree > 0)
            return true;
        if (uhc_plain_is_cycle(search->run, current, is_last))
            return true;
        expand(search, is_last);
    }
    return false;
}

bool uhc_plain_reroute(uhc_run *run, uhc_walk *path, bool is_last) {
    uhc_plain_search search;
    const bool opened = uhc_plain_open(&search, run, NULL, run->graph->vertex_count,
                                       path->vertices[path->length - 1], path);
    if (opened)
        search.nodes[path->vertices[0]] = (uhc_plain_node){.reached = true, .visited = true};
    return uhc_plain_close(&search, opened && find_way_out(&search, is_last), path);
}
