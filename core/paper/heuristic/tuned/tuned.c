/* `unbounded` and `fast`: the steps of section 6.2. */
#include "paper/heuristic/tuned/tuned.h"

/* What the steps share. */
typedef struct {
    uhc_search search;
    const uhc_mirror *mirror;
    uhc_reached reached;
    bool open; /* whether the search holds the path that the next step gets */
} workspace;

/* Starts with a path of one vertex. Close the workspace even if this fails. */
static bool open_workspace(workspace *space, uhc_run *run, uhc_vertex start) {
    const size_t count = run->graph->vertex_count;
    uint32_t *const tables = uhc_budget_zeros(&run->budget, 2 * count, sizeof *tables);
    space->reached = (uhc_reached){.stamps = tables, .order = tables ? tables + count : NULL};
    space->open = true;
    return uhc_search_init(&space->search, run, start, space->mirror) && tables;
}

static void close_workspace(workspace *space) {
    if (!space->open)
        return;
    uhc_run *const run = space->search.run;
    uhc_budget_free(&run->budget, space->reached.stamps);
    uhc_search_free(&space->search);
    space->open = false;
}

static void release(uhc_run *run) {
    close_workspace(run->context);
}

/* Sections 6.2.2 and 6.2.3: from a dead end, makes a path whose last vertex is not one. */
static bool escape_dead_end(workspace *space, uhc_unvisited *unvisited) {
    uhc_search *const search = &space->search;
    uhc_mark *const marks = search->run->marks;
    const uhc_path *const path = &search->path;
    if (marks[uhc_path_end_vertex(path, search->last_side ^ 1)].degree > 0) {
        search->last_side ^= 1;
        return true;
    }
    const uint32_t first_new_repeat = path->occurrence_count;
    if (!uhc_tuned_reroute(search, &space->reached, unvisited))
        return false;
    for (uint32_t repeat = first_new_repeat; repeat < path->occurrence_count; repeat++)
        marks[path->occurrences[repeat].vertex].unbounded = true;
    return true;
}

static bool visit_all(workspace *space, uhc_unvisited *unvisited) {
    uhc_search *const search = &space->search;
    uhc_run *const run = search->run;
    const uhc_graph *const graph = run->graph;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        unvisited->vertices[vertex] = vertex;
    uhc_vertex next = uhc_visit(graph, run->marks, uhc_path_end_vertex(&search->path, 0));
    for (uint32_t visited = 1; visited < graph->vertex_count; visited++) {
        if (next == UHC_NO_VERTEX) {
            if (!escape_dead_end(space, unvisited))
                return false;
            next = uhc_lowest_degree_neighbour(
                graph, run->marks, uhc_path_end_vertex(&search->path, search->last_side));
        }
        if (!uhc_spend(&run->budget, uhc_degree(graph, next)))
            return false;
        uhc_path_push_new(&search->path, search->last_side, next);
        next = uhc_visit(graph, run->marks, next);
    }
    return true;
}

static bool write_path(const workspace *space, uhc_walk *walk) {
    return uhc_path_write(&space->search.path, space->search.last_side, walk);
}

static bool grow(uhc_run *run, uhc_walk *walk) {
    workspace *const space = run->context;
    const uint32_t count = run->graph->vertex_count;
    uhc_unvisited unvisited = {uhc_budget_array(&run->budget, count, sizeof(uhc_vertex)), count};
    bool grown = false;
    if (unvisited.vertices && open_workspace(space, run, uhc_start_vertex(run->graph))) {
        grown = visit_all(space, &unvisited);
        grown = write_path(space, walk) && grown;
    }
    uhc_budget_free(&run->budget, unvisited.vertices);
    return grown;
}

/* Builds the path again from a walk through every vertex. */
static bool load(workspace *space, uhc_run *run, const uhc_walk *walk) {
    if (!open_workspace(space, run, walk->vertices[0]))
        return false;
    uhc_path *const path = &space->search.path;
    uint32_t *const seen = space->reached.stamps;
    const uint32_t stamp = ++space->reached.stamp;
    for (size_t i = 1; i < walk->length; i++) {
        seen[walk->vertices[i - 1]] = stamp;
        if (seen[walk->vertices[i]] != stamp)
            uhc_path_push_new(path, 1, walk->vertices[i]);
        else if (!uhc_path_push_repeat(path, 1, walk->vertices[i]))
            return false;
    }
    return true;
}

static bool close_by_reroute(uhc_run *run, uhc_walk *walk) {
    workspace *const space = run->context;
    return (space->open || load(space, run, walk)) &&
           uhc_tuned_reroute(&space->search, &space->reached, NULL) && write_path(space, walk);
}

/* A search that is cut short leaves the path in some other state, and may hold all the memory. */
static bool path_to_cycle(uhc_run *run, uhc_walk *walk) {
    workspace *const space = run->context;
    const bool closed = uhc_tuned_path_to_cycle(&space->search) && write_path(space, walk);
    close_workspace(space);
    return closed;
}

void uhc_solve_tuned(uhc_heuristic heuristic, const uhc_mirror *mirror, const uhc_problem *problem,
                     uhc_result *result) {
    static const uhc_stages steps = {grow, close_by_reroute, path_to_cycle, release};
    workspace space = {.mirror = mirror};
    uhc_run_heuristic(heuristic, &steps, &space, problem, uhc_heuristic_budget(problem), result);
}

void uhc_solve_unbounded(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_tuned(UHC_UNBOUNDED_HEURISTIC, uhc_choose_mirror(problem->options.portable), problem,
                    result);
}

void uhc_solve_fast(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_tuned(UHC_FAST_HEURISTIC, uhc_choose_mirror(problem->options.portable), problem,
                    result);
}
