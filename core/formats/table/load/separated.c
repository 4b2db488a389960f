/* Loading lines of cells between blanks, commas or the like, and taking the comments out. */
#include "formats/table/table.h"

#include "support/array.h"

#include <stdlib.h>

/* SNAP, KONECT and NetworkX describe the file in comments. */
static void note_description(uhc_remarks *remarks, const uhc_text_row *row) {
    uhc_text text = uhc_cell_at(row, 0);
    const uhc_text word = uhc_take_word(&text);
    if (uhc_is_empty(text))
        text = uhc_cell_at(row, 1);
    if (uhc_is_among(word, "directed asym"))
        remarks->directed_line = row->line;
    if (uhc_is_among(word, "bip"))
        remarks->two_sides_line = row->line;
    if (uhc_is_among(word, "nodes:") && uhc_take_number(&text, &remarks->vertex_count))
        remarks->vertex_count_line = row->line;
    remarks->from_networkx |= uhc_is_among(word, "GMT");
}

static bool add_row(uhc_table *table, const uhc_text_row *row) {
    if (!uhc_start_row(table, row->line) || !uhc_add_cells(table, row))
        return false;
    table->rows[table->count - 1].quoted = row->starts_quoted;
    table->rows[table->count - 1].marked = row->kind == UHC_ROW_MARKED;
    return true;
}

static void note_comment(uhc_table *table, const uhc_text_row *row, bool above_rows) {
    if (above_rows)
        note_description(&table->remarks, row);
    if (above_rows && row->filled > 0 && add_row(table, row))
        table->remarks.last_above = table->rows[--table->count];
    if (!above_rows && row->filled == 0 && table->remarks.bare_line == 0)
        table->remarks.bare_line = row->line;
}

/* In how many marked rows a text stands, or that it stands in a plain one. */
enum {
    UNSEEN,
    ONCE,
    OFTEN,
    SURE
};

typedef struct {
    const uhc_table *table;
    uint8_t *standing; /* of each text */
    size_t plain_rows, widest_plain;
} census;

static void take_census(census *seen) {
    const uhc_table *const table = seen->table;
    for (const uhc_table_row *row = table->rows; row < uhc_table_end(table); row++) {
        seen->plain_rows += !row->marked;
        if (!row->marked && row->width > seen->widest_plain)
            seen->widest_plain = row->width;
        for (size_t column = 0; column < row->filled; column++) {
            uint8_t *const standing = &seen->standing[uhc_cell_in(table, row, column)];
            if (!row->marked)
                *standing = SURE;
            else if (*standing < OFTEN)
                ++*standing;
        }
    }
}

/* "#a b" is data if "#a" is a vertex, and an edge put out of use if "a" is. */
static bool is_data(const census *seen, const uhc_table_row *row) {
    const uhc_table *const table = seen->table;
    const uint8_t first = seen->standing[uhc_cell_in(table, row, 0)];
    const uint8_t second = seen->standing[uhc_cell_in(table, row, 1)];
    const bool blanks = table->separator == UHC_BLANKS || table->separator == '\t';
    if (row->filled < 2 || (seen->plain_rows > 0 && row->filled > seen->widest_plain + 1))
        return false;
    if (first == SURE || (uhc_is_comment(uhc_text_in(table, row, 1)) &&
                          (seen->plain_rows == 0 || first >= OFTEN || second >= OFTEN)))
        return true;
    if (!blanks && seen->plain_rows == 1 && row->width == seen->widest_plain && row->width > 2)
        return !table->rows->marked; /* every row below a header starts with a number such as #12 */
    uhc_text bare = uhc_text_in(table, row, 0);
    while (uhc_is_one_of(uhc_first(bare), "#%/"))
        bare.at++;
    const uhc_cell unmarked = uhc_labels_find(&table->texts, bare);
    if (second != SURE || row->filled > seen->widest_plain ||
        (unmarked != UHC_NO_VERTEX && seen->standing[unmarked] == SURE) ||
        (uhc_is_number(bare) && uhc_is_number(uhc_text_in(table, row, 1))))
        return false;
    /* Edge lists have comments, and spreadsheets do not. */
    const uhc_excerpt name = uhc_excerpt_of(uhc_text_in(table, row, 0));
    if (blanks)
        uhc_warn(table->input, UHC_WARN_COMMENT, row->line,
                 "this is read as a comment; if %s is a vertex, put it in double quotes",
                 name.string);
    else
        uhc_warn(table->input, UHC_WARN_COMMENT, row->line,
                 "\"%s\" is read as a vertex; to make a comment, start the line with \"# \"",
                 name.string);
    return !blanks;
}

static bool drop_marked_comments(uhc_table *table) {
    census seen = {.table = table, .standing = uhc_zeros(table->texts.count, 1)};
    if (!seen.standing)
        return uhc_fail_memory(uhc_input_error(table->input));
    take_census(&seen);
    uhc_remarks *const remarks = &table->remarks;
    size_t kept = 0;
    for (size_t i = 0; i < table->count; i++) {
        if (!table->rows[i].marked || is_data(&seen, &table->rows[i]))
            table->rows[kept++] = table->rows[i];
        else if (kept == 0 && table->rows[i].line > remarks->last_above.line)
            remarks->last_above = table->rows[i];
    }
    table->count = kept;
    free(seen.standing);
    return true;
}

bool uhc_load_separated(uhc_table *table, bool allow_blanks) {
    uhc_input *const input = table->input;
    table->from_showg = uhc_take_showg_title(input);
    table->separator = uhc_find_separator(input, allow_blanks);
    uhc_text_row row = {.separator = table->separator, .stops_at_showg_title = table->from_showg};
    bool any_marked = false;
    bool any_plain = false;
    while (uhc_next_row(input, &row)) {
        any_marked |= row.kind == UHC_ROW_MARKED;
        any_plain |= row.kind == UHC_ROW_PLAIN;
        if (row.kind == UHC_ROW_COMMENT)
            note_comment(table, &row, !any_plain);
        else
            add_row(table, &row);
    }
    uhc_text_row_free(&row);
    return uhc_input_ok(input) &&
           (!any_marked || (uhc_number_cells(table) && drop_marked_comments(table)));
}
