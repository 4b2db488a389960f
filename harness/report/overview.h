/* The table that any experiment gets: a row for each group and solver. */
#ifndef BENCH_REPORT_OVERVIEW_H
#define BENCH_REPORT_OVERVIEW_H

#include "report/table.h"
#include "results/summary.h"

/* What its means cover. */
extern const char overview_caption[];

table overview_table(const summary *rows);

/* On standard output, with a warning about any refuted bound. */
void print_overview_table(const results *all);

#endif
