#include "compare/ratios.h"

table new_ratio_table(void) {
    return new_table("Solver|Pairs|Old s|New s|New / old|99 % interval|Verdict");
}

bool add_ratio(table *sheet, const char *solver, const paired_values *times, double slowdown,
               const char *excuse) {
    const time_ratio estimate = estimate_ratio(&times->logarithms);
    add_cell(sheet, "%s", solver);
    add_cell(sheet, "%zu", times->logarithms.count);
    add_time(sheet, times->old_sum);
    add_time(sheet, times->new_sum);
    add_number(sheet, estimate.ratio, 2);
    if (times->logarithms.count > 1)
        add_cell(sheet, "%.2f to %.2f", estimate.low, estimate.high);
    else
        add_cell(sheet, NO_VALUE);
    if (excuse) {
        add_cell(sheet, "not judged: %s", excuse);
        return false;
    }
    add_cell(sheet, "%s",
             estimate.low > slowdown        ? "SLOWER"
             : estimate.high < 1 / slowdown ? "faster"
             : estimate.high > slowdown     ? "undecided"
                                            : "passes");
    return estimate.low > slowdown;
}

void print_ratios(const table *sheet, double slowdown) {
    print_table(stdout, sheet, true);
    printf("\nThe ratio is the geometric mean over the pairs. It fails if its whole interval lies "
           "above %g.\n\n",
           slowdown);
}

table new_overall_table(void) {
    return new_table("Solver|Pairs|Old mean|New mean|Worse on|Better on|p, sign test|Verdict");
}

/* The sign test sees many small changes, and the t-test a few large ones. */
overall_verdict add_overall(table *sheet, const solver_pairs *pairs) {
    const paired_values *const counts = &pairs->counts;
    const double p = sign_test(counts->higher, counts->lower);
    const double mean = counts->logarithms.mean,
                 margin = sample_margin(&counts->logarithms, 0.95) + 1e-12;
    const overall_verdict verdict = counts->logarithms.count < 2 ? TOO_FEW_PAIRS
                                    : mean > margin || (p < 0.05 && counts->higher > counts->lower)
                                        ? WORSE
                                    : mean < -margin || p < 0.05 ? BETTER
                                                                 : NO_DIFFERENCE;
    static const char *const names[] = {"not judged: too few pairs", "WORSE", "better",
                                        "no difference shown"};
    add_cell(sheet, "%s", pairs->solver);
    add_cell(sheet, "%zu", counts->logarithms.count);
    add_number(sheet, counts->old_sum / (double)counts->runs - 1, 2);
    add_number(sheet, counts->new_sum / (double)counts->runs - 1, 2);
    add_cell(sheet, "%zu", counts->higher);
    add_cell(sheet, "%zu", counts->lower);
    add_cell(sheet, "%.3g", p);
    add_cell(sheet, "%s", names[verdict]);
    return verdict;
}
