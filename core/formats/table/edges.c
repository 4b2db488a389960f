/* A table as an edge list. Vertices are names, so a gap between two numbers is not a vertex. */
#include "formats/table/edges.h"

#include "formats/table/titles.h"

#include <inttypes.h>

typedef enum {
    EDGE,
    NOTE,         /* units, a total, or a header out of place */
    HEADER_AGAIN, /* as in files that were joined end to end */
    ONE_END,
    UNCLEAR
} row_role;

static bool repeats_header(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    const uhc_table_row *const header = plan->header;
    return header && header != &table->remarks.last_above && row->quoted == header->quoted &&
           uhc_cell_in(table, row, plan->from) == uhc_cell_in(table, header, plan->from) &&
           uhc_cell_in(table, row, plan->to) == uhc_cell_in(table, header, plan->to) &&
           (uhc_facts_in(table, row, plan->from).kind != UHC_KIND_WHOLE ||
            uhc_cell_in(table, row, 0) == 0);
}

/* Sorting a file moves its header in among the edges. */
static bool is_stray_header(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_cell_facts from = uhc_facts_in(plan->table, row, plan->from);
    return !plan->header && row > plan->first && from.kind == UHC_KIND_TEXT && !from.recurs &&
           !uhc_facts_in(plan->table, row, plan->to).recurs &&
           uhc_is_among(uhc_text_in(plan->table, row, plan->from), "source from") &&
           uhc_is_among(uhc_text_in(plan->table, row, plan->to), "target to");
}

/* A name with a separator in it pushes text into the cells after the ends, and makes the row
 * longer than others. Between blanks, NetworkX's {...} shows where the ends must stop. */
static bool ends_are_clear(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    const size_t after = 1 + (plan->from > plan->to ? plan->from : plan->to);
    const bool blanks = table->separator == UHC_BLANKS;
    if (blanks && !row->quoted && uhc_facts_in(table, row, 0).kind != UHC_KIND_WHOLE &&
        uhc_is_one_of(uhc_last(uhc_text_in(table, row, 0)), ",;"))
        return false;
    const bool ends_in_attributes =
        uhc_facts_in(table, row, row->filled - 1).kind == UHC_KIND_FRACTION &&
        uhc_first(uhc_text_in(table, row, row->filled - 1)) == '{';
    if (row->filled <= after)
        return !ends_in_attributes || plan->certainty == UHC_ENDS_STATED;
    if (blanks && row->filled > 3 && ends_in_attributes)
        return false;
    if (table->syntax == UHC_SYNTAX_BRACKETED &&
        uhc_is_one_of(uhc_first(uhc_text_in(table, row, 2)), "(["))
        return false;
    if (row->filled <= plan->width || (after == 2 && uhc_is_number(uhc_text_in(table, row, 0)) &&
                                       uhc_is_number(uhc_text_in(table, row, 1))))
        return true;
    const size_t stop = plan->width > after ? after + 1 : row->filled;
    for (size_t column = after; column < stop; column++)
        if (uhc_facts_in(table, row, column).kind == UHC_KIND_TEXT)
            return false;
    return true;
}

static uhc_text only_end(const uhc_edge_plan *plan, const uhc_table_row *row) {
    return uhc_text_in(plan->table, row,
                       uhc_cell_in(plan->table, row, plan->from) != 0 ? plan->from : plan->to);
}

static row_role role_of(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    if (uhc_cell_in(table, row, plan->from) == 0 || uhc_cell_in(table, row, plan->to) == 0) {
        const uhc_text name = only_end(plan, row);
        return (uhc_is_empty(name) && table->syntax == UHC_SYNTAX_SEPARATED) ||
                       uhc_titles_total(name) || uhc_is_among(name, "EOF")
                   ? NOTE
                   : ONE_END;
    }
    if (repeats_header(plan, row))
        return HEADER_AGAIN;
    if (is_stray_header(plan, row))
        return NOTE;
    return table->input->hints.columns[0] || ends_are_clear(plan, row) ? EDGE : UNCLEAR;
}

static bool explains_every_row(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++) {
        const row_role role = role_of(plan, row);
        if (role == ONE_END)
            return UHC_OBJECT(claim, row->line,
                              "an edge needs two vertices, but this row has only \"%s\"; complete "
                              "it, or start it with \"# \"",
                              uhc_excerpt_of(only_end(plan, row)).string);
        if (role == UNCLEAR)
            return UHC_OBJECT(claim, row->line,
                              "it is not clear which two of these %" PRIu32
                              " cells are the ends; put double quotes round a name that contains "
                              "the separator, or name the ends with --columns",
                              row->filled);
    }
    return true;
}

/* "Total,15", or the "0 0" or "-1 -1" that ends a contest problem's input. */
static bool is_trailer(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    const uhc_text name = uhc_text_in(table, row, plan->from);
    if (row->quoted || uhc_facts_in(table, row, plan->from).recurs)
        return false;
    if (uhc_cell_in(table, row, plan->from) == uhc_cell_in(table, row, plan->to))
        return plan->certainty == UHC_ENDS_GUESSED && uhc_is_among(name, "0 -1");
    return uhc_titles_total(name) && uhc_is_number(uhc_text_in(table, row, plan->to));
}

/* One title may be missing, for row names or a weight. */
static size_t usual_width(const uhc_edge_plan *plan) {
    size_t least = SIZE_MAX;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
        if (row->width < least && row->width >= 2)
            least = row->width;
    least = least == SIZE_MAX ? 2 : least;
    const size_t titles = plan->header ? plan->header->width : least;
    return titles > least || titles + 2 <= least ? titles : least;
}

static bool lay_out(uhc_claim *claim, bool stated) {
    uhc_edge_plan *const plan = &claim->edges;
    if (plan->table->syntax == UHC_SYNTAX_KEYED)
        return UHC_OBJECT(claim, plan->first->line,
                          "this has a key for each row, as lists of neighbours do, and no columns");
    if (!uhc_find_heading(claim))
        return false;
    if (plan->first == plan->end)
        return UHC_OBJECT(claim, plan->end[-1].line, "the file lists no edges");
    plan->width = usual_width(plan);
    if (!uhc_find_ends(claim)) {
        /* Columns are in doubt because names hold blanks, if rows are unclear too. */
        if (plan->table->separator == UHC_BLANKS && !plan->header &&
            !plan->table->input->hints.columns[0])
            explains_every_row(claim);
        return false;
    }
    plan->end -= plan->end - plan->first > 2 && is_trailer(plan, plan->end - 1);
    const bool settled = uhc_settle_first_row(claim);
    plan->width = usual_width(plan);
    return (stated || plan->certainty >= UHC_ENDS_TITLED || uhc_rule_out_lookalikes(claim)) &&
           settled && explains_every_row(claim);
}

void uhc_claim_edges(const uhc_table *table, bool stated, uhc_claim *claim) {
    claim->edges =
        (uhc_edge_plan){.table = table, .first = table->rows, .end = uhc_table_end(table)};
    claim->line = table->rows->line;
    if (lay_out(claim, stated))
        claim->fit = claim->edges.certainty < UHC_ENDS_TITLED ? UHC_FIT_PLAIN : UHC_FIT_CONFIRMED;
}

/* ---- Carrying it out ---- */

static void warn_of_top(const uhc_edge_plan *plan) {
    static const char *const notes[] = {
        [UHC_TOP_COUNTS] = "this is read as the numbers of vertices and edges; if it is an edge, "
                           "give --no-header",
        [UHC_TOP_LIKELY_HEADER] = "this is read as a header; if it is an edge, give --no-header",
        [UHC_TOP_LIKELY_EDGE] = "this is read as an edge; if it is a header, give --header",
        [UHC_TOP_LIKE_PANDAS] = "this is read as an edge; if it is the header that pandas gives to "
                                "columns without titles, give --header",
    };
    const uhc_table *const table = plan->table;
    const uhc_table_row *const top =
        plan->first - (plan->top == UHC_TOP_COUNTS || plan->top == UHC_TOP_LIKELY_HEADER);
    if (table->remarks.directed_line > 0)
        uhc_warn_of_directions(table->input, table->remarks.directed_line);
    if (table->remarks.two_sides_line > 0)
        uhc_warn(table->input, UHC_WARN_SIDES, table->remarks.two_sides_line,
                 "the two sides of this bipartite graph are numbered separately, so they are named "
                 "L1, L2, ... and R1, R2, ...");
    for (const uhc_table_row *row = table->rows; row < top; row++)
        if (row != plan->header)
            uhc_warn_of_title(table->input, row->line);
    if (plan->top != UHC_TOP_CLEAR)
        uhc_warn(table->input, UHC_WARN_FIRST_ROW, top->line, "%s", notes[plan->top]);
}

static void warn_of_other_cells(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_text cell = uhc_text_in(table, row, column);
        if (column == plan->from || column == plan->to || uhc_is_empty(cell) ||
            uhc_is_among(cell, "{}"))
            continue;
        if (uhc_is_among(cell, "directed")) /* Gephi's column Type */
            uhc_warn_of_directions(table->input, row->line);
        uhc_warn(table->input, UHC_WARN_WEIGHT, row->line,
                 "weights and other columns are ignored: the ends are columns %zu and %zu, here "
                 "\"%s\" and \"%s\"",
                 plan->from + 1, plan->to + 1,
                 uhc_excerpt_of(uhc_text_in(table, row, plan->from)).string,
                 uhc_excerpt_of(uhc_text_in(table, row, plan->to)).string);
    }
}

static void describe(const uhc_edge_plan *plan, uhc_builder *builder) {
    const uhc_table *const table = plan->table;
    if (table->separator == UHC_BLANKS || table->separator == '\t')
        uhc_describe(builder, "cells between %s", table->separator == '\t' ? "tabs" : "blanks");
    else if (table->separator)
        uhc_describe(builder, "cells between \"%c\"", table->separator);
    if (plan->header)
        uhc_describe(builder, "header on line %" PRIu64, plan->header->line);
    else if (plan->top == UHC_TOP_COUNTS)
        uhc_describe(builder, "counts on line %" PRIu64, plan->first[-1].line);
    else
        uhc_describe(builder, "no header");
    uhc_describe(builder,
                 "an edge on each row from line %" PRIu64 ", with its ends in columns %zu and %zu",
                 plan->first->line, plan->from + 1, plan->to + 1);
    if (plan->header && plan->from >= plan->untitled && plan->to >= plan->untitled)
        uhc_describe(
            builder, "their titles are \"%s\" and \"%s\"",
            uhc_excerpt_of(uhc_text_in(table, plan->header, plan->from - plan->untitled)).string,
            uhc_excerpt_of(uhc_text_in(table, plan->header, plan->to - plan->untitled)).string);
}

static bool vertex_at(const uhc_edge_plan *plan, const uhc_table_row *row, size_t column,
                      uhc_builder *builder, uhc_vertex *vertex) {
    const uhc_table *const table = plan->table;
    if (table->remarks.two_sides_line == 0)
        return uhc_vertex_of_cell(table, table->scratch, uhc_cell_in(table, row, column), builder,
                                  vertex);
    uhc_text name = uhc_text_in(table, row, column);
    char sided[24];
    int64_t number;
    if (uhc_is_plain_integer(name, &number)) {
        snprintf(sided, sizeof sided, "%c%" PRId64, column == plan->from ? 'L' : 'R', number);
        name = uhc_text_of(sided);
    }
    return uhc_named_vertex(builder, name, vertex);
}

bool uhc_carry_out_edges(const uhc_table *table, const uhc_claim *claim, uhc_builder *builder) {
    const uhc_edge_plan *const plan = &claim->edges;
    warn_of_top(plan);
    describe(plan, builder);
    uhc_fresh_scratch(table);
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++) {
        const row_role role = row < plan->end ? role_of(plan, row) : NOTE;
        if (role == NOTE)
            uhc_warn_of_title(table->input, row->line);
        if (role != EDGE)
            continue;
        if (row->filled > 2 && !uhc_has_met(table->input, UHC_WARN_WEIGHT))
            warn_of_other_cells(plan, row);
        uhc_edge edge;
        if (!vertex_at(plan, row, plan->from, builder, &edge.from) ||
            !vertex_at(plan, row, plan->to, builder, &edge.to) ||
            !uhc_add_edge_at(builder, row->line, edge.from, edge.to))
            return false;
    }
    if (builder->edge_count == 0)
        return UHC_REJECT(table->input, "the file lists no edges");
    if (!uhc_settle_names(builder))
        return false;
    if (table->remarks.vertex_count_line > 0)
        uhc_check_vertex_count(builder, table->remarks.vertex_count,
                               table->remarks.vertex_count_line);
    return true;
}
