/* The steps by which a table is laid out as an edge list, in their order. Each settles part of the
 * layout, or returns false with a reason. */
#ifndef UHC_FORMATS_TABLE_EDGES_EDGES_H
#define UHC_FORMATS_TABLE_EDGES_EDGES_H

#include "formats/table/edges/evidence.h"

/* heading.c: which rows at the top are titles, and which of them is the header. */
bool uhc_find_heading(uhc_claim *claim);

/* The column that has this title in a row, or SIZE_MAX. */
size_t uhc_column_titled(const uhc_table *table, const uhc_table_row *row, const char *title);

/* ends.c: which two columns are the ends, by the user's word, by titles or by convention. */
bool uhc_find_ends(uhc_claim *claim);

/* Empty if the column has none. */
uhc_text uhc_title_of(const uhc_edge_plan *plan, size_t column);

/* The column that --length names, by its title or number, or SIZE_MAX. */
size_t uhc_length_column(const uhc_edge_plan *plan);

/* The columns that could hold vertices. */
#define UHC_MOST_CANDIDATES 64U
typedef struct {
    size_t count;
    size_t columns[UHC_MOST_CANDIDATES];
    uhc_kind kinds[UHC_MOST_CANDIDATES];
} uhc_candidates;

/* challenge.c: whether two other candidates are likelier ends than those proposed. */
bool uhc_challenge_ends(uhc_claim *claim, const uhc_candidates *candidates);

/* first_row.c: whether the first row of the body is an edge after all. */
bool uhc_settle_first_row(uhc_claim *claim);

/* counts.c: the same for a row of numbers. */
bool uhc_settle_counts(uhc_claim *claim, const uhc_rows_below *below);

/* The first of the rows of numbers that the heading ends with, or NULL. They could be no edges, but
 * may say that there are vertices which no edge names. */
const uhc_table_row *uhc_counts_above(const uhc_edge_plan *plan);
bool uhc_check_counts_above(uhc_claim *claim, const uhc_table_row *row,
                            const uhc_rows_below *below);

typedef enum {
    UHC_ROLE_EDGE,
    UHC_ROLE_NOTE,         /* units, a total, or a header out of place */
    UHC_ROLE_HEADER_AGAIN, /* as in files that were joined end to end */
    UHC_ROLE_ONE_END,
    UHC_ROLE_UNCLEAR
} uhc_row_role;

/* edges.c: what a row of the body is. A plan holds if none has one end or unclear ones. */
uhc_row_role uhc_role_of(const uhc_edge_plan *plan, const uhc_table_row *row);

#endif
