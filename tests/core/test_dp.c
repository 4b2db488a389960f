/* The two exhaustive solvers of section 4. */
#include "support/census.h"

static const char *const exhaustive_solvers[] = {"dp", "backtrack"};

static uhc_result solve_with(const char *solver, const uhc_graph *graph, uhc_options options) {
    return uhc_solve(uhc_solver_find(solver), graph, &options);
}

/* With sides of unequal size m is 1, but only an exhaustive search shows that it is not 0. */
static uhc_graph *complete_bipartite(uint32_t left, uint32_t right) {
    uhc_edge edges[12 * 12];
    assert_true((size_t)left * right <= COUNT_OF(edges));
    for (uint32_t i = 0; i < left * right; i++)
        edges[i] = (uhc_edge){i % left, left + i / left};
    return graph_of_edges(left + right, edges, (size_t)left * right);
}

TEST(dp_matches_the_census) {
    assert_matches_census("dp", 8, false);
    assert_matches_census("dp", 8, true);
}

TEST(backtrack_matches_the_census) {
    assert_matches_census("backtrack", 7, false);
    assert_matches_census("backtrack", 7, true);
}

TEST(dp_matches_the_known_optima) {
    assert_int_equal(assert_matches_optima("dp", 20), 30);
}

TEST(dp_and_backtrack_agree_beyond_the_census) {
    for (uint32_t index = 0; index < 400; index++) {
        uhc_graph *const graph =
            generated_graph("random", 9 + index % 3, 2 + 0.5 * (index % 5), index);
        assert_int_equal(proven_optimum("dp", graph, false),
                         proven_optimum("backtrack", graph, false));
        assert_int_equal(proven_optimum("dp", graph, true),
                         proven_optimum("backtrack", graph, true));
        uhc_graph_free(graph);
    }
}

TEST(dp_does_not_depend_on_the_labelling) {
    for (uint32_t index = 0; index < 60; index++) {
        uhc_graph *const graph = generated_graph("random", 24, 2.5 + 0.5 * (index % 3), index);
        uhc_graph *const shuffled = uhc_graph_shuffle(graph, index, NULL);
        const bool path = index % 2;
        assert_int_equal(proven_optimum("dp", graph, path), proven_optimum("dp", shuffled, path));
        uhc_graph_free(graph);
        uhc_graph_free(shuffled);
    }
}

static void assert_size_limit(const char *solver, uint32_t limit, const char *note) {
    uhc_graph *const largest = generated_graph("grid", 2, limit / 2.0, 0);
    assert_int_equal(proven_optimum(solver, largest, false), 0);
    assert_int_equal(proven_optimum(solver, largest, true), 0);
    uhc_graph_free(largest);

    uhc_graph *const too_large = generated_graph("random", limit + 1, 3, 0);
    const uhc_result result = solve_with(solver, too_large, uhc_default_options());
    assert_int_equal(result.status, UHC_REFUSED);
    assert_int_equal(result.work, 0);
    assert_string_equal(result.note, note);
    uhc_graph_free(too_large);
}

TEST(a_large_graph_is_refused) {
    assert_size_limit("dp", 24,
                      "dp takes at most 24 vertices, and this graph has 25; use the solver exact");
    assert_size_limit(
        "backtrack", 12,
        "backtrack takes at most 12 vertices, and this graph has 13; use the solver exact");
}

TEST(the_time_limit_ends_the_search) {
    uhc_graph *const graph = complete_bipartite(5, 7);
    for (size_t i = 0; i < COUNT_OF(exhaustive_solvers); i++) {
        const uhc_result result =
            solve_with(exhaustive_solvers[i], graph, (uhc_options){.time_limit = 1e-9});
        assert_int_equal(result.status, UHC_TIMEOUT);
        assert_int_equal(result.walk.length, 0);
        assert_int_equal(result.lower_bound, 0);
    }
    uhc_graph_free(graph);
}

TEST(the_memory_limit_ends_the_dp) {
    uhc_graph *const graph = complete_bipartite(7, 9);
    const uhc_result result = solve_with("dp", graph, (uhc_options){.memory_limit = 20000});
    assert_int_equal(result.status, UHC_MEMOUT);
    assert_int_equal(result.lower_bound, 0);
    assert_int_equal(proven_optimum("dp", graph, false), 1);
    uhc_graph_free(graph);
}

TEST(allocation_failure_is_a_status) {
    uhc_graph *const graphs[] = {complete_bipartite(1, 1), complete_bipartite(3, 5)};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        for (size_t solver = 0; solver < COUNT_OF(exhaustive_solvers); solver++) {
            assert_survives_allocation_failure(exhaustive_solvers[solver], graphs[i], false);
            assert_survives_allocation_failure(exhaustive_solvers[solver], graphs[i], true);
        }
        uhc_graph_free(graphs[i]);
    }
    uhc_graph *const outgrows_first_table = complete_bipartite(5, 7);
    assert_survives_allocation_failure("dp", outgrows_first_table, false);
    uhc_graph_free(outgrows_first_table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dp_matches_the_census),
        cmocka_unit_test(backtrack_matches_the_census),
        cmocka_unit_test(dp_matches_the_known_optima),
        cmocka_unit_test(dp_and_backtrack_agree_beyond_the_census),
        cmocka_unit_test(dp_does_not_depend_on_the_labelling),
        cmocka_unit_test(a_large_graph_is_refused),
        cmocka_unit_test(the_time_limit_ends_the_search),
        cmocka_unit_test(the_memory_limit_ends_the_dp),
        cmocka_unit_test(allocation_failure_is_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
