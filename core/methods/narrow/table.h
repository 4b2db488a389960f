/* One table of the dynamic programme, and how two are joined. */
#ifndef UHC_METHODS_NARROW_TABLE_H
#define UHC_METHODS_NARROW_TABLE_H

#include "methods/narrow/state.h"

/* A way to cover the table's links. By the prices, a walk that uses it costs at least `excess`
 * above the bound so far, or `outlook` if the table's open vertices are counted too. The excess of
 * several tables adds up. Their outlooks do not, as they share vertices. */
typedef struct {
    uhc_state state;
    uhc_cost cost; /* of the links and the closed vertices */
    int32_t excess, outlook;
    uint32_t from[2]; /* the `from[0]` of the two rows that were joined */
} uhc_row;

/* A lower figure for either is still true. */
static inline int32_t uhc_as_excess(uhc_cost cost) {
    return cost < 1 << 30 ? (int32_t)cost : 1 << 30;
}

typedef struct {
    const uhc_row *rows;
    uint32_t count;
} uhc_table;

/* What one join needs to know. */
typedef struct {
    uhc_slots open, closing, costly;
    uhc_slots may_be_apart; /* the last vertex to close, in a network without an outside */
    uint32_t most_path_ends;
    uhc_cost end_cost, end_price;

    /* A row's excess is its cost, less `base`, plus a term for the degree of each open vertex. */
    uhc_cost base;
    struct {
        uhc_cost excess, outlook;
    } terms[UHC_SLOTS][UHC_DEGREE_CODES];

    /* A row with both ends of a path leaves none to the rest, and so a row with no end would make a
     * closed walk of it. If it saves no more than this over that row, the path is too dear. */
    uhc_cost vain_saving;

    uhc_cost slack;     /* rows with a higher outlook are dropped */
    uint32_t most_rows; /* past this, so are those with the highest */
    uint64_t limit;     /* the step at which to give up */
} uhc_join_rules;

typedef struct uhc_sorted_row uhc_sorted_row;
typedef struct uhc_row_group uhc_row_group;

/* Room that joins reuse. Start from {.budget = ...}. */
typedef struct {
    uhc_budget *budget;
    uhc_row *rows; /* the outcome of the last join */
    uint32_t count;
    bool crowded; /* some join has dropped rows that were within the slack */

    uint32_t capacity, live;
    uint32_t *next;        /* for each row: the next with the same parities, plus one */
    uhc_row_group *groups; /* a hash table by parities */
    uint32_t group_places, group_count;
    uhc_sorted_row *sorted;
} uhc_joiner;

/* Leaves in the joiner the rows that are within the slack and that no other dominates. False at the
 * limit, or when memory or the budget runs out. */
bool uhc_join_tables(uhc_joiner *joiner, uhc_table first, uhc_table second, uhc_join_rules *rules);

void uhc_joiner_free(uhc_joiner *joiner);

#endif
