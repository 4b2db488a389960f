/* A table as adjacency lists. Rows that mirror each other confirm one of several styles. Without
 * that, only the plainest style is read: a vertex, and then its neighbours. */
#include "formats/table/lists/lists.h"

#include "formats/table/edges/evidence.h"

#define MOST_TITLE_ROWS 40
#define MOST_CELLS_OF_EDGE 5U /* that are common: its ends, and three values */

static const uhc_list_plan styles[] = {
    {.keyed = true, .lead = 1, .stride = 1},
    {.keyed = true, .lead = 2, .stride = 1, .has_degree = true},
    {.keyed = true, .lead = 1, .stride = 2},
    {.keyed = true, .lead = 2, .stride = 2, .has_degree = true},
    {.keyed = true, .lead = 1, .stride = 1, .filler = "0"},
    {.keyed = true, .lead = 1, .stride = 1, .filler = "-1"},
    {.lead = 0, .stride = 1},
    {.lead = 1, .stride = 1, .has_degree = true}, /* LAD */
    {.lead = 0, .stride = 1, .filler = "0"},
    {.lead = 0, .stride = 1, .filler = "-1"},
};

/* Words that stand nowhere else. A single one is a vertex without edges, unless the others are
 * numbers. */
static bool is_title(const uhc_table *table, const uhc_table_row *row) {
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_cell_facts facts = uhc_facts_in(table, row, column);
        if (facts.kind == UHC_KIND_TEXT && facts.recurs)
            return false;
    }
    return uhc_facts_in(table, row, 0).kind == UHC_KIND_TEXT &&
           (row->filled > 1 ||
            uhc_facts_in(table, uhc_table_end(table) - 1, 0).kind != UHC_KIND_TEXT);
}

/* "N" above N rows. "N M" is that too, unless it is vertex N's own row. */
static bool is_size_row(const uhc_table *table, const uhc_table_row *row) {
    if (row->filled > 2 || uhc_facts_in(table, row, 0).number != uhc_table_end(table) - row - 1)
        return false;
    bool second_has_row = false;
    for (const uhc_table_row *other = row + 1; other < uhc_table_end(table); other++) {
        if (uhc_cell_in(table, other, 0) == uhc_cell_in(table, row, 0))
            return true;
        second_has_row |= uhc_cell_in(table, other, 0) == uhc_cell_in(table, row, 1);
    }
    return !second_has_row;
}

static const uhc_table_row *first_list(const uhc_table *table) {
    const uhc_header header = table->input->hints.header;
    const uhc_table_row *row = table->rows + (header == UHC_HEADER_PRESENT);
    if (header != UHC_HEADER_DETECT || table->syntax != UHC_SYNTAX_SEPARATED ||
        table->remarks.from_networkx)
        return row;
    while (row + 1 < uhc_table_end(table) && row - table->rows < MOST_TITLE_ROWS &&
           is_title(table, row))
        row++;
    return row + is_size_row(table, row);
}

/* The rows as vertices with their neighbours. */
typedef struct {
    size_t rows;
    const uhc_table_row *longest;
    size_t shortest;   /* in cells */
    size_t short_rows; /* that are so short */
    bool one_row_each; /* no two rows start alike */
    bool all_odd;      /* so the neighbours could be pairs with weights */
    bool counted;      /* every row's first cell counts the others, as in LAD */
    bool repeats;      /* a row has a name twice */
    bool one_kind;     /* the neighbours are numbers if the vertices are, and else words */
    size_t neighbours, with_row; /* and how many of them start a row */
    size_t further;              /* cells after the second */
    size_t further_named;        /* of those, how many also stand in the first two columns */
} shape;

/* Above these bits the scratch holds the last row in which a text was met, from 1. */
enum {
    STARTS_ROW = 1,
    IS_SECOND = 2,
    ROW_STEP = 4
};

static void add_neighbours(const uhc_table *table, const uhc_table_row *row, uint32_t *marks,
                           shape *seen) {
    const uint32_t stamp = ROW_STEP * (uint32_t)++seen->rows;
    for (size_t column = 0; column < row->filled; column++) {
        const uhc_cell cell = uhc_cell_in(table, row, column);
        if (cell == 0)
            continue;
        seen->repeats |= marks[cell] >= stamp;
        marks[cell] = stamp + marks[cell] % ROW_STEP;
        seen->one_kind &= table->facts[cell].kind == uhc_facts_in(table, row, 0).kind;
        seen->neighbours += column > 0;
        seen->with_row += column > 0 && (marks[cell] & STARTS_ROW);
        seen->further += column > 1;
        seen->further_named += column > 1 && marks[cell] % ROW_STEP != 0;
    }
}

static shape shape_of(const uhc_table *table, const uhc_table_row *first) {
    shape seen = {.longest = first,
                  .shortest = SIZE_MAX,
                  .one_row_each = true,
                  .all_odd = true,
                  .counted = true,
                  .one_kind = true};
    uint32_t *const marks = uhc_fresh_scratch(table);
    for (const uhc_table_row *row = first; row < uhc_table_end(table); row++) {
        const uhc_cell head = uhc_cell_in(table, row, 0);
        seen.one_row_each &= head != 0 && !(marks[head] & STARTS_ROW);
        marks[head] |= STARTS_ROW;
        marks[uhc_cell_in(table, row, 1)] |= IS_SECOND;
        seen.longest = row->filled > seen.longest->filled ? row : seen.longest;
        if (row->filled < seen.shortest) {
            seen.shortest = row->filled;
            seen.short_rows = 0;
        }
        seen.short_rows += row->filled == seen.shortest;
        seen.all_odd &= row->filled % 2 == 1;
        seen.counted &= table->facts[head].number == row->filled - 1;
    }
    for (const uhc_table_row *row = first; row < uhc_table_end(table); row++)
        add_neighbours(table, row, marks, &seen);
    return seen;
}

/* Every vertex has its row, and only one. */
static bool is_closed(const shape *seen) {
    return seen->one_row_each && seen->with_row == seen->neighbours;
}

/* A colon says that these are lists, but not that they list vertices and nothing else. */
static uhc_fit fit_of_keyed(const shape *seen) {
    if (is_closed(seen) && !(seen->repeats && seen->all_odd))
        return UHC_FIT_PLAIN;
    const bool could_hold_values = !seen->one_kind || seen->repeats || seen->all_odd;
    return seen->one_row_each && seen->with_row > 0 && !could_hold_values ? UHC_FIT_PLAIN
                                                                          : UHC_FIT_SUSPECTED;
}

/* Only the one or two rows at the top that could be counts are shorter than the others. */
static bool is_even_below_counts(const uhc_table *table, const uhc_table_row *first,
                                 const shape *seen) {
    for (const uhc_table_row *row = first; row < uhc_table_end(table); row++)
        if (row->filled != seen->longest->filled && (row > first + 1 || row->filled > 2))
            return false;
    return seen->longest->filled <= MOST_CELLS_OF_EDGE &&
           first[1].filled == (first[1].filled == first->filled ? 1 : seen->longest->filled);
}

/* Rows of different lengths are lists, unless they are edges of which some lack a weight. */
static bool is_ragged(const uhc_table *table, const uhc_table_row *first, const shape *seen) {
    const size_t spread = seen->longest->filled - seen->shortest;
    const bool numbers = uhc_facts_in(table, seen->longest, 0).kind == UHC_KIND_WHOLE;
    if (seen->longest->filled < 3 || spread == 0 || !seen->one_kind ||
        is_even_below_counts(table, first, seen) || (!numbers && table->separator == UHC_BLANKS))
        return false;
    /* Small weights are vertices too, but one would soon equal an end of its own edge. */
    const bool unlike_weights = 5 * seen->short_rows >= seen->rows && seen->further >= 6 &&
                                (seen->shortest > 2 || !seen->repeats);
    if (spread == 1)
        return seen->counted ||
               (seen->further_named == seen->further && (seen->one_row_each || unlike_weights));
    return (numbers && seen->one_row_each) || 2 * seen->further_named >= seen->further;
}

/* No vertex starts two rows, and the cells after the second complete the graph, as weights would
 * not. */
static bool needs_further_cells(const uhc_table *table, const uhc_table_row *first,
                                const shape *seen) {
    if (!seen->one_row_each || !seen->one_kind || seen->repeats || seen->rows < 3 ||
        seen->further == 0)
        return false;
    const uhc_edge_plan rows = {.table = table, .first = first, .end = uhc_table_end(table)};
    const uhc_pairing edges = uhc_weigh_names(&rows, 0, 1);
    if (edges.connected &&
        (seen->shortest == seen->longest->filled || is_even_below_counts(table, first, seen)))
        return false;
    const uhc_pairing lists = uhc_weigh_rows_as(&rows, UHC_ROWS_OF_NEIGHBOURS);
    return uhc_is_sound(&lists) && !lists.has_gaps &&
           ((edges.shared > 0 && lists.shared > edges.shared) ||
            uhc_facts_in(table, first, 0).kind == UHC_KIND_WHOLE);
}

/* Where each edge is listed once, the last vertex has no neighbours, and no edge list has such a
 * row. */
static uhc_fit fit_unmirrored(const uhc_table *table, const uhc_table_row *first,
                              const shape *seen) {
    if (table->syntax == UHC_SYNTAX_KEYED)
        return fit_of_keyed(seen);
    if (table->remarks.from_networkx)
        return is_closed(seen) ? UHC_FIT_CONFIRMED : UHC_FIT_SUSPECTED;
    if (is_closed(seen) && !seen->repeats && seen->longest->filled > 2) {
        const bool could_be_title = first->filled == 1 && !uhc_facts_in(table, first, 0).recurs;
        const bool like_weighted_ring = seen->shortest == 3 && seen->longest->filled == 3;
        if (seen->shortest == 1 && !seen->counted && !could_be_title)
            return UHC_FIT_PLAIN;
        return like_weighted_ring ? UHC_FIT_NONE : UHC_FIT_SUSPECTED;
    }
    return is_ragged(table, first, seen) || needs_further_cells(table, first, seen)
               ? UHC_FIT_SUSPECTED
               : UHC_FIT_NONE;
}

/* Rows of two cells are edges, unless a size line says that they are a ring's lists. */
static bool could_be_lists(const uhc_table *table, const uhc_list_plan *plan, const shape *seen) {
    if (table->syntax == UHC_SYNTAX_KEYED)
        return plan->keyed;
    const bool has_size =
        plan->first > table->rows && uhc_facts_in(table, plan->first - 1, 0).kind == UHC_KIND_WHOLE;
    if (!plan->keyed && !plan->has_degree && has_size && plan->first[-1].filled == 2)
        return false; /* that is METIS */
    if (!plan->keyed && !has_size && is_closed(seen) && !seen->repeats && seen->shortest == 1)
        return false; /* they make as good lists with their vertices first */
    if (seen->counted && has_size && !plan->has_degree)
        return false; /* and that is LAD */
    return seen->shortest != 2 || seen->longest->filled != 2 ||
           (has_size && !plan->keyed && seen->rows > 3);
}

void uhc_claim_lists(const uhc_table *table, bool stated, uhc_claim *claim) {
    const uhc_table_row *first = first_list(table);
    claim->line = table->rows->line;
    if (first == uhc_table_end(table) || uhc_table_end(table) - first > UHC_MAX_VERTICES) {
        uhc_set_error(&claim->objection, UHC_ERROR_INPUT, claim->line,
                      "adjacency lists need from 1 to %u rows", UHC_MAX_VERTICES);
        return;
    }
    const shape seen = shape_of(table, first);
    claim->line = seen.longest->line;
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++) {
        claim->lists = styles[i];
        claim->lists.first = first;
        claim->lists.vertex_count = (uint32_t)seen.rows;
        if ((!styles[i].keyed || seen.one_row_each) &&
            could_be_lists(table, &claim->lists, &seen) && uhc_check_mirror(table, &claim->lists)) {
            claim->fit = UHC_FIT_CONFIRMED;
            return;
        }
    }
    claim->fit = fit_unmirrored(table, first, &seen);
    const bool sound =
        seen.one_row_each && seen.one_kind && !seen.repeats && (seen.with_row > 0 || seen.rows > 3);
    if (stated && sound && seen.further > 0 && claim->fit < UHC_FIT_PLAIN &&
        (is_closed(&seen) || !seen.all_odd || table->syntax != UHC_SYNTAX_KEYED))
        claim->fit = UHC_FIT_PLAIN;
    if (stated && !is_closed(&seen) && table->input->hints.header == UHC_HEADER_DETECT)
        first = table->rows;
    claim->lists = styles[0];
    claim->lists.first = first;
    for (const uhc_table_row *row = first; row < uhc_table_end(table); row++)
        if (uhc_cell_in(table, row, 0) == 0 && claim->objection.code == UHC_OK)
            uhc_set_error(&claim->objection, UHC_ERROR_INPUT, row->line,
                          "a list of neighbours starts with its vertex, but this one does not");
    if (!stated && claim->fit == UHC_FIT_SUSPECTED &&
        (seen.counted || !sound || seen.neighbours == 0))
        uhc_set_error(
            &claim->objection, UHC_ERROR_INPUT, claim->line, "this looks like %s%s",
            seen.counted ? "a LAD file, which is read only if it lists each edge from both ends"
            : seen.one_row_each
                ? "lists that hold more than neighbours"
                : "lists of neighbours, but a vertex has two, as in a file of several graphs",
            table->separator && seen.shortest == 2 && seen.longest->filled == 3
                ? "; if each row is one edge, give --format edges"
                : "");
}
