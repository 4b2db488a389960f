/* `unbounded` and `fast`: the steps of section 6.2. */
#include "heuristic/tuned/tuned.h"

/* Sections 6.2.2 and 6.2.3: leaves the path with a last vertex that is not a dead end. */
static bool escape_dead_end(uhc_search *search, uint64_t *distances, uhc_unvisited *unvisited) {
    uhc_mark *const marks = search->run->marks;
    const uhc_path *const path = &search->path;
    if (marks[uhc_path_end_vertex(path, search->last_side)].degree > 0)
        return true;
    if (marks[uhc_path_end_vertex(path, search->last_side ^ 1)].degree > 0) {
        search->last_side ^= 1;
        return true;
    }
    const uint32_t first_new_repeat = path->occurrence_count;
    if (!uhc_tuned_reroute(search, distances, unvisited))
        return false;
    for (uint32_t repeat = first_new_repeat; repeat < path->occurrence_count; repeat++)
        marks[path->occurrences[repeat].vertex].unbounded = true;
    return true;
}

static bool visit_all(uhc_search *search, uint64_t *distances, uhc_unvisited *unvisited) {
    uhc_run *const run = search->run;
    const uhc_graph *const graph = run->graph;
    uhc_path *const path = &search->path;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        unvisited->vertices[vertex] = vertex;
    uhc_visit(graph, run->marks, uhc_path_end_vertex(path, 0));
    for (uint32_t visited = 1; visited < graph->vertex_count; visited++) {
        if (!escape_dead_end(search, distances, unvisited))
            return false;
        const uhc_vertex next = uhc_lowest_degree_neighbour(
            graph, run->marks, uhc_path_end_vertex(path, search->last_side));
        uhc_path_push_new(path, search->last_side, next);
        uhc_visit(graph, run->marks, next);
        if (!uhc_budget_spend(&run->budget, uhc_degree(graph, next)))
            return false;
    }
    return true;
}

static bool grow(uhc_run *run, uhc_walk *walk) {
    const uint32_t count = run->graph->vertex_count;
    uint64_t *const distances = uhc_budget_zeros(&run->budget, count, sizeof *distances);
    uhc_unvisited unvisited = {uhc_budget_array(&run->budget, count, sizeof(uhc_vertex)), count};
    uhc_search search;
    bool grown = false;
    if (uhc_search_init(&search, run, uhc_start_vertex(run->graph)) && distances &&
        unvisited.vertices) {
        grown = visit_all(&search, distances, &unvisited);
        grown = uhc_path_write(&search.path, search.last_side, walk) && grown;
    }
    uhc_search_free(&search);
    uhc_budget_free(&run->budget, unvisited.vertices, count, sizeof(uhc_vertex));
    uhc_budget_free(&run->budget, distances, count, sizeof *distances);
    return grown;
}

/* Starts a search from a walk through every vertex. Free the search even if this fails. */
static bool load(uhc_search *search, uhc_run *run, const uhc_walk *walk) {
    if (!uhc_search_init(search, run, walk->vertices[0]))
        return false;
    bool *const seen = uhc_budget_zeros(&run->budget, run->graph->vertex_count, sizeof *seen);
    for (size_t i = 1; uhc_budget_spend(&run->budget, 1) && seen && i < walk->length; i++) {
        seen[walk->vertices[i - 1]] = true;
        if (seen[walk->vertices[i]])
            uhc_path_push_repeat(&search->path, 1, walk->vertices[i]);
        else
            uhc_path_push_new(&search->path, 1, walk->vertices[i]);
    }
    uhc_budget_free(&run->budget, seen, run->graph->vertex_count, sizeof *seen);
    return run->budget.status == UHC_FEASIBLE;
}

static bool close_by_reroute(uhc_run *run, uhc_walk *walk) {
    const uint32_t count = run->graph->vertex_count;
    uint64_t *const distances = uhc_budget_zeros(&run->budget, count, sizeof *distances);
    uhc_search search;
    const bool closed = load(&search, run, walk) && distances &&
                        uhc_tuned_reroute(&search, distances, NULL) &&
                        uhc_path_write(&search.path, search.last_side, walk);
    uhc_search_free(&search);
    uhc_budget_free(&run->budget, distances, count, sizeof *distances);
    return closed;
}

static bool path_to_cycle(uhc_run *run, uhc_walk *walk) {
    uhc_search search;
    const bool closed = load(&search, run, walk) && uhc_tuned_path_to_cycle(&search) &&
                        uhc_path_write(&search.path, search.last_side, walk);
    uhc_search_free(&search);
    return closed;
}

static const uhc_steps steps = {grow, close_by_reroute, path_to_cycle};

void uhc_solve_unbounded(const uhc_problem *problem, uhc_result *result) {
    uhc_run_heuristic(UHC_UNBOUNDED_HEURISTIC, &steps, NULL, problem, uhc_budget_of(problem),
                      result);
}

void uhc_solve_fast(const uhc_problem *problem, uhc_result *result) {
    uhc_run_heuristic(UHC_FAST_HEURISTIC, &steps, NULL, problem, uhc_budget_of(problem), result);
}
