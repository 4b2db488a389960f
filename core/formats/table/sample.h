/* The first rows of a table, from which its layout is told. */
#ifndef UHC_FORMATS_TABLE_SAMPLE_H
#define UHC_FORMATS_TABLE_SAMPLE_H

#include "formats/labels.h"
#include "formats/table/rows.h"

#define UHC_SAMPLE_ROWS 100U

typedef struct {
    uint64_t line;
    size_t width, filled; /* as in uhc_row, but at most UHC_MAX_COLUMNS */
    bool starts_quoted;
    uint32_t cells[UHC_MAX_COLUMNS]; /* equal cells have equal numbers, and empty ones 0 */
} uhc_sample_row;

typedef struct {
    uhc_sample_row rows[UHC_SAMPLE_ROWS]; /* without comments */
    size_t count;
    bool complete;          /* the file has no more rows */
    uhc_sample_row comment; /* the last one above the first row; its line is 0 if there is none */
    uhc_labels texts;
} uhc_sample;

/* Looks ahead, using `row` and its separator. The caller frees the sample. NULL on failure. */
uhc_sample *uhc_take_sample(uhc_input *input, uhc_row *row);
void uhc_sample_free(uhc_sample *sample);

static inline uhc_text uhc_sample_text(const uhc_sample *sample, const uhc_sample_row *row,
                                       size_t column) {
    return uhc_labels_at(&sample->texts, column < UHC_MAX_COLUMNS ? row->cells[column] : 0);
}

/* What a column holds from row `first` on, not counting empty cells and marks such as NA. */
typedef enum {
    UHC_COLUMN_EMPTY,
    UHC_COLUMN_WHOLE,
    UHC_COLUMN_FRACTIONS,
    UHC_COLUMN_TEXT
} uhc_column_kind;

uhc_column_kind uhc_cell_kind(uhc_text cell);
uhc_column_kind uhc_sample_column(const uhc_sample *sample, size_t first, size_t column);

/* Whether a cell's text stands in a column, from row `first` on. */
bool uhc_column_has(const uhc_sample *sample, size_t first, size_t column, uint32_t cell);

/* Whether a cell stands again in another row that is not a copy of its own. */
bool uhc_cell_recurs(const uhc_sample *sample, size_t row, size_t column);

/* Refuses adjacency matrices and adjacency lists, which would pass for weighted edges. `first` is
 * the first row of data. */
bool uhc_check_shape(uhc_input *input, const uhc_sample *sample, size_t first, bool has_header);

#endif
