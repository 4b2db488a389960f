/* Edge lists with further rows that are no edges: counts, notes or a second table. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"
#include "formats/table/lookalikes/lookalikes.h"

/* From `column` on, the row has the numbers of vertices and edges of the other rows. */
static bool counts_the_rest(const uhc_body *seen, const uhc_table_row *row, size_t column,
                            uhc_rows_below *others) {
    if (uhc_facts_in(seen->table, row, column + 1).number != seen->rows - 1)
        return false;
    uhc_edge_plan rest = *seen->plan;
    rest.end -= row > rest.first;
    *others = uhc_weigh_rows(&rest, rest.first + (row == rest.first));
    return uhc_facts_in(seen->table, row, column).number == others->ends.vertices;
}

/* As an edge, the last row would end above all other vertices, and not at the next number. */
static bool ends_in_counts(const uhc_body *seen) {
    const uhc_table_row *const last = seen->plan->end - 1;
    uhc_rows_below others;
    return last->filled == 2 && counts_the_rest(seen, last, 0, &others) &&
           seen->rows - 1 > others.greatest + 1;
}

/* "roads 12 16" */
static bool starts_with_named_counts(const uhc_body *seen) {
    const uhc_cell_facts name = uhc_facts_in(seen->table, seen->plan->first, 0);
    uhc_rows_below others;
    return name.kind == UHC_KIND_TEXT && !name.recurs && seen->rows > 3 &&
           counts_the_rest(seen, seen->plan->first, 1, &others);
}

/* "BEGIN GRAPH" and "END GRAPH" */
static bool is_framed(const uhc_body *seen) {
    return uhc_is_among(uhc_text_in(seen->table, seen->plan->first, 0), "begin") &&
           uhc_is_among(uhc_text_in(seen->table, seen->plan->end - 1, 0), "end");
}

/* As in the files that we write, whatever the names are. */
static bool has_only_stated_ends(const uhc_body *seen) {
    return seen->plan->certainty == UHC_ENDS_STATED && seen->plan->end[-1].filled == 2;
}

static unsigned words_in(const uhc_body *seen, const uhc_table_row *row) {
    return 0U + (uhc_facts_in(seen->table, row, seen->plan->from).kind == UHC_KIND_TEXT) +
           (uhc_facts_in(seen->table, row, seen->plan->to).kind == UHC_KIND_TEXT);
}

/* Among numbered vertices, a few rows of words that no edge ties to them, or such as "Graph 2". */
static bool has_notes(const uhc_body *seen) {
    if (has_only_stated_ends(seen) || uhc_usual_kind(seen->plan, seen->plan->from) == UHC_KIND_TEXT)
        return false;
    size_t rows_with[3] = {0};
    bool has_heading = false;
    UHC_FOR_EACH_ROW (row, seen->plan) {
        const unsigned words = words_in(seen, row);
        rows_with[words] += words < 2 || uhc_role_of(seen->plan, row) == UHC_ROLE_EDGE;
        has_heading |= words == 1 && uhc_is_among(uhc_text_in(seen->table, row, 0),
                                                  "graph network instance case test problem");
    }
    return 4 * rows_with[0] >= 3 * seen->rows &&
           (has_heading || (rows_with[2] > 0 && rows_with[1] == 0));
}

/* By more lines than the row before is, which no name of several lines explains. */
static bool is_set_off(const uhc_table *table, const uhc_table_row *row) {
    if (row->line - row[-1].line <= row[-1].line - row[-2].line)
        return false;
    for (size_t column = 0; column < row[-1].filled; column++)
        if (uhc_contains(uhc_text_in(table, row - 1, column), '\n'))
            return false;
    return true;
}

static bool is_header_of_vertices(const uhc_table *table, const uhc_table_row *row) {
    for (size_t column = 0; column < row->filled; column++)
        if (uhc_facts_in(table, row, column).kind != UHC_KIND_TEXT ||
            uhc_facts_in(table, row, column).recurs)
            return false;
    const uhc_text title = uhc_text_in(table, row, 0);
    return row->filled > 1 && uhc_pair_in(table, row).kind == UHC_PAIR_NONE &&
           (uhc_titles(title, UHC_TITLE_INDEX) || uhc_titles(title, UHC_TITLE_VERTEX) ||
            uhc_facts_in(table, row + 1, 0).kind == UHC_KIND_WHOLE);
}

static bool has_second_header(const uhc_body *seen) {
    for (size_t at = 2; at + 2 < seen->rows; at++)
        if (is_set_off(seen->table, seen->plan->first + at) &&
            is_header_of_vertices(seen->table, seen->plan->first + at))
            return true;
    return false;
}

/* The last rows count through the vertices of those above, and give each a label or a place. */
static bool ends_with_vertices(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    const uhc_edge_plan *const plan = seen->plan;
    const uint32_t last = uhc_facts_in(table, plan->end - 1, 0).number;
    if (last < 3 || last > seen->rows / 2 + 1 || plan->from + plan->to != 1)
        return false;
    uhc_edge_plan edges = *plan;
    for (uint32_t number = last; number > 0; number--)
        if (uhc_facts_in(table, --edges.end, 0).number != number)
            return false;
    edges.end -= edges.end > edges.first && uhc_facts_in(table, edges.end - 1, 0).number == 0;
    if (edges.end - edges.first < 2 ||
        (has_only_stated_ends(seen) && !is_set_off(table, edges.end)))
        return false;
    const uhc_pairing above = uhc_weigh_edges(&edges, 0, 1);
    if (above.vertices != plan->end - edges.end || !above.connected || above.has_gaps)
        return false;
    if (uhc_facts_in(table, edges.end, 1).kind != UHC_KIND_WHOLE)
        return true;
    const uhc_pairing whole = uhc_weigh_edges(plan, 0, 1);
    return (is_set_off(table, edges.end) || edges.end->filled != edges.first->filled) &&
           (!uhc_is_sound(&whole) || whole.has_gaps);
}

const uhc_lookalike uhc_extra_rows[] = {
    {ends_in_counts, "edges with their counts in the last row", false},
    {starts_with_named_counts, "a name and counts above the edges", false},
    {is_framed, "edges between BEGIN and END", false},
    {has_notes, "numbered edges among titles or notes that do not start with \"# \"", true},
    {has_second_header, "edges with a second table below them", true},
    {ends_with_vertices, "edges with a list of the vertices below them", true},
    {0},
};
