/* Rows that hold more than one edge, or more than one cell for an end. */
#include "formats/table/lookalikes/lookalikes.h"

#define SAMPLED_ROWS 32U

static bool is_incidence_matrix(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    const size_t lead = uhc_usual_kind(seen->plan, 0) == UHC_KIND_TEXT || seen->ends.names[0] > 3;
    UHC_FOR_EACH_ROW (row, seen->plan) {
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

/* Its zeros make loops of the first two columns. */
static bool is_oblong_matrix(const uhc_body *seen) {
    const uhc_table_row *const row = seen->plan->first;
    size_t zeros = 0;
    for (size_t column = 0; column < row->filled; column++)
        zeros += uhc_is_zero(uhc_text_in(seen->table, row, column));
    return row->filled >= 5 && 3 * zeros >= row->filled && seen->rows >= 3 &&
           5 * seen->ends.loops >= seen->rows;
}

/* Each row's fourth and last cell is a large number that stands nowhere else, as a time does. */
static bool ends_in_values(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    uint32_t *const uses = uhc_fresh_scratch(table);
    for (size_t i = 0; i < table->cell_count; i++)
        uses[table->cells[i]]++;
    UHC_FOR_EACH_ROW (row, seen->plan)
        if (row->filled != 4 || uses[uhc_cell_in(table, row, 3)] > 1 ||
            uhc_facts_in(table, row, 3).kind != UHC_KIND_WHOLE ||
            uhc_facts_in(table, row, 3).number <= 4 * seen->rows)
            return false;
    return true;
}

static bool runs_across(const uhc_body *seen) {
    const uhc_table_row *const row = seen->plan->first;
    if (seen->plan->header) /* that numbers the edges, or is the first of the two rows */
        return seen->plan->certainty == UHC_ENDS_GUESSED && seen->rows <= 2 && row->filled > 5 &&
               uhc_is_of_one_kind(seen, row, 1);
    const size_t narrowest = uhc_facts_in(seen->table, row, 0).kind == UHC_KIND_WHOLE ? 4 : 3;
    return seen->rows <= 3 && row->filled >= narrowest && row->filled >= seen->rows + 2 &&
           uhc_is_of_one_kind(seen, row, 0) && !ends_in_values(seen);
}

/* Further values that were small numbers would soon give a loop, and large ones be no vertices. */
static bool has_further_pairs(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    if (plan->header || plan->first->filled < 4 || plan->from + plan->to != 1)
        return false;
    UHC_FOR_EACH_ROW (row, plan)
        if (row->filled % 2 != 0 || !uhc_is_of_one_kind(seen, row, 0))
            return false;
    const uhc_pairing all = uhc_weigh_rows_as(plan, UHC_ROWS_OF_PAIRS);
    return uhc_is_sound(&all) && (4 * all.vertices <= 5 * seen->ends.vertices ||
                                  (!all.has_gaps && all.vertices <= 2 * seen->ends.vertices));
}

static bool splits_into_ends(const uhc_body *seen, uhc_text cell, const char *marks) {
    uhc_text piece = uhc_take_piece(&cell, marks);
    if (uhc_is_empty(cell))
        return false;
    for (;; cell.at++, piece = uhc_take_piece(&cell, marks)) {
        const uhc_cell found = uhc_labels_find(&seen->table->texts, uhc_trim(piece));
        if (found == UHC_NO_VERTEX || (found != 0 && !seen->table->facts[found].is_end))
            return false;
        if (uhc_is_empty(cell))
            return true;
    }
}

static bool spells_ends(const uhc_body *seen, uhc_text cell) {
    for (const char *at = cell.at; at < cell.end; at++) {
        const uhc_cell found = uhc_labels_find(&seen->table->texts, (uhc_text){at, at + 1});
        if (found == UHC_NO_VERTEX || !seen->table->facts[found].is_end)
            return false;
    }
    return uhc_length(cell) > 1;
}

/* 1<tab>2,3,4 or Ulm,"Bonn; Kiel" or 1,"[2, 3]" or A,BCD */
static bool has_lists_in_cells(const uhc_body *seen) {
    if (seen->plan->certainty >= UHC_ENDS_TITLED && seen->ends.names[0] < seen->ends.rows)
        return false;
    size_t lists = 0;
    for (uhc_cell cell = 1; cell < seen->table->texts.count; cell++) {
        if (!seen->table->facts[cell].is_end || seen->table->facts[cell].kind == UHC_KIND_WHOLE)
            continue;
        const uhc_text text = uhc_labels_at(&seen->table->texts, cell);
        lists +=
            (!seen->table->facts[cell].is_plain && splits_into_ends(seen, text, ",;|[]'")) ||
            splits_into_ends(seen, text, " ") ||
            (seen->ends.names[0] == seen->rows && !seen->ends.connected && spells_ends(seen, text));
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
static bool column_holds_edges(const uhc_body *seen, size_t column) {
    uhc_labels firsts = {0};
    size_t edges = 0;
    size_t linked = 0;
    for (unsigned pass = 0; pass < 2 && (pass == 0 || edges == seen->rows); pass++) {
        UHC_FOR_EACH_ROW (row, seen->plan) {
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

static bool has_edges_in_cells(const uhc_body *seen) {
    return seen->ends.shared == 0 &&
           column_holds_edges(seen, seen->plan->from) != column_holds_edges(seen, seen->plan->to);
}

/* x1 y1 x2 y2: the last two cells of some rows start others. The first two columns alone then make
 * a poor graph. */
static bool has_places_as_ends(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    if (seen->rows < 6 || plan->first->filled < 4 || plan->certainty != UHC_ENDS_GUESSED ||
        plan->from + plan->to != 1)
        return false;
    const uhc_cell *const cells = seen->table->cells;
    const size_t sampled = seen->rows < SAMPLED_ROWS ? seen->rows : SAMPLED_ROWS;
    uint32_t found = 0; /* a bit for each sampled row that is the first to have such a place */
    UHC_FOR_EACH_ROW (row, plan) {
        size_t i = 0;
        while (i < sampled && (row->filled < 2 || plan->first[i].filled < 4 ||
                               memcmp(cells + row->start, cells + plan->first[i].start + 2,
                                      2 * sizeof *cells) != 0))
            i++;
        found |= i < sampled ? 1U << i : 0;
    }
    const size_t places = (size_t)__builtin_popcount(found);
    return places >= 3 && 5 * places >= sampled && uhc_weigh_edges(plan, 0, 1).has_duplicates;
}

const uhc_lookalike uhc_crowded_rows[] = {
    {is_incidence_matrix, "a matrix of 0s and 1s that is no adjacency matrix", false},
    {is_oblong_matrix, "a matrix that is cut short or not square", false},
    {runs_across, "edges that run along the line, in pairs or as two rows", false},
    {has_further_pairs, "several edges on each line", false},
    {has_lists_in_cells, "lists of neighbours, each in one cell", true},
    {has_edges_in_cells, "edges that each stand in one cell", false},
    {has_places_as_ends, "edges with two cells for each end, such as x and y", false},
    {0},
};
