/* Tables with rows of more than one kind. */
#include "formats/table/lookalikes/lookalikes.h"

static bool names_vertices(const uhc_body *seen, const uhc_table_row *first, size_t rows,
                           uint32_t vertex_count) {
    uhc_edge_plan part = *seen->plan;
    part.first = first;
    part.end = first + rows;
    for (const uhc_table_row *row = part.first; row < part.end; row++)
        if (uhc_facts_in(seen->table, row, part.from).number > vertex_count ||
            uhc_facts_in(seen->table, row, part.to).number > vertex_count)
            return false;
    const uhc_pairing edges = uhc_weigh_names(&part, part.from, part.to);
    return edges.vertices == vertex_count && edges.connected;
}

/* "N M" counts the next M rows, or the last M after a row for each vertex. */
static bool counts_a_part(const uhc_body *seen) {
    const uhc_table_row *const row = seen->plan->first;
    const uint32_t vertices = uhc_facts_in(seen->table, row, 0).number;
    const uint32_t edges = uhc_facts_in(seen->table, row, 1).number;
    if (seen->plan->header || seen->table->input->hints.header == UHC_HEADER_ABSENT ||
        vertices < 4 || edges >= seen->rows - 1 || edges + 1 < vertices)
        return false;
    if (!names_vertices(seen, row + 1, edges, vertices) &&
        !(seen->rows - 1 - edges >= vertices &&
          names_vertices(seen, row + 1 + vertices, edges, vertices)))
        return false;
    const uhc_pairing whole = uhc_weigh_edges(seen->plan, seen->plan->from, seen->plan->to);
    return !uhc_is_sound(&whole) || whole.has_gaps;
}

/* The rows from `split` on join all of the `count` vertices above them, and make a better graph
 * without those rows. */
static bool spans_rows_above(const uhc_body *seen, const uhc_table_row *split, size_t count) {
    uhc_edge_plan part = *seen->plan;
    part.first = split;
    const uhc_pairing edges = uhc_weigh_edges(&part, 0, 1);
    if (count < 4 || edges.vertices != count || !uhc_is_sound(&edges))
        return false;
    const uhc_pairing whole = uhc_weigh_edges(seen->plan, 0, 1);
    return !uhc_is_sound(&whole) || whole.has_gaps;
}

/* The vertices end where a first cell comes again. What follows them in their rows is a label or a
 * place, and no vertex. */
static bool declares_vertices_first(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    const uhc_table_row *const first = seen->plan->first;
    uint32_t *const declared = uhc_fresh_scratch(table);
    const uhc_table_row *split = first;
    while (split < seen->plan->end && declared[uhc_cell_in(table, split, 0)]++ == 0)
        split++;
    if (split - first < 3 || seen->plan->end - split < 2)
        return false;
    for (const uhc_table_row *row = split; row < seen->plan->end; row++)
        if (!declared[uhc_cell_in(table, row, 0)] || !declared[uhc_cell_in(table, row, 1)])
            return false;
    size_t labels = 0;
    size_t unlike = 0;
    for (const uhc_table_row *row = first; row < split; row++) {
        const uhc_cell_facts second = uhc_facts_in(table, row, 1);
        labels += !declared[uhc_cell_in(table, row, 1)];
        unlike += row->filled != split->filled ||
                  (second.kind != uhc_facts_in(table, split, 1).kind && !second.recurs);
    }
    const size_t count = (size_t)(split - first);
    const bool has_labels = 4 * labels > count;
    const bool set_off = split->line - split[-1].line > first[1].line - first->line;
    const uint64_t bare = table->remarks.bare_line;
    return (split[-1].line < bare && bare < split->line) || (unlike + 1 >= count && has_labels) ||
           ((set_off || has_labels) && spans_rows_above(seen, split, count));
}

/* After a header with the number of areas, "AREA COUNT" and then that many neighbours. */
static bool is_gal(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    const uhc_table_row *row = table->rows + 1;
    uint32_t areas = 0;
    for (; row < uhc_table_end(table) && row->filled == 2; areas++) {
        const uint32_t count = uhc_facts_in(table, row++, 1).number;
        if (count > 0 && (row == uhc_table_end(table) || row++->filled != count))
            return false;
    }
    return row == uhc_table_end(table) && areas >= 3 &&
           areas == uhc_facts_in(table, table->rows, table->rows->filled > 1).number;
}

/* "VERTEX COUNT", and then a row for each of that many neighbours, which all have their turn. */
static bool is_multiline_list(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    uint32_t *const has_turn = uhc_fresh_scratch(table);
    size_t turns = 0;
    for (size_t at = 0; at < seen->rows; turns++) {
        const uhc_table_row *const row = seen->plan->first + at;
        const uint32_t count = uhc_facts_in(table, row, 1).number;
        if (row->filled != 2 || count >= seen->rows - at || has_turn[uhc_cell_in(table, row, 0)]++)
            return false;
        for (at++; seen->plan->first + at <= row + count; at++)
            if (uhc_cell_in(table, seen->plan->first + at, 0) == uhc_cell_in(table, row, 0))
                return false;
    }
    UHC_FOR_EACH_ROW (row, seen->plan)
        if (!has_turn[uhc_cell_in(table, row, 0)])
            return false;
    return turns >= 4 && seen->rows + 1 >= 2 * turns;
}

/* Such as the vertices' weights, in one row above the edges. */
static bool has_row_of_values(const uhc_body *seen) {
    const size_t width = seen->plan->width;
    size_t wide = 0;
    UHC_FOR_EACH_ROW (row, seen->plan) {
        if (row->filled <= width)
            continue;
        if (row->filled < width + 2 || !uhc_is_of_one_kind(seen, row, 0) || ++wide > 2)
            return false;
    }
    return wide > 0 && seen->rows >= 4 * wide;
}

const uhc_lookalike uhc_sectioned_tables[] = {
    {is_gal, "a GAL file of spatial neighbours", false},
    {is_multiline_list, "NetworkX's multiline adjacency list", false},
    {counts_a_part,
     "counts above one graph's edges, with further rows such as places, queries or other graphs",
     false},
    {declares_vertices_first, "a list of vertices and then the edges, as in TGF", false},
    {has_row_of_values, "edges with a long row of other values among them", false},
    {0},
};
