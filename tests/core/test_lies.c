/* Solvers and methods that lie. None of them may end in `optimal`. */
#include "methods/formula/formula.h"
#include "methods/methods.h"
#include "paper/solvers.h"
#include "solve/solvers.h"
#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

/* G(12, 6) is one block, and its m is 3. */
enum {
    OPTIMUM = 3
};

static uhc_result solve_by(uhc_solver_function *function, bool witnessed) {
    uhc_graph *const graph = generated_graph("petersen-half", 12, 0, 0);
    uhc_result optimum = solved("exact", graph, false);
    const uhc_solver_plugin row = {{"liar", "", 0, true, false}, function};
    uhc_result result = uhc_solve_by_plugin(
        &row, graph, &(uhc_options){.witness = witnessed ? &optimum.walk : NULL});
    assert_true(result.status != UHC_INVALID || result.walk.length == 0);
    uhc_result_free(&result);
    uhc_result_free(&optimum);
    uhc_graph_free(graph);
    return result;
}

static void assert_caught(uhc_result result, const char *words) {
    assert_int_equal(result.status, UHC_INVALID);
    assert_true(result.lower_bound <= OPTIMUM);
    if (!strstr(result.note, words))
        fail_msg("the note lacks '%s': %s", words, result.note);
}

static void claim_optimal(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_fast(problem, result);
    result->status = UHC_OPTIMAL;
}

static void claim_optimal_without_walk(const uhc_problem *problem, uhc_result *result) {
    (void)problem;
    result->status = UHC_OPTIMAL;
}

static void claim_high_bound(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_fast(problem, result);
    result->lower_bound = 24;
}

TEST(a_solver_cannot_call_itself_optimal) {
    assert_int_equal(solve_by(claim_optimal, false).status, UHC_FEASIBLE);
    assert_caught(solve_by(claim_optimal_without_walk, false), "no walk");
    assert_caught(solve_by(claim_high_bound, false), "below the claimed bound");
    assert_caught(solve_by(claim_high_bound, true), "the witness repeats 3");
}

static void (*lie)(uhc_slice *slice);

static bool applies_once(const uhc_slice *slice) {
    return slice->number == 0;
}

static void run_liar(uhc_slice *slice) {
    lie(slice);
}

static const uhc_method_plugin liar_plugin = {
    {"liar", ""}, .needs_walk = true, .applies = applies_once, .run_slice = run_liar};
static const uhc_method_row liar = {&liar_plugin, {0, 1, 1, 1, 1, 1, 1, 1}};

/* The liar sees only the poor walk that is made where no method opens with one. */
static void solve_with_liar(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_by_methods(problem, &(const uhc_method_list){{liar}, .count = 1}, true, result);
}

static uhc_result solve_lying(void (*slice)(uhc_slice *), bool witnessed) {
    lie = slice;
    return solve_by(solve_with_liar, witnessed);
}

static void bound_above_the_walk(uhc_slice *slice) {
    uhc_offer_bound(slice, slice->cost + 1, "a guess");
}

static void bound_above_the_optimum(uhc_slice *slice) {
    assert_true(slice->cost > OPTIMUM + 1);
    uhc_offer_bound(slice, OPTIMUM + 1, "a guess");
}

static void solve_with_liar_and_search(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_by_methods(
        problem,
        &(const uhc_method_list){{liar, {&uhc_local_method, {1, 1, 1, 1, 1, 1, 1, 1}}}, .count = 2},
        true, result);
}

TEST(a_false_bound_is_caught_and_named) {
    assert_caught(solve_lying(bound_above_the_walk, false), "the method liar claimed a bound");
    assert_caught(solve_by(solve_with_liar_and_search, false),
                  "by a guess, but the walk from local");
    assert_int_equal(solve_lying(bound_above_the_optimum, false).status, UHC_FEASIBLE);
    assert_caught(solve_lying(bound_above_the_optimum, true), "the walk from witness costs 3");
}

static uint8_t *copy_of_walk(const uhc_slice *slice) {
    uint8_t *const multiplicity = malloc(slice->subproblem->graph->edge_count);
    assert_non_null(multiplicity);
    return memcpy(multiplicity, slice->incumbent->walk.multiplicity,
                  slice->subproblem->graph->edge_count);
}

static void odd_walk(uhc_slice *slice) {
    uint8_t *const multiplicity = copy_of_walk(slice);
    multiplicity[0] = 1;
    uhc_offer_walk(slice, multiplicity, 0);
}

static void empty_walk(uhc_slice *slice) {
    uhc_offer_walk(slice, calloc(slice->subproblem->graph->edge_count, 1), 0);
}

static void cheap_walk(uhc_slice *slice) {
    uhc_offer_walk(slice, copy_of_walk(slice), 0);
}

TEST(a_walk_is_checked_and_counted_by_the_incumbent) {
    assert_caught(solve_lying(odd_walk, false), "no walk");
    assert_caught(solve_lying(empty_walk, false), "no walk");
    const uhc_result result = solve_lying(cheap_walk, false);
    assert_int_equal(result.status, UHC_FEASIBLE);
    assert_true(result.unbounded > OPTIMUM);
}

/* The bound that it gives, 1, is true. */
static void false_core(uhc_slice *slice) {
    const uhc_incumbent *const incumbent = slice->incumbent;
    uint32_t core_of[24] = {0};
    for (uhc_vertex vertex = 0; vertex < 24; vertex++)
        core_of[vertex] =
            !(incumbent->witness.multiplicity ? &incumbent->witness : &incumbent->walk)
                 ->repeats[vertex];
    uhc_offer_cores(slice, &(uhc_cores){.core_of = core_of, .count = 1});
}

static void false_cut(uhc_slice *slice) {
    uhc_formula formula;
    assert_true(uhc_formula_init(&formula, slice->subproblem, uhc_best_multiplicity(slice),
                                 &(uhc_log){0}, &slice->budget));
    uhc_formula_use_witness(&formula, slice);
    uint32_t edge = 0;
    while (slice->incumbent->witness.multiplicity[edge] == 1)
        edge++;
    const uhc_literal used = uhc_used_literal(&formula, edge);
    uhc_formula_add_valid(&formula, (const uhc_literal[]){-used}, 1, "a true cut");
    assert_null(slice->offers.refuted);
    uhc_formula_add_valid(&formula, &used, 1, "a cut");
    uhc_formula_free(&formula);
}

TEST(a_false_core_or_cut_is_caught_while_the_bound_is_true) {
    assert_caught(solve_lying(false_core, false),
                  "a core that the walk from fallback does without");
    assert_caught(solve_lying(false_core, true), "a core that the walk from witness does without");
    assert_caught(solve_lying(false_cut, true), "a cut that the witness contradicts");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_solver_cannot_call_itself_optimal),
        cmocka_unit_test(a_false_bound_is_caught_and_named),
        cmocka_unit_test(a_walk_is_checked_and_counted_by_the_incumbent),
        cmocka_unit_test(a_false_core_or_cut_is_caught_while_the_bound_is_true),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
