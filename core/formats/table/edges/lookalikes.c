/* Tables in which every row would pass for an edge, but whose shape as a whole shows that they are
 * something else. None of these is read. */
#include "formats/table/edges/edges.h"

#define STAMP_RATIO 100000U
#define FEWEST_STEPS 6U /* that chance would not number in order */

typedef struct {
    const uhc_edge_plan *plan;
    const uhc_table *table;
    uhc_pairing ends;
    size_t rows;
} body;

typedef bool name_test(uhc_text name);

static size_t count_rows_with(const body *seen, name_test *test) {
    size_t count = 0;
    for (const uhc_table_row *row = seen->plan->first; row < seen->plan->end; row++)
        count += !row->quoted && (test(uhc_text_in(seen->table, row, seen->plan->from)) ||
                                  test(uhc_text_in(seen->table, row, seen->plan->to)));
    return count;
}

static bool kinds_differ(const body *seen) {
    return uhc_usual_kind(seen->plan, seen->plan->from) !=
           uhc_usual_kind(seen->plan, seen->plan->to);
}

/* Gives each text that is an end a scratch value other than 0. */
static const uint32_t *mark_ends(const body *seen) {
    uhc_weigh_names(seen->plan, seen->plan->from, seen->plan->to);
    return seen->table->scratch;
}

/* ---- Another language ---- */

/* edge(1 or 2). or source: */
static bool is_torn_syntax(uhc_text name) {
    int depth = 0;
    for (const char *at = name.at; at < name.end; at++)
        if (!uhc_is_digit(*at) && !uhc_is_letter(*at))
            depth += uhc_is_one_of(*at, "([{") - uhc_is_one_of(*at, ")]}");
    return depth != 0 || uhc_last(name) == ':' ||
           (uhc_length(name) > 2 && name.end[-2] == ')' && uhc_is_one_of(name.end[-1], ".;"));
}

/* (0, 1) or edge(1,2) or from=1, which may be a name, but then stands at both ends of edges. */
static bool is_whole_syntax(uhc_text name) {
    const uhc_text word = uhc_take_piece(&name, "([{<= /");
    return uhc_is_one_of(uhc_first(name), uhc_is_empty(word) ? "([{<" : "([{=");
}

/* A keyword or a list's dash stands on every row, and would be the middle of a star. */
static bool is_code(const body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const bool constant[] = {seen->ends.names[0] == 1, seen->ends.names[1] == 1};
    const bool is_sentence = constant[1] && plan->first->filled > (constant[0] ? 2U : 3U) &&
                             uhc_usual_kind(plan, plan->to) == UHC_KIND_TEXT &&
                             uhc_usual_kind(plan, plan->to + 1) == UHC_KIND_TEXT;
    if (2 * count_rows_with(seen, is_torn_syntax) > seen->rows || (is_sentence && seen->rows >= 3))
        return true;
    const bool has_keyword = constant[0] && seen->rows >= 3 &&
                             !is_whole_syntax(uhc_text_in(seen->table, plan->first, plan->from));
    return seen->ends.shared == 0 && (!seen->ends.connected || kinds_differ(seen) || has_keyword) &&
           2 * count_rows_with(seen, is_whole_syntax) > seen->rows;
}

static bool is_ellipsis(uhc_text name) {
    return uhc_first(name) == '.' && uhc_is_among(name, ".. ...");
}

static bool is_shortened(const body *seen) {
    return count_rows_with(seen, is_ellipsis) > 0;
}

static bool is_chain(const body *seen) {
    for (const uhc_table_row *row = seen->plan->first; row < seen->plan->end; row++)
        if (row->filled > 3 && seen->table->separator == UHC_BLANKS &&
            uhc_length(uhc_text_in(seen->table, row, 2)) > 1 &&
            uhc_is_arrow(uhc_text_in(seen->table, row, 2)))
            return true;
    return false;
}

/* ---- More than one edge in a row ---- */

static bool is_of_one_kind(const body *seen, const uhc_table_row *row) {
    for (size_t column = 1; column < row->filled; column++)
        if (uhc_facts_in(seen->table, row, column).kind != uhc_facts_in(seen->table, row, 0).kind)
            return false;
    return true;
}

/* A time stamp dwarfs the vertices before it. */
static bool ends_in_stamp(const body *seen, const uhc_table_row *row) {
    const uint64_t ends = (uint64_t)uhc_facts_in(seen->table, row, 0).number +
                          uhc_facts_in(seen->table, row, 1).number;
    return row->filled == 4 && uhc_facts_in(seen->table, row, 3).number > STAMP_RATIO * (ends + 1);
}

static bool runs_across(const body *seen) {
    const uhc_table_row *const row = seen->plan->first;
    const size_t narrowest = uhc_facts_in(seen->table, row, 0).kind == UHC_KIND_WHOLE ? 4 : 3;
    return !seen->plan->header && seen->rows <= 3 && row->filled >= narrowest &&
           row->filled >= seen->rows + 2 && is_of_one_kind(seen, row) && !ends_in_stamp(seen, row);
}

/* Further values that were small numbers would soon give a loop, and large ones be no vertices. */
static bool has_further_pairs(const body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    if (plan->header || plan->first->filled < 4 || plan->from + plan->to != 1)
        return false;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
        if (row->filled % 2 != 0 || !is_of_one_kind(seen, row))
            return false;
    const uhc_pairing all = uhc_weigh_all_pairs(plan);
    return uhc_is_sound(&all) && (4 * all.vertices <= 5 * seen->ends.vertices ||
                                  (!all.has_gaps && all.vertices <= 2 * seen->ends.vertices));
}

static bool splits_into_ends(const body *seen, const uint32_t *is_end, uhc_text cell,
                             const char *marks) {
    uhc_text piece = uhc_take_piece(&cell, marks);
    if (uhc_is_empty(cell))
        return false;
    for (;; cell.at++, piece = uhc_take_piece(&cell, marks)) {
        const uhc_cell found = uhc_labels_find(&seen->table->texts, uhc_trim(piece));
        if (found == UHC_NO_VERTEX || (found != 0 && !is_end[found]))
            return false;
        if (uhc_is_empty(cell))
            return true;
    }
}

/* 1<tab>2,3,4 or Ulm,"Bonn; Kiel" or 1,"[2, 3]" */
static bool has_lists_in_cells(const body *seen) {
    const uint32_t *const is_end = mark_ends(seen);
    size_t lists = 0;
    for (uhc_cell cell = 1; cell < seen->table->texts.count; cell++) {
        if (!is_end[cell] || seen->table->facts[cell].kind == UHC_KIND_WHOLE)
            continue;
        const uhc_text text = uhc_labels_at(&seen->table->texts, cell);
        lists += splits_into_ends(seen, is_end, text, ",;|[]'") ||
                 splits_into_ends(seen, is_end, text, " ");
    }
    return lists >= 2 && 4 * lists >= seen->rows;
}

/* Splits "a-b", "a->b" or "a:b", and leaves the second name in `cell`. */
static bool take_first_of_two(uhc_text *cell, uhc_text *first) {
    static const char marks[] = "-<>:,;|";
    *first = uhc_trim(uhc_take_piece(cell, marks));
    while (uhc_is_one_of(uhc_first(*cell), marks))
        cell->at++;
    *cell = uhc_trim(*cell);
    uhc_text rest = *cell;
    uhc_take_piece(&rest, marks);
    return !uhc_is_empty(*first) && !uhc_is_empty(*cell) && uhc_is_empty(rest);
}

/* The halves of a column's cells draw on the same names, though the columns do not. */
static bool column_holds_edges(const body *seen, size_t column) {
    uhc_labels firsts = {0};
    size_t edges = 0;
    size_t linked = 0;
    for (unsigned pass = 0; pass < 2 && (pass == 0 || edges == seen->rows); pass++) {
        for (const uhc_table_row *row = seen->plan->first; row < seen->plan->end; row++) {
            uhc_text second = uhc_text_in(seen->table, row, column);
            uhc_text first;
            if (!take_first_of_two(&second, &first))
                break;
            if (pass == 1)
                linked += uhc_labels_find(&firsts, second) != UHC_NO_VERTEX;
            else if (uhc_labels_add(&firsts, first) != UHC_NO_VERTEX ||
                     uhc_fail_memory(uhc_input_error(seen->table->input)))
                edges++;
        }
    }
    uhc_labels_free(&firsts);
    return linked >= 2 && 4 * linked >= seen->rows;
}

static bool has_edges_in_cells(const body *seen) {
    return seen->ends.shared == 0 &&
           column_holds_edges(seen, seen->plan->from) != column_holds_edges(seen, seen->plan->to);
}

/* ---- Rows of more than one kind ---- */

static bool names_vertices(const body *seen, const uhc_table_row *first, size_t rows,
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
static bool counts_a_part(const body *seen) {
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

static bool has_bare_comment_above(const uhc_table *table, const uhc_table_row *row) {
    for (size_t i = 0; i < table->remarks.lone_count; i++)
        if (table->remarks.lone[i].word == 0 &&
            table->remarks.lone[i].row == (size_t)(row - table->rows))
            return true;
    return false;
}

/* The vertices end where a first cell comes again. What follows them in their rows is a label or a
 * place, and no vertex. */
static bool declares_vertices_first(const body *seen) {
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
    return has_bare_comment_above(table, split) || (unlike + 1 >= count && 4 * labels > count);
}

/* "# name" starts a vertex, and each row below it has a neighbour and a weight. */
static bool is_lgl(const body *seen) {
    const uhc_table *const table = seen->table;
    const uhc_remarks *const remarks = &table->remarks;
    uint32_t *const in_first_column = uhc_fresh_scratch(table);
    for (const uhc_table_row *row = table->rows; row < uhc_table_end(table); row++)
        in_first_column[uhc_cell_in(table, row, 0)] = 1;
    size_t named = 0;
    for (size_t i = 0; i < remarks->lone_count; i++) {
        const uhc_cell word = remarks->lone[i].word;
        const size_t row = remarks->lone[i].row;
        if (row == table->count || word == uhc_cell_in(table, &table->rows[row], 0) ||
            (i > 0 && row == remarks->lone[i - 1].row))
            return false;
        named += in_first_column[word] || table->facts[word].number <= 2 * table->count;
    }
    return remarks->lone_count >= 2 && remarks->lone[0].row == 0 && table->rows->filled <= 2 &&
           (2 * named >= remarks->lone_count || kinds_differ(seen));
}

/* After a header with the number of areas, "AREA COUNT" and then that many neighbours. */
static bool is_gal(const body *seen) {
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

/* ---- Values that are no names ---- */

static bool is_incidence_matrix(const body *seen) {
    const uhc_table *const table = seen->table;
    const size_t lead = uhc_usual_kind(seen->plan, 0) == UHC_KIND_TEXT || seen->ends.names[0] > 3;
    for (const uhc_table_row *row = seen->plan->first; row < seen->plan->end; row++) {
        if (row->width < 3 + lead)
            return false;
        for (size_t column = lead; column < row->filled; column++)
            if (uhc_facts_in(table, row, column).number > 1 &&
                uhc_cell_in(table, row, column) != 0 &&
                !uhc_is_among(uhc_text_in(table, row, column), "-1 -1.0"))
                return false;
    }
    return seen->rows >= 3;
}

static bool has_measurements(const body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const bool any = uhc_usual_kind(plan, plan->from) == UHC_KIND_FRACTION ||
                     uhc_usual_kind(plan, plan->to) == UHC_KIND_FRACTION;
    return any && (kinds_differ(seen) ? uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP
                                      : seen->ends.shared == 0 && !seen->ends.connected);
}

/* Each row has a name of its own, and then something about it. */
static bool describes_vertices(const body *seen) {
    return seen->rows >= 4 && seen->ends.names[0] == seen->ends.rows && !seen->ends.connected &&
           uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP &&
           (kinds_differ(seen) || (seen->ends.shared == 0 && seen->plan->header) ||
            (seen->plan->first->filled > 2 && seen->rows >= 6));
}

/* ---- Rows that are no edges ---- */

static bool says_no(uhc_text value) {
    return uhc_is_number(value)
               ? uhc_is_zero(value)
               : uhc_is_missing_value(value) || uhc_is_among(value, "false no inf infinity");
}

/* R's melt and pandas's stack give a row to each cell of a matrix. */
static bool has_row_for_each_pair(const body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const uint64_t vertices = seen->ends.vertices;
    const uint64_t pairs = seen->ends.rows - seen->ends.loops;
    if (pairs < 6 || pairs * (seen->ends.mirrored ? 1 : 2) != vertices * (vertices - 1))
        return false;
    const size_t after = 1 + (plan->from > plan->to ? plan->from : plan->to);
    size_t noes = 0;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++) {
        const uhc_text value = uhc_text_in(seen->table, row, after);
        if (uhc_cell_in(seen->table, row, plan->from) != uhc_cell_in(seen->table, row, plan->to))
            noes += uhc_is_empty(value) ? seen->ends.loops == vertices : says_no(value);
    }
    return noes < pairs &&
           (seen->ends.loops == vertices ? noes > 0 : vertices >= 5 && 3 * noes >= pairs);
}

/* The column counts up through each run of rows that have the same first end. */
static bool counts_steps(const body *seen, size_t column) {
    const uhc_edge_plan *const plan = seen->plan;
    const uint32_t start = uhc_facts_in(seen->table, plan->first, column).number;
    size_t steps = 0;
    for (const uhc_table_row *row = plan->first + 1; row < plan->end; row++) {
        const bool goes_on = uhc_cell_in(seen->table, row, plan->from) ==
                             uhc_cell_in(seen->table, row - 1, plan->from);
        if (uhc_facts_in(seen->table, row, column).number !=
            (goes_on ? uhc_facts_in(seen->table, row - 1, column).number + 1 : start))
            return false;
        steps += goes_on;
    }
    return start <= 1 && steps >= FEWEST_STEPS && steps + 1 < seen->rows;
}

/* A route, a stop and its position, as in GTFS. The edges would lie between the rows. */
static bool lists_stops(const body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    if (uhc_overlap(&seen->ends) >= UHC_CLEAR_OVERLAP)
        return false;
    for (size_t column = 0; column < plan->first->filled && column < UHC_MOST_CANDIDATES; column++)
        if ((column != plan->to || uhc_usual_kind(plan, column + 1) == UHC_KIND_TEXT) &&
            counts_steps(seen, column))
            return true;
    return false;
}

static const struct {
    bool (*fits)(const body *seen);
    const char *looks_like;
} lookalikes[] = {
    {is_gal, "a GAL file of spatial neighbours"},
    {is_lgl, "an LGL file, in which \"# name\" starts a vertex"},
    {is_code, "program text, with brackets or keywords in its names"},
    {is_shortened, "a printout that leaves rows out"},
    {is_chain, "chains of edges"},
    {is_incidence_matrix, "a matrix of 0s and 1s that is no adjacency matrix"},
    {runs_across, "edges that run along the line, in pairs or as two rows"},
    {has_further_pairs, "several edges on each line"},
    {has_lists_in_cells, "lists of neighbours, each in one cell"},
    {has_edges_in_cells, "edges that each stand in one cell"},
    {counts_a_part,
     "counts above one graph's edges, with further rows such as places, queries or other graphs"},
    {declares_vertices_first, "a list of vertices and then the edges, as in TGF"},
    {has_row_for_each_pair, "a row for each pair of vertices, also for those that are not joined"},
    {lists_stops, "routes, with a row for each stop"},
    {has_measurements, "a table of measurements or coordinates"},
    {describes_vertices, "a table of vertices, not of edges"},
};

bool uhc_rule_out_lookalikes(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    if (plan->certainty >= UHC_ENDS_TITLED && plan->width == 2)
        return true;
    const body seen = {plan, plan->table, uhc_weigh_names(plan, plan->from, plan->to),
                       (size_t)(plan->end - plan->first)};
    for (size_t i = 0; i < sizeof lookalikes / sizeof *lookalikes; i++) {
        /* Titles vouch for the columns, but not that each row is an edge. */
        if (plan->certainty >= UHC_ENDS_TITLED && lookalikes[i].fits != has_row_for_each_pair)
            continue;
        claim->names_form = lookalikes[i].fits(&seen);
        if (claim->names_form)
            return UHC_OBJECT(claim, plan->first->line,
                              "this looks like %s, which is not read; list one edge on each row, "
                              "or if the file does, name its ends with --columns %zu,%zu",
                              lookalikes[i].looks_like, plan->from + 1, plan->to + 1);
    }
    return true;
}
