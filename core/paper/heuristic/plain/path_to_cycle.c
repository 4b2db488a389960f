/* Appendix C: from a path to a cycle. A node is the unordered pair of a path's ends. */
#include "paper/heuristic/plain/search.h"

/* Makes the vertex at position i an end, beside `kept`, if that is a shorter way to the pair. */
static bool relax(uhc_plain_search *search, uhc_vertex kept, uint32_t cost, uhc_plain_move move,
                  size_t i) {
    const size_t node = (size_t)uhc_pair_index(kept, search->current.vertices[i]);
    if (!uhc_plain_improves(search, node, cost))
        return false;
    uhc_plain_store(search, node, cost, move, i);
    return true;
}

/* Travelling to an already unbounded vertex at cost 0, or to a bounded one at cost 1. The paper
 * queues the last of these moves at the front, a misprint: a move of cost 1 belongs at the back. */
static void travel(uhc_plain_search *search, uint32_t cost) {
    const uhc_mark *const marks = search->run->marks;
    const uhc_vertex *const at = search->current.vertices;
    const size_t end = search->current.length - 1;
    const bool *const beside_first = uhc_matrix_row(search->run, at[0]);
    const bool *const beside_last = uhc_matrix_row(search->run, at[end]);
    for (size_t i = 1; i < end; i++) {
        if (beside_first[at[i]] && marks[at[i]].unbounded == (cost == 0) &&
            relax(search, at[end], cost, UHC_PUSH_FRONT, i))
            continue;
        if (beside_last[at[i]] && marks[at[i]].unbounded == (cost == 0))
            relax(search, at[0], cost, UHC_PUSH_BACK, i);
    }
}

/* Rotating around the last vertex, and then around the start vertex. */
static void rotate(uhc_plain_search *search) {
    const uhc_vertex *const at = search->current.vertices;
    const size_t end = search->current.length - 1;
    const bool *const beside_first = uhc_matrix_row(search->run, at[0]);
    const bool *const beside_last = uhc_matrix_row(search->run, at[end]);
    for (size_t i = 2; i < end; i++)
        if (beside_last[at[i - 1]])
            relax(search, at[0], 0, UHC_REVERSE_TO_END, i);
    for (size_t i = 1; i + 1 < end; i++)
        if (beside_first[at[i + 1]])
            relax(search, at[end], 0, UHC_REVERSE_FROM_START, i);
}

static bool find_cycle(uhc_plain_search *search) {
    while (uhc_plain_visit_next(search)) {
        if (uhc_plain_is_cycle(search->run, &search->current, true))
            return true;
        travel(search, 0);
        rotate(search);
        travel(search, 1);
    }
    return false;
}

bool uhc_plain_path_to_cycle(uhc_run *run, uhc_walk *path) {
    const uint64_t ends = uhc_pair_index(path->vertices[0], path->vertices[path->length - 1]);
    uhc_pool pool = {.budget = &run->budget};
    uhc_plain_search search;
    const bool opened = uhc_plain_open(
        &search, run, &pool, (size_t)uhc_pair_count(run->graph->vertex_count), (size_t)ends, path);
    const bool closed = uhc_plain_close(&search, opened && find_cycle(&search), path);
    uhc_pool_free(&pool);
    return closed;
}
