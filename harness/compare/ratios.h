/* The tables of paired times and counts, and the rules by which they fail a gate. */
#ifndef BENCH_COMPARE_RATIOS_H
#define BENCH_COMPARE_RATIOS_H

#include "compare/counts.h"

table new_ratio_table(void);

/* Adds a row, and returns whether the solver is slower: whether the whole 99 % interval of its
 * ratio lies above `slowdown`, so that the slowdown is both large and significant. `excuse`, unless
 * NULL, says why the ratio is not judged; fewer than two pairs need one. */
bool add_ratio(table *sheet, const char *solver, const paired_values *times, double slowdown,
               const char *excuse);

/* Prints the table as Markdown, with the rule. */
void print_ratios(const table *sheet, double slowdown);

typedef enum {
    TOO_FEW_PAIRS,
    WORSE,
    BETTER,
    NO_DIFFERENCE
} overall_verdict;

/* Adds a row that judges the solver's counts over all instances. They are worse if the sign test or
 * the paired t-test on their logarithms finds so, each two-sided at the 5 % level. */
table new_overall_table(void);
overall_verdict add_overall(table *sheet, const solver_pairs *pairs);

#endif
