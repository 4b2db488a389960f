/* `unbounded-plain` and `fast-plain`: the matrix, and steps 2 to 5 of section 6.2. */
#include "graph/walk.h"
#include "paper/heuristic/plain/search.h"

#include <inttypes.h>

#define MEGABYTE ((uint64_t)1 << 20)

static bool mark_repeats_unbounded(uhc_run *run, const uhc_walk *path) {
    bool *const seen = uhc_budget_zeros(&run->budget, run->graph->vertex_count, sizeof *seen);
    if (!seen)
        return false;
    for (size_t i = 0; i < path->length; i++) {
        if (seen[path->vertices[i]])
            run->marks[path->vertices[i]].unbounded = true;
        seen[path->vertices[i]] = true;
    }
    uhc_budget_free(&run->budget, seen);
    return true;
}

/* Sections 6.2.2 and 6.2.3: leaves the path with a last vertex that is not a dead end. */
static bool escape_dead_end(uhc_run *run, uhc_walk *path) {
    if (run->marks[path->vertices[path->length - 1]].degree > 0)
        return true;
    if (run->marks[path->vertices[0]].degree > 0) {
        uhc_reverse(path, 0, path->length - 1);
        return true;
    }
    return uhc_plain_reroute(run, path, false) && mark_repeats_unbounded(run, path);
}

static bool grow(uhc_run *run, uhc_walk *path) {
    const uhc_graph *const graph = run->graph;
    uhc_vertex next = uhc_start_vertex(graph);
    for (uint32_t visited = 1; uhc_walk_push(path, next); visited++) {
        uhc_visit(graph, run->marks, next);
        if (visited == graph->vertex_count)
            return true;
        if (!uhc_spend(&run->budget, uhc_degree(graph, next)) || !escape_dead_end(run, path))
            return false;
        next = uhc_lowest_degree_neighbour(graph, run->marks, path->vertices[path->length - 1]);
    }
    return uhc_run_out_of_memory(&run->budget);
}

static bool close_by_reroute(uhc_run *run, uhc_walk *path) {
    return uhc_plain_reroute(run, path, true);
}

static bool matrices_fit(uhc_heuristic heuristic, const uhc_problem *problem,
                         const uhc_budget *budget, uhc_result *result) {
    const uint32_t order = problem->graph->vertex_count;
    uint64_t bytes = (uint64_t)order * order * sizeof(bool);
    if (heuristic == UHC_UNBOUNDED_HEURISTIC && !problem->options.path)
        bytes += uhc_pair_count(order) * sizeof(uhc_plain_node);
    const uint64_t allowed = uhc_memory_left(budget);
    if (bytes > allowed)
        uhc_stop(result, UHC_REFUSED,
                 "the matrices for %" PRIu32 " vertices take %" PRIu64 " MB, but only %" PRIu64
                 " MB are allowed; the solver %s gives the same walk without them",
                 order, (bytes + MEGABYTE - 1) / MEGABYTE, allowed / MEGABYTE,
                 heuristic == UHC_FAST_HEURISTIC ? "fast" : "unbounded");
    return bytes <= allowed;
}

static void solve(uhc_heuristic heuristic, const uhc_problem *problem, uhc_result *result) {
    static const uhc_stages steps = {grow, close_by_reroute, uhc_plain_path_to_cycle, NULL};
    const uhc_graph *const graph = problem->graph;
    uhc_budget budget = uhc_heuristic_budget(problem);
    if (!matrices_fit(heuristic, problem, &budget, result))
        return;
    const size_t order = graph->vertex_count;
    bool *const matrix = uhc_budget_zeros(&budget, order * order, sizeof *matrix);
    if (!matrix) {
        uhc_stop_out_of_memory(result);
        return;
    }
    /* An exhausted budget stops the run before it reads the unfinished matrix. */
    for (uhc_vertex row = 0; row < order && uhc_spend(&budget, order / 16); row++)
        for (uint32_t arc = graph->first[row]; arc < graph->first[row + 1]; arc++)
            matrix[row * order + graph->neighbours[arc]] = true;
    uhc_run_heuristic(heuristic, &steps, matrix, problem, budget, result);
    uhc_budget_free(&budget, matrix);
}

void uhc_solve_unbounded_plain(const uhc_problem *problem, uhc_result *result) {
    solve(UHC_UNBOUNDED_HEURISTIC, problem, result);
}

void uhc_solve_fast_plain(const uhc_problem *problem, uhc_result *result) {
    solve(UHC_FAST_HEURISTIC, problem, result);
}
