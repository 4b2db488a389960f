/* Tables in which every row would pass for an edge, but whose shape as a whole shows that they are
 * something else. None of these is read. */
#ifndef UHC_FORMATS_TABLE_LOOKALIKES_LOOKALIKES_H
#define UHC_FORMATS_TABLE_LOOKALIKES_LOOKALIKES_H

#include "formats/table/edges/evidence.h"

/* The rows that would be edges. */
typedef struct {
    const uhc_edge_plan *plan;
    const uhc_table *table;
    uhc_pairing ends;
    size_t rows;
} uhc_body;

typedef struct {
    bool (*fits)(const uhc_body *seen);
    const char *looks_like;
    bool despite_titles; /* a header that names the ends does not rule it out */
} uhc_lookalike;

/* A file for each family. Each list ends with {0}. */
extern const uhc_lookalike uhc_sectioned_tables[], uhc_other_languages[], uhc_crowded_rows[],
    uhc_other_data[], uhc_extra_rows[];

/* Objects and returns false if the body of the claim's edge list fits one of them. */
bool uhc_rule_out_lookalikes(uhc_claim *claim);

/* Whether one end is usually a word and the other a number, or the like. */
bool uhc_kinds_differ(const uhc_body *seen);

/* Whether a row's cells are all of one kind, from column `start` on. */
bool uhc_is_of_one_kind(const uhc_body *seen, const uhc_table_row *row, size_t start);

#endif
