/* The Unbounded DP Algorithm of section 4.2, which computes m for small graphs. It tries the sets
 * of unbounded vertices from small to large. For each it runs a DP over (visited set, last vertex),
 * as Held and Karp (1962) do for the TSP.
 *
 * Invariant: every set smaller than the current one has been refuted, so its size is a lower bound.
 * The worst case is O(4^N N^2). It calls no other solver, so tests can judge those by it. */
#include "graph/walk.h"
#include "paper/dp/decide.h"

#include <inttypes.h>

/* A path gets one extra vertex, adjacent to all and never repeated: a closed walk without it is a
 * path. Any start will do, and a low degree gives few first moves. */
static uhc_dp prepare(const uhc_problem *problem, uhc_budget *budget) {
    const uhc_graph *const graph = problem->graph;
    const uint32_t count = graph->vertex_count;
    uhc_dp dp = {.problem = problem,
                 .vertices = uhc_set_of(count) - 1,
                 .budget = budget,
                 .table = {.budget = budget}};
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            dp.neighbours[vertex] |= uhc_set_of(graph->neighbours[arc]);
        if (uhc_degree(graph, vertex) < uhc_degree(graph, dp.start))
            dp.start = vertex;
    }
    if (problem->options.path) {
        dp.neighbours[count] = dp.vertices;
        dp.vertices |= uhc_set_of(count);
        for (uhc_vertex vertex = 0; vertex < count; vertex++)
            dp.neighbours[vertex] |= uhc_set_of(count);
    }
    return dp;
}

/* The next larger number with as many bits set (Gosper). The empty set is followed by none. */
static uint32_t next_choice(uint32_t choice) {
    if (choice == 0)
        return UINT32_MAX;
    const uint32_t carried = choice + (choice & -choice);
    return carried | ((choice ^ carried) >> 2) >> uhc_set_first(choice);
}

/* Section 2.2 puts some vertices in every set, and a leaf never gains from a second visit. Only the
 * others are left to choose. */
typedef struct {
    uhc_vertex_set forced;
    uhc_vertex open[UHC_DP_MAX_VERTICES];
    uint32_t open_count;
} candidates;

static candidates find_candidates(const uhc_problem *problem) {
    candidates found = {0};
    for (uhc_vertex vertex = 0; vertex < problem->graph->vertex_count; vertex++) {
        if (uhc_must_repeat(problem->blocks, vertex, problem->options.path))
            found.forced |= uhc_set_of(vertex);
        else if (uhc_degree(problem->graph, vertex) > 1)
            found.open[found.open_count++] = vertex;
    }
    return found;
}

static uhc_dp_answer check_sets_of_size(uhc_dp *dp, uhc_dp_refutations *refuted,
                                        const candidates *from, uint32_t chosen) {
    uhc_dp_answer answer = UHC_DP_NO;
    for (uint32_t choice = uhc_set_of(chosen) - 1;
         answer == UHC_DP_NO && choice < uhc_set_of(from->open_count);
         choice = next_choice(choice)) {
        uhc_vertex_set unbounded = from->forced;
        for (uint32_t rest = choice; rest; rest = uhc_set_without_first(rest))
            unbounded |= uhc_set_of(from->open[uhc_set_first(rest)]);
        answer = uhc_dp_decide(dp, refuted, unbounded);
    }
    return answer;
}

/* Appends a shortest route through `allowed` from `from` to `to`, without either of them. The
 * search runs from `to`, so that `towards` leads there. check() has shown that a route exists. */
static bool append_route(const uhc_dp *dp, uhc_vertex from, uhc_vertex to, uhc_vertex_set allowed,
                         uhc_walk *walk) {
    uhc_vertex queue[UHC_DP_SLOTS] = {to};
    uhc_vertex towards[UHC_DP_SLOTS] = {0};
    size_t tail = 1;
    uhc_vertex_set unseen = (allowed | uhc_set_of(from)) & ~uhc_set_of(to);
    for (size_t head = 0; head < tail; head++) {
        uhc_vertex_set found = dp->neighbours[queue[head]] & unseen;
        for (unseen ^= found; found; found = uhc_set_without_first(found)) {
            towards[uhc_set_first(found)] = queue[head];
            queue[tail++] = uhc_set_first(found);
        }
    }
    for (uhc_vertex vertex = towards[from]; vertex != to; vertex = towards[vertex])
        if (!uhc_walk_push(walk, vertex))
            return false;
    return true;
}

/* Between two first visits, the walk passes only unbounded vertices. A path is the part of the
 * closed walk that runs from the extra vertex round to it again. */
static bool build_walk(const uhc_dp *dp, uhc_walk *walk) {
    const uint32_t count = uhc_vertices_in(dp->vertices);
    const uhc_vertex extra = dp->problem->graph->vertex_count;
    uint32_t first = 0;
    while (dp->problem->options.path && dp->first_visits[first] != extra)
        first++;
    for (uint32_t i = first; i < first + count; i++) {
        const uhc_vertex vertex = dp->first_visits[i % count];
        if ((vertex != extra && !uhc_walk_push(walk, vertex)) ||
            !append_route(dp, vertex, dp->first_visits[(i + 1) % count], dp->unbounded, walk))
            return false;
    }
    return true;
}

/* With every candidate unbounded a depth-first tour is a walk, so some size answers yes. */
static void search(const uhc_problem *problem, uhc_result *result) {
    uhc_budget budget = problem->budget;
    uhc_dp dp = prepare(problem, &budget);
    const candidates from = find_candidates(problem);
    uhc_dp_refutations refuted = {0};
    uhc_dp_answer answer = UHC_DP_NO;
    for (uint32_t chosen = 0; answer == UHC_DP_NO && chosen <= from.open_count; chosen++) {
        result->lower_bound = uhc_vertices_in(from.forced) + chosen;
        answer = check_sets_of_size(&dp, &refuted, &from, chosen);
    }
    result->work = budget.steps;
    uhc_dp_table_free(&dp.table);
    if (answer == UHC_DP_TIMEOUT)
        uhc_stop(result, UHC_TIMEOUT, "dp reached the time limit before it found a walk");
    else if (answer == UHC_DP_MEMOUT)
        uhc_stop(result, UHC_MEMOUT, "dp ran out of memory for its table");
    else if (answer == UHC_DP_YES && !build_walk(&dp, &result->walk))
        uhc_stop_out_of_memory(result);
}

void uhc_solve_dp(const uhc_problem *problem, uhc_result *result) {
    const uint32_t count = problem->graph->vertex_count;
    if (count > UHC_DP_MAX_VERTICES)
        uhc_stop(result, UHC_REFUSED,
                 "dp takes at most %d vertices, and this graph has %" PRIu32
                 "; use the solver exact",
                 UHC_DP_MAX_VERTICES, count);
    else if (count > 2)
        search(problem, result);
    else if (!uhc_walk_assign(&result->walk, (const uhc_vertex[]){0, 1}, count))
        uhc_stop_out_of_memory(result);
}
