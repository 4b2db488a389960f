/* The methods for graphs of low treewidth, on graphs that are too large for dp. The SAT prover,
 * which shares no model with them, gives the optimum and a walk to be the witness. */
#include "graph/graph.h"
#include "support/families.h"
#include "support/random.h"

#include <stdlib.h>

static uhc_graph *mid_size_graph(uint32_t index) {
    switch (index % 3) {
    case 0:
        return generated_graph("narrow", 12 + index % 23, 2 + index % 5, index);
    case 1:
        return generated_graph("random", 30 + index % 41, 2.3 + index % 4 * 0.15, index);
    default:
        return town_graph(5 + index % 4, index);
    }
}

typedef struct {
    uint32_t runs, tight_bounds, optimal_walks;
} tally;

static void hold_to_optimum(const uhc_graph *graph, uhc_options options, const uhc_result *optimum,
                            tally *counts) {
    assert_int_equal(optimum->status, UHC_OPTIMAL);
    options.witness = &optimum->walk;
    uhc_result result = solved_with(graph, options);
    assert_in_range(optimum->unbounded, result.lower_bound, result.unbounded);
    counts->runs++;
    counts->tight_bounds += result.lower_bound == optimum->unbounded;
    counts->optimal_walks += result.unbounded == optimum->unbounded;
    uhc_result_free(&result);
}

/* `neighbourhoods` proves nothing, and so goes on for long. It gets every tenth graph. */
TEST(each_agrees_with_the_prover) {
    tally decomposition = {0}, regions = {0}, neighbourhoods = {0};
    for (uint32_t index = 0; index < 150; index++) {
        uhc_graph *const graph = mid_size_graph(index);
        for (int path = 0; path < 2; path++) {
            uhc_options options = {.path = path, .methods = "local,prover"};
            uhc_result optimum = solved_with(graph, options);
            options.methods = "decomposition";
            hold_to_optimum(graph, options, &optimum, &decomposition);
            options.methods = "regions";
            hold_to_optimum(graph, options, &optimum, &regions);
            options.methods = "neighbourhoods";
            if (index % 10 == 0)
                hold_to_optimum(graph, options, &optimum, &neighbourhoods);
            uhc_result_free(&optimum);
        }
        uhc_graph_free(graph);
    }
    assert_int_equal(decomposition.tight_bounds, decomposition.runs);
    assert_int_equal(decomposition.optimal_walks, decomposition.runs);
    assert_true(regions.tight_bounds > regions.runs * 9 / 10);
    assert_true(neighbourhoods.optimal_walks > neighbourhoods.runs * 9 / 10);
}

/* Copies of K(2,3) in a row, where neighbours share a vertex of degree 2. */
static uhc_graph *chain_of_copies(uint32_t copies) {
    uhc_edge *const edges = calloc(6 * (size_t)copies, sizeof *edges);
    assert_non_null(edges);
    for (uint32_t i = 0; i < 6 * copies; i++)
        edges[i] =
            (uhc_edge){4 * (i / 6) + 1 + i % 2, 4 * (i / 6) + (i % 6 < 2 ? 0 : 2 + i % 6 / 2)};
    uhc_graph *const graph = graph_of_edges(4 * copies + 1, edges, 6 * (size_t)copies);
    free(edges);
    return graph;
}

/* Each new vertex is joined to both ends of a random edge, so a few get high degrees. */
static uhc_graph *two_tree(uint32_t vertices) {
    uhc_edge *const edges = calloc(2 * (size_t)vertices, sizeof *edges);
    assert_non_null(edges);
    uhc_random random = {1};
    uint32_t count = 0;
    edges[count++] = (uhc_edge){0, 1};
    for (uhc_vertex vertex = 2; vertex < vertices; vertex++) {
        const uhc_edge base = edges[uhc_random_below(&random, count)];
        edges[count++] = (uhc_edge){base.from, vertex};
        edges[count++] = (uhc_edge){base.to, vertex};
    }
    uhc_graph *const graph = graph_of_edges(vertices, edges, count);
    free(edges);
    return graph;
}

TEST(the_portfolio_goes_straight_to_the_dp_on_a_narrow_graph) {
    for (uint32_t index = 0; index < 6; index++) {
        uhc_graph *const graph = index < 2   ? chain_of_copies(3000)
                                 : index < 4 ? two_tree(12000)
                                             : generated_graph("narrow", 3000, 3, index);
        uhc_options options = {.path = index % 2, .methods = "decomposition"};
        uhc_result alone = solved_with(graph, options);
        options.methods = NULL;
        options.step_limit = 3 * alone.work + 10000000;
        uhc_result together = solved_with(graph, options);
        assert_int_equal(together.status, UHC_OPTIMAL);
        assert_int_equal(together.unbounded, alone.unbounded);
        uhc_result_free(&alone);
        uhc_result_free(&together);
        uhc_graph_free(graph);
    }
}

/* These are too wide to be one region at first, so the bound comes from prices on borders. */
TEST(regions_bound_a_town) {
    tally regions = {0};
    for (uint32_t index = 0; index < 6; index++) {
        uhc_graph *const graph = town_graph(13 + index % 3, index);
        const bool path = index % 2;
        uhc_result optimum = solved_with(
            graph, (uhc_options){.path = path, .methods = "local,decomposition,prover"});
        hold_to_optimum(graph, (uhc_options){.path = path, .methods = "regions"}, &optimum,
                        &regions);
        uhc_result_free(&optimum);
        uhc_graph_free(graph);
    }
    assert_true(regions.tight_bounds > regions.runs / 2);
}

TEST(decomposition_proves_graphs_of_small_width) {
    for (uint32_t index = 0; index < 16; index++) {
        uhc_graph *const graph = generated_graph("narrow", 200, 2 + index % 4, index);
        uhc_result result =
            solved_with(graph, (uhc_options){.path = index / 4 % 2, .methods = "decomposition"});
        assert_int_equal(result.status, UHC_OPTIMAL);
        uhc_result_free(&result);
        uhc_graph_free(graph);
    }
}

typedef struct {
    const uhc_graph *graph;
    uhc_options options;
} call;

static void solve_short_of_memory(const void *context) {
    const call *const asked = context;
    uhc_result result = uhc_solve(uhc_solver_find("exact"), asked->graph, &asked->options);
    assert_true(result.status == UHC_OPTIMAL || result.status == UHC_FEASIBLE ||
                (result.status == UHC_MEMOUT && allocation_failed()));
    uhc_result_free(&result);
}

TEST(each_survives_each_failed_allocation) {
    static const char *const methods[] = {"decomposition", "regions",
                                          "neighbourhoods,decomposition"};
    uhc_graph *const graph = town_graph(5, 3);
    for (size_t i = 0; i < 2 * COUNT_OF(methods); i++) {
        uhc_options options = {.methods = methods[i / 2], .path = i % 2};
        uhc_result optimum = solved("exact", graph, options.path);
        options.witness = &optimum.walk;
        fail_each_allocation(solve_short_of_memory, &(const call){graph, options});
        uhc_result_free(&optimum);
    }
    uhc_graph_free(graph);
}

TEST(each_keeps_within_a_small_memory_limit) {
    uhc_graph *const graph = town_graph(16, 1);
    uhc_result optimum = solved("exact", graph, false);
    for (size_t limit = 1 << 12; limit <= 1 << 22; limit *= 4) {
        uhc_result result =
            uhc_solve(uhc_solver_find("exact"), graph,
                      &(uhc_options){.methods = "decomposition,neighbourhoods,regions",
                                     .memory_limit = limit,
                                     .witness = &optimum.walk});
        assert_true(result.walk.length > 0);
        assert_in_range(optimum.unbounded, result.lower_bound, result.unbounded);
        uhc_result_free(&result);
    }
    uhc_result_free(&optimum);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_agrees_with_the_prover),
        cmocka_unit_test(the_portfolio_goes_straight_to_the_dp_on_a_narrow_graph),
        cmocka_unit_test(regions_bound_a_town),
        cmocka_unit_test(decomposition_proves_graphs_of_small_width),
        cmocka_unit_test(each_survives_each_failed_allocation),
        cmocka_unit_test(each_keeps_within_a_small_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
