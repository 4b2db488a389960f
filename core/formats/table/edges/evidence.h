/* Measuring what two columns would give as the ends of edges. */
#ifndef UHC_FORMATS_TABLE_EDGES_EVIDENCE_H
#define UHC_FORMATS_TABLE_EDGES_EVIDENCE_H

#include "formats/table/readings.h"

/* What two columns give as the ends of edges, over the rows that have both. */
typedef struct {
    size_t from, to;
    size_t rows, loops;
    uint32_t vertices;
    uint32_t names[2]; /* in each column */
    uint32_t shared;   /* in both */
    uint64_t digest;   /* equal for two pairs of columns that give one graph under other names */
    bool connected;
    bool mirrored; /* each edge is listed from both ends */

    /* Known only after uhc_weigh_edges. */
    bool has_gaps;       /* the names are numbers, but not every one of a range */
    bool has_duplicates; /* other than by mirroring */
} uhc_pairing;

/* Both are linear in the table, and set the input's error when out of memory. The first leaves in
 * the table's scratch, for each text, whether it is one of these ends. */
uhc_pairing uhc_weigh_names(const uhc_edge_plan *plan, size_t from, size_t to);
uhc_pairing uhc_weigh_edges(const uhc_edge_plan *plan, size_t from, size_t to);

/* As uhc_weigh_edges, for columns 1 and 2, 1 and 3, ..., or for 1 and 2, 3 and 4, ... together. */
#define UHC_ROWS_OF_NEIGHBOURS 1U
#define UHC_ROWS_OF_PAIRS 2U
uhc_pairing uhc_weigh_rows_as(const uhc_edge_plan *plan, size_t step);

/* Fetches the entries that an array over the texts has for the ends of a later row. */
static inline void uhc_look_ahead(const uhc_edge_plan *plan, const uhc_table_row *row,
                                  const void *array, size_t size) {
    if (plan->end - row > 16) {
        __builtin_prefetch((const char *)array +
                           size * uhc_cell_in(plan->table, row + 16, plan->from));
        __builtin_prefetch((const char *)array +
                           size * uhc_cell_in(plan->table, row + 16, plan->to));
    }
}

/* No loops, no duplicates, and all in one piece: what chance seldom gives. */
static inline bool uhc_is_sound(const uhc_pairing *pairing) {
    return pairing->loops == 0 && !pairing->has_duplicates && pairing->connected;
}

/* From here on, two columns of numbers draw on the same names. */
#define UHC_CLEAR_OVERLAP 0.25

/* The share of the names that stand in both columns. */
static inline double uhc_overlap(const uhc_pairing *pairing) {
    return pairing->shared > 0 ? (double)pairing->shared / pairing->vertices : 0;
}

/* The kind that most of a column's cells have, in the first rows of the body. */
uhc_kind uhc_usual_kind(const uhc_edge_plan *plan, size_t column);

/* The edges below a row that is in question. */
typedef struct {
    uhc_pairing ends;
    const uint32_t *is_end; /* of each text; it lies in the table's scratch */
    uint64_t greatest;      /* of their names, or UHC_NO_NUMBER unless all are numbers */
    size_t least_filled, most_filled;
} uhc_rows_below;

/* The body from `first` on, with the plan's ends. */
uhc_rows_below uhc_weigh_rows(const uhc_edge_plan *plan, const uhc_table_row *first);

#endif
