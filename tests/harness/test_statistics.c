#include "results/statistics.h"
#include "support/testing.h"

#include <math.h>

static sample sample_of(const double *values, size_t count, size_t times) {
    sample result = {0};
    for (size_t i = 0; i < count * times; i++)
        add_to_sample(&result, values[i % count]);
    return result;
}

TEST(quantiles_equal_the_printed_tables) {
    assert_float_equal(student_quantile(0.95, 1), 12.706, 1e-3);
    assert_float_equal(student_quantile(0.95, 2), 4.303, 1e-3);
    assert_float_equal(student_quantile(0.95, 9), 2.262, 1e-3);
    assert_float_equal(student_quantile(0.99, 5), 4.032, 1e-3);
    assert_float_equal(student_quantile(0.99, 30), 2.750, 1e-3);
    assert_float_equal(student_quantile(0.95, 1000000), 1.960, 1e-3);
}

TEST(a_large_offset_costs_no_precision) {
    const sample values = sample_of((const double[]){1e12 + 1, 1e12 + 2, 1e12 + 3}, 3, 1);
    assert_float_equal(sample_deviation(&values), 1, 1e-6);
    assert_float_equal(sample_margin(&values, 0.95), 2.484, 1e-3);
    assert_true(values.minimum == 1e12 + 1 && values.maximum == 1e12 + 3);
}

TEST(too_few_values_give_no_number) {
    const sample one = sample_of((const double[]){5}, 1, 1);
    assert_true(isnan(sample_mean(&(const sample){0})));
    assert_true(isnan(sample_margin(&one, 0.95)));
    assert_false(agrees(&one, 5, 1000, 0.001));
}

/* With a deviation of 1 and 1,000 graphs on each side, the limit is 1.96 sqrt(2 / 1000) = 0.088. */
TEST(agreement_allows_for_both_samples_and_the_rounding) {
    const sample ours = sample_of((const double[]){9, 11}, 2, 500);
    assert_true(agrees(&ours, 10.085, 1000, 0.001));
    assert_false(agrees(&ours, 10.091, 1000, 0.001));
    assert_false(agrees(&ours, 10.085, 1000000, 0.001));
    assert_true(agrees(&ours, 10.5, 1000, 1));
}

TEST(a_rare_event_may_be_absent_from_a_small_sample) {
    const sample few = sample_of((const double[]){0}, 1, 50);
    const sample many = sample_of((const double[]){0}, 1, 1000);
    assert_true(agrees(&few, 0.012, 1000, 0.001));
    assert_false(agrees(&many, 0.012, 1000, 0.001));
}

/* Of the 1,024 outcomes of ten games, 11 have nine wins or more, and 11 nine losses or more. */
TEST(the_sign_test_is_exact) {
    assert_float_equal(sign_test(9, 1), 22.0 / 1024, 1e-7);
    assert_float_equal(sign_test(0, 6), 2.0 / 64, 1e-7);
    assert_float_equal(sign_test(5, 5), 1, 1e-7);
    assert_float_equal(sign_test(0, 0), 1, 1e-7);
    assert_float_equal(sign_test(25220, 24780), 0.0496, 1e-3);
}

TEST(holms_method_keeps_the_order) {
    double adjusted[5];
    adjust_by_holm((const double[]){0.04, 0.01, 0.03, 0.01, 0.9}, 5, adjusted);
    static const double expected[] = {0.09, 0.05, 0.09, 0.05, 0.9};
    for (size_t i = 0; i < 5; i++)
        assert_float_equal(adjusted[i], expected[i], 1e-7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(quantiles_equal_the_printed_tables),
        cmocka_unit_test(a_large_offset_costs_no_precision),
        cmocka_unit_test(too_few_values_give_no_number),
        cmocka_unit_test(agreement_allows_for_both_samples_and_the_rounding),
        cmocka_unit_test(a_rare_event_may_be_absent_from_a_small_sample),
        cmocka_unit_test(the_sign_test_is_exact),
        cmocka_unit_test(holms_method_keeps_the_order),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
