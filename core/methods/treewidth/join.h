/* The rows of a DP table, and the join of two tables. */
#ifndef UHC_METHODS_TREEWIDTH_JOIN_H
#define UHC_METHODS_TREEWIDTH_JOIN_H

#include "methods/treewidth/state.h"

/* One way to cover the table's super-edges. A walk that uses it costs at least the dual bound plus
 * `reduced_cost`. `lookahead` is stronger: it also has the reduced costs of the open vertices at
 * the row's degrees. Reduced costs of different tables may be added. Lookaheads may not, since
 * tables share vertices. */
typedef struct {
    uhc_dp_state state;
    uhc_cost cost; /* of the super-edges and the forgotten vertices */
    int32_t reduced_cost, lookahead;
    uint32_t from[2]; /* the `from[0]` of the two rows that were joined */
} uhc_join_row;

/* Caps a reduced cost or a lookahead at 2^30. A lower value prunes less, so it is safe. */
static inline int32_t uhc_clamp_reduced_cost(uhc_cost cost) {
    return cost < 1 << 30 ? (int32_t)cost : 1 << 30;
}

typedef struct {
    const uhc_join_row *rows;
    uint32_t count;
} uhc_rows;

/* What one join needs to know. */
typedef struct {
    uhc_slots open, forgotten, ordinary, never;
    uhc_cost never_surcharge;
    uhc_slots
        last_vertex; /* the vertex that is forgotten last, which need not connect to an open one */
    uint32_t max_path_ends;
    uhc_cost end_costs[UHC_SLOTS]; /* of the forgotten vertices */
    uhc_cost end_multiplier;

    /* A row's reduced cost is its cost, less `base`, plus a term for the degree of each open
     * vertex. */
    uhc_cost base;
    struct {
        uhc_cost reduced_cost, lookahead;
    } terms[UHC_SLOTS][UHC_DEGREE_CODES];

    /* Suppose that row R has both ends of the path, and row C has no end and dominates R except for
     * its cost. Putting C in place of R turns a path P into a closed walk, so cost(P) >=
     * closed_walk_bound - (cost(C) - cost(R)). If C costs at most this margin more than R, P is
     * above the cutoff, and R can be dropped. */
    uhc_cost closed_walk_margin;

    uhc_cost slack;      /* rows with a higher lookahead are dropped */
    uint32_t beam_width; /* beyond this many rows, so are those with the highest lookahead */
    uint64_t limit;      /* the step at which to give up */
} uhc_join_rules;

typedef struct uhc_sorted_row uhc_sorted_row;
typedef struct uhc_row_group uhc_row_group;

/* Room that joins reuse. Start from {.budget = ...}. */
typedef struct {
    uhc_budget *budget;
    uhc_join_row *rows; /* the outcome of the last join */
    uint32_t count;
    bool truncated; /* some join has dropped rows for the beam width */

    uint32_t capacity, live;
    uint32_t *next;        /* for each row: the next with the same parities, plus one */
    uhc_row_group *groups; /* a hash table by parities */
    uint32_t group_places, group_count;
    uhc_sorted_row *sorted;
} uhc_join_buffer;

/* Leaves in the buffer the rows that are within the slack and that no other dominates. False at the
 * limit, or when memory or the budget runs out. */
bool uhc_join_tables(uhc_join_buffer *buffer, uhc_rows first, uhc_rows second,
                     uhc_join_rules *rules);

void uhc_join_buffer_free(uhc_join_buffer *buffer);

#endif
