/* The table of time ratios, and the rule by which one fails a gate. */
#ifndef BENCH_COMPARE_RATIOS_H
#define BENCH_COMPARE_RATIOS_H

#include "compare/counts.h"

table new_ratio_table(void);

/* Adds a row, and returns whether the solver is slower: whether the whole 99 % interval of its
 * ratio lies above `slowdown`, so that the slowdown is both large and significant. `excuse`, unless
 * NULL, says why the ratio is not judged; fewer than two pairs need one. */
bool add_ratio(table *sheet, const solver_times *times, double slowdown, const char *excuse);

/* Prints the table as Markdown, with the rule, and frees it. */
void print_ratios(table *sheet, double slowdown);

#endif
