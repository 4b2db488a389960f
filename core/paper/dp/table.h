/* The table dp[visited][end] of section 4.2. Few of its 2^N rows are ever reached, so it is a hash
 * table of those rows, each one a set of ends. */
#ifndef UHC_PAPER_DP_TABLE_H
#define UHC_PAPER_DP_TABLE_H

#include "support/budget.h"
#include "uhc.h"

/* Bit v stands for vertex v. */
typedef uint32_t uhc_vertex_set;

typedef struct {
    uhc_vertex_set visited;
    uhc_vertex_set ends;
    uint32_t round; /* the slot is free unless this is the table's round */
} uhc_dp_row;

/* Start from {.budget = ...}, and clear it before the first use. */
typedef struct {
    uhc_budget *budget;
    uhc_dp_row *rows;
    size_t capacity; /* a power of two, or 0 */
    size_t count;
    uint32_t round;
} uhc_dp_table;

/* The ends marked so far for `visited`, for the caller to add to until the next call. NULL when
 * the table cannot grow. Expected amortised O(1). */
uhc_vertex_set *uhc_dp_table_ends(uhc_dp_table *table, uhc_vertex_set visited);

/* O(1). */
static inline void uhc_dp_table_clear(uhc_dp_table *table) {
    table->round++;
    table->count = 0;
}

void uhc_dp_table_free(uhc_dp_table *table);

#endif
