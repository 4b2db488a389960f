/* The DP over a join tree by itself: its states, its optimum, and each of its pruning rules. */
#include "methods/treewidth/dp.h"
#include "methods/treewidth/multipliers.h"
#include "methods/treewidth/reduction.h"
#include "subproblem/split.h"
#include "support/census.h"
#include "support/families.h"

#include <math.h>
#include <stdlib.h>

/* Degrees at slots 1 and 2, which are connected or not. */
static uhc_dp_state state_of(uint8_t first, uint8_t second, bool joins, uint8_t ends) {
    return uhc_state_of_configuration(&(uhc_configuration){0, {first, second}, joins, ends, 0}, 1,
                                      2);
}

TEST(degrees_add_in_every_slot) {
    for (uint32_t slot = 1; slot < UHC_SLOTS; slot++)
        for (uint32_t i = 0; i < 2 * UHC_DEGREES * UHC_DEGREES; i++) {
            const bool is_free = i % 2;
            const uint32_t first = i / 2 % UHC_DEGREES, second = i / 2 / UHC_DEGREES;
            const uint64_t sum = uhc_sum_of_degrees(uhc_slot(slot) * uhc_degree_code(first),
                                                    uhc_slot(slot) * uhc_degree_code(second),
                                                    is_free ? 0 : uhc_slot(slot));
            assert_int_equal(sum, uhc_slot(slot) *
                                      uhc_degree_code(uhc_add_degrees(first, second, is_free)));
        }
}

TEST(a_forgotten_vertex_must_stay_connected) {
    uint64_t roots = uhc_sum_of_connections(uhc_connect_slots(UHC_ALL_APART, 1, 5),
                                            uhc_connect_slots(UHC_ALL_APART, 5, 9));
    assert_true(uhc_forget_connections(&roots, uhc_slot(1)));
    assert_int_equal(roots, uhc_connect_slots(UHC_ALL_APART, 5, 9));
    assert_false(uhc_forget_connections(&roots, uhc_slot(5) | uhc_slot(9)));
}

TEST(dominance_needs_each_of_its_conditions) {
    const uhc_dp_state through = state_of(2, 2, true, 0), apart = state_of(2, 2, false, 0);
    assert_true(uhc_dominates(through, apart, 0, 0));
    assert_false(uhc_dominates(through, apart, -1, 0));
    assert_false(uhc_dominates(apart, through, 9 * (uhc_cost)UHC_UNIT, 0));
    assert_false(uhc_dominates(state_of(2, 2, true, 2), through, 9 * (uhc_cost)UHC_UNIT, 0));
    assert_true(uhc_dominates(through, state_of(0, 0, false, 0), 2 * (uhc_cost)UHC_UNIT, 0));
    assert_false(
        uhc_dominates(through, state_of(0, 0, false, 0), 2 * (uhc_cost)UHC_UNIT, UHC_VERTEX_SLOTS));
    assert_false(uhc_dominates(through, state_of(0, 0, false, 0), 2 * (uhc_cost)UHC_UNIT - 1, 0));
}

static void assert_optimum(uhc_tree_dp *dp, uhc_reduced *reduced, const uhc_join_tree *tree,
                           uhc_cost optimum, uhc_cost closed_walk_bound) {
    uhc_dp_goal goal = {optimum, UHC_NO_BEAM, UINT64_MAX, closed_walk_bound, NULL};
    const uhc_dp_outcome at = uhc_tree_dp_run(dp, reduced, tree, goal);
    assert_true(at.complete && at.found);
    assert_int_equal(at.cost, optimum);
    assert_int_equal(uhc_choice_cost(reduced), optimum);
    goal.cutoff--;
    const uhc_dp_outcome below = uhc_tree_dp_run(dp, reduced, tree, goal);
    assert_true(below.complete && !below.found);
    assert_int_equal(below.bound, optimum);
    goal = (uhc_dp_goal){optimum + UHC_UNIT, 1, UINT64_MAX, 0, NULL};
    assert_true(uhc_tree_dp_run(dp, reduced, tree, goal).bound <= optimum);
}

/* With the cutoff at the optimum there is no slack, so a rule that prunes too much loses it. */
static void solve_at_the_cutoff(const uhc_graph *graph, void *context) {
    if (graph->vertex_count < 2)
        return;
    uhc_budget budget = {.deadline = INFINITY, .memory_limit = SIZE_MAX};
    uhc_random *const random = context;
    uhc_blocks blocks;
    uhc_reduction reduction;
    assert_true(uhc_find_blocks(graph, &blocks));
    uhc_subproblem *const subproblem = uhc_path_subproblem(graph, &blocks);
    assert_true(uhc_reduction_init(&reduction, subproblem, &budget));
    uhc_reduced *const reduced = reduction.reduced;
    uhc_join_tree *const tree = uhc_join_tree_new(reduced, 1, uhc_random_next(random), &budget);
    uhc_tree_dp *const dp = uhc_tree_dp_new(&budget);
    assert_true(tree && dp);
    const uhc_cost path =
        UHC_UNIT * (uhc_cost)(proven_optimum("dp", graph, true) - subproblem->free_count);
    const uhc_cost closed =
        UHC_UNIT * (uhc_cost)(proven_optimum("dp", graph, false) - subproblem->free_count);
    assert_optimum(dp, reduced, tree, path, 0);
    assert_optimum(dp, reduced, tree, path, closed);
    uhc_find_multipliers(reduced, 10, &budget);
    assert_optimum(dp, reduced, tree, path, closed);
    for (uint32_t half = 0; half < 2 * reduced->superedge_count; half++)
        for (uint32_t degree = 0;
             uhc_across(reduced, half ^ 1) != UHC_OUTSIDE && degree < UHC_DEGREES; degree++)
            reduced->multipliers[half].of[degree] = (int32_t)uhc_random_below(random, 4000) - 2000;
    assert_optimum(dp, reduced, tree, path, 0);
    reduced->max_path_ends = 0;
    assert_optimum(dp, reduced, tree, closed, 0);
    uhc_tree_dp_free(dp);
    free(tree);
    uhc_reduction_free(&reduction);
    uhc_subproblem_free(subproblem);
    uhc_blocks_free(&blocks);
}

TEST(no_pruning_rule_loses_the_optimum) {
    uhc_random random = {1};
    for (uint32_t vertices = 2; vertices <= 7; vertices++)
        assert_true(for_each_connected_graph(vertices, solve_at_the_cutoff, &random) > 0);
    for (uint32_t seed = 0; seed < 1500; seed++) {
        uhc_graph *const graph = seeded_graph(8 + seed % 9, seed);
        if (graph->vertex_count <= 18)
            solve_at_the_cutoff(graph, &random);
        uhc_graph_free(graph);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(degrees_add_in_every_slot),
        cmocka_unit_test(a_forgotten_vertex_must_stay_connected),
        cmocka_unit_test(dominance_needs_each_of_its_conditions),
        cmocka_unit_test(no_pruning_rule_loses_the_optimum),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
