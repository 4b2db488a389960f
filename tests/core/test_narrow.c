/* The generator "narrow". */
#include "graph/graph.h"
#include "support/random.h"
#include "support/testing.h"

#include <stdlib.h>

/* Eliminates the vertices from the last down to `first`, making a clique of each one's neighbours.
 * Gives the most neighbours that any had, and the edges that are left. */
static uint32_t eliminate(const uhc_graph *graph, uhc_vertex first, uint32_t *edges_left) {
    const size_t count = graph->vertex_count;
    bool *const joined = calloc(count * count, sizeof *joined);
    uhc_vertex *const around = calloc(count, sizeof *around);
    assert_true(joined && around);
    for (const uhc_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        joined[edge->from * count + edge->to] = joined[edge->to * count + edge->from] = true;
    uint32_t widest = 0;
    *edges_left = 0;
    for (uhc_vertex vertex = graph->vertex_count; vertex-- > 0;) {
        uint32_t degree = 0;
        for (uhc_vertex other = 0; other < vertex; other++)
            if (joined[vertex * count + other])
                around[degree++] = other;
        if (vertex < first) {
            *edges_left += degree;
            continue;
        }
        for (uint32_t i = 0; i < degree; i++)
            for (uint32_t j = 0; j < degree; j++)
                joined[around[i] * count + around[j]] = true;
        widest = degree > widest ? degree : widest;
    }
    free(around);
    free(joined);
    return widest;
}

/* Any order of elimination bounds the treewidth. At width 1, a connected graph must be a tree. */
TEST(connected_and_within_the_width) {
    for (uint32_t width = 1; width <= 7; width++)
        for (uint32_t count = 1; count <= 60; count++) {
            uhc_graph *const graph = generated_graph("narrow", count, width, 0);
            uhc_structure structure;
            assert_true(uhc_graph_structure(graph, &structure, NULL));
            assert_int_equal(structure.components, 1);
            uint32_t edges_left = 0;
            if (width == 1)
                assert_int_equal(graph->edge_count, graph->vertex_count - 1);
            else
                assert_in_range(eliminate(graph, 0, &edges_left), 0, width);
            assert_true(graph->vertex_count >= count);
            for (uhc_vertex inner = count; inner < graph->vertex_count; inner++)
                assert_int_equal(uhc_degree(graph, inner), 2);
            uhc_structure_free(&structure);
            uhc_graph_free(graph);
        }
}

/* Contracting the chains cannot raise the treewidth, and a graph of treewidth below k has fewer
 * than (k - 1) N edges. So the densest graphs of a series have the full width. */
TEST(a_series_has_sparse_graphs_and_graphs_of_the_full_width) {
    enum {
        COUNT = 50
    };
    for (uint32_t width = 2; width <= 5; width++) {
        uint32_t fewest = UINT32_MAX;
        uint32_t most = 0;
        for (uint64_t index = 0; index < 60; index++) {
            uhc_graph *const graph = generated_graph("narrow", COUNT, width, index);
            uint32_t edges = 0;
            assert_int_equal(eliminate(graph, COUNT, &edges), 2);
            fewest = edges < fewest ? edges : fewest;
            most = edges > most ? edges : most;
            uhc_graph_free(graph);
        }
        assert_true(most >= (width - 1) * COUNT);
        assert_true(fewest < COUNT + (width - 1) * COUNT / 2);
    }
}

static uint64_t fingerprint(uint64_t seed, uint64_t index) {
    uhc_graph *const graph =
        uhc_generate(uhc_generator_find("narrow"), (const double[]){200, 4}, seed, index, NULL);
    assert_non_null(graph);
    uint64_t hash = graph->vertex_count;
    for (uint32_t i = 0; i < graph->edge_count; i++)
        hash = uhc_mix(hash, uhc_edge_key(graph->edges[i].from, graph->edges[i].to));
    uhc_graph_free(graph);
    return hash;
}

/* Stored results name a graph by its recipe, so it may never change. */
TEST(the_recipe_decides_the_graph) {
    assert_int_equal(fingerprint(1, 0), 0x6C5F5025F1CC1E04U);
    assert_int_not_equal(fingerprint(1, 0), fingerprint(1, 1));
    assert_int_not_equal(fingerprint(1, 0), fingerprint(2, 0));
}

TEST(impossible_sizes_are_refused) {
    const uhc_generator *const narrow = uhc_generator_find("narrow");
    assert_true(uhc_generator_accepts(narrow, (const double[]){1e6, 5}, NULL));
    assert_false(uhc_generator_accepts(narrow, (const double[]){20, 0}, NULL));
    assert_false(uhc_generator_accepts(narrow, (const double[]){20, 2.5}, NULL));
    assert_false(uhc_generator_accepts(narrow, (const double[]){2e7, 5}, NULL));
}

static void generate(const void *context) {
    uhc_error error = {0};
    uhc_graph_free(uhc_generate(context, (const double[]){30, 3}, 1, 0, &error));
    assert_int_equal(error.code, allocation_failed() ? UHC_ERROR_MEMORY : UHC_OK);
}

TEST(allocation_failure_is_an_error) {
    fail_each_allocation(generate, uhc_generator_find("narrow"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(connected_and_within_the_width),
        cmocka_unit_test(a_series_has_sparse_graphs_and_graphs_of_the_full_width),
        cmocka_unit_test(the_recipe_decides_the_graph),
        cmocka_unit_test(impossible_sizes_are_refused),
        cmocka_unit_test(allocation_failure_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
