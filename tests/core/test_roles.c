/* Roles, presolve and lengths, against exhaustive search. */
#include "solve/solvers.h"
#include "support/exhaustive.h"
#include "support/proofs.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void solve_eagerly(const uhc_problem *problem, uhc_result *result) {
    uhc_method_list methods;
    assert_true(uhc_choose_methods(problem->options.methods, &methods, NULL));
    methods.eager_presolve = true;
    uhc_solve_by_methods(problem, &methods, true, result);
}

/* `exact`, but with presolve even where it removes only one edge. */
static uhc_result presolved(const uhc_graph *graph, const uhc_options *options) {
    const uhc_solver_plugin eager = {{"eager", "", 0, true, true}, solve_eagerly};
    return uhc_solve_by_plugin(&eager, graph, options);
}

static uhc_graph *small_graph(uint64_t seed) {
    return graph_with_roles(1 + (uint32_t)(seed / 4 % 9), seed % 3 ? 15 : 0, seed % 5 ? 20 : 0,
                            seed);
}

static void assert_certified(uhc_result result, uint32_t m) {
    assert_int_equal(result.status, m == UHC_NO_WALK ? UHC_INFEASIBLE : UHC_OPTIMAL);
    assert_int_equal(result.walk.length > 0 ? result.unbounded : UHC_NO_WALK, m);
    assert_string_equal(result.proof_note, "");
    assert_int_equal(result.certified_bound, m);
    uhc_result_free(&result);
}

TEST(every_answer_is_that_of_exhaustive_search_and_is_certified) {
    static const char *const choices[] = {NULL, "prover", "decomposition"};
    unsigned infeasible = 0;
    for (uint64_t seed = 0; seed < 6000; seed++) {
        uhc_graph *const graph = small_graph(seed);
        const uhc_options options = {
            .path = seed / 2 % 2, .methods = choices[seed / 36 % 3], .proof = true};
        const uint32_t m = search_exhaustively(graph, options.path).m;
        infeasible += m == UHC_NO_WALK;
        assert_certified(uhc_solve(uhc_solver_find("auto"), graph, &options), m);
        assert_certified(presolved(graph, &options), m);
        uhc_graph_free(graph);
    }
    assert_in_range(infeasible, 500, 3000);
}

TEST(no_method_alone_says_anything_false) {
    for (uint64_t seed = 0; seed < 600; seed++) {
        uhc_graph *const graph = small_graph(seed);
        uhc_options options = {.path = seed / 2 % 2, .step_limit = 100000};
        const uint32_t m = search_exhaustively(graph, options.path).m;
        for (size_t i = 0; uhc_method_at(i); i++) {
            options.methods = uhc_method_at(i)->name;
            uhc_result result = uhc_solve(uhc_solver_find("auto"), graph, &options);
            assert_true(result.lower_bound <= m);
            if (result.walk.length > 0)
                assert_true(result.unbounded >= m);
            else
                assert_true(result.status == UHC_TIMEOUT ||
                            (result.status == UHC_INFEASIBLE && m == UHC_NO_WALK));
            uhc_result_free(&result);
        }
        uhc_graph_free(graph);
    }
}

TEST(a_proof_shows_nothing_false_for_other_roles) {
    unsigned rejected = 0;
    for (uint64_t seed = 0; seed < 1500; seed++) {
        uhc_graph *const graph = small_graph(seed);
        const uhc_options options = {.path = seed / 2 % 2, .proof = true};
        uhc_result result = presolved(graph, &options);
        char *const text = proof_text(&result);
        assert_true(uhc_graph_set_hub(graph, (uhc_vertex)(seed / 7 % uhc_graph_vertex_count(graph)),
                                      (uhc_hub)(seed / 11 % 3)));
        uhc_certified bounds;
        if (check_proof_text(graph, text, options.path, &bounds, NULL))
            assert_in_range(search_exhaustively(graph, options.path).m, bounds.lower, bounds.upper);
        else
            rejected++;
        free(text);
        uhc_result_free(&result);
        uhc_graph_free(graph);
    }
    assert_true(rejected > 50);
}

TEST(presolve_keeps_the_optimum_the_start_and_the_witness) {
    unsigned rounds = 0;
    for (uint64_t seed = 0; seed < 200; seed++) {
        uhc_graph *const graph = graph_with_roles(15 + (uint32_t)(seed % 20), 15, 0, seed);
        uhc_result plain = solved_with(graph, (uhc_options){.path = seed / 2 % 2});
        const uhc_options options = {.path = seed / 2 % 2,
                                     .start = seed % 3 ? NULL : &plain.walk,
                                     .witness = &plain.walk,
                                     .proof = true};
        const uhc_result result = presolved(graph, &options);
        char *const text = proof_text(&result);
        rounds += strstr(text, "\npresolve\n") != NULL;
        assert_certified(result, plain.unbounded);
        free(text);
        uhc_result_free(&plain);
        uhc_graph_free(graph);
    }
    assert_true(rounds > 100);
}

static void set_lengths(uhc_graph *graph, uint64_t seed) {
    const uint32_t count = uhc_graph_edge_count(graph);
    double *const lengths = calloc(count + 1, sizeof *lengths);
    assert_non_null(lengths);
    uhc_random random = {seed};
    for (uint32_t edge = 0; edge < count; edge++)
        lengths[edge] = uhc_random_below(&random, 20);
    assert_true(uhc_graph_set_lengths(graph, uhc_graph_edges(graph), lengths, count, NULL));
    free(lengths);
}

/* The search rounds the lengths, so it need not find the shortest walk every time. */
TEST(a_small_graph_gets_the_shortest_walk_with_the_fewest_hubs) {
    unsigned longer = 0;
    for (uint64_t seed = 0; seed < 600; seed++) {
        uhc_graph *const graph = small_graph(seed);
        set_lengths(graph, seed);
        const uhc_options options = {.path = seed / 2 % 2};
        const true_answer truth = search_exhaustively(graph, options.path);
        uhc_result result = uhc_solve(uhc_solver_find("exact"), graph, &options);
        assert_int_equal(result.walk.length > 0 ? result.unbounded : UHC_NO_WALK, truth.m);
        if (result.walk.length > 0) {
            assert_true(result.length >= truth.shortest && result.length <= truth.shortest * 1.03);
            longer += result.length > truth.shortest;
        }
        uhc_result_free(&result);
        uhc_graph_free(graph);
    }
    assert_true(longer <= 6);
}

TEST(a_length_that_is_missing_or_negative_is_refused) {
    static const uhc_edge edges[] = {{0, 1}, {1, 2}, {1, 0}};
    uhc_graph *const graph = graph_of_edges(3, edges, 3);
    uhc_error error;
    assert_false(uhc_graph_set_lengths(graph, edges, (double[]){1}, 1, &error));
    assert_string_equal(error.message, "the edge from 2 to 3 has no length");
    assert_false(uhc_graph_set_lengths(graph, edges, (double[]){1, -1}, 2, NULL));
    assert_false(uhc_graph_set_lengths(graph, edges, (double[]){1, NAN}, 2, NULL));
    assert_null(uhc_graph_lengths(graph));
    assert_true(uhc_graph_set_lengths(graph, edges, (double[]){5, 2, 3}, 3, NULL));
    uhc_result result = solved("fast", graph, false);
    assert_int_equal(result.length, 10);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

TEST(solvers_without_methods_refuse_roles) {
    uhc_graph *const graph = graph_with_roles(5, 100, 0, 1);
    for (size_t i = 0; uhc_solver_at(i); i++) {
        uhc_result result = uhc_solve(uhc_solver_at(i), graph, NULL);
        assert_int_equal(result.status, uhc_solver_at(i)->has_methods ? UHC_OPTIMAL : UHC_REFUSED);
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

static void solve_with_failing_allocation(const void *graph) {
    uhc_result result = presolved(graph, NULL);
    assert_true(result.status == UHC_OPTIMAL || allocation_failed());
    assert_true(result.status != UHC_INVALID && result.status != UHC_INFEASIBLE);
    uhc_result_free(&result);
}

TEST(a_failed_allocation_is_never_a_wrong_answer) {
    uhc_graph *const graph = graph_with_roles(9, 25, 0, 4);
    fail_each_allocation(solve_with_failing_allocation, graph);
    set_lengths(graph, 1);
    assert_survives_allocation_failure("exact", graph, false);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_answer_is_that_of_exhaustive_search_and_is_certified),
        cmocka_unit_test(no_method_alone_says_anything_false),
        cmocka_unit_test(a_proof_shows_nothing_false_for_other_roles),
        cmocka_unit_test(presolve_keeps_the_optimum_the_start_and_the_witness),
        cmocka_unit_test(a_small_graph_gets_the_shortest_walk_with_the_fewest_hubs),
        cmocka_unit_test(a_length_that_is_missing_or_negative_is_refused),
        cmocka_unit_test(solvers_without_methods_refuse_roles),
        cmocka_unit_test(a_failed_allocation_is_never_a_wrong_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
