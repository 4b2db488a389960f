/* Storage, cut vertices, the checker and the generators. */
#include "graph/blocks.h"
#include "graph/walk.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

TEST(loops_and_duplicates_go_and_order_stays) {
    const uhc_edge edges[] = {{0, 2}, {1, 1}, {3, 0}, {2, 0}, {0, 1}, {0, 2}, {0, 3}};
    uhc_graph *const graph = graph_of_edges(4, edges, COUNT_OF(edges));
    const uhc_vertex expected[] = {2, 3, 1};
    assert_int_equal(uhc_graph_edge_count(graph), 3);
    assert_int_equal(uhc_graph_degree(graph, 0), 3);
    assert_memory_equal(uhc_graph_neighbours(graph, 0), expected, sizeof expected);
    uhc_graph_free(graph);
}

TEST(bad_graphs_are_refused) {
    uhc_error error;
    assert_null(uhc_graph_new(0, NULL, 0, &error));
    assert_null(uhc_graph_new(2, &(const uhc_edge){0, 2}, 1, &error));
    assert_int_equal(error.code, UHC_ERROR_INPUT);
    assert_null(uhc_graph_new(UHC_MAX_VERTICES + 1, NULL, 0, &error));
    assert_int_equal(error.code, UHC_ERROR_LIMIT);
}

/* The definition: components left without `removed`, by spreading labels along edges. */
static uint32_t pieces_without(const uhc_graph *graph, uhc_vertex removed) {
    uhc_vertex label[32];
    for (uhc_vertex vertex = 0; vertex < COUNT_OF(label); vertex++)
        label[vertex] = vertex;
    for (uint32_t round = 0; round < graph->vertex_count; round++)
        for (uint32_t i = 0; i < graph->edge_count; i++) {
            const uhc_edge edge = graph->edges[i];
            if (edge.from != removed && edge.to != removed)
                label[edge.from] = label[edge.to] =
                    label[edge.from] < label[edge.to] ? label[edge.from] : label[edge.to];
        }
    uint32_t pieces = 0;
    for (uhc_vertex vertex = 0; vertex < COUNT_OF(label); vertex++)
        pieces += vertex < graph->vertex_count && vertex != removed && label[vertex] == vertex;
    return pieces;
}

TEST(cut_vertices_match_their_definition) {
    for (uint32_t index = 0; index < 400; index++) {
        uhc_graph *const graph =
            generated_graph("random", 5 + index % 27, 2 + index % 4 * .5, index);
        uhc_blocks blocks;
        assert_true(uhc_find_blocks(graph, &blocks));
        uint32_t cut_vertices = 0;
        uint32_t block_count = 1;
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
            const uint32_t pieces = pieces_without(graph, vertex);
            assert_int_equal(blocks.pieces[vertex], pieces);
            cut_vertices += pieces > 1;
            block_count += pieces - 1;
        }
        assert_int_equal(blocks.components, 1);
        assert_int_equal(blocks.cut_vertices, cut_vertices);
        assert_int_equal(blocks.block_count, block_count);
        uhc_blocks_free(&blocks);
        uhc_graph_free(graph);
    }
}

TEST(a_long_path_needs_no_stack) {
    uhc_graph *const graph = generated_graph("grid", 1, 1000000, 0);
    uhc_blocks blocks;
    assert_true(uhc_find_blocks(graph, &blocks));
    assert_int_equal(blocks.cut_vertices, 999998);
    uhc_blocks_free(&blocks);
    uhc_graph_free(graph);
}

TEST(the_checker_names_each_fault) {
    static const struct {
        uhc_vertex vertices[6];
        size_t length;
        bool path;
        uhc_status status;
        uint32_t unbounded;
        const char *note;
    } cases[] = {
        {{0, 1, 2, 3, 2}, 5, false, UHC_OPTIMAL, 1, ""},
        {{0, 1, 0, 2, 3, 2}, 6, false, UHC_FEASIBLE, 2, ""},
        {{0, 1, 2, 3}, 4, true, UHC_OPTIMAL, 0, ""},
        {{0, 1, 2, 3}, 4, false, UHC_INVALID, 0, "step 4, back to the start, goes from 4 to 1"},
        {{0, 1, 3, 2}, 4, false, UHC_INVALID, 0, "step 2 goes from 2 to 4"},
        {{0, 0, 1, 2, 3}, 5, true, UHC_INVALID, 0, "step 1 goes from 1 to 1"},
        {{0, 1, 2}, 3, false, UHC_INVALID, 0, "vertex 4 is never visited"},
        {{0, 1, 4}, 3, false, UHC_INVALID, 0, "entry 3 is not a vertex"},
        {{0}, 0, false, UHC_INVALID, 0, "no walk"},
    };
    uhc_graph *const graph = graph_of_edges(4, (uhc_edge[]){{0, 1}, {1, 2}, {2, 0}, {2, 3}}, 4);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uhc_walk walk = {0};
        assert_true(uhc_walk_assign(&walk, cases[i].vertices, cases[i].length));
        uhc_result result = uhc_judge_walk(graph, &walk, cases[i].path);
        assert_int_equal(result.status, cases[i].status);
        assert_int_equal(result.unbounded, cases[i].unbounded);
        assert_non_null(strstr(result.note, cases[i].note));
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

TEST(a_disconnected_graph_is_infeasible) {
    uhc_graph *const graph = graph_of_edges(5, (uhc_edge[]){{0, 1}, {3, 2}}, 2);
    const uhc_result result = uhc_judge_walk(graph, &(uhc_walk){0}, false);
    assert_int_equal(result.status, UHC_INFEASIBLE);
    assert_int_equal(result.components, 3);
    assert_int_equal(result.unreachable, 2);
    uhc_graph_free(graph);
}

/* Cayley: there are 16 labelled trees on 4 vertices. Each count has a deviation of about 30. */
TEST(trees_are_uniform) {
    uint32_t counts[1 << 16] = {0};
    for (uint64_t index = 0; index < 16000; index++) {
        uhc_graph *const graph = generated_graph("tree", 4, 0, index);
        uint32_t matrix = 0;
        for (uint32_t i = 0; i < graph->edge_count; i++)
            matrix |= 1U << (4 * graph->edges[i].from + graph->edges[i].to) |
                      1U << (4 * graph->edges[i].to + graph->edges[i].from);
        counts[matrix]++;
        uhc_graph_free(graph);
    }
    for (size_t matrix = 0; matrix < COUNT_OF(counts); matrix++)
        if (counts[matrix] > 0)
            assert_in_range(counts[matrix], 850, 1150);
}

TEST(generators_give_the_stated_sizes) {
    static const struct {
        const char *generator;
        double first, second;
        uint32_t vertices, edges;
    } cases[] = {{"tree", 1, 0, 1, 0},       {"tree", 2, 0, 2, 1},
                 {"grid", 3, 4, 12, 17},     {"petersen", 5, 2, 10, 15},
                 {"petersen", 8, 4, 16, 20}, {"petersen-half", 12, 0, 24, 30}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        uhc_graph *const graph =
            generated_graph(cases[i].generator, cases[i].first, cases[i].second, 0);
        assert_int_equal(graph->vertex_count, cases[i].vertices);
        assert_int_equal(graph->edge_count, cases[i].edges);
        uhc_graph_free(graph);
    }
    const uhc_generator *const random = uhc_generator_find("random");
    assert_false(uhc_generator_accepts(random, (double[]){20, 1}, NULL));
    assert_false(uhc_generator_accepts(random, (double[]){20, 20}, NULL));
    assert_false(uhc_generator_accepts(random, (double[]){20.5, 3}, NULL));
    assert_false(uhc_generator_accepts(random, (double[]){5e7, 1000}, NULL));
}

static void generate_and_shuffle(const void *context) {
    uhc_error error = {0};
    uhc_graph *const graph = uhc_generate(context, (double[]){30, 3}, 1, 0, &error);
    uhc_graph *const shuffled = graph ? uhc_graph_shuffle(graph, 1, &error) : NULL;
    assert_int_equal(error.code, allocation_failed() ? UHC_ERROR_MEMORY : UHC_OK);
    if (shuffled)
        assert_int_equal(shuffled->edge_count, graph->edge_count);
    uhc_graph_free(graph);
    uhc_graph_free(shuffled);
}

TEST(allocation_failure_is_an_error) {
    fail_each_allocation(generate_and_shuffle, uhc_generator_find("random"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_and_duplicates_go_and_order_stays),
        cmocka_unit_test(bad_graphs_are_refused),
        cmocka_unit_test(cut_vertices_match_their_definition),
        cmocka_unit_test(a_long_path_needs_no_stack),
        cmocka_unit_test(the_checker_names_each_fault),
        cmocka_unit_test(a_disconnected_graph_is_infeasible),
        cmocka_unit_test(trees_are_uniform),
        cmocka_unit_test(generators_give_the_stated_sizes),
        cmocka_unit_test(allocation_failure_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
