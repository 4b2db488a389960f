#include "formats/table/sample.h"

#include "formats/table/names.h"
#include "support/array.h"

#include <stdlib.h>

#define MOST_ROWS_AHEAD 10000U

static size_t at_most_kept(size_t count) {
    return count < UHC_MAX_COLUMNS ? count : UHC_MAX_COLUMNS;
}

static bool keep_row(uhc_sample *sample, const uhc_row *row, uhc_sample_row *kept) {
    *kept = (uhc_sample_row){.line = row->line,
                             .width = at_most_kept(row->width),
                             .filled = at_most_kept(row->filled),
                             .starts_quoted = row->cells[0].quoted};
    for (size_t i = 0; i < kept->filled; i++) {
        kept->cells[i] = uhc_labels_add(&sample->texts, uhc_cell_at(row, i));
        if (kept->cells[i] == UHC_NO_VERTEX)
            return false;
    }
    return true;
}

uhc_sample *uhc_take_sample(uhc_input *input, uhc_row *row) {
    uhc_sample *const sample = uhc_zeros(1, sizeof *sample);
    bool kept = sample && uhc_labels_add(&sample->texts, uhc_text_of("")) == 0;
    uhc_input_mark(input);
    for (unsigned i = 0; kept && i < MOST_ROWS_AHEAD && sample->count < UHC_SAMPLE_ROWS; i++) {
        sample->complete = !uhc_next_row(input, row);
        if (sample->complete)
            break;
        if (row->kind == UHC_ROW_PLAIN)
            kept = keep_row(sample, row, &sample->rows[sample->count++]);
        else if (sample->count == 0)
            kept = keep_row(sample, row, &sample->comment);
    }
    uhc_input_rewind(input);
    if (!kept)
        uhc_fail_memory(uhc_input_error(input));
    if (kept && uhc_input_ok(input))
        return sample;
    uhc_sample_free(sample);
    return NULL;
}

void uhc_sample_free(uhc_sample *sample) {
    if (sample)
        uhc_labels_free(&sample->texts);
    free(sample);
}

uhc_column_kind uhc_cell_kind(uhc_text cell) {
    int64_t value;
    if (uhc_is_number(cell))
        return uhc_is_whole_number(cell, &value) ||
                       !(uhc_contains(cell, '.') || uhc_contains(cell, ','))
                   ? UHC_COLUMN_WHOLE
                   : UHC_COLUMN_FRACTIONS;
    if (uhc_first(cell) == '{' && uhc_last(cell) == '}') /* NetworkX's attributes */
        return UHC_COLUMN_FRACTIONS;
    return uhc_is_empty(cell) || uhc_is_missing_value(cell) ? UHC_COLUMN_EMPTY : UHC_COLUMN_TEXT;
}

uhc_column_kind uhc_sample_column(const uhc_sample *sample, size_t first, size_t column) {
    uhc_column_kind widest = UHC_COLUMN_EMPTY;
    for (size_t i = first; i < sample->count && widest != UHC_COLUMN_TEXT; i++) {
        const uhc_column_kind kind =
            uhc_cell_kind(uhc_sample_text(sample, &sample->rows[i], column));
        if (kind > widest)
            widest = kind;
    }
    return widest;
}

bool uhc_column_has(const uhc_sample *sample, size_t first, size_t column, uint32_t cell) {
    for (size_t i = first; i < sample->count && cell != 0; i++)
        if (sample->rows[i].cells[column] == cell)
            return true;
    return false;
}

bool uhc_cell_recurs(const uhc_sample *sample, size_t row, size_t column) {
    const uhc_sample_row *const own = &sample->rows[row];
    for (size_t i = 0; i < sample->count && own->cells[column] != 0; i++) {
        const uhc_sample_row *const another = &sample->rows[i];
        if (memcmp(another->cells, own->cells, sizeof own->cells) == 0)
            continue;
        for (size_t other = 0; other < another->filled; other++)
            if (another->cells[other] == own->cells[column])
                return true;
    }
    return false;
}
