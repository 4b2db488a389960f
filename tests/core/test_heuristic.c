/* What both heuristics promise, plain and tuned: valid walks, bounds, and a walk at each limit. */
#include "graph/walk.h"
#include "paper/heuristic/finish.h"
#include "support/testing.h"

#include <string.h>

static const char *const heuristics[] = {"unbounded", "fast", "unbounded-plain", "fast-plain"};

static void assert_walk(const uhc_walk *walk, const uhc_vertex *expected, size_t length) {
    assert_int_equal(walk->length, length);
    assert_memory_equal(walk->vertices, expected, length * sizeof *expected);
}

static uhc_result limited(const char *solver, const uhc_graph *graph, double seconds,
                          size_t bytes) {
    uhc_options options = uhc_default_options();
    options.time_limit = seconds;
    options.memory_limit = bytes;
    return uhc_solve(uhc_solver_find(solver), graph, &options);
}

/* Vertex v is joined to v + 1, and in a ring the last to the first. */
static uhc_graph *chain(uint32_t order, bool ring) {
    uhc_edge *const edges = test_calloc(order, sizeof *edges);
    for (uhc_vertex vertex = 0; vertex < order; vertex++)
        edges[vertex] = (uhc_edge){vertex, (vertex + 1) % order};
    uhc_graph *const graph = graph_of_edges(order, edges, order - !ring);
    test_free(edges);
    return graph;
}

/* Two triangles that share vertex 2. Growth starts there and takes 0 and 1, which is a dead end, so
 * it turns round for 3 and 4. Closing then travels from 4 to the cut vertex. */
TEST(a_bow_tie_step_by_step) {
    const uhc_edge edges[] = {{0, 1}, {0, 2}, {1, 2}, {2, 3}, {2, 4}, {3, 4}};
    uhc_graph *const graph = graph_of_edges(5, edges, COUNT_OF(edges));
    for (size_t i = 0; i < COUNT_OF(heuristics); i++) {
        uhc_result open = solved(heuristics[i], graph, true);
        uhc_result closed = solved(heuristics[i], graph, false);
        assert_walk(&open.walk, (const uhc_vertex[]){1, 0, 2, 3, 4}, 5);
        assert_int_equal(closed.walk.length, 6);
        assert_int_equal(closed.unbounded, 1);
        assert_int_equal(closed.status, UHC_OPTIMAL);
        assert_true(open.hamiltonian_path && closed.hamiltonian_path);
        uhc_result_free(&open);
        uhc_result_free(&closed);
    }
    uhc_graph_free(graph);
}

TEST(one_vertex_and_one_edge_repeat_nothing) {
    for (uint32_t order = 1; order <= 2; order++) {
        uhc_graph *const graph = chain(order, false);
        for (size_t i = 0; i < 2 * COUNT_OF(heuristics); i++)
            assert_int_equal(proven_optimum(heuristics[i / 2], graph, i % 2), 0);
        uhc_graph_free(graph);
    }
}

TEST(bound_and_dp_and_heuristic_are_in_order) {
    for (uint32_t index = 0; index < 1200; index++) {
        const bool path = index % 3 == 0;
        uhc_graph *const graph =
            generated_graph("random", 6 + index % 11, 2 + index % 7 * .5, index);
        const uint32_t optimum = proven_optimum("dp", graph, path);
        for (size_t i = 0; i < COUNT_OF(heuristics); i++) {
            uhc_result result = solved(heuristics[i], graph, path);
            assert_in_range(optimum, path ? result.lower_bound : result.cut_vertices,
                            result.unbounded);
            uhc_result_free(&result);
        }
        uhc_graph_free(graph);
    }
}

TEST(hamiltonian_path_tells_whether_the_open_path_repeats_nothing) {
    uint32_t found = 0;
    for (uint32_t index = 0; index < 300; index++) {
        uhc_graph *const graph = generated_graph("random", 20, 4, index);
        uhc_result open = solved("fast", graph, true);
        uhc_result closed = solved("unbounded", graph, false);
        assert_int_equal(open.hamiltonian_path, open.unbounded == 0);
        assert_true(closed.hamiltonian_path || closed.unbounded > 0);
        found += open.hamiltonian_path;
        uhc_result_free(&open);
        uhc_result_free(&closed);
        uhc_graph_free(graph);
    }
    assert_in_range(found, 1, 299);
}

TEST(long_rings_and_paths) {
    const uint32_t rings[] = {255, 256, 257, 65535, 65536, 65537};
    for (size_t i = 0; i < 2 * COUNT_OF(rings); i++) {
        uhc_graph *const ring = chain(rings[i / 2], true);
        assert_int_equal(proven_optimum(heuristics[i % 2], ring, false), 0);
        uhc_graph_free(ring);
    }
    uhc_graph *const line = chain(500000, false);
    assert_int_equal(proven_optimum("fast", line, false), 499998);
    assert_int_equal(proven_optimum("unbounded", line, false), 499998);
    assert_int_equal(proven_optimum("fast", line, true), 0);
    uhc_graph_free(line);
}

static void assert_closed_as_fast(uhc_result result, const uhc_graph *graph, uhc_status status) {
    uhc_result fast = solved("fast", graph, false);
    assert_int_equal(result.status, status);
    assert_non_null(strstr(result.note, "closed as fast would"));
    assert_walk(&result.walk, fast.walk.vertices, fast.walk.length);
    uhc_result_free(&fast);
    uhc_result_free(&result);
}

/* An odd grid has no Hamiltonian cycle, so Appendix C goes through every pair of ends that free
 * moves reach. Fast needs far less. */
TEST(unbounded_closes_as_fast_at_its_memory_limit) {
    uhc_graph *const graph = generated_graph("grid", 25, 25, 0);
    assert_closed_as_fast(limited("unbounded", graph, 0, 1 << 20), graph, UHC_MEMOUT);
    assert_closed_as_fast(limited("unbounded-plain", graph, 0, 10 << 20), graph, UHC_MEMOUT);
    uhc_graph_free(graph);
}

/* The limit has passed from the start. Fast's steps on this grid are over before the clock is read,
 * and Appendix C is not, so the outcome does not depend on the machine's speed. */
TEST(unbounded_closes_as_fast_at_its_time_limit) {
    uhc_graph *const graph = generated_graph("grid", 9, 9, 0);
    assert_closed_as_fast(limited("unbounded", graph, 1e-9, 0), graph, UHC_TIMEOUT);
    assert_closed_as_fast(limited("unbounded-plain", graph, 1e-9, 0), graph, UHC_TIMEOUT);
    uhc_graph_free(graph);
}

TEST(a_limit_during_growth_still_gives_a_walk) {
    uhc_graph *const graph = generated_graph("random", 200000, 3, 0);
    for (size_t i = 0; i < 4; i++) {
        const bool of_time = i / 2;
        uhc_result result = limited(heuristics[i % 2], graph, of_time ? 1e-9 : 0, of_time ? 0 : 1);
        assert_int_equal(result.status, of_time ? UHC_TIMEOUT : UHC_MEMOUT);
        assert_non_null(strstr(result.note, "completed by detours"));
        assert_true(result.walk.length >= 200000);
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

/* The limit strikes at many points of growth and closing, for cycles and for paths. */
TEST(every_memory_limit_gives_a_walk_or_a_refusal) {
    uhc_graph *const graph = generated_graph("random", 100, 2.5, 0);
    for (size_t i = 0; i < 2 * COUNT_OF(heuristics); i++) {
        uhc_options options = {.memory_limit = 1000, .path = i % 2};
        uint32_t cut_short = 0;
        for (uhc_status status = UHC_MEMOUT; status > UHC_FEASIBLE;
             options.memory_limit += options.memory_limit / 16) {
            uhc_result result = uhc_solve(uhc_solver_find(heuristics[i / 2]), graph, &options);
            status = result.status;
            if (status == UHC_REFUSED)
                assert_non_null(strstr(result.note, "gives the same walk without them"));
            else
                assert_true(result.walk.length >= 100);
            cut_short += status == UHC_MEMOUT;
            uhc_result_free(&result);
        }
        assert_true(cut_short > 0);
    }
    uhc_graph_free(graph);
}

TEST(detours_complete_a_walk_and_trimming_shortens_a_path) {
    uhc_graph *const line = chain(4, false);
    uhc_walk walk = {0};
    assert_true(uhc_walk_push(&walk, 1) && uhc_complete_walk(line, &walk, false));
    assert_walk(&walk, (const uhc_vertex[]){1, 0, 1, 2, 3, 2}, 6);
    assert_true(uhc_trim_path(line, &walk));
    assert_walk(&walk, (const uhc_vertex[]){0, 1, 2, 3}, 4);
    uhc_walk_free(&walk);
    uhc_graph_free(line);
}

TEST(allocation_failure) {
    uhc_graph *const small = generated_graph("random", 30, 2.5, 0);
    for (size_t i = 0; i < 2 * COUNT_OF(heuristics); i++)
        assert_survives_allocation_failure(heuristics[i / 2], small, i % 2);
    uhc_graph_free(small);
    /* Closing the first two can outgrow the narrow anchors. The last hashes its pairs. */
    for (uint32_t order = 2000; order <= 5000; order += 1500) {
        uhc_graph *const line = chain(order, false);
        assert_survives_allocation_failure("fast", line, false);
        assert_survives_allocation_failure("unbounded", line, false);
        uhc_graph_free(line);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bow_tie_step_by_step),
        cmocka_unit_test(one_vertex_and_one_edge_repeat_nothing),
        cmocka_unit_test(bound_and_dp_and_heuristic_are_in_order),
        cmocka_unit_test(hamiltonian_path_tells_whether_the_open_path_repeats_nothing),
        cmocka_unit_test(long_rings_and_paths),
        cmocka_unit_test(unbounded_closes_as_fast_at_its_memory_limit),
        cmocka_unit_test(unbounded_closes_as_fast_at_its_time_limit),
        cmocka_unit_test(a_limit_during_growth_still_gives_a_walk),
        cmocka_unit_test(every_memory_limit_gives_a_walk_or_a_refusal),
        cmocka_unit_test(detours_complete_a_walk_and_trimming_shortens_a_path),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
