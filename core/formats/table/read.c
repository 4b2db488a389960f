/* Edge lists and CSV. Vertices are names, so a gap between two numbers is not a vertex. */
#include "formats/formats.h"
#include "formats/table/doubts.h"
#include "formats/table/layout.h"
#include "formats/table/names.h"
#include "formats/table/sample.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    uhc_builder *builder;
    uhc_row row;
    uhc_layout layout;
    uhc_doubts doubts;
    bool has_edges;    /* a row has been taken for one */
    bool two_sides;    /* KONECT numbers the two sides of a bipartite graph separately */
    bool told_columns; /* the warning about other columns has been given */
    uhc_excerpt from_title, to_title;
    bool titles_quoted;
    uint64_t declared_vertices, declared_line;
} table;

/* Our own files start so, and then no name can be mistaken for another format's keyword. */
bool uhc_recognise_table(uhc_input *input) {
    uhc_text line;
    return uhc_next_line(input, &line) && (uhc_same_text(line, uhc_text_of("source,target")) ||
                                           uhc_same_text(line, uhc_text_of("# source target")));
}

/* SNAP and KONECT describe the graph in comments. */
static void read_comment(table *state) {
    uhc_input *const input = state->builder->input;
    const uhc_row *const row = &state->row;
    uhc_text text = uhc_cell_at(row, 0);
    const uhc_text word = uhc_take_word(&text);
    if (uhc_is_empty(text))
        text = uhc_cell_at(row, 1);
    if (uhc_is_among(word, "directed asym"))
        uhc_warn_of_directions(input, row->line);
    if (uhc_is_among(word, "nodes:") && uhc_take_number(&text, &state->declared_vertices))
        state->declared_line = row->line;
    if (uhc_is_among(word, "bip")) {
        state->two_sides = true;
        uhc_warn(input, UHC_WARN_SIDES, row->line,
                 "the two sides of this bipartite graph are numbered separately, so they are named "
                 "L1, L2, ... and R1, R2, ...");
    }
}

static bool vertex_at(table *state, size_t column, uhc_vertex *vertex) {
    uhc_text name = uhc_cell_at(&state->row, column);
    char sided[24];
    int64_t number;
    if (state->two_sides && uhc_is_plain_integer(name, &number)) {
        snprintf(sided, sizeof sided, "%c%" PRId64, column == state->layout.from ? 'L' : 'R',
                 number);
        name = uhc_text_of(sided);
    }
    return uhc_named_vertex(state->builder, name, vertex);
}

static bool add_row(table *state) {
    uhc_builder *const builder = state->builder;
    uhc_vertex from;
    uhc_vertex to;
    if (!vertex_at(state, state->layout.from, &from) || !vertex_at(state, state->layout.to, &to) ||
        !uhc_add_edge(builder, from, to))
        return false;
    builder->lines[builder->edge_count - 1] = state->row.line;
    return true;
}

static bool add_doubtful_row(table *state, uhc_doubt_kind kind) {
    return add_row(state) && uhc_doubt_last_edge(state->builder, &state->doubts, kind);
}

static bool has_both_ends(const table *state) {
    return !uhc_is_empty(uhc_cell_at(&state->row, state->layout.from)) &&
           !uhc_is_empty(uhc_cell_at(&state->row, state->layout.to));
}

static bool read_heading(table *state) {
    const uhc_row *const row = &state->row;
    const bool is_header = row->line == state->layout.header_line;
    if (is_header) {
        state->from_title = uhc_excerpt_of(uhc_cell_at(row, state->layout.from));
        state->to_title = uhc_excerpt_of(uhc_cell_at(row, state->layout.to));
        state->titles_quoted = row->cells[0].quoted;
    }
    const bool doubtful = !state->layout.certain || row->line > state->layout.header_line;
    if (doubtful && has_both_ends(state) && row->filled <= state->layout.width)
        return add_doubtful_row(state, is_header ? UHC_DOUBT_HEADER : UHC_DOUBT_TITLE);
    if (!is_header)
        uhc_warn_of_title(state->builder->input, row->line);
    return true;
}

/* Files that were joined end to end repeat their header. */
static bool repeats_header(const table *state) {
    const uhc_row *const row = &state->row;
    return state->from_title.string[0] != '\0' && row->cells[0].quoted == state->titles_quoted &&
           uhc_same_text(uhc_cell_at(row, state->layout.from),
                         uhc_text_of(state->from_title.string)) &&
           uhc_same_text(uhc_cell_at(row, state->layout.to), uhc_text_of(state->to_title.string));
}

/* A row without a name holds units or notes, and one with only "Total" is a sum. */
static bool read_incomplete_row(table *state) {
    const uhc_row *const row = &state->row;
    uhc_text name = uhc_cell_at(row, state->layout.from);
    if (uhc_is_empty(name))
        name = uhc_cell_at(row, state->layout.to);
    if (uhc_is_empty(name) || uhc_is_among(name, "total totals total: sum summe gesamt EOF") ||
        uhc_starts_with(name, "grand total")) {
        uhc_warn_of_title(state->builder->input, row->line);
        return true;
    }
    return UHC_REJECT_AT(state->builder->input, row->line,
                         "an edge needs two vertices, but this row has only \"%s\"; complete it, "
                         "or start it with \"# \"",
                         uhc_excerpt_of(name).string);
}

/* A name with a separator in it pushes text into the cells after the ends, and makes the row
 * longer than others. Between blanks, NetworkX's {...} shows where the ends must stop. */
static bool ends_are_clear(const table *state) {
    const uhc_row *const row = &state->row;
    const uhc_layout *const layout = &state->layout;
    const size_t after = 1 + (layout->from > layout->to ? layout->from : layout->to);
    if (row->separator == UHC_BLANKS && !row->cells[0].quoted &&
        (uhc_last(uhc_cell_at(row, 0)) == ',' || uhc_last(uhc_cell_at(row, 0)) == ';'))
        return false;
    if (row->filled <= after)
        return row->cells[after - 1].quoted || !uhc_is_among(uhc_cell_at(row, after - 1), "{}");
    if (row->separator == UHC_BLANKS && row->filled > 3 &&
        uhc_first(uhc_cell_at(row, row->filled - 1)) == '{')
        return false;
    if (row->filled <= layout->width ||
        (after == 2 && uhc_is_number(uhc_cell_at(row, 0)) && uhc_is_number(uhc_cell_at(row, 1))))
        return true;
    const size_t stop = layout->width > after ? after + 1 : row->filled;
    for (size_t column = after; column < stop && column < UHC_MAX_COLUMNS; column++)
        if (uhc_cell_kind(uhc_cell_at(row, column)) == UHC_COLUMN_TEXT)
            return false;
    return true;
}

static void warn_of_other_cells(table *state) {
    const uhc_row *const row = &state->row;
    const uhc_layout *const layout = &state->layout;
    uhc_input *const input = state->builder->input;
    for (size_t column = 0; column < row->filled && column < UHC_MAX_COLUMNS; column++) {
        const uhc_text cell = uhc_cell_at(row, column);
        if (column == layout->from || column == layout->to || uhc_is_empty(cell) ||
            uhc_is_among(cell, "{}"))
            continue;
        if (uhc_is_among(cell, "directed")) /* Gephi's column Type */
            uhc_warn_of_directions(input, row->line);
        state->told_columns = true;
        uhc_warn(input, UHC_WARN_WEIGHT, row->line,
                 "weights and other columns are ignored: the ends are columns %zu and %zu, here "
                 "\"%s\" and \"%s\"",
                 layout->from + 1, layout->to + 1,
                 uhc_excerpt_of(uhc_cell_at(row, layout->from)).string,
                 uhc_excerpt_of(uhc_cell_at(row, layout->to)).string);
    }
}

static bool add_first_row(table *state) {
    uhc_text third = uhc_cell_at(&state->row, 2);
    state->doubts.first_width = state->row.filled;
    for (size_t column = 0; column < state->row.filled && column < UHC_MAX_COLUMNS; column++) {
        const uhc_column_kind kind = uhc_cell_kind(uhc_cell_at(&state->row, column));
        state->doubts.first_has_value |= column != state->layout.from &&
                                         column != state->layout.to &&
                                         (kind == UHC_COLUMN_WHOLE || kind == UHC_COLUMN_FRACTIONS);
    }
    uhc_take_number(&third, &state->doubts.first_third);
    return add_doubtful_row(state, UHC_DOUBT_FIRST);
}

static bool read_edge(table *state) {
    const uhc_row *const row = &state->row;
    if (!has_both_ends(state))
        return read_incomplete_row(state);
    if (repeats_header(state))
        return true;
    if (!ends_are_clear(state))
        return UHC_REJECT_AT(state->builder->input, row->line,
                             "it is not clear which two of these %zu cells are the ends; list one "
                             "edge a row, with one kind of separator, and put double quotes round "
                             "a name that contains it",
                             row->filled);
    if (row->filled > 2 && !state->told_columns)
        warn_of_other_cells(state);
    const bool is_first = !state->has_edges;
    state->has_edges = true;
    if (is_first && state->layout.header_line == 0 && !state->two_sides)
        return add_first_row(state);
    state->doubts.later_cells += row->filled;
    return add_row(state);
}

static bool read_row(table *state) {
    const uhc_row *const row = &state->row;
    if (row->kind == UHC_ROW_PLAIN)
        return row->line < state->layout.first_line ? read_heading(state) : read_edge(state);
    if (row->kind == UHC_ROW_COMMENT && !state->has_edges)
        read_comment(state);
    if (row->kind == UHC_ROW_COMMENT || row->line <= state->layout.header_line ||
        !has_both_ends(state) || !ends_are_clear(state))
        return true;
    return add_doubtful_row(state, UHC_DOUBT_MARKED);
}

static bool read_rows(table *state) {
    uhc_builder *const builder = state->builder;
    uhc_input *const input = builder->input;
    if (!uhc_find_layout(input, &state->row, &state->layout))
        return false;
    while (uhc_next_row(input, &state->row))
        read_row(state);
    const size_t listed = builder->edge_count;
    if (!uhc_input_ok(input) || !uhc_judge_doubts(builder, &state->doubts))
        return false;
    if (builder->edge_count == 0)
        return UHC_REJECT(input, "the file lists no edges");
    if (!uhc_settle_names(builder, builder->edge_count < listed))
        return false;
    if (state->declared_line > 0 && state->declared_vertices != builder->vertex_count)
        uhc_warn(input, UHC_WARN_COUNT, state->declared_line,
                 "the declared vertex count is %" PRIu64 ", but the edges name %" PRIu32,
                 state->declared_vertices, builder->vertex_count);
    return true;
}

static bool read_table(uhc_builder *builder, bool allow_blanks) {
    table state = {.builder = builder};
    state.row.separator = uhc_find_separator(builder->input, allow_blanks);
    state.doubts.blanks = state.row.separator == UHC_BLANKS || state.row.separator == '\t';
    const bool read = read_rows(&state);
    free(state.row.text);
    free(state.doubts.rows);
    return read;
}

bool uhc_read_edges(uhc_builder *builder) {
    return read_table(builder, true);
}

bool uhc_read_csv(uhc_builder *builder) {
    return read_table(builder, false);
}
