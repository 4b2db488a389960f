#include "support/census.h"

#include <stdlib.h>
#include <string.h>

static void assert_equals_dp(const uhc_graph *tree) {
    assert_int_equal(proven_optimum("tree", tree, false), proven_optimum("dp", tree, false));
    assert_int_equal(proven_optimum("tree", tree, true), proven_optimum("dp", tree, true));
}

/* nauty numbers a tree from its centre. Shuffling puts the root anywhere, on leaves too. */
static void compare_labellings(const uhc_graph *tree, void *context) {
    uint64_t *const seed = context;
    uhc_graph *const shuffled = uhc_graph_shuffle(tree, ++*seed, NULL);
    assert_equals_dp(tree);
    assert_equals_dp(shuffled);
    uhc_graph_free(shuffled);
}

TEST(every_small_tree_equals_the_dp) {
    static const size_t trees[] = {1, 1, 1, 2, 3, 6, 11, 23, 47, 106, 235, 551}; /* OEIS A000055 */
    uint64_t seed = 0;
    for (uint32_t vertices = 1; vertices <= COUNT_OF(trees); vertices++)
        assert_int_equal(for_each_tree(vertices, compare_labellings, &seed), trees[vertices - 1]);
}

/* Three long legs on vertex 0. A path walks two of them once, and the third there and back. */
TEST(a_million_vertices_need_no_stack) {
    enum {
        LEG = 333333,
        VERTICES = 3 * LEG + 1
    };
    uhc_edge *const edges = calloc(VERTICES - 1, sizeof *edges);
    assert_non_null(edges);
    for (uhc_vertex vertex = 1; vertex < VERTICES; vertex++)
        edges[vertex - 1] = (uhc_edge){vertex % LEG == 1 ? 0 : vertex - 1, vertex};
    uhc_graph *const spider = graph_of_edges(VERTICES, edges, VERTICES - 1);
    assert_int_equal(proven_optimum("tree", spider, false), VERTICES - 3);
    assert_int_equal(proven_optimum("tree", spider, true), LEG);
    uhc_graph_free(spider);
    free(edges);
}

TEST(a_graph_with_a_cycle_is_refused) {
    uhc_graph *const square = generated_graph("grid", 2, 2, 0);
    const uhc_result result = uhc_solve(uhc_solver_find("tree"), square, NULL);
    assert_int_equal(result.status, UHC_REFUSED);
    assert_non_null(strstr(result.note, "not a tree: it has 4 edges on 4 vertices"));
    uhc_graph_free(square);
}

TEST(allocation_failure_is_a_status) {
    uhc_graph *const tree = generated_graph("tree", 30, 0, 0);
    assert_survives_allocation_failure("tree", tree, false);
    assert_survives_allocation_failure("tree", tree, true);
    uhc_graph_free(tree);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_small_tree_equals_the_dp),
        cmocka_unit_test(a_million_vertices_need_no_stack),
        cmocka_unit_test(a_graph_with_a_cycle_is_refused),
        cmocka_unit_test(allocation_failure_is_a_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
