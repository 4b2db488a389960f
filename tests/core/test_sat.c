/* The CaDiCaL wrapper: answers, budgets and limits. */
#include "sat/sat.h"
#include "support/testing.h"

#include <math.h>

static uhc_budget budget;

/* One pigeon more than holes: unsatisfiable, and hard. */
static uhc_sat *pigeonhole(int holes, double deadline, size_t memory_limit) {
    budget = (uhc_budget){.deadline = deadline, .memory_limit = memory_limit};
    uhc_sat *sat = uhc_sat_new(&budget);
    assert_non_null(sat);
    const uhc_literal first = uhc_sat_variables(sat, (uint32_t)((holes + 1) * holes));
    for (int pigeon = 0; pigeon <= holes; pigeon++) {
        for (int hole = 0; hole < holes; hole++)
            uhc_sat_add(sat, first + pigeon * holes + hole);
        uhc_sat_add(sat, 0);
        for (int hole = 0; hole < holes; hole++)
            for (int other = 0; other < pigeon; other++)
                UHC_SAT_CLAUSE(sat, -(first + pigeon * holes + hole),
                               -(first + other * holes + hole));
    }
    return sat;
}

static uhc_sat_answer solve_fully(uhc_sat *sat) {
    return uhc_sat_solve(sat, UHC_SAT_NO_LIMIT, UHC_SAT_NO_LIMIT);
}

TEST(keeps_the_model_and_names_failed_assumptions) {
    budget = (uhc_budget){.deadline = INFINITY, .memory_limit = SIZE_MAX};
    uhc_sat *sat = uhc_sat_new(&budget);
    assert_int_equal(uhc_sat_variables(sat, 3), 1);
    UHC_SAT_CLAUSE(sat, -1, -2);
    uhc_sat_assume(sat, 1);
    assert_int_equal(solve_fully(sat), UHC_SAT_SATISFIABLE);
    assert_true(uhc_sat_copy_model(sat, 3));
    UHC_SAT_CLAUSE(sat, 2);
    assert_true(uhc_sat_value(sat, 1) && uhc_sat_value(sat, -2));
    uhc_sat_assume(sat, 3);
    uhc_sat_assume(sat, 1);
    assert_int_equal(solve_fully(sat), UHC_SAT_UNSATISFIABLE);
    assert_true(uhc_sat_failed(sat, 1) && !uhc_sat_failed(sat, 3));
    uhc_sat_free(sat);
}

TEST(resumes_after_a_budget_with_the_same_work_each_time) {
    uint64_t work[2];
    for (size_t run = 0; run < COUNT_OF(work); run++) {
        uhc_sat *sat = pigeonhole(7, INFINITY, SIZE_MAX);
        assert_int_equal(uhc_sat_solve(sat, 10, UHC_SAT_NO_LIMIT), UHC_SAT_UNKNOWN);
        assert_int_equal(uhc_sat_solve(sat, UHC_SAT_NO_LIMIT, 500), UHC_SAT_UNKNOWN);
        assert_false(uhc_sat_stopped(sat));
        assert_int_equal(solve_fully(sat), UHC_SAT_UNSATISFIABLE);
        work[run] = uhc_sat_work(sat);
        uhc_sat_free(sat);
    }
    assert_true(work[0] > 500 && work[0] == work[1]);
}

static void assert_stopped(uhc_sat *sat) {
    assert_int_equal(solve_fully(sat), UHC_SAT_UNKNOWN);
    assert_true(uhc_sat_stopped(sat));
    uhc_sat_free(sat);
}

TEST(stops_at_the_deadline_and_at_the_memory_limit) {
    assert_stopped(pigeonhole(30, 0, SIZE_MAX));
    assert_stopped(pigeonhole(30, INFINITY, 500000));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keeps_the_model_and_names_failed_assumptions),
        cmocka_unit_test(resumes_after_a_budget_with_the_same_work_each_time),
        cmocka_unit_test(stops_at_the_deadline_and_at_the_memory_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
