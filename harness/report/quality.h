/* Solver against solver by the count of unbounded vertices: the tables that any experiment gets. */
#ifndef BENCH_REPORT_QUALITY_H
#define BENCH_REPORT_QUALITY_H

#include "report/section.h"

/* Each solver's gaps to the best known count and to the bound. */
void add_gaps(section *part);

/* Wins, ties and losses for each pair of solvers, with a paired test. */
void add_pairs(section *part, const text_list *solvers);

/* Counts the lower bounds that a checked walk refutes, lists the first hundred, and warns on
 * standard error if there are any. The caller frees `cells`. */
table refuted_bounds(const results *all, size_t *count);

#endif
