/* The two exhaustive solvers of section 4. */
#include "support/census.h"
#include "support/random.h"

static const char *const exhaustive_solvers[] = {"dp", "backtrack"};

static uhc_result solve_with(const char *solver, const uhc_graph *graph, uhc_options options) {
    return uhc_solve(uhc_solver_find(solver), graph, &options);
}

/* Hubs joined to separate cliques, with each edge kept with the given chance. Cliques of one vertex
 * make it bipartite. With more cliques than hubs, every closed walk repeats a hub. */
static uhc_graph *hubs_and_cliques(uint32_t hubs, uint32_t cliques, uint32_t size, uint32_t percent,
                                   uint64_t seed) {
    const uint32_t count = hubs + cliques * size;
    uhc_edge edges[24 * 23 / 2];
    size_t length = 0;
    uhc_random random = {seed};
    assert_in_range(count, 1, 24);
    for (uhc_vertex to = hubs; to < count; to++)
        for (uhc_vertex from = 0; from < to; from++)
            if ((from < hubs || (from - hubs) / size == (to - hubs) / size) &&
                uhc_random_below(&random, 100) < percent)
                edges[length++] = (uhc_edge){from, to};
    return graph_of_edges(count, edges, length);
}

static uhc_graph *complete_bipartite(uint32_t left, uint32_t right) {
    return hubs_and_cliques(left, right, 1, 100, 0);
}

enum {
    FULL_TABLE_VERTICES = 14
};

static uint32_t neighbours_of_set(const uint32_t *neighbours, uint32_t set) {
    uint32_t around = 0;
    for (; set; set &= set - 1)
        around |= neighbours[__builtin_ctz(set)];
    return around;
}

/* check() as section 4.2 has it: the whole table, with no pruning. */
static bool full_table_has_walk(const uint32_t *neighbours, uint32_t count, uint32_t unbounded) {
    uint32_t ends[1 << FULL_TABLE_VERTICES] = {0, 1};
    uint32_t around = 0;
    for (uint32_t visited = 1; visited < 1U << count; visited += 2) {
        for (around = 0; around != neighbours_of_set(neighbours, ends[visited]);) {
            around = neighbours_of_set(neighbours, ends[visited]);
            ends[visited] |= around & visited & unbounded;
        }
        for (uint32_t next = around & ~visited; next; next &= next - 1)
            ends[visited | (next & -next)] |= next & -next;
    }
    return around & 1;
}

static uint32_t full_table_optimum(const uhc_graph *graph, bool path) {
    const uint32_t count = uhc_graph_vertex_count(graph);
    uint32_t neighbours[FULL_TABLE_VERTICES + 1] = {0};
    assert_in_range(count + path, 3, FULL_TABLE_VERTICES);
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        for (uint32_t i = 0; i < uhc_graph_degree(graph, vertex); i++)
            neighbours[vertex] |= 1U << uhc_graph_neighbours(graph, vertex)[i];
        neighbours[vertex] |= (uint32_t)path << count;
        neighbours[count] |= 1U << vertex;
    }
    for (uint32_t size = 0; size < count; size++)
        for (uint32_t set = 0; set < 1U << count; set++)
            if ((uint32_t)__builtin_popcount(set) == size &&
                full_table_has_walk(neighbours, count + path, set))
                return size;
    return count;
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

/* These graphs are hard enough for the matching, the supersets and the restarts to act. */
TEST(pruning_never_changes_the_optimum) {
    static const uint32_t shapes[][3] = {{2, 3, 3}, {1, 3, 4}, {3, 5, 2}, {4, 3, 3},
                                         {5, 4, 2}, {5, 8, 1}, {6, 7, 1}, {2, 2, 5}};
    size_t compared = 0;
    for (uint32_t seed = 0; seed < 800; seed++) {
        const uint32_t *const shape = shapes[seed % COUNT_OF(shapes)];
        const bool path = seed / COUNT_OF(shapes) % 2;
        uhc_graph *const graph =
            hubs_and_cliques(shape[0], shape[1], shape[2], 50 + 10 * (seed % 5), seed);
        uhc_result result = solve_with("dp", graph, (uhc_options){.path = path});
        if (result.status != UHC_INFEASIBLE) {
            assert_int_equal(result.status, UHC_OPTIMAL);
            assert_int_equal(result.unbounded, full_table_optimum(graph, path));
            compared++;
        }
        uhc_result_free(&result);
        uhc_graph_free(graph);
    }
    assert_true(compared > 600);
}

TEST(dense_graphs_without_a_cycle_take_little_work) {
    static const uint32_t shapes[][3] = {{11, 13, 1}, {11, 12, 1}, {2, 3, 7}};
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        uhc_graph *const graph = hubs_and_cliques(shapes[i][0], shapes[i][1], shapes[i][2], 100, 0);
        uhc_result result = solved("dp", graph, false);
        assert_int_equal(result.status, UHC_OPTIMAL);
        assert_int_equal(result.unbounded, 1);
        assert_in_range(result.work, 1, 1000000);
        uhc_result_free(&result);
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
    uhc_graph *const graph = hubs_and_cliques(4, 5, 3, 100, 0);
    const uhc_result result = solve_with("dp", graph, (uhc_options){.memory_limit = 20000});
    assert_int_equal(result.status, UHC_MEMOUT);
    assert_int_equal(result.lower_bound, 0);
    assert_int_equal(proven_optimum("dp", graph, false), 1);
    uhc_graph_free(graph);
}

TEST(allocation_failure_is_a_status) {
    for (uint32_t hubs = 1; hubs <= 3; hubs++) {
        uhc_graph *const graph = complete_bipartite(hubs, 2 * hubs - 1);
        for (size_t i = 0; i < COUNT_OF(exhaustive_solvers); i++) {
            assert_survives_allocation_failure(exhaustive_solvers[i], graph, false);
            assert_survives_allocation_failure(exhaustive_solvers[i], graph, true);
        }
        uhc_graph_free(graph);
    }
    uhc_graph *const outgrows_first_table = hubs_and_cliques(4, 5, 3, 100, 0);
    assert_survives_allocation_failure("dp", outgrows_first_table, false);
    uhc_graph_free(outgrows_first_table);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dp_matches_the_census),
        cmocka_unit_test(backtrack_matches_the_census),
        cmocka_unit_test(dp_matches_the_known_optima),
        cmocka_unit_test(dp_and_backtrack_agree_beyond_the_census),
        cmocka_unit_test(pruning_never_changes_the_optimum),
        cmocka_unit_test(dense_graphs_without_a_cycle_take_little_work),
        cmocka_unit_test(dp_does_not_depend_on_the_labelling),
        cmocka_unit_test(a_large_graph_is_refused),
        cmocka_unit_test(the_time_limit_ends_the_search),
        cmocka_unit_test(the_memory_limit_ends_the_dp),
        cmocka_unit_test(allocation_failure_is_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
