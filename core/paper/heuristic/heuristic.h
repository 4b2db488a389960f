/* The paper's two heuristics (section 6.2), which find a walk and prove nothing. They extend a path
 * greedily. At a dead end, a 0-1 breadth-first search over Pósa rotations and revisits finds the
 * way on that adds the fewest unbounded vertices.
 *
 * Invariant: the path is a walk, and each vertex that it repeats is marked unbounded. A search
 * visits at most N states, except the last one of Unbounded, which may visit N(N+1)/2. This file is
 * the outline; plain/ and tuned/ each supply its steps. */
#ifndef UHC_PAPER_HEURISTIC_HEURISTIC_H
#define UHC_PAPER_HEURISTIC_HEURISTIC_H

#include "paper/heuristic/greedy.h"

typedef enum {
    UHC_FAST_HEURISTIC,
    UHC_UNBOUNDED_HEURISTIC
} uhc_heuristic;

typedef struct {
    const uhc_graph *graph;
    uhc_mark *marks;
    uhc_budget budget;
    uint64_t work; /* states expanded by Appendices B and C */
    void *context; /* whatever the steps share */
} uhc_run;

/* A step returns false once the budget is exhausted: `grow` then leaves some walk, perhaps an empty
 * one, and the others leave `path` as it was. */
typedef bool uhc_step(uhc_run *run, uhc_walk *path);

typedef struct {
    uhc_step *grow;                /* steps 2 to 5: from nothing to a path through every vertex */
    uhc_step *close_by_reroute;    /* step 6 of Fast: Appendix B, moving the last vertex alone */
    uhc_step *path_to_cycle;       /* step 6 of Unbounded: Appendix C, moving both ends */
    void (*release)(uhc_run *run); /* frees what the steps keep in the context; may be NULL */
} uhc_stages;

/* Tables get half of what the graph leaves of the memory limit. The other half is room for the
 * process, the walk and arrays on the move. An inner loop may ignore a failed allocation, as long
 * as it spends before it uses the outcome. */
uhc_budget uhc_heuristic_budget(const uhc_problem *problem);

/* Solves as a uhc_solver_function does, within `budget`. */
void uhc_run_heuristic(uhc_heuristic heuristic, const uhc_stages *steps, void *context,
                       const uhc_problem *problem, uhc_budget budget, uhc_result *result);

/* Appendix C keeps one entry for each unordered pair of ends, of which there are N(N+1)/2. */
static inline uint64_t uhc_pair_index(uhc_vertex one, uhc_vertex other) {
    const uint64_t low = one < other ? one : other;
    const uint64_t high = one < other ? other : one;
    return high * (high + 1) / 2 + low;
}

static inline uint64_t uhc_pair_count(uint32_t vertex_count) {
    return uhc_pair_index(0, vertex_count);
}

#endif
