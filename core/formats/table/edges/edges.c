/* A table as an edge list. Vertices are names, so a gap between two numbers is not a vertex. */
#include "formats/table/edges/edges.h"

#include "formats/table/edges/titles.h"
#include "formats/table/lookalikes/lookalikes.h"

#include <inttypes.h>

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
    if (blanks && !row->quoted && !uhc_facts_in(table, row, 0).is_plain &&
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

uhc_row_role uhc_role_of(const uhc_edge_plan *plan, const uhc_table_row *row) {
    const uhc_table *const table = plan->table;
    uhc_look_ahead(plan, row, table->facts, sizeof *table->facts);
    if (uhc_cell_in(table, row, plan->from) == 0 || uhc_cell_in(table, row, plan->to) == 0) {
        const uhc_text name = only_end(plan, row);
        return (uhc_is_empty(name) && table->syntax == UHC_SYNTAX_SEPARATED) ||
                       uhc_titles_total(name) || uhc_is_among(name, "EOF")
                   ? UHC_ROLE_NOTE
                   : UHC_ROLE_ONE_END;
    }
    if (repeats_header(plan, row))
        return UHC_ROLE_HEADER_AGAIN;
    if (is_stray_header(plan, row))
        return UHC_ROLE_NOTE;
    return table->input->hints.columns[0] || ends_are_clear(plan, row) ? UHC_ROLE_EDGE
                                                                       : UHC_ROLE_UNCLEAR;
}

static bool explains_every_row(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    UHC_FOR_EACH_ROW (row, plan) {
        const uhc_row_role role = uhc_role_of(plan, row);
        if (role == UHC_ROLE_ONE_END)
            return UHC_OBJECT(claim, row->line,
                              "an edge needs two vertices, but this row has only \"%s\"; complete "
                              "it, or start it with \"# \"",
                              uhc_excerpt_of(only_end(plan, row)).string);
        if (role == UHC_ROLE_UNCLEAR)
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
    UHC_FOR_EACH_ROW (row, plan)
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
    return (stated || uhc_rule_out_lookalikes(claim)) && settled && explains_every_row(claim);
}

/* Titles confirm only rows that they cover, or that all have one cell more. */
static bool is_confirmed(const uhc_edge_plan *plan) {
    for (const uhc_table_row *row = plan->first; plan->header && row < plan->end; row++)
        if (row->filled > plan->width || plan->width > plan->header->width + 1U)
            return false;
    return plan->certainty >= UHC_ENDS_TITLED;
}

void uhc_claim_edges(const uhc_table *table, bool stated, uhc_claim *claim) {
    claim->edges =
        (uhc_edge_plan){.table = table, .first = table->rows, .end = uhc_table_end(table)};
    claim->line = table->rows->line;
    if (lay_out(claim, stated))
        claim->fit = is_confirmed(&claim->edges) ? UHC_FIT_CONFIRMED : UHC_FIT_PLAIN;
}
