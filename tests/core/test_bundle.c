/* The proximal bundle method, on a problem that can be solved on paper. Two blocks each take an
 * edge or leave it. Taking it saves the first 300 and costs the second 500, and they must agree.
 * The best bound is 0, for any multiplier from -500 to -300. */
#include "methods/regions/bundle.h"
#include "support/testing.h"

#include <math.h>

typedef struct {
    uhc_multiplier share;
    double weights[2][2]; /* of each block: to leave the edge, and to take it */
} problem;

static void fill(uhc_bundle *bundle, problem *edge, bool is_inequality) {
    uhc_bundle_clear(bundle);
    const uint32_t row = uhc_bundle_add_row(bundle, &edge->share, is_inequality);
    for (size_t block = 0; block < 2; block++) {
        uhc_bundle_add_column(bundle, true, 0, &edge->weights[block][0]);
        uhc_bundle_add_column(bundle, false, block ? 500 : -300, &edge->weights[block][1]);
        uhc_bundle_add_entry(bundle, row, block ? 1 : -1);
    }
}

/* Returns the sum of the gains. */
static double maximise(problem *edge, bool is_inequality) {
    uhc_budget budget = {.deadline = INFINITY};
    uhc_bundle bundle = {.budget = &budget, .step = 40};
    double gains = 0;
    for (int round = 0; round < 10; round++) {
        fill(&bundle, edge, is_inequality);
        gains += uhc_bundle_gain(&bundle);
        uhc_bundle_recentre(&bundle);
        uhc_bundle_step(&bundle, 20);
    }
    uhc_bundle_free(&bundle);
    return gains;
}

TEST(the_blocks_come_to_agree) {
    problem edge = {.weights = {{0, 1}, {1, 0}}};
    assert_true(fabs(maximise(&edge, false) - 300) < 1);
    assert_in_range(-edge.share.value, 300, 500);
    assert_true(fabs(edge.weights[0][1] - edge.weights[1][1]) < 0.05);
}

TEST(the_multiplier_of_an_inequality_is_never_negative) {
    problem edge = {.weights = {{0, 1}, {1, 0}}};
    assert_true(maximise(&edge, true) == 0);
    assert_int_equal(edge.share.value, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_blocks_come_to_agree),
        cmocka_unit_test(the_multiplier_of_an_inequality_is_never_negative),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
