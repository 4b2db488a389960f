/* A header is told by its words, or by text above numbers. The test behind every guess is that the
 * name of a vertex tends to stand in other rows too, and a title does not. */
#include "formats/table/layout.h"

#include "formats/table/sample.h"
#include "formats/table/titles.h"

#define MOST_TITLE_ROWS 40U

typedef struct {
    const uhc_sample *sample;
    const uhc_sample_row *header; /* or NULL */
    size_t first;                 /* the first row of data */
    uhc_pair pair;
} guess;

static uhc_pair pair_in(const uhc_sample *sample, const uhc_sample_row *row) {
    uhc_text titles[UHC_MAX_COLUMNS];
    for (size_t i = 0; i < row->filled; i++)
        titles[i] = uhc_sample_text(sample, row, i);
    return uhc_find_pair(titles, row->filled);
}

static uhc_column_kind kind_at(const uhc_sample *sample, size_t row, size_t column) {
    return uhc_cell_kind(uhc_sample_text(sample, &sample->rows[row], column));
}

/* "n1 n2" above "n3 n4", or "a b" above "c d", is an edge like any other. */
static bool twins_have_siblings(const uhc_sample *sample, size_t row, uhc_pair pair) {
    const uhc_text first = uhc_sample_text(sample, &sample->rows[row], pair.from);
    const uhc_text second = uhc_sample_text(sample, &sample->rows[row], pair.to);
    size_t same = 0;
    while (same < uhc_length(first) && same < uhc_length(second) &&
           first.at[same] == second.at[same])
        same++;
    for (size_t i = 0; i < sample->count; i++) {
        const uhc_text other = uhc_sample_text(sample, &sample->rows[i], pair.from);
        if (sample->rows[i].cells[pair.from] != sample->rows[row].cells[pair.from] &&
            (same > 0 ? uhc_length(other) > same && memcmp(other.at, first.at, same) == 0
                      : uhc_length(other) == uhc_length(first)))
            return true;
    }
    return false;
}

static bool is_named_header(const uhc_sample *sample, size_t row, uhc_pair pair) {
    if (pair.kind == UHC_PAIR_NONE || pair.kind == UHC_PAIR_EXACT)
        return pair.kind == UHC_PAIR_EXACT;
    return !uhc_cell_recurs(sample, row, pair.from) && !uhc_cell_recurs(sample, row, pair.to) &&
           !(pair.kind == UHC_PAIR_TWINS && twins_have_siblings(sample, row, pair));
}

/* In a sentence such as "roads from here to there", words are not titles. */
static bool fits_rows(const uhc_sample *sample, const uhc_sample_row *row, uhc_pair pair) {
    const size_t width = sample->rows[sample->count - 1].width;
    return row->filled <= width || (pair.from + pair.to == 1 && row->filled <= width + 2);
}

static bool is_surely_edge(const uhc_sample *sample, size_t row) {
    return (kind_at(sample, row, 0) == UHC_COLUMN_WHOLE &&
            kind_at(sample, row, 1) == UHC_COLUMN_WHOLE) ||
           (kind_at(sample, row, 0) == UHC_COLUMN_TEXT && uhc_cell_recurs(sample, row, 0) &&
            uhc_cell_recurs(sample, row, 1));
}

/* Of a header in two rows, the one with the surer titles. */
static void find_named_header(guess *found, bool blanks) {
    const uhc_sample *const sample = found->sample;
    for (size_t i = 0; i < sample->count && i < MOST_TITLE_ROWS; i++) {
        const uhc_sample_row *const row = &sample->rows[i];
        const uhc_pair pair = pair_in(sample, row);
        if (pair.kind > found->pair.kind && is_named_header(sample, i, pair) &&
            (!blanks || fits_rows(sample, row, pair)))
            *found = (guess){sample, row, i + 1, pair};
        else if (is_surely_edge(sample, i) || (found->header && i > found->first))
            break;
    }
}

/* SNAP and NumPy put the header in a comment. */
static bool find_comment_header(guess *found) {
    const uhc_sample *const sample = found->sample;
    const uhc_pair pair = pair_in(sample, &sample->comment);
    const uhc_sample_row *const next = &sample->rows[0];
    if (pair.kind < UHC_PAIR_MATCHING || sample->comment.filled != next->filled ||
        (pair.from + 1 != pair.to && pair.to + 1 != pair.from) ||
        (!next->starts_quoted && pair_in(sample, next).kind == UHC_PAIR_EXACT))
        return false;
    *found = (guess){sample, &sample->comment, 0, pair};
    return true;
}

/* Whether a row differs in kind from the second half of the sample, which is surely data. */
static bool stands_apart(const uhc_sample *sample, size_t index, bool blanks) {
    const uhc_sample_row *const row = &sample->rows[index];
    const size_t body = (index + 1 + sample->count) / 2;
    size_t cells = 0;
    size_t text_above_numbers = 0;
    size_t numbers_above_text = 0;
    bool recurs = false;
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_column_kind own = kind_at(sample, index, column);
        const uhc_column_kind below = uhc_sample_column(sample, body, column);
        const bool numeric = below == UHC_COLUMN_WHOLE || below == UHC_COLUMN_FRACTIONS;
        cells += row->cells[column] != 0;
        recurs = recurs || (own == UHC_COLUMN_TEXT && uhc_cell_recurs(sample, index, column));
        if (own == UHC_COLUMN_TEXT && numeric)
            text_above_numbers += column < 2 ? 1 : 2;
        numbers_above_text += column < 2 && own == UHC_COLUMN_WHOLE && below == UHC_COLUMN_TEXT &&
                              !uhc_cell_recurs(sample, index, column);
    }
    const uhc_text start = uhc_sample_text(sample, row, 0);
    if (cells == 1) /* a title, unless it is a vertex or the start of a broken edge */
        return !recurs && (row->width == 1 || kind_at(sample, index, 0) != UHC_COLUMN_WHOLE);
    if (recurs)
        return false;
    if (uhc_is_empty(start) && uhc_sample_column(sample, body, 0) == UHC_COLUMN_WHOLE &&
        row->filled > 2)
        return true; /* pandas leaves its index without a title */
    if (text_above_numbers == 1 && (uhc_last(start) == ':' || uhc_titles_vertices(start)))
        return true;
    return text_above_numbers >= 2 || numbers_above_text == 2 ||
           (blanks && row->filled > sample->rows[body].filled &&
            kind_at(sample, index, 0) == UHC_COLUMN_TEXT &&
            kind_at(sample, index, 2) == UHC_COLUMN_TEXT);
}

static void skip_titles(guess *found, bool blanks) {
    const uhc_sample *const sample = found->sample;
    while (found->first + 1 < sample->count && found->first < MOST_TITLE_ROWS &&
           stands_apart(sample, found->first, blanks))
        found->first++;
    if (found->first == 0)
        return;
    const uhc_sample_row *const above = &sample->rows[found->first - 1];
    if (above->filled >= 2 && above->filled <= above[1].width &&
        above->width + 1 >= above[1].width) {
        found->header = above;
        found->pair = pair_in(sample, above);
    }
}

static size_t least_width(const uhc_sample *sample, size_t first) {
    size_t least = UHC_MAX_COLUMNS;
    for (size_t i = first; i < sample->count; i++)
        if (sample->rows[i].width < least && sample->rows[i].width >= 2)
            least = sample->rows[i].width;
    return least;
}

/* R's write.table starts each row with its name, and gives that column no title. */
static bool count_row_names(uhc_input *input, const guess *found, size_t *count) {
    const uhc_sample *const sample = found->sample;
    const size_t first = found->first;
    *count = 0;
    if (!found->header || found->header->width + 1 != least_width(sample, first) ||
        uhc_sample_column(sample, first, 0) != UHC_COLUMN_WHOLE)
        return true;
    for (size_t i = first; i < sample->count; i++)
        if (uhc_column_has(sample, i + 1, 0, sample->rows[i].cells[0]))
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
static size_t list_candidates(const guess *found, size_t row_names, size_t *columns) {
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
static bool choose_columns(uhc_input *input, const guess *found, size_t row_names,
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
        uhc_titles_index(uhc_sample_text(sample, found->header, columns[0])))
        at = 1;
    while (at + 2 < count &&
           uhc_sample_column(sample, found->first, columns[at]) == UHC_COLUMN_FRACTIONS &&
           uhc_sample_column(sample, found->first, columns[at + 1]) != UHC_COLUMN_FRACTIONS &&
           !share_names(sample, found->first, columns[at], columns[at + 1]))
        at++;
    for (size_t i = at; i + 1 < count; i++) {
        if ((i == at || uhc_sample_column(sample, found->first, columns[i]) == UHC_COLUMN_TEXT) &&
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
    guess found = {.sample = sample};
    if (!find_comment_header(&found))
        find_named_header(&found, blanks);
    if (!found.header)
        skip_titles(&found, blanks);
    layout->certain = found.pair.kind == UHC_PAIR_EXACT || found.header == &sample->comment;
    layout->header_line = found.header ? found.header->line : 0;
    layout->first_line = found.header ? found.header->line + 1 : sample->rows[found.first].line;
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
