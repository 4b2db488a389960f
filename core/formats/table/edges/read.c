/* Reading the edges of a table that has been laid out, and saying how. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"

#include <inttypes.h>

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
    const uhc_text from = uhc_title_of(plan, plan->from);
    const uhc_text to = uhc_title_of(plan, plan->to);
    if (plan->certainty == UHC_ENDS_GUESSED && plan->shares_names && uhc_length(from) > 2 &&
        uhc_length(to) > 2 && memcmp(from.at, to.at, 3) != 0 && !uhc_titles(from, UHC_TITLE_PEER) &&
        !uhc_titles(to, UHC_TITLE_PEER) && uhc_usual_kind(plan, plan->from) == UHC_KIND_WHOLE)
        uhc_warn(table->input, UHC_WARN_SIDES, plan->header->line,
                 "a number is one vertex in both \"%s\" and \"%s\"; if those are two kinds of "
                 "thing, put a letter before the numbers of one",
                 uhc_excerpt_of(from).string, uhc_excerpt_of(to).string);
    if (plan->top != UHC_TOP_CLEAR)
        uhc_warn(table->input, UHC_WARN_FIRST_ROW, top->line, "%s", notes[plan->top]);
}

static void warn_of_other_cells(const uhc_edge_plan *plan, const uhc_table_row *row,
                                size_t lengths) {
    const uhc_table *const table = plan->table;
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_text cell = uhc_text_in(table, row, column);
        if (column == plan->from || column == plan->to || column == lengths || uhc_is_empty(cell) ||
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
    if (plan->header)
        uhc_describe(builder, "their titles are \"%s\" and \"%s\"",
                     uhc_excerpt_of(uhc_title_of(plan, plan->from)).string,
                     uhc_excerpt_of(uhc_title_of(plan, plan->to)).string);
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
    const char *const wanted = table->input->hints.length;
    const size_t lengths = uhc_length_column(plan);
    if (wanted && (lengths == SIZE_MAX || lengths == plan->from || lengths == plan->to))
        return UHC_REJECT_AT(table->input, (plan->header ? plan->header : plan->first)->line,
                             "--length names \"%s\", but no column beside the ends has that title "
                             "or number",
                             uhc_excerpt_of(uhc_text_of(wanted)).string);
    warn_of_top(plan);
    describe(plan, builder);
    uhc_fresh_scratch(table);
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++) {
        const uhc_row_role role = row < plan->end ? uhc_role_of(plan, row) : UHC_ROLE_NOTE;
        uhc_look_ahead(plan, row, table->scratch, sizeof *table->scratch);
        if (role == UHC_ROLE_NOTE)
            uhc_warn_of_title(table->input, row->line);
        if (role != UHC_ROLE_EDGE)
            continue;
        if (row->filled > 2 && !uhc_has_met(table->input, UHC_WARN_WEIGHT))
            warn_of_other_cells(plan, row, lengths);
        uhc_edge edge;
        if (!vertex_at(plan, row, plan->from, builder, &edge.from) ||
            !vertex_at(plan, row, plan->to, builder, &edge.to) ||
            !uhc_add_edge_at(builder, row->line, edge.from, edge.to) ||
            (wanted && !uhc_add_length(builder, row->line, uhc_text_in(table, row, lengths),
                                       table->separator != ',')))
            return false;
    }
    if (builder->edge_count == 0)
        return UHC_REJECT(table->input, "the file lists no edges");
    for (size_t i = 0; i < 2 && uhc_has_met(table->input, UHC_WARN_WEIGHT); i++) {
        const size_t column = i ? plan->to : plan->from;
        builder->reading->ends[i].column = column + 1;
        memcpy(builder->reading->ends[i].title, uhc_excerpt_of(uhc_title_of(plan, column)).string,
               sizeof builder->reading->ends[i].title);
    }
    if (!uhc_settle_names(builder))
        return false;
    if (table->remarks.vertex_count_line > 0)
        uhc_check_vertex_count(builder, table->remarks.vertex_count,
                               table->remarks.vertex_count_line);
    return true;
}
