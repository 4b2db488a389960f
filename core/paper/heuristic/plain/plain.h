/* The paper's heuristics as its appendices print them, with an adjacency matrix and a copy of the
 * path for each state. They are the reference for tuned/, so keep them simple.
 * docs/heuristics.md lists where the paper had to be interpreted. M is the path's length. */
#ifndef UHC_PAPER_HEURISTIC_PLAIN_PLAIN_H
#define UHC_PAPER_HEURISTIC_PLAIN_PLAIN_H

#include "graph/walk.h"
#include "paper/heuristic/heuristic.h"

/* The row of the paper's matrix A that flags the neighbours of `vertex`. A is the run's context. */
static inline const bool *uhc_matrix_row(const uhc_run *run, uhc_vertex vertex) {
    return (const bool *)run->context + (size_t)vertex * run->graph->vertex_count;
}

/* Appendix A. Whether the path closes, at once or after one rotation. If so, it becomes that cycle
 * when `is_last`, and otherwise is reopened to end beside an unvisited vertex. O(M + E). */
bool uhc_plain_is_cycle(const uhc_run *run, uhc_walk *path, bool is_last);

/* Appendix B. Closes the path when `is_last`, and otherwise makes it end beside an unvisited
 * vertex. Fails as a uhc_step does. O(N M). */
bool uhc_plain_reroute(uhc_run *run, uhc_walk *path, bool is_last);

/* Appendix C. O(N * N * M). */
uhc_step uhc_plain_path_to_cycle;

#endif
