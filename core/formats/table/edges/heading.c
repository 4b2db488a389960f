/* A header is told by its words, or by text above numbers. The test behind every guess is that the
 * name of a vertex tends to stand in other rows too, and a title does not. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"

#define MOST_TITLE_ROWS 40
#define TOP_ROWS 100U /* whose second half shows what data looks like */

/* The row halfway between this one and the end of the top rows. */
static const uhc_table_row *data_below(const uhc_table *table, const uhc_table_row *row) {
    const size_t top = table->count < TOP_ROWS ? table->count : TOP_ROWS;
    return &table->rows[((size_t)(row - table->rows) + 1 + top) / 2];
}

static size_t greatest_width(const uhc_table *table, const uhc_table_row *first) {
    size_t greatest = 0;
    for (const uhc_table_row *row = first; row < uhc_table_end(table) && row < first + TOP_ROWS;
         row++)
        if (row->width > greatest)
            greatest = row->width;
    return greatest;
}

static bool is_in_reach(const uhc_table *table, const uhc_table_row *row) {
    return row < uhc_table_end(table) && row - table->rows < MOST_TITLE_ROWS;
}

static void take_header(uhc_edge_plan *plan, const uhc_table_row *row) {
    plan->header = row;
    plan->first = row == &plan->table->remarks.last_above ? plan->table->rows : row + 1;
}

/* ---- By the user's word ---- */

static bool same_but_for_case(uhc_text cell, const char *title) {
    return uhc_take_prefix(&cell, title) && uhc_is_empty(cell);
}

size_t uhc_column_titled(const uhc_table *table, const uhc_table_row *row, const char *title) {
    const uhc_cell exact = uhc_labels_find(&table->texts, uhc_trim(uhc_text_of(title)));
    size_t found = SIZE_MAX;
    for (size_t column = 0; column < row->filled; column++) {
        uhc_text cell = uhc_text_in(table, row, column);
        if (uhc_cell_in(table, row, column) == exact)
            return column;
        cell.at += row->marked && column == 0;
        if (found == SIZE_MAX && same_but_for_case(cell, title))
            found = column;
    }
    return found;
}

static bool has_titles(const uhc_table *table, const uhc_table_row *row,
                       const char *const *titles) {
    return uhc_column_titled(table, row, titles[0]) != SIZE_MAX &&
           uhc_column_titled(table, row, titles[1]) != SIZE_MAX;
}

static bool find_stated_titles(uhc_claim *claim, const char *const *titles) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    if (table->input->hints.header == UHC_HEADER_ABSENT)
        return UHC_OBJECT(claim, 0, "with --no-header, --columns takes numbers from 1, not titles");
    const uhc_table_row *row = table->rows;
    while (is_in_reach(table, row) && !has_titles(table, row, titles))
        row++;
    if (!is_in_reach(table, row))
        row = &table->remarks.last_above;
    take_header(plan, row);
    if (has_titles(table, row, titles))
        return true;
    const bool has_first = uhc_column_titled(table, table->rows, titles[0]) != SIZE_MAX;
    return UHC_OBJECT(claim, table->rows->line,
                      "no column has the title \"%s\"; --columns takes two titles of the header, "
                      "or two numbers from 1",
                      uhc_excerpt_of(uhc_text_of(titles[has_first])).string);
}

/* ---- By its words ---- */

/* "n1 n2" above "n3 n4", or "a b" above "c d", is an edge like any other. ASCII keeps digits,
 * capitals and small letters in separate blocks of 32. */
static bool twins_have_siblings(const uhc_table *table, const uhc_table_row *row, uhc_pair pair) {
    const uhc_text first = uhc_text_in(table, row, pair.from);
    const uhc_text second = uhc_text_in(table, row, pair.to);
    size_t same = 0;
    while (same < uhc_length(first) && same < uhc_length(second) &&
           first.at[same] == second.at[same])
        same++;
    while (same > 1 && uhc_is_digit(first.at[same - 1]))
        same--;
    for (size_t i = 0; i < table->count && i < TOP_ROWS; i++) {
        const uhc_text other = uhc_text_in(table, &table->rows[i], pair.from);
        if (!uhc_same_text(other, first) && same < uhc_length(first) &&
            (same > 0 ? uhc_length(other) > same : uhc_length(other) == uhc_length(first)) &&
            memcmp(other.at, first.at, same) == 0 && other.at[same] / 32 == first.at[same] / 32)
            return true;
    }
    return false;
}

/* In a sentence such as "roads from here to there", words are not titles. */
static bool fits_rows(const uhc_table *table, const uhc_table_row *row, uhc_pair pair) {
    const size_t width = greatest_width(
        table, &table->rows[(table->count < TOP_ROWS ? table->count : TOP_ROWS) / 2]);
    return table->separator != UHC_BLANKS || row->filled <= width ||
           (pair.from + pair.to == 1 && row->filled <= width + 2);
}

static bool is_named_header(const uhc_table *table, const uhc_table_row *row, uhc_pair pair) {
    if (pair.kind == UHC_PAIR_NONE || !fits_rows(table, row, pair))
        return false;
    return pair.kind == UHC_PAIR_EXACT ||
           (row + 1 < uhc_table_end(table) && !uhc_facts_in(table, row, pair.from).recurs &&
            !uhc_facts_in(table, row, pair.to).recurs &&
            !(pair.kind == UHC_PAIR_TWINS && twins_have_siblings(table, row, pair)));
}

static bool is_surely_edge(const uhc_table *table, const uhc_table_row *row) {
    const uhc_cell_facts first = uhc_facts_in(table, row, 0);
    const uhc_cell_facts second = uhc_facts_in(table, row, 1);
    return (first.kind == UHC_KIND_WHOLE && second.kind == UHC_KIND_WHOLE) ||
           (first.kind == UHC_KIND_TEXT &&
            (second.kind == UHC_KIND_TEXT ? first.recurs || second.recurs
                                          : first.recurs && second.recurs));
}

static bool counts_rows_below_header(const uhc_table *table, const uhc_table_row *row) {
    return row == table->rows && uhc_facts_in(table, row, 1).number + UINT64_C(2) == table->count;
}

/* Of a header in two rows, the one with the surer titles. */
static void find_named_header(uhc_edge_plan *plan) {
    const uhc_table *const table = plan->table;
    uhc_pair_kind best = UHC_PAIR_NONE;
    size_t full_rows = 0; /* the more of these lie above, the likelier it is that they are edges */
    for (const uhc_table_row *row = table->rows; is_in_reach(table, row); row++) {
        const uhc_pair pair = uhc_pair_in(table, row);
        const bool near_top =
            full_rows <= (pair.kind == UHC_PAIR_MATCHING ? 4 : 1) || pair.kind == UHC_PAIR_EXACT;
        full_rows += uhc_cell_in(table, row, 0) != 0 && uhc_cell_in(table, row, 1) != 0 &&
                     row->filled == uhc_table_end(table)[-1].filled;
        if (near_top && pair.kind > best && is_named_header(table, row, pair)) {
            best = pair.kind;
            take_header(plan, row);
        } else if ((is_surely_edge(table, row) && !counts_rows_below_header(table, row)) ||
                   (plan->header && row > plan->first)) {
            break;
        }
    }
}

/* SNAP and NumPy put the header in a comment. */
static bool has_comment_header(const uhc_table *table) {
    const uhc_table_row *const comment = &table->remarks.last_above;
    const uhc_pair pair = uhc_pair_in(table, comment);
    return pair.kind >= UHC_PAIR_MATCHING && comment->filled == table->rows->filled &&
           (pair.from + 1 == pair.to || pair.to + 1 == pair.from) &&
           (table->rows->quoted || uhc_pair_in(table, table->rows).kind != UHC_PAIR_EXACT);
}

/* ---- By differing from the data ---- */

/* As an edge does that has another separator than the rest. */
static bool holds_two_names(const uhc_table *table, uhc_text cell) {
    const uhc_text word = uhc_take_piece(&cell, " \t,;|");
    if (uhc_is_empty(cell) || uhc_is_empty(word))
        return false;
    cell.at++;
    return uhc_labels_find(&table->texts, uhc_trim(cell)) != UHC_NO_VERTEX &&
           (uhc_is_number(word) || uhc_labels_find(&table->texts, word) != UHC_NO_VERTEX);
}

typedef struct {
    size_t cells, numbers;
    size_t text_above_numbers; /* weighted */
    size_t numbers_above_text;
    bool names_vertex;
} contrast;

static contrast contrast_of(const uhc_table *table, const uhc_table_row *row) {
    const uhc_table_row *const data = data_below(table, row);
    const bool numbered = uhc_column_kind(table, data, 0) != UHC_KIND_FRACTION &&
                          (data->filled == 2 || uhc_column_kind(table, data, 1) == UHC_KIND_WHOLE);
    contrast seen = {0};
    for (size_t column = 0; column < row->filled && column < UHC_TITLED_COLUMNS; column++) {
        const uhc_cell_facts own = uhc_facts_in(table, row, column);
        const uhc_kind below = uhc_column_kind(table, data, column);
        seen.cells += uhc_cell_in(table, row, column) != 0;
        seen.numbers += own.kind == UHC_KIND_WHOLE;
        seen.names_vertex |= own.kind == UHC_KIND_TEXT && own.recurs;
        if (own.kind == UHC_KIND_TEXT && (below == UHC_KIND_WHOLE || below == UHC_KIND_FRACTION))
            seen.text_above_numbers += column < 2 && numbered ? 1 : 2; /* it may be a "depot" */
        seen.numbers_above_text +=
            column < 2 && own.kind == UHC_KIND_WHOLE && below == UHC_KIND_TEXT && !own.recurs;
    }
    return seen;
}

/* "12 vertices" or "edges 16" */
static bool states_count(const uhc_table *table, const uhc_table_row *row) {
    const size_t word = uhc_facts_in(table, row, 0).kind == UHC_KIND_WHOLE;
    return uhc_facts_in(table, row, 1 - word).kind == UHC_KIND_WHOLE &&
           uhc_titles(uhc_text_in(table, row, word), UHC_TITLE_COUNT);
}

/* A row that is not the last. */
static bool stands_apart(const uhc_table *table, const uhc_table_row *row, bool blanks) {
    const uhc_table_row *const data = data_below(table, row);
    const contrast seen = contrast_of(table, row);
    const uhc_text start = uhc_text_in(table, row, 0);
    if (seen.names_vertex)
        return false;
    if (states_count(table, row))
        return true;
    if (seen.cells == 1) /* a title or a count, unless it is what is left of an edge */
        return !holds_two_names(table, start) &&
               (seen.numbers == 0 || (row->width == 1 && data->filled > 1));
    if (uhc_is_empty(start) && uhc_column_kind(table, data, 0) != UHC_KIND_EMPTY && row->filled > 2)
        return true; /* pandas leaves its index without a title */
    if (blanks && row[1].line > row->line + 1 && row[1].width != row->width &&
        !uhc_is_number(start))
        return true; /* set off by an empty line */
    if (seen.text_above_numbers == 1 &&
        (uhc_last(start) == ':' || uhc_titles(start, UHC_TITLE_VERTEX)))
        return true;
    return seen.text_above_numbers >= 2 || seen.numbers_above_text == 2 ||
           (blanks && row->filled > data->filled &&
            uhc_facts_in(table, row, 0).kind == UHC_KIND_TEXT &&
            uhc_facts_in(table, row, 2).kind == UHC_KIND_TEXT);
}

/* The fullest of the titles is the header, if it is as wide as the data. */
static void skip_titles(uhc_edge_plan *plan) {
    const uhc_table *const table = plan->table;
    while (is_in_reach(table, plan->first + 1) &&
           stands_apart(table, plan->first, table->separator == UHC_BLANKS))
        plan->first++;
    const size_t widest = greatest_width(table, plan->first);
    size_t most = 2;
    for (const uhc_table_row *row = table->rows; row < plan->first; row++) {
        const size_t cells = contrast_of(table, row).cells;
        if (cells >= most && row->filled <= widest &&
            row->width + (row[1].line == row->line + 1) >= plan->first->width) {
            most = cells;
            plan->header = row;
        }
    }
}

/* A row such as "(id),(id),(km)" below the header. */
static bool holds_units(const uhc_table *table, const uhc_table_row *row) {
    return row + 1 < uhc_table_end(table) && uhc_facts_in(table, row, 2).kind == UHC_KIND_TEXT &&
           !uhc_is_number(uhc_text_in(table, row, 0)) && stands_apart(table, row, false) &&
           uhc_column_kind(table, data_below(table, row), 2) != UHC_KIND_TEXT;
}

bool uhc_find_heading(uhc_claim *claim) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    const uhc_read_hints *const hints = &table->input->hints;
    if (hints->columns[0] && !uhc_are_column_numbers(hints->columns))
        return find_stated_titles(claim, hints->columns);
    if (hints->header == UHC_HEADER_PRESENT)
        take_header(plan, table->rows);
    if (hints->header != UHC_HEADER_DETECT)
        return true;
    if (has_comment_header(table))
        take_header(plan, &table->remarks.last_above);
    else
        find_named_header(plan);
    if (plan->header)
        plan->first += holds_units(table, plan->first);
    else if (table->syntax == UHC_SYNTAX_SEPARATED)
        skip_titles(plan);
    return true;
}
