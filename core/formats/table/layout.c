#include "formats/table/layout.h"

#include "formats/table/header.h"

static size_t least_width(const uhc_sample *sample, size_t first) {
    size_t least = UHC_MAX_COLUMNS;
    for (size_t i = first; i < sample->count; i++)
        if (sample->rows[i].width < least && sample->rows[i].width >= 2)
            least = sample->rows[i].width;
    return least;
}

static bool repeats_a_cell(const uhc_sample *sample, size_t first, size_t column) {
    for (size_t i = first; i < sample->count; i++)
        if (uhc_column_has(sample, i + 1, column, sample->rows[i].cells[column]))
            return true;
    return false;
}

/* R's write.table starts each row with its name, and gives that column no title. */
static bool count_row_names(uhc_input *input, const uhc_heading *found, size_t *count) {
    const uhc_sample *const sample = found->sample;
    const size_t first = found->first;
    *count = 0;
    if (!found->header || found->header->width + 1 != least_width(sample, first) ||
        uhc_sample_column(sample, first, 0) != UHC_COLUMN_WHOLE)
        return true;
    if (repeats_a_cell(sample, first, 0))
        return true;
    if (uhc_sample_column(sample, first, 2) == UHC_COLUMN_FRACTIONS &&
        uhc_sample_column(sample, first, 1) == UHC_COLUMN_WHOLE &&
        !sample->rows[first].starts_quoted)
        return true;
    *count = 1;
    return sample->rows[first].starts_quoted ||
           uhc_sample_column(sample, first, 1) == UHC_COLUMN_TEXT ||
           UHC_REJECT_AT(input, found->header->line,
                         "the header has one title fewer than the rows have cells, so the first "
                         "column could be row numbers; give every column a title");
}

static bool share_names(const uhc_sample *sample, size_t first, size_t left, size_t right) {
    for (size_t i = first; i < sample->count; i++)
        if (uhc_column_has(sample, first, right, sample->rows[i].cells[left]))
            return true;
    return false;
}

/* Lists the columns that could hold vertices, counted as in the rows. */
static size_t list_candidates(const uhc_heading *found, size_t row_names, size_t *columns) {
    const uhc_sample *const sample = found->sample;
    size_t count = 0;
    for (size_t column = row_names; column < UHC_MAX_COLUMNS; column++) {
        bool used = false;
        for (size_t i = found->first; i < sample->count; i++)
            used |= sample->rows[i].cells[column] != 0;
        const uhc_text title = found->header
                                   ? uhc_sample_text(sample, found->header, column - row_names)
                                   : uhc_text_of("");
        if ((used || !uhc_is_empty(title)) && !uhc_titles_values(title))
            columns[count++] = column;
    }
    return count;
}

/* Without titles that say so, the ends are the first two columns that could be, unless those have
 * no name in common and two later ones have. */
static bool choose_columns(uhc_input *input, const uhc_heading *found, size_t row_names,
                           uhc_layout *layout) {
    const uhc_sample *const sample = found->sample;
    size_t columns[UHC_MAX_COLUMNS];
    const size_t count = list_candidates(found, row_names, columns);
    if (count < 2)
        return !found->header || UHC_REJECT_AT(input, found->header->line,
                                               "an edge needs two columns of vertices; title them "
                                               "source and target");
    size_t at = 0;
    if (count > 2 && found->header && !row_names &&
        uhc_titles_index(uhc_sample_text(sample, found->header, columns[0])) &&
        !repeats_a_cell(sample, found->first, columns[0]))
        at = 1;
    while (at + 2 < count &&
           uhc_sample_column(sample, found->first, columns[at]) == UHC_COLUMN_FRACTIONS &&
           uhc_sample_column(sample, found->first, columns[at + 1]) != UHC_COLUMN_FRACTIONS &&
           !share_names(sample, found->first, columns[at], columns[at + 1]))
        at++;
    for (size_t i = at; i + 1 < count; i++) {
        if ((i == at ||
             (uhc_sample_column(sample, found->first, columns[i]) == UHC_COLUMN_TEXT &&
              uhc_sample_column(sample, found->first, columns[i + 1]) == UHC_COLUMN_TEXT)) &&
            share_names(sample, found->first, columns[i], columns[i + 1])) {
            at = i;
            break;
        }
    }
    layout->from = columns[at];
    layout->to = columns[at + 1];
    return true;
}

static bool lay_out(uhc_input *input, const uhc_sample *sample, bool blanks, uhc_layout *layout) {
    const uhc_heading found = uhc_find_heading(sample, blanks);
    layout->certain = found.pair.kind == UHC_PAIR_EXACT || found.header == &sample->comment;
    layout->header_line = found.header ? found.header->line : 0;
    layout->first_line =
        (found.first > 0 ? sample->rows[found.first - 1].line : layout->header_line) + 1;
    const bool has_rows = found.first < sample->count;
    layout->width = has_rows ? least_width(sample, found.first) : 2;
    if (found.header && found.header->width > layout->width)
        layout->width = found.header->width;

    size_t row_names = 0;
    if (has_rows && !((found.pair.kind >= UHC_PAIR_MATCHING ||
                       uhc_check_shape(input, sample, found.first, found.header)) &&
                      count_row_names(input, &found, &row_names)))
        return false;
    if (found.pair.kind == UHC_PAIR_NONE)
        return choose_columns(input, &found, row_names, layout);
    layout->from = found.pair.from + row_names;
    layout->to = found.pair.to + row_names;
    return true;
}

bool uhc_find_layout(uhc_input *input, uhc_row *row, uhc_layout *layout) {
    *layout = (uhc_layout){.to = 1, .width = 2};
    uhc_sample *const sample = uhc_take_sample(input, row);
    const bool found = sample && (sample->count == 0 ||
                                  lay_out(input, sample, row->separator == UHC_BLANKS, layout));
    uhc_sample_free(sample);
    return found;
}
