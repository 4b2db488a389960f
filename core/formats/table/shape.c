/* Tables that hold a graph, but not an edge on each row. */
#include "formats/table/sample.h"

/* Square and numeric, with nothing on its diagonal. `skip` is 1 if each row starts with a name. */
static bool is_matrix(const uhc_sample *sample, size_t first, size_t skip) {
    const size_t rows = sample->count - first;
    const size_t width = sample->rows[first].width;
    if (rows < 3 || (sample->complete ? width != rows + skip : width < rows + skip))
        return false;
    for (size_t i = 0; i < rows; i++) {
        const uhc_sample_row *const row = &sample->rows[first + i];
        const uhc_text diagonal = uhc_sample_text(sample, row, i + skip);
        int64_t value;
        if (row->width != width || uhc_sample_column(sample, first, i + skip) == UHC_COLUMN_TEXT)
            return false;
        if (!uhc_is_empty(diagonal) && !(uhc_is_whole_number(diagonal, &value) && value == 0))
            return false;
        for (size_t j = 0; j < i; j++) /* symmetric, or else of 0s and 1s */
            if (row->cells[j + skip] != sample->rows[first + j].cells[i + skip] &&
                !uhc_is_among(uhc_sample_text(sample, row, j + skip), "0 1"))
                return false;
    }
    return true;
}

/* The same names run along the top and down the side. */
static bool is_named_matrix(const uhc_sample *sample, size_t top) {
    const uhc_sample_row *const header = &sample->rows[top];
    if (top + 3 > sample->count)
        return false;
    const size_t skip = header->width == sample->rows[top + 1].width;
    size_t named = 0;
    while (top + 1 + named < sample->count && named + skip < header->filled &&
           header->cells[named + skip] == sample->rows[top + 1 + named].cells[0])
        named++;
    return top + 1 + named == sample->count && (named >= 3 || header->cells[0] == 0) &&
           (!sample->complete || named + skip == header->filled);
}

static bool could_be_neighbour(const uhc_sample *sample, size_t first, uint32_t cell) {
    return !sample->complete || uhc_column_has(sample, first, 0, cell) ||
           uhc_column_has(sample, first, 1, cell);
}

/* The first row that shows lists of neighbours, or NULL: rows differ in length, no two start
 * alike, and what follows the second cell could be more vertices. */
static const uhc_sample_row *sign_of_lists(const uhc_sample *sample, size_t first) {
    const uhc_sample_row *longest = &sample->rows[first];
    size_t shortest = longest->width;
    bool neighbours = true;
    for (size_t i = first; i < sample->count; i++) {
        const uhc_sample_row *const row = &sample->rows[i];
        if (uhc_column_has(sample, i + 1, 0, row->cells[0]))
            return NULL;
        for (size_t column = 2; column < row->filled; column++) {
            if (uhc_cell_kind(uhc_sample_text(sample, row, column)) != UHC_COLUMN_WHOLE)
                return NULL;
            neighbours &= could_be_neighbour(sample, first, row->cells[column]);
        }
        longest = row->width > longest->width ? row : longest;
        shortest = row->width < shortest ? row->width : shortest;
    }
    const size_t spread = longest->width - shortest;
    return longest->filled > 2 && (spread > 1 || (spread == 1 && neighbours)) ? longest : NULL;
}

/* "N M" or "N N M" above the edges is no part of them. */
static bool could_be_size(const uhc_sample_row *row) {
    return row->filled == 2 || (row->filled == 3 && row->cells[0] == row->cells[1]);
}

bool uhc_check_shape(uhc_input *input, const uhc_sample *sample, size_t first, bool has_header) {
    const uhc_sample_row *const row = &sample->rows[first];
    if (is_named_matrix(sample, first) || (first > 0 && is_named_matrix(sample, first - 1)) ||
        is_matrix(sample, first, 0) || (!has_header && is_matrix(sample, first, 1)))
        return UHC_REJECT_AT(input, row->line,
                             "this looks like an adjacency matrix; list one edge a row, under the "
                             "header \"source,target\"");
    if (has_header || first + 1 == sample->count)
        return true;
    const uhc_sample_row *list = sign_of_lists(sample, first + could_be_size(row));
    if (uhc_last(uhc_sample_text(sample, row, 0)) == ':' &&
        uhc_last(uhc_sample_text(sample, row + 1, 0)) == ':')
        list = row;
    return !list ||
           UHC_REJECT_AT(input, list->line,
                         "this could be a list of neighbours or an edge with weights; put "
                         "one edge on each line, under a header such as \"source target\"");
}
