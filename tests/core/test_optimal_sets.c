/* uhc_optimal_sets. */
#include "support/exhaustive.h"

static uhc_hub_sets sets_of(const uhc_graph *graph, uhc_options options, size_t most) {
    const uhc_solver *const solver = uhc_solver_find("exact");
    uhc_result result = uhc_solve(solver, graph, &options);
    uhc_hub_sets sets;
    assert_true(uhc_optimal_sets(solver, graph, &options, &result, most, &sets, NULL));
    uhc_result_free(&result);
    return sets;
}

TEST(the_sets_are_those_of_exhaustive_search) {
    unsigned with_several = 0;
    for (uint64_t seed = 0; seed < 4000; seed++) {
        uhc_graph *const graph = graph_with_roles(seed < 40 ? 1 + (uint32_t)seed / 8 : 9,
                                                  seed % 3 ? 0 : 10, seed % 5 ? 0 : 10, seed);
        const uhc_options options = {.path = seed / 2 % 4 == 0};
        true_answer truth = search_exhaustively(graph, options.path);
        const size_t most = seed % 7 ? SIZE_MAX : 2;
        uhc_hub_sets sets = sets_of(graph, options, most);
        assert_int_equal(sets.count, truth.set_count < most ? truth.set_count : most);
        assert_int_equal(sets.all_found, truth.set_count <= most);
        for (size_t i = 0; i < sets.count; i++) {
            unsigned set = 0;
            for (uint32_t member = 0; member < sets.size; member++)
                set |= 1U << sets.vertices[i * sets.size + member];
            assert_true(truth.is_optimal_set[set]);
            truth.is_optimal_set[set] = false;
        }
        with_several += sets.count > 2;
        uhc_hub_sets_free(&sets);
        uhc_graph_free(graph);
    }
    assert_true(with_several > 100);
}

TEST(a_limit_leaves_the_list_open) {
    uhc_graph *const graph = generated_graph("petersen", 12, 6, 0);
    uhc_hub_sets sets = sets_of(graph, (uhc_options){0}, 84);
    assert_true(sets.count == 84 && sets.size == 3 && sets.all_found);
    uhc_hub_sets_free(&sets);

    uhc_result result = solved("exact", graph, false);
    sets = sets_of(graph, (uhc_options){.step_limit = 2 * result.work}, SIZE_MAX);
    assert_in_range(sets.count, 1, 83);
    assert_false(sets.all_found);
    uhc_hub_sets_free(&sets);
    assert_false(uhc_optimal_sets(uhc_solver_find("dp"), graph, NULL, &result, 1, &sets, NULL));
    uhc_result_free(&result);

    sets = sets_of(graph, (uhc_options){.methods = "local"}, SIZE_MAX);
    assert_true(sets.count == 0 && !sets.all_found);
    uhc_graph_free(graph);
}

typedef struct {
    uhc_graph *graph;
    uhc_result result;
} solved_graph;

static void list_with_failing_allocation(const void *context) {
    const solved_graph *const given = context;
    const uhc_options options = {.methods = "decomposition"};
    uhc_hub_sets sets;
    uhc_error error;
    if (uhc_optimal_sets(uhc_solver_find("exact"), given->graph, &options, &given->result, 9, &sets,
                         &error))
        assert_true(sets.all_found ? sets.count == 2 : allocation_failed());
    else
        assert_int_equal(error.code, UHC_ERROR_MEMORY);
    uhc_hub_sets_free(&sets);
}

TEST(a_failed_allocation_never_passes_for_a_whole_list) {
    static const uhc_edge edges[] = {{0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}, {1, 4}};
    solved_graph given = {.graph = graph_of_edges(5, edges, COUNT_OF(edges))};
    given.result = solved("exact", given.graph, false);
    fail_each_allocation(list_with_failing_allocation, &given);
    uhc_result_free(&given.result);
    uhc_graph_free(given.graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sets_are_those_of_exhaustive_search),
        cmocka_unit_test(a_limit_leaves_the_list_open),
        cmocka_unit_test(a_failed_allocation_never_passes_for_a_whole_list),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
