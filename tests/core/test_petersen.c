#include "support/testing.h"

/* The checker's count for the construction, which for a small graph must also be the optimum. */
static uint32_t constructed_count(uint32_t n, uint32_t k) {
    uhc_graph *const graph = generated_graph("petersen", n, k, 0);
    uhc_walk walk;
    uint32_t unbounded = 0;
    assert_true(uhc_petersen_walk(n, k, &walk, NULL));
    assert_true(uhc_check_walk(graph, &walk, false, &unbounded, NULL, NULL));
    if (n <= 12)
        assert_int_equal(unbounded, proven_optimum("dp", graph, false));
    uhc_walk_free(&walk);
    uhc_graph_free(graph);
    return unbounded;
}

TEST(step_two_repeats_one_vertex) {
    for (uint32_t n = 5; n <= 1000; n += 6)
        assert_int_equal(constructed_count(n, 2), 1);
}

TEST(step_half_repeats_two_or_three) {
    assert_int_equal(constructed_count(8, 4), 2);
    for (uint32_t n = 12; n <= 1000; n += 4)
        assert_int_equal(constructed_count(n, n / 2), 3);
}

TEST(other_graphs_have_no_construction) {
    static const uint32_t others[][2] = {{0, 0}, {4, 2}, {7, 2}, {11, 3}, {10, 5}, {12, 5}, {9, 4}};
    uhc_walk walk;
    uhc_error error;
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        assert_false(uhc_petersen_walk(others[i][0], others[i][1], &walk, &error));
        assert_int_equal(error.code, UHC_ERROR_INPUT);
        assert_int_equal(walk.length, 0);
    }
    assert_false(uhc_petersen_walk(4000000000U, 2000000000U, &walk, &error));
    assert_int_equal(error.code, UHC_ERROR_LIMIT);
}

static void construct(const void *context) {
    const uint32_t *const n = context;
    uhc_walk walk;
    uhc_error error = {0};
    const bool built = uhc_petersen_walk(*n, 2, &walk, &error);
    assert_int_equal(built, !allocation_failed());
    assert_int_equal(error.code, built ? UHC_OK : UHC_ERROR_MEMORY);
    uhc_walk_free(&walk);
}

TEST(allocation_failure_is_an_error) {
    fail_each_allocation(construct, &(const uint32_t){5});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(step_two_repeats_one_vertex),
        cmocka_unit_test(step_half_repeats_two_or_three),
        cmocka_unit_test(other_graphs_have_no_construction),
        cmocka_unit_test(allocation_failure_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
