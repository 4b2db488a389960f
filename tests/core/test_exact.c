/* The solvers exact and auto: their answers, against known ones and against the DP. */
#include "graph/graph.h"
#include "support/census.h"

#include <stdlib.h>
#include <string.h>

static const char *const solvers[] = {"exact", "auto"};

/* Both solvers prove `optimum`, with a walk of at most 2N-2 steps. Frees the graph. */
static void assert_proves(uhc_graph *graph, bool path, uint32_t optimum) {
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        uhc_result result = solved(solvers[i], graph, path);
        assert_int_equal(result.status, UHC_OPTIMAL);
        assert_int_equal(result.unbounded, optimum);
        assert_in_range(result.walk.length, graph->vertex_count, 2 * graph->vertex_count - 2);
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

/* Edge number `index` of a family of graphs that has one parameter. */
typedef uhc_edge edge_rule(uint32_t index, uint32_t size);

static uhc_graph *graph_by_rule(edge_rule *rule, uint32_t size, uint32_t vertex_count,
                                uint32_t edge_count) {
    uhc_edge *const edges = calloc(edge_count, sizeof *edges);
    assert_non_null(edges);
    for (uint32_t index = 0; index < edge_count; index++)
        edges[index] = rule(index, size);
    uhc_graph *const graph = graph_of_edges(vertex_count, edges, edge_count);
    free(edges);
    return graph;
}

static uhc_edge ring(uint32_t index, uint32_t length) {
    return (uhc_edge){index, (index + 1) % length};
}

static uhc_edge complete(uint32_t index, uint32_t order) {
    return (uhc_edge){index / order, index % order};
}

static uhc_edge bipartite(uint32_t index, uint32_t left) {
    return (uhc_edge){index % left, left + index / left};
}

/* Each ring shares one vertex with the next. */
static uhc_edge chain_of_rings(uint32_t index, uint32_t length) {
    const uint32_t first = index / length * (length - 1);
    return (uhc_edge){first + index % length, first + (index + 1) % length};
}

/* Copies of K(2,4) that weight vertex 0, which is one of the four in each. */
static uhc_edge flower(uint32_t index, uint32_t unused) {
    (void)unused;
    const uint32_t first = 1 + index / 8 * 5, among_four = index % 8 / 2;
    return (uhc_edge){first + index % 2, among_four == 0 ? 0 : first + 1 + among_four};
}

/* Isaacs's flower snark: a ring of claws, two of whose three strands swap places at the join. */
static uhc_edge flower_snark(uint32_t index, uint32_t claws) {
    const uint32_t centre = index / 6 * 4, strand = 1 + index % 3;
    if (index % 6 < 3)
        return (uhc_edge){centre, centre + strand};
    const bool joins = centre + 4 == 4 * claws;
    return (uhc_edge){centre + strand, !joins ? centre + 4 + strand : strand == 1 ? 1 : 5 - strand};
}

TEST(match_the_census) {
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        assert_matches_census(solvers[i], 8, false);
        assert_matches_census(solvers[i], 8, true);
    }
}

TEST(match_the_known_optima) {
    for (size_t i = 0; i < COUNT_OF(solvers); i++)
        assert_int_equal(assert_matches_optima(solvers[i], UINT32_MAX), 67);
}

/* Graphs too large for the DP. Their m is from a separate SAT model: see docs/contributing.md. */
TEST(match_known_optima_of_many_families) {
    FILE *const table = fopen("tests/data/known/families.csv", "r");
    uhc_reader *const reader = uhc_reader_open("tests/data/known/families.s6", NULL, NULL);
    assert_true(table && reader);
    char row[80];
    assert_non_null(fgets(row, sizeof row, table));
    uint32_t count = 0;
    for (uhc_graph *graph = NULL; (graph = uhc_reader_next(reader, NULL)); count++) {
        assert_non_null(fgets(row, sizeof row, table));
        char *comma = row + strcspn(row, ",");
        for (int path = 0; path < 2; path++)
            assert_proves(graph_of_edges(graph->vertex_count, graph->edges, graph->edge_count),
                          path, (uint32_t)strtoul(comma + 1, &comma, 10));
        uhc_graph_free(graph);
    }
    assert_int_equal(count, 56);
    uhc_reader_close(reader);
    fclose(table);
}

TEST(match_the_dp_on_seeded_graphs) {
    for (uint32_t index = 0; index < 1200; index++) {
        const bool path = index % 2;
        uhc_graph *const graph =
            generated_graph("random", 9 + index % 11, 2.2 + index % 7 * 0.3, index);
        assert_proves(graph, path, proven_optimum("dp", graph, path));
    }
}

TEST(prove_petersen_graphs) {
    assert_proves(generated_graph("petersen", 5, 2, 0), false, 1);
    assert_proves(generated_graph("petersen", 5, 2, 0), true, 0);
    assert_proves(generated_graph("petersen", 196, 2, 0), false, 0);
    assert_proves(generated_graph("petersen", 197, 2, 0), false, 1);
    assert_proves(generated_graph("petersen-half", 60, 0, 0), false, 3);
}

/* They are hypohamiltonian: there is no cycle, but there is one without any one vertex. */
TEST(prove_flower_snarks) {
    for (uint32_t claws = 5; claws <= 65; claws += 20) {
        assert_proves(graph_by_rule(flower_snark, claws, 4 * claws, 6 * claws), false, 1);
    }
}

TEST(prove_what_needs_counting) {
    assert_proves(generated_graph("grid", 41, 41, 0), false, 1);
    assert_proves(generated_graph("grid", 41, 41, 0), true, 0);
    assert_proves(generated_graph("grid", 40, 41, 0), false, 0);
    assert_proves(graph_by_rule(bipartite, 30, 61, 30 * 31), false, 1);
    assert_proves(graph_by_rule(bipartite, 30, 61, 30 * 31), true, 0);
    assert_proves(graph_by_rule(bipartite, 30, 62, 30 * 32), true, 1);
}

TEST(prove_large_easy_graphs) {
    assert_proves(graph_by_rule(ring, 65537, 65537, 65537), false, 0);
    assert_proves(graph_by_rule(ring, 500000, 500000, 499999), false, 499998);
    assert_proves(graph_by_rule(bipartite, 1, 50001, 50000), true, 1);
    assert_proves(graph_by_rule(complete, 200, 200, 200 * 200), false, 0);
    assert_proves(graph_by_rule(chain_of_rings, 3, 20001, 30000), false, 9999);
    assert_proves(graph_by_rule(chain_of_rings, 3, 20001, 30000), true, 0);
}

TEST(add_up_many_blocks) {
    assert_proves(graph_by_rule(flower, 0, 1 + 5 * 20, 8 * 20), false, 21);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(match_the_census),
        cmocka_unit_test(match_the_known_optima),
        cmocka_unit_test(match_known_optima_of_many_families),
        cmocka_unit_test(match_the_dp_on_seeded_graphs),
        cmocka_unit_test(prove_petersen_graphs),
        cmocka_unit_test(prove_flower_snarks),
        cmocka_unit_test(prove_what_needs_counting),
        cmocka_unit_test(prove_large_easy_graphs),
        cmocka_unit_test(add_up_many_blocks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
