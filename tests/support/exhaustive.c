#include "support/exhaustive.h"

#include "support/random.h"

#include <math.h>
#include <stdlib.h>

/* For each set of visited vertices and each last vertex: the length of the shortest such walk. */
typedef double distances[1U << MOST_EXHAUSTIVE_VERTICES][MOST_EXHAUSTIVE_VERTICES];

static double length_of(const uhc_graph *graph, uint32_t edge) {
    return uhc_graph_lengths(graph) ? uhc_graph_lengths(graph)[edge] : 1;
}

/* Takes every step from the walks that have visited this set. Returns whether one of those walks
 * got shorter, by a step to a vertex that may repeat. */
static bool extend(const uhc_graph *graph, unsigned may_repeat, unsigned visited, distances best) {
    bool changed = false;
    for (uint32_t arc = 0; arc < 2 * uhc_graph_edge_count(graph); arc++) {
        const uhc_edge edge = uhc_graph_edges(graph)[arc / 2];
        const uhc_vertex from = arc % 2 ? edge.from : edge.to, to = edge.from + edge.to - from;
        const bool repeats = visited >> to & 1U;
        const double length = best[visited][from] + length_of(graph, arc / 2);
        if ((!repeats || may_repeat >> to & 1U) && length < best[visited | 1U << to][to]) {
            best[visited | 1U << to][to] = length;
            changed |= repeats;
        }
    }
    return changed;
}

/* INFINITY if no walk repeats only those vertices. A closed walk starts at vertex 0. */
static double shortest_walk(const uhc_graph *graph, bool path, unsigned may_repeat) {
    static distances best;
    const uint32_t count = uhc_graph_vertex_count(graph);
    const unsigned all = (1U << count) - 1;
    for (unsigned visited = 1; visited <= all; visited++)
        for (uhc_vertex last = 0; last < count; last++)
            best[visited][last] = visited == 1U << last && (path || last == 0) ? 0 : INFINITY;
    for (unsigned visited = 1; visited <= all; visited += path ? 1 : 2)
        while (extend(graph, may_repeat, visited, best))
            continue;
    double shortest = count == 1 ? 0 : INFINITY;
    for (uhc_vertex last = 0; path && last < count; last++)
        shortest = fmin(shortest, best[all][last]);
    for (uint32_t i = 0; !path && i < uhc_graph_edge_count(graph); i++) {
        const uhc_edge edge = uhc_graph_edges(graph)[i];
        if (edge.from == 0 || edge.to == 0)
            shortest = fmin(shortest, best[all][edge.from + edge.to] + length_of(graph, i));
    }
    return shortest;
}

true_answer search_exhaustively(const uhc_graph *graph, bool path) {
    const uint32_t count = uhc_graph_vertex_count(graph);
    assert_true(count <= MOST_EXHAUSTIVE_VERTICES);
    unsigned with_role[3] = {0};
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        with_role[uhc_graph_hub(graph, vertex)] |= 1U << vertex;
    true_answer answer = {.m = UHC_NO_WALK, .shortest = INFINITY};
    if (isinf(shortest_walk(graph, path, ~with_role[UHC_HUB_NEVER])))
        return answer;
    for (answer.m = 0;; answer.m++) {
        for (unsigned set = 0; set < 1U << count; set++) {
            if (set & ~with_role[UHC_HUB_ANY] || (uint32_t)__builtin_popcount(set) != answer.m)
                continue;
            const double length = shortest_walk(graph, path, set | with_role[UHC_HUB_FREE]);
            answer.shortest = fmin(answer.shortest, length);
            answer.set_count += answer.is_optimal_set[set] = !isinf(length);
        }
        if (answer.set_count > 0)
            return answer;
    }
}

uhc_graph *graph_with_roles(uint32_t vertices, uint32_t free_percent, uint32_t never_percent,
                            uint64_t seed) {
    uhc_random random = {seed};
    uhc_edge *const edges = calloc(3 * (size_t)vertices, sizeof *edges);
    bool *const side = calloc(vertices, sizeof *side);
    assert_true(edges && side);
    size_t count = 0;
    for (uhc_vertex vertex = 1; vertex < vertices; vertex++) {
        edges[count] = (uhc_edge){vertex, uhc_random_below(&random, vertex)};
        side[vertex] = !side[edges[count++].to];
    }
    for (uint32_t extra = uhc_random_below(&random, 2 * vertices); extra > 0 && vertices > 1;
         extra--) {
        edges[count].from = uhc_random_below(&random, vertices);
        edges[count].to = uhc_random_below(&random, vertices);
        count += seed % 2 == 0 || side[edges[count].from] != side[edges[count].to];
    }
    uhc_graph *const graph = graph_of_edges(vertices, edges, count);
    for (uhc_vertex vertex = 0; vertex < vertices; vertex++) {
        const uint32_t draw = uhc_random_below(&random, 100);
        if (draw < free_percent + never_percent)
            assert_true(uhc_graph_set_hub(graph, vertex,
                                          draw < free_percent ? UHC_HUB_FREE : UHC_HUB_NEVER));
    }
    free(edges);
    free(side);
    return graph;
}
