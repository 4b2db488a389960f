/* Where a table's edges start, and which two columns hold their ends. */
#ifndef UHC_FORMATS_TABLE_LAYOUT_H
#define UHC_FORMATS_TABLE_LAYOUT_H

#include "formats/table/rows.h"

typedef struct {
    size_t from, to;      /* columns */
    size_t width;         /* a row with more cells may have a separator inside a name */
    uint64_t header_line; /* or 0 */
    uint64_t first_line;  /* from which rows are taken for edges */
    bool certain;         /* neither the header nor anything above it can be an edge */
} uhc_layout;

/* Looks ahead, using `row` and its separator. False, with the input's error set, if the table is
 * ambiguous or no list of edges. */
bool uhc_find_layout(uhc_input *input, uhc_row *row, uhc_layout *layout);

#endif
