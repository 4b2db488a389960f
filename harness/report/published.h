/* The published figures in results/paper/, and setting ours beside them. */
#ifndef BENCH_REPORT_PUBLISHED_H
#define BENCH_REPORT_PUBLISHED_H

#include "report/table.h"
#include "results/statistics.h"

/* NAME.csv, whose cells hold no commas. The caller frees `cells`. */
table read_published(const char *name);

/* The cell under `heading` in the row whose first cell is `key`: as printed, or NO_VALUE. */
const char *published_text(const table *paper, const char *key, const char *heading);

/* The same as a number, or NAN. */
double published_number(const table *paper, const char *key, const char *heading);

/* What the published tables call an FHCP instance: "12" for "graph12". */
const char *fhcp_key(const char *instance);

typedef struct {
    size_t agreeing, cells;
} agreement;

/* The sentence that states the rule. */
extern const char agreement_rule[];

/* One cell: the mean and the margin of its 95 % interval. */
void add_estimate(table *sheet, const sample *ours, int decimals);

/* Three cells: our estimate, the published mean of `published_count` graphs, and whether they
 * agree. */
void add_comparison(table *sheet, const sample *ours, int decimals, const char *published,
                    size_t published_count, agreement *tally);

/* The same for the difference of two published means over the same graphs, each of them rounded. */
void add_difference(table *sheet, const sample *ours, int decimals, const char *larger,
                    const char *smaller, size_t published_count, agreement *tally);

#endif
