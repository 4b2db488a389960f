#include "compare/ratios.h"

table new_ratio_table(void) {
    return new_table("Solver|Pairs|Old s|New s|New / old|99 % interval|Verdict");
}

bool add_ratio(table *sheet, const solver_times *times, double slowdown, const char *excuse) {
    const time_ratio estimate = estimate_ratio(&times->logarithms);
    add_cell(sheet, "%s", times->solver);
    add_cell(sheet, "%zu", times->logarithms.count);
    add_time(sheet, times->old_seconds);
    add_time(sheet, times->new_seconds);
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

void print_ratios(table *sheet, double slowdown) {
    print_table(stdout, sheet, true);
    printf("\nThe ratio is the geometric mean over the pairs. It fails if its whole interval lies "
           "above %g.\n\n",
           slowdown);
    list_free(&sheet->cells);
}
