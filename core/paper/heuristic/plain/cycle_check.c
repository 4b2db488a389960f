/* Appendix A: the preemptive cycle check. */
#include "paper/heuristic/plain/plain.h"

/* Section 6.1.1: cuts the cycle so that it ends at the first vertex that has an unvisited
 * neighbour of the lowest degree. Greedy selection then takes that neighbour, which the paper
 * returns. The start is always a dead end, so the paper's branch for position 0 is never taken. */
static void extend_cycle(const uhc_run *run, uhc_walk *path) {
    uint32_t lowest = UINT32_MAX;
    size_t position = 1;
    for (size_t i = 1; i < path->length; i++) {
        const uhc_vertex neighbour =
            uhc_lowest_degree_neighbour(run->graph, run->marks, path->vertices[i]);
        if (neighbour != UHC_NO_VERTEX && run->marks[neighbour].degree < lowest) {
            lowest = run->marks[neighbour].degree;
            position = i;
        }
    }
    uhc_reverse(path, 0, position - 1);
    uhc_reverse(path, position, path->length - 1);
}

bool uhc_plain_is_cycle(const uhc_run *run, uhc_walk *path, bool is_last) {
    const uhc_vertex *const at = path->vertices;
    const size_t end = path->length - 1;
    const bool *const beside_first = uhc_matrix_row(run, at[0]);
    const bool *const beside_last = uhc_matrix_row(run, at[end]);
    for (size_t i = 1; i < end; i++) {
        if (beside_last[at[i]] && beside_first[at[i + 1]]) {
            uhc_reverse(path, i + 1, end);
            break;
        }
    }
    if (!beside_first[at[end]])
        return false;
    if (!is_last)
        extend_cycle(run, path);
    return true;
}
