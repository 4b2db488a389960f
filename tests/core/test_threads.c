/* Threads change nothing from run to run. `make test-threads` runs this under ThreadSanitizer. */
#include "graph/graph.h"
#include "support/testing.h"

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

/* Copies of a graph, each joined to the first by a bridge. Frees the original. */
static uhc_graph *copies_of(uhc_graph *graph, uint32_t copies) {
    uhc_edge *const edges = calloc((size_t)copies * (graph->edge_count + 1), sizeof *edges);
    assert_non_null(edges);
    size_t count = 0;
    for (uint32_t first = 0; first < copies * graph->vertex_count; first += graph->vertex_count) {
        for (uint32_t i = 0; i < graph->edge_count; i++)
            edges[count++] = (uhc_edge){first + graph->edges[i].from, first + graph->edges[i].to};
        edges[count++] = (uhc_edge){0, first};
    }
    uhc_graph *const all = graph_of_edges(copies * graph->vertex_count, edges, count);
    uhc_graph_free(graph);
    free(edges);
    return all;
}

static void assert_repeatable(uhc_graph *graph, bool path) {
    const uint32_t optimum = proven_optimum("exact", graph, path);
    for (uint32_t threads = 2; threads <= 11; threads += 3 * (threads - 1)) {
        const uhc_options options = {.time_limit = INFINITY, .path = path, .threads = threads};
        uhc_result first = uhc_solve(uhc_solver_find("auto"), graph, &options);
        uhc_result second = uhc_solve(uhc_solver_find("auto"), graph, &options);
        assert_int_equal(first.status, UHC_OPTIMAL);
        assert_int_equal(first.unbounded, optimum);
        assert_int_equal(first.work, second.work);
        assert_int_equal(first.walk.length, second.walk.length);
        assert_memory_equal(first.walk.vertices, second.walk.vertices,
                            first.walk.length * sizeof(uhc_vertex));
        uhc_result_free(&first);
        uhc_result_free(&second);
    }
    uhc_graph_free(graph);
}

TEST(methods_of_one_subproblem_work_at_once) {
    assert_repeatable(generated_graph("random", 1500, 2.5, 0), false);
    assert_repeatable(generated_graph("random", 300, 2.5, 1), true);
    assert_repeatable(generated_graph("petersen", 101, 2, 0), false);
}

/* A long ladder with a stop on each rung, and a dead end that makes a cut vertex. */
static uhc_graph *large_map(void) {
    const uint32_t rungs = 7500;
    uhc_edge *const edges = calloc(4 * (size_t)rungs, sizeof *edges);
    assert_non_null(edges);
    size_t count = 0;
    for (uhc_vertex left = 0; left < 3 * rungs; left += 3) {
        edges[count++] = (uhc_edge){left, left + 1};
        edges[count++] = (uhc_edge){left + 1, left + 2};
        edges[count++] = (uhc_edge){left, left + 3};
        if (left + 3 < 3 * rungs)
            edges[count++] = (uhc_edge){left + 2, left + 5};
    }
    uhc_graph *const graph = graph_of_edges(3 * rungs + 1, edges, count);
    free(edges);
    return graph;
}

TEST(a_method_works_beside_the_first_walk_of_a_large_map) {
    uhc_graph *const graph = large_map();
    const uint32_t optimum = proven_optimum("exact", graph, false);
    const uhc_options options = {.methods = "local,regions", .threads = 2};
    uhc_result first = solved_with(graph, options), second = solved_with(graph, options);
    assert_int_equal(first.status, UHC_OPTIMAL);
    assert_int_equal(first.unbounded, optimum);
    assert_int_equal(first.work, second.work);
    uhc_result_free(&first);
    uhc_result_free(&second);
    uhc_graph_free(graph);
}

TEST(subproblems_work_at_once) {
    assert_repeatable(copies_of(generated_graph("petersen-half", 12, 0, 0), 40), false);
}

typedef struct {
    pthread_t caller;
    atomic_uint polls_elsewhere;
    uint32_t gains;
} watcher;

static void note_gain(void *context, const uhc_progress *gain) {
    watcher *const seen = context;
    assert_true(pthread_equal(pthread_self(), seen->caller) && gain->method);
    seen->gains++;
}

static bool was_polled_elsewhere(void *context) {
    watcher *const seen = context;
    seen->polls_elsewhere += !pthread_equal(pthread_self(), seen->caller);
    return seen->polls_elsewhere > 100;
}

/* This graph is far from proven when the cancelling comes. */
TEST(another_thread_does_work_and_can_be_cancelled) {
    uhc_graph *const graph = generated_graph("random", 8000, 3, 0);
    watcher seen = {.caller = pthread_self()};
    uhc_result result = solved_with(graph, (uhc_options){.threads = 2,
                                                         .path = true,
                                                         .progress = note_gain,
                                                         .cancelled = was_polled_elsewhere,
                                                         .context = &seen});
    assert_true(result.cancelled && seen.gains > 0);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(methods_of_one_subproblem_work_at_once),
        cmocka_unit_test(a_method_works_beside_the_first_walk_of_a_large_map),
        cmocka_unit_test(subproblems_work_at_once),
        cmocka_unit_test(another_thread_does_work_and_can_be_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
