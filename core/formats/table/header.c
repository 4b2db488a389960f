/* A header is told by its words, or by text above numbers. The test behind every guess is that the
 * name of a vertex tends to stand in other rows too, and a title does not. */
#include "formats/table/header.h"

#define MOST_TITLE_ROWS 40U

static uhc_pair pair_in(const uhc_sample *sample, const uhc_sample_row *row) {
    uhc_text titles[UHC_MAX_COLUMNS];
    for (size_t i = 0; i < row->filled; i++)
        titles[i] = uhc_sample_text(sample, row, i);
    return uhc_find_pair(titles, row->filled);
}

static uhc_column_kind kind_at(const uhc_sample *sample, size_t row, size_t column) {
    return uhc_cell_kind(uhc_sample_text(sample, &sample->rows[row], column));
}

/* "n1 n2" above "n3 n4", or "a b" above "c d", is an edge like any other. ASCII keeps digits,
 * capitals and small letters in separate blocks of 32. */
static bool twins_have_siblings(const uhc_sample *sample, size_t row, uhc_pair pair) {
    const uhc_text first = uhc_sample_text(sample, &sample->rows[row], pair.from);
    const uhc_text second = uhc_sample_text(sample, &sample->rows[row], pair.to);
    size_t same = 0;
    while (same < uhc_length(first) && same < uhc_length(second) &&
           first.at[same] == second.at[same])
        same++;
    while (same > 1 && uhc_is_digit(first.at[same - 1]))
        same--;
    for (size_t i = 0; i < sample->count; i++) {
        const uhc_text other = uhc_sample_text(sample, &sample->rows[i], pair.from);
        if (sample->rows[i].cells[pair.from] != sample->rows[row].cells[pair.from] &&
            (same > 0 ? uhc_length(other) > same && memcmp(other.at, first.at, same) == 0
                      : uhc_length(other) == uhc_length(first) && *other.at / 32 == *first.at / 32))
            return true;
    }
    return false;
}

static bool is_named_header(const uhc_sample *sample, size_t row, uhc_pair pair) {
    if (pair.kind == UHC_PAIR_NONE || pair.kind == UHC_PAIR_EXACT)
        return pair.kind == UHC_PAIR_EXACT;
    return row + 1 < sample->count && !uhc_cell_recurs(sample, row, pair.from) &&
           !uhc_cell_recurs(sample, row, pair.to) &&
           !(pair.kind == UHC_PAIR_TWINS && twins_have_siblings(sample, row, pair));
}

static size_t greatest_width(const uhc_sample *sample, size_t first) {
    size_t greatest = 0;
    for (size_t i = first; i < sample->count; i++)
        if (sample->rows[i].width > greatest)
            greatest = sample->rows[i].width;
    return greatest;
}

/* In a sentence such as "roads from here to there", words are not titles. */
static bool fits_rows(const uhc_sample *sample, const uhc_sample_row *row, uhc_pair pair) {
    const size_t width = greatest_width(sample, sample->count / 2);
    return row->filled <= width || (pair.from + pair.to == 1 && row->filled <= width + 2);
}

static bool is_surely_edge(const uhc_sample *sample, size_t row) {
    return (kind_at(sample, row, 0) == UHC_COLUMN_WHOLE &&
            kind_at(sample, row, 1) == UHC_COLUMN_WHOLE) ||
           (kind_at(sample, row, 0) == UHC_COLUMN_TEXT && uhc_cell_recurs(sample, row, 0) &&
            uhc_cell_recurs(sample, row, 1));
}

/* Of a header in two rows, the one with the surer titles. */
static void find_named_header(uhc_heading *found, bool blanks) {
    const uhc_sample *const sample = found->sample;
    size_t full_rows = 0; /* the more of these lie above, the likelier it is that they are edges */
    for (size_t i = 0; i < sample->count && i < MOST_TITLE_ROWS; i++) {
        const uhc_sample_row *const row = &sample->rows[i];
        const uhc_pair pair = pair_in(sample, row);
        const bool in_reach =
            full_rows <= (pair.kind == UHC_PAIR_MATCHING ? 4 : 1) || pair.kind == UHC_PAIR_EXACT;
        full_rows += row->cells[0] != 0 && row->cells[1] != 0 &&
                     row->filled == sample->rows[sample->count - 1].filled;
        if (in_reach && pair.kind > found->pair.kind && is_named_header(sample, i, pair) &&
            (!blanks || fits_rows(sample, row, pair)))
            *found = (uhc_heading){sample, row, i + 1, pair};
        else if (is_surely_edge(sample, i) || (found->header && i > found->first))
            break;
    }
}

/* SNAP and NumPy put the header in a comment. */
static bool find_comment_header(uhc_heading *found) {
    const uhc_sample *const sample = found->sample;
    const uhc_pair pair = pair_in(sample, &sample->comment);
    const uhc_sample_row *const next = &sample->rows[0];
    if (pair.kind < UHC_PAIR_MATCHING || sample->comment.filled != next->filled ||
        (pair.from + 1 != pair.to && pair.to + 1 != pair.from) ||
        (!next->starts_quoted && pair_in(sample, next).kind == UHC_PAIR_EXACT))
        return false;
    *found = (uhc_heading){sample, &sample->comment, 0, pair};
    return true;
}

/* As an edge does that has another separator than the rest. */
static bool holds_two_names(const uhc_sample *sample, uhc_text cell) {
    const uhc_text word = uhc_take_piece(&cell, " \t,;|");
    if (uhc_is_empty(cell) || uhc_is_empty(word))
        return false;
    cell.at++;
    return uhc_labels_find(&sample->texts, uhc_trim(cell)) != UHC_NO_VERTEX &&
           (uhc_is_number(word) || uhc_labels_find(&sample->texts, word) != UHC_NO_VERTEX);
}

/* Whether a row differs in kind from the second half of the sample, which is surely data. */
static bool stands_apart(const uhc_sample *sample, size_t index, bool blanks) {
    const uhc_sample_row *const row = &sample->rows[index];
    const size_t body = (index + 1 + sample->count) / 2;
    const bool numbered =
        uhc_sample_column(sample, body, 0) != UHC_COLUMN_FRACTIONS &&
        (sample->rows[body].filled == 2 || uhc_sample_column(sample, body, 1) == UHC_COLUMN_WHOLE);
    size_t cells = 0;
    size_t numbers = 0;
    size_t text_above_numbers = 0;
    size_t numbers_above_text = 0;
    bool recurs = false;
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_column_kind own = kind_at(sample, index, column);
        const uhc_column_kind below = uhc_sample_column(sample, body, column);
        const bool numeric = below == UHC_COLUMN_WHOLE || below == UHC_COLUMN_FRACTIONS;
        cells += row->cells[column] != 0;
        numbers += own == UHC_COLUMN_WHOLE;
        recurs = recurs || (own == UHC_COLUMN_TEXT && uhc_cell_recurs(sample, index, column));
        if (own == UHC_COLUMN_TEXT && numeric) /* numbered vertices may have a "depot" among them */
            text_above_numbers += column < 2 && numbered ? 1 : 2;
        numbers_above_text += column < 2 && own == UHC_COLUMN_WHOLE && below == UHC_COLUMN_TEXT &&
                              !uhc_cell_recurs(sample, index, column);
    }
    const uhc_text start = uhc_sample_text(sample, row, 0);
    if (cells == 1) /* a title or a count, unless it is a vertex or what is left of an edge */
        return !recurs && !holds_two_names(sample, start) &&
               (numbers == 0 || (row->width == 1 && sample->rows[body].filled > 1));
    if (recurs)
        return false;
    if (uhc_is_empty(start) && uhc_sample_column(sample, body, 0) == UHC_COLUMN_WHOLE &&
        row->filled > 2)
        return true; /* pandas leaves its index without a title */
    if (blanks && row[1].line > row->line + 1 && row[1].width != row->width &&
        !uhc_is_number(start))
        return true; /* set off by an empty line */
    if (text_above_numbers == 1 && (uhc_last(start) == ':' || uhc_titles_vertices(start)))
        return true;
    return text_above_numbers >= 2 || numbers_above_text == 2 ||
           (blanks && row->filled > sample->rows[body].filled &&
            kind_at(sample, index, 0) == UHC_COLUMN_TEXT &&
            kind_at(sample, index, 2) == UHC_COLUMN_TEXT);
}

static void skip_titles(uhc_heading *found, bool blanks) {
    const uhc_sample *const sample = found->sample;
    while (found->first + 1 < sample->count && found->first < MOST_TITLE_ROWS &&
           stands_apart(sample, found->first, blanks))
        found->first++;
    /* The fullest of them is the header, if it is as wide as the data. */
    const size_t width = sample->rows[found->first].width;
    const size_t widest = greatest_width(sample, found->first);
    size_t most = 2;
    for (size_t i = 0; i < found->first; i++) {
        const uhc_sample_row *const row = &sample->rows[i];
        size_t cells = 0;
        for (size_t column = 0; column < row->filled; column++)
            cells += row->cells[column] != 0;
        if (cells >= most && row->filled <= widest &&
            row->width + (row[1].line == row->line + 1) >= width) {
            most = cells;
            found->header = row;
            found->pair = pair_in(sample, row);
        }
    }
}

/* A row such as "(id),(id),(km)" below the header. */
static bool holds_units(const uhc_sample *sample, size_t row) {
    return row + 1 < sample->count && kind_at(sample, row, 2) == UHC_COLUMN_TEXT &&
           !uhc_is_number(uhc_sample_text(sample, &sample->rows[row], 0)) &&
           stands_apart(sample, row, false);
}

uhc_heading uhc_find_heading(const uhc_sample *sample, bool blanks) {
    uhc_heading found = {.sample = sample};
    if (!find_comment_header(&found))
        find_named_header(&found, blanks);
    if (found.header)
        found.first += holds_units(sample, found.first);
    else
        skip_titles(&found, blanks);
    return found;
}
