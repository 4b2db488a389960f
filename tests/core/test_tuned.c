/* The tuned heuristics return exactly the walks of the plain ones, with every form of the vector
 * code that this processor runs. */
#include "paper/heuristic/tuned/pairs.h"
#include "paper/heuristic/tuned/tuned.h"
#include "solve/solvers.h"
#include "support/random.h"
#include "support/testing.h"

/* What solve_as_chosen runs. */
static uhc_heuristic chosen_heuristic;
static uhc_mirror chosen_mirror;

static void solve_as_chosen(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_tuned(chosen_heuristic, &chosen_mirror, problem, result);
}

static void assert_same_result(const uhc_solver_plugin *solver, const uhc_graph *graph,
                               const uhc_options *options, const uhc_result *plain) {
    uhc_result tuned = uhc_solve_by_plugin(solver, graph, options);
    assert_int_equal(tuned.status, plain->status);
    assert_int_equal(tuned.work, plain->work);
    assert_int_equal(tuned.hamiltonian_path, plain->hamiltonian_path);
    assert_int_equal(tuned.walk.length, plain->walk.length);
    assert_memory_equal(tuned.walk.vertices, plain->walk.vertices,
                        plain->walk.length * sizeof(uhc_vertex));
    uhc_result_free(&tuned);
}

static void assert_same_walk(uhc_heuristic heuristic, const uhc_graph *graph, bool path) {
    static const uhc_solver_plugin chosen = {{"chosen", "", 0, false, false}, solve_as_chosen};
    const bool fast = heuristic == UHC_FAST_HEURISTIC;
    uhc_result plain = solved(fast ? "fast-plain" : "unbounded-plain", graph, path);
    uhc_options options = uhc_default_options();
    options.path = path;
    chosen_heuristic = heuristic;
    for (size_t form = 0; uhc_mirror_at(form); form++) {
        chosen_mirror = *uhc_mirror_at(form);
        assert_same_result(&chosen, graph, &options, &plain);
    }
    /* With room for only a few repeats, the path turns from narrow to wide in mid-search. */
    chosen_mirror = *uhc_mirror_at(0);
    if (graph->vertex_count + 8 <= chosen_mirror.max_narrow) {
        chosen_mirror.max_narrow = graph->vertex_count + graph->edge_count % 8;
        assert_same_result(&chosen, graph, &options, &plain);
    }
    options.portable = graph->edge_count % 2;
    assert_same_result(uhc_find_solver_plugin(fast ? "fast" : "unbounded"), graph, &options,
                       &plain);
    uhc_result_free(&plain);
}

/* Both heuristics and the open path, which they share. Frees the graph. */
static void assert_same_walks(uhc_graph *graph) {
    assert_same_walk(UHC_FAST_HEURISTIC, graph, false);
    assert_same_walk(UHC_UNBOUNDED_HEURISTIC, graph, false);
    assert_same_walk(graph->vertex_count % 2 ? UHC_FAST_HEURISTIC : UHC_UNBOUNDED_HEURISTIC, graph,
                     true);
    uhc_graph_free(graph);
}

static uhc_graph *shuffled(uhc_graph *graph, uint64_t seed) {
    uhc_graph *const copy = uhc_graph_shuffle(graph, seed, NULL);
    assert_non_null(copy);
    uhc_graph_free(graph);
    return copy;
}

TEST(sparse_graphs) {
    for (uint32_t index = 0; index < 3000; index++)
        assert_same_walks(generated_graph("random", 7 + index % 47, 2 + index % 8 * .5, index));
}

TEST(dense_graphs) {
    for (uint32_t index = 0; index < 600; index++) {
        const uint32_t order = 12 + index % 53;
        const uint32_t degree = (order - 1) * (1 + index % 4) / 4;
        assert_same_walks(generated_graph("random", order, degree, index));
    }
}

/* A dense random graph closes at once. With two unequal sides it cannot, and so has long searches
 * with many repeats and many offers to sort. */
TEST(dense_bipartite_graphs) {
    for (uint32_t index = 0; index < 300; index++) {
        const uint32_t hubs = 1 + index % 7;
        const uint32_t order = 2 * hubs + 1 + index % 31;
        uhc_random random = {index};
        uhc_edge edges[7 * 45];
        size_t count = 0;
        for (uhc_vertex vertex = hubs; vertex < order; vertex++)
            for (uhc_vertex hub = 0; hub < hubs; hub++)
                if (vertex == hubs || hub == vertex % hubs || uhc_random_below(&random, 4) > 0)
                    edges[count++] = (uhc_edge){hub, vertex};
        assert_same_walks(shuffled(graph_of_edges(order, edges, count), index));
    }
}

TEST(trees_grids_and_petersen_graphs) {
    for (uint32_t index = 0; index < 200; index++) {
        assert_same_walks(generated_graph("tree", 1 + index % 50, 0, index));
        assert_same_walks(
            shuffled(generated_graph("grid", 1 + index % 7, 1 + index % 9, 0), index));
        assert_same_walks(shuffled(generated_graph("petersen", 5 + index % 20, 2, 0), index));
    }
}

TEST(the_papers_500_vertices) {
    for (uint32_t index = 0; index < 10; index++)
        assert_same_walks(generated_graph("random", 500, 2 + index * .5, index));
}

/* A vector holds up to 64 anchors, and a byte up to 256 vertices. */
TEST(each_side_of_a_whole_vector) {
    for (uint32_t index = 0; index < 12; index++) {
        assert_same_walks(generated_graph("random", 63 + index % 3, 3, index));
        assert_same_walks(generated_graph("random", 255 + index % 3, 4, index));
    }
}

/* AVX2 keeps narrow anchors up to half of UHC_MAX_NARROW, and AVX-512 up to all of it. */
TEST(each_side_of_the_narrow_anchors) {
    for (uint32_t limit = UHC_MAX_NARROW / 2; limit <= UHC_MAX_NARROW; limit *= 2) {
        for (uint32_t order = limit - 1; order <= limit + 1; order++) {
            uhc_graph *const graph = generated_graph("random", order, 7, order);
            assert_same_walk(UHC_FAST_HEURISTIC, graph, false);
            uhc_graph_free(graph);
        }
    }
}

/* A ring with a few chords and leaves: long paths, but few states. */
static uhc_graph *decorated_ring(uint32_t order) {
    enum {
        LEAVES = 4,
        CHORDS = 8
    };
    const uint32_t ring = order - LEAVES;
    uhc_random random = {order};
    uhc_edge *const edges = test_calloc(order + CHORDS, sizeof *edges);
    for (uhc_vertex vertex = 0; vertex < order + CHORDS; vertex++) {
        edges[vertex].from = vertex < order ? vertex : uhc_random_below(&random, ring);
        edges[vertex].to = vertex < ring ? (vertex + 1) % ring : uhc_random_below(&random, ring);
    }
    uhc_graph *const graph = graph_of_edges(order, edges, order + CHORDS);
    test_free(edges);
    return graph;
}

TEST(each_side_of_the_direct_table_of_pairs) {
    for (uint32_t order = UHC_MAX_DIRECT_VERTICES; order <= UHC_MAX_DIRECT_VERTICES + 1; order++) {
        uhc_graph *const graph = decorated_ring(order);
        assert_same_walk(UHC_UNBOUNDED_HEURISTIC, graph, false);
        uhc_graph_free(graph);
    }
}

/* Every form against the definition, with the values that could overflow a comparison. */
TEST(mirrors_reflect_their_range_and_nothing_else) {
    enum {
        COUNT = 192
    };
    uhc_random random = {1};
    for (size_t form = 0; uhc_mirror_at(form); form++) {
        const uhc_mirror *const mirror = uhc_mirror_at(form);
        for (uint32_t round = 0; round < 300; round++) {
            const uint32_t count = 1 + round % COUNT;
            const uint32_t first = uhc_random_below(&random, COUNT);
            const uint32_t last = first + uhc_random_below(&random, COUNT - first);
            const uint32_t wide_step = UINT32_MAX / COUNT;
            const uint32_t narrow_step = UINT16_MAX / COUNT;
            uint32_t wide[COUNT];
            uint16_t narrow[COUNT];
            for (uint32_t i = 0; i < COUNT; i++) {
                wide[i] = i * wide_step;
                narrow[i] = (uint16_t)(i * narrow_step);
            }
            mirror->wide(wide, count, wide[first], wide[last]);
            uint16_t images[COUNT];
            if (mirror->narrow) {
                mirror->narrow(images, narrow, count, narrow[first], narrow[last]);
                mirror->narrow(narrow, narrow, count, narrow[first], narrow[last]);
                assert_memory_equal(images, narrow, count * sizeof *narrow);
            }
            for (uint32_t i = 0; i < count; i++) {
                const uint32_t image = i >= first && i <= last ? first + last - i : i;
                assert_int_equal(wide[i], image * wide_step);
                if (mirror->narrow)
                    assert_int_equal(narrow[i], image * narrow_step);
            }
        }
    }
}

TEST(portable_takes_the_last_form) {
    size_t last = 0;
    while (uhc_mirror_at(last + 1))
        last++;
    assert_ptr_equal(uhc_choose_mirror(true), uhc_mirror_at(last));
    assert_null(uhc_choose_mirror(true)->narrow);
    assert_ptr_equal(uhc_choose_mirror(false), uhc_mirror_at(0));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(sparse_graphs),
        cmocka_unit_test(dense_graphs),
        cmocka_unit_test(dense_bipartite_graphs),
        cmocka_unit_test(trees_grids_and_petersen_graphs),
        cmocka_unit_test(the_papers_500_vertices),
        cmocka_unit_test(each_side_of_a_whole_vector),
        cmocka_unit_test(each_side_of_the_narrow_anchors),
        cmocka_unit_test(each_side_of_the_direct_table_of_pairs),
        cmocka_unit_test(mirrors_reflect_their_range_and_nothing_else),
        cmocka_unit_test(portable_takes_the_last_form),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
