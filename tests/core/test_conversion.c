#include "support/census.h"
#include "support/tsplib_solver.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MOST_VERTICES = 5
};

/* The file as text, for the caller to free. Its length must be the one foretold. */
static char *converted_text(const uhc_graph *graph, const uhc_conversion *conversion) {
    char *text = NULL;
    size_t length = 0;
    FILE *const stream = open_memstream(&text, &length);
    assert_true(uhc_write_conversion(stream, graph, conversion, NULL));
    fclose(stream);
    assert_int_equal(length, (size_t)uhc_conversion_size(graph, conversion).bytes);
    return text;
}

static tsplib_solution solve_converted(const uhc_graph *graph, const uhc_conversion *conversion) {
    char *const text = converted_text(graph, conversion);
    const tsplib_solution solution = solve_tsplib(text);
    const uhc_converted_size size = uhc_conversion_size(graph, conversion);
    assert_int_equal(solution.dimension, (uint32_t)size.vertices);
    assert_int_equal(solution.links, (uint32_t)size.edges);
    free(text);
    return solution;
}

/* Restores from a TSPLIB tour file that starts at position `start` of the tour. */
static bool restore(const uhc_graph *graph, const uhc_conversion *conversion,
                    const uhc_vertex *tour, size_t length, size_t start, uhc_walk *walk,
                    uhc_error *error) {
    char path[] = P_tmpdir "/uhc-tour-XXXXXX";
    FILE *const file = fdopen(mkstemp(path), "w");
    assert_non_null(file);
    fprintf(file, "NAME : test\nTYPE : TOUR\nDIMENSION : %zu\nTOUR_SECTION\n", length);
    for (size_t i = 0; i < length; i++)
        fprintf(file, "%" PRIu32 "\n", tour[(start + i) % length] + 1);
    fputs("-1\nEOF\n", file);
    assert_int_equal(fclose(file), 0);
    const bool restored = uhc_restore_walk(graph, conversion, path, walk, error);
    unlink(path);
    return restored;
}

/* Two starts, as a tour may begin at the edge of a gadget or inside it. */
static void assert_turns_back(const uhc_graph *graph, const uhc_conversion *conversion,
                              const tsplib_solution *solution, uint32_t m) {
    for (size_t start = 0; start < 2; start++) {
        uhc_walk walk;
        uint32_t unbounded = 0;
        bool repeated[MOST_VERTICES];
        assert_true(
            restore(graph, conversion, solution->tour, solution->dimension, start, &walk, NULL));
        assert_true(uhc_check_walk(graph, &walk, false, &unbounded, repeated, NULL));
        assert_int_equal(unbounded, m);
        if (conversion->kind == UHC_HCP_GADGET)
            assert_memory_equal(repeated, conversion->unbounded, uhc_graph_vertex_count(graph));
        uhc_walk_free(&walk);
    }
}

static void check_atsp(const uhc_graph *graph, void *context) {
    const uhc_conversion conversion = {.kind = UHC_ATSP, .paper_copies = *(bool *)context};
    const uint32_t m = proven_optimum("dp", graph, false);
    const tsplib_solution solution = solve_converted(graph, &conversion);
    assert_true(solution.found);
    assert_int_equal(solution.weight, m);
    assert_turns_back(graph, &conversion, &solution, m);
}

/* No set of fewer than m vertices gives a Hamiltonian graph, some set of m does, and so do all N.
 */
static void check_hcp_gadget(const uhc_graph *graph, void *context) {
    bool unbounded[MOST_VERTICES];
    const uhc_conversion conversion = {UHC_HCP_GADGET, unbounded, *(bool *)context};
    const uint32_t m = proven_optimum("dp", graph, false);
    uint32_t hamiltonian_sets = 0;
    for (uint32_t set = 0; set < 1U << uhc_graph_vertex_count(graph); set++) {
        const uint32_t size = (uint32_t)__builtin_popcount(set);
        if (size > m)
            continue;
        for (uhc_vertex vertex = 0; vertex < MOST_VERTICES; vertex++)
            unbounded[vertex] = set >> vertex & 1;
        const tsplib_solution solution = solve_converted(graph, &conversion);
        if (!solution.found)
            continue;
        assert_int_equal(size, m);
        assert_turns_back(graph, &conversion, &solution, m);
        hamiltonian_sets++;
    }
    assert_true(hamiltonian_sets > 0);
    memset(unbounded, true, sizeof unbounded);
    assert_true(solve_converted(graph, &conversion).found);
}

static void check_small_graphs(graph_visitor *check) {
    size_t graphs = 0;
    for (uint32_t vertices = 1; vertices <= MOST_VERTICES; vertices++) {
        graphs += for_each_connected_graph(vertices, check, &(bool){false});
        graphs += for_each_connected_graph(vertices, check, &(bool){true});
    }
    assert_int_equal(graphs, 2 * (1 + 1 + 2 + 6 + 21));
}

TEST(the_lightest_atsp_tour_weighs_m) {
    check_small_graphs(check_atsp);
}

TEST(the_smallest_hamiltonian_gadget_has_m_unbounded_vertices) {
    check_small_graphs(check_hcp_gadget);
}

TEST(sizes_follow_the_formulas) {
    enum {
        N = 12,
        E = 18
    };
    bool all[N];
    memset(all, true, sizeof all);
    const struct {
        uhc_conversion conversion;
        int vertices, edges;
    } cases[] = {
        {{UHC_HCP_GADGET, NULL, false}, N, E},
        {{UHC_HCP_GADGET, all, false}, 2 * E, 2 * E + E * 3 * 3},
        {{UHC_HCP_GADGET, all, true}, N * N, N * N + E * N * N},
        {{UHC_ATSP, NULL, false}, 6 * E, 2 * E * 4 * 4 + 12 * E - 2 * N},
        {{UHC_ATSP, NULL, true}, 3 * N * N, 2 * E * (N + 1) * (N + 1) + 2 * N * (3 * N - 1)},
    };
    uhc_graph *const cubic = generated_graph("petersen", 6, 2, 0);
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const uhc_converted_size size = uhc_conversion_size(cubic, &cases[i].conversion);
        assert_int_equal((int)size.vertices, cases[i].vertices);
        assert_int_equal((int)size.edges, cases[i].edges);
        free(converted_text(cubic, &cases[i].conversion));
    }
    uhc_graph_free(cubic);
}

TEST(a_huge_conversion_is_refused_before_any_output) {
    uhc_graph *const graph = generated_graph("tree", 100000, 0, 0);
    const uhc_conversion conversion = {.kind = UHC_ATSP, .paper_copies = true};
    FILE *const stream = tmpfile();
    uhc_error error;
    assert_false(uhc_write_conversion(stream, graph, &conversion, &error));
    assert_int_equal(error.code, UHC_ERROR_LIMIT);
    assert_non_null(strstr(error.message, " 30000000000 vertices"));
    assert_non_null(strstr(error.message, " GB; the limit is 1 GB"));
    assert_int_equal(ftell(stream), 0);
    fclose(stream);
    uhc_graph_free(graph);
}

TEST(a_full_disk_is_an_error) {
    uhc_graph *const graph = generated_graph("grid", 2, 2, 0);
    FILE *const stream = fopen("/dev/full", "w");
    uhc_error error;
    assert_false(uhc_write_conversion(stream, graph, &(uhc_conversion){.kind = UHC_ATSP}, &error));
    assert_int_equal(error.code, UHC_ERROR_SYSTEM);
    fclose(stream);
    uhc_graph_free(graph);
}

static void assert_rejected(const uhc_graph *graph, const uhc_conversion *conversion,
                            const uhc_vertex *tour, size_t length, const char *reason) {
    uhc_walk walk;
    uhc_error error;
    assert_false(restore(graph, conversion, tour, length, 0, &walk, &error));
    assert_int_equal(error.code, UHC_ERROR_INPUT);
    assert_int_equal(walk.length, 0);
    if (!strstr(error.message, reason))
        fail_msg("\"%s\" lacks \"%s\"", error.message, reason);
}

TEST(a_bad_tour_is_told_its_fault) {
    uhc_graph *const path = graph_of_edges(3, (const uhc_edge[]){{0, 1}, {1, 2}}, 2);
    const uhc_conversion gadget = {.unbounded = (const bool[]){false, true, false}};
    assert_rejected(path, &gadget, (const uhc_vertex[]){0, 1, 3}, 3, "has 3 vertices, but");
    assert_rejected(path, &gadget, (const uhc_vertex[]){0, 1, 3, 1}, 4, "vertex 2 twice");
    assert_rejected(path, &gadget, (const uhc_vertex[]){0, 1, 3, 8}, 4, "9");
    assert_rejected(path, &gadget, (const uhc_vertex[]){0, 1, 2, 3}, 4, "4 to 1, which is no edge");
    const uhc_conversion atsp = {.kind = UHC_ATSP};
    assert_rejected(path, &atsp, (const uhc_vertex[]){0, 1, 2, 4, 3, 5, 6, 7, 8, 9, 10, 11}, 12,
                    "step 3 of the tour goes from 3 to 5, which is no arc");
    uhc_graph_free(path);
}

static void convert_and_restore(const void *context) {
    const uhc_conversion conversion = {.kind = UHC_ATSP};
    FILE *const stream = tmpfile();
    uhc_walk walk = {0};
    uhc_error error = {0};
    const bool done =
        uhc_write_conversion(stream, context, &conversion, &error) &&
        restore(context, &conversion, (const uhc_vertex[]){5, 4, 3, 2, 1, 0}, 6, 0, &walk, &error);
    assert_int_equal(error.code, done ? UHC_OK : UHC_ERROR_MEMORY);
    assert_true(done || allocation_failed());
    assert_int_equal(walk.length, done ? 2 : 0);
    uhc_walk_free(&walk);
    fclose(stream);
}

TEST(allocation_failure_is_an_error) {
    uhc_graph *const edge = graph_of_edges(2, &(const uhc_edge){0, 1}, 1);
    fail_each_allocation(convert_and_restore, edge);
    uhc_graph_free(edge);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_lightest_atsp_tour_weighs_m),
        cmocka_unit_test(the_smallest_hamiltonian_gadget_has_m_unbounded_vertices),
        cmocka_unit_test(sizes_follow_the_formulas),
        cmocka_unit_test(a_huge_conversion_is_refused_before_any_output),
        cmocka_unit_test(a_full_disk_is_an_error),
        cmocka_unit_test(a_bad_tour_is_told_its_fault),
        cmocka_unit_test(allocation_failure_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
