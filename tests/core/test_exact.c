/* The solvers exact and auto, against known answers and against the DP. */
#include "support/census.h"

static const char *const solvers[] = {"exact", "auto"};

TEST(match_the_census) {
    for (size_t i = 0; i < COUNT_OF(solvers); i++) {
        assert_matches_census(solvers[i], 8, false);
        assert_matches_census(solvers[i], 8, true);
    }
}

TEST(match_the_known_optima) {
    for (size_t i = 0; i < COUNT_OF(solvers); i++)
        assert_int_equal(assert_matches_optima(solvers[i], UINT32_MAX), 67);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(match_the_census),
        cmocka_unit_test(match_the_known_optima),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
