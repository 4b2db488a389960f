/* Many files start with the numbers of vertices and edges, and those look like an edge. The row is
 * counts only if both are right. It is an edge only if they are wrong by more than a slip and
 * nothing else sets it apart. What lies between is refused. */
#include "formats/table/edges/edges.h"

#include <inttypes.h>

typedef enum {
    OFF,
    NEAR,
    EXACT
} closeness;

/* The first row, held against the rows below it. */
typedef struct {
    const uhc_rows_below *below;
    uint64_t vertices, edges; /* as it would count them */
    closeness vertex_fit, edge_fit;
    unsigned known_ends; /* how many of its two numbers are different vertices below */
    bool odd_width;      /* no row below has as many cells */
    bool has_weight;     /* it has as many, and a third of them that counts would not have */
} first_row;

static bool is_within(uint64_t one, uint64_t other, uint64_t slack) {
    return one <= other + slack && other <= one + slack;
}

/* A count above the greatest name allows for vertices without edges. */
static closeness as_vertex_count(const uhc_rows_below *below, uint64_t count) {
    const uint64_t named = below->ends.vertices;
    if (count == named)
        return EXACT;
    return is_within(count, named, 1) || (count >= below->greatest && count <= 2 * named) ? NEAR
                                                                                          : OFF;
}

static closeness as_edge_count(const uhc_rows_below *below, uint64_t count) {
    const uint64_t rows = below->ends.rows;
    const uint64_t edges = below->ends.mirrored ? rows / 2 : rows;
    const uint64_t slack = (rows >= 6 ? 2 : 1) + rows / 50;
    if (count == rows || count == edges)
        return EXACT;
    return is_within(count, rows, slack) || is_within(count, edges, slack) || count == 2 * rows
               ? NEAR
               : OFF;
}

/* "N M", or "N N M" as in Matrix Market. */
static first_row first_row_of(const uhc_edge_plan *plan, const uhc_rows_below *below) {
    const uhc_table *const table = plan->table;
    const uhc_table_row *const row = plan->first;
    const uhc_cell cells[] = {uhc_cell_in(table, row, 0), uhc_cell_in(table, row, 1)};
    const bool square = row->filled == 3 && cells[0] == cells[1];
    first_row top = {.below = below,
                     .vertices = table->facts[cells[0]].number,
                     .edges = uhc_facts_in(table, row, square ? 2 : 1).number,
                     .known_ends = 0U + (below->is_end[cells[0]] != 0) +
                                   (cells[0] != cells[1] && below->is_end[cells[1]] != 0),
                     .odd_width =
                         row->filled < below->least_filled || row->filled > below->most_filled};
    top.vertex_fit = as_vertex_count(below, top.vertices);
    top.edge_fit = as_edge_count(below, top.edges);
    top.has_weight = row->filled > 2 && !square && !top.odd_width;
    return top;
}

/* As an edge, the row would bring a vertex that the numbering lacks, or join two parts. */
static bool is_missed_below(const uhc_edge_plan *plan, const first_row *top) {
    const uhc_rows_below *const below = top->below;
    if (plan->first->filled > 2 || top->odd_width)
        return false;
    for (size_t column = 0; column < 2 && below->greatest <= below->ends.vertices + 2; column++)
        if (!below->is_end[uhc_cell_in(plan->table, plan->first, column)] &&
            uhc_facts_in(plan->table, plan->first, column).number < below->greatest)
            return true;
    return !below->ends.connected && uhc_weigh_names(plan, plan->from, plan->to).connected;
}

/* As an edge, it would end far above all other vertices, be a component of its own above them, or
 * lack the others' weight. */
static bool stands_out(const first_row *top) {
    const uhc_rows_below *const below = top->below;
    const bool dense = below->greatest <= 2 * (uint64_t)below->ends.vertices;
    if (dense && top->edges > below->greatest + 1 && top->edges > top->vertices + 1)
        return true;
    if (!top->has_weight && top->known_ends == 0 && top->vertices >= below->greatest &&
        below->ends.connected && below->ends.rows > 3)
        return true;
    return top->odd_width && below->ends.rows > 2;
}

static bool is_one_slip_from_counts(const first_row *top) {
    return (top->vertex_fit == NEAR && top->edge_fit == EXACT) ||
           (top->vertex_fit == EXACT && top->edge_fit == NEAR && top->below->ends.rows > 2);
}

static bool has_edges_first(const first_row *top) {
    const closeness fit = as_edge_count(top->below, top->vertices);
    return top->vertices > top->below->greatest + (fit != EXACT) && fit != OFF &&
           as_vertex_count(top->below, top->edges) == EXACT;
}

static bool could_be_counts(const first_row *top, bool missed) {
    /* Where few numbers are vertices, two counts would hardly both be among them. */
    if (top->known_ends == 2 && !top->odd_width && top->below->ends.rows > 3 &&
        top->below->greatest > 3 * (uint64_t)top->below->ends.vertices)
        return false;
    if (top->vertex_fit == EXACT && top->edge_fit == EXACT)
        return !top->has_weight || (top->known_ends < 2 && top->below->ends.rows > 1);
    if (stands_out(top) && (top->vertex_fit != OFF || top->edge_fit == EXACT))
        return true;
    return !top->has_weight && (has_edges_first(top) || (is_one_slip_from_counts(top) && !missed));
}

bool uhc_settle_counts(uhc_claim *claim, const uhc_rows_below *below) {
    uhc_edge_plan *const plan = &claim->edges;
    const first_row top = first_row_of(plan, below);
    const bool missed = is_missed_below(plan, &top);
    const bool passes_for_edge =
        top.has_weight || missed || (top.known_ends == 2 && !top.odd_width);
    if (top.vertex_fit == EXACT && top.edge_fit == EXACT && !passes_for_edge) {
        plan->top = UHC_TOP_COUNTS;
        plan->first++;
        return true;
    }
    return !could_be_counts(&top, missed) ||
           UHC_OBJECT(claim, plan->first->line,
                      "this could be an edge or the numbers of vertices and edges, where the rows "
                      "below have %" PRIu32 " and %zu; give --no-header if it is an edge, or "
                      "--skip %" PRIu64 " if it is not",
                      below->ends.vertices, below->ends.rows, plan->first->line);
}

const uhc_table_row *uhc_counts_above(const uhc_edge_plan *plan) {
    const uhc_table_row *row = plan->first;
    while (row > plan->table->rows && row[-1].filled <= 2 &&
           uhc_facts_in(plan->table, row - 1, 0).number != UHC_NO_NUMBER)
        row--;
    return row < plan->first ? row : NULL;
}

bool uhc_check_counts_above(uhc_claim *claim, const uhc_table_row *row,
                            const uhc_rows_below *below) {
    const uint64_t count = uhc_facts_in(claim->edges.table, row, 0).number;
    const uint64_t named = below->ends.vertices;
    const bool names_fit = below->greatest == UHC_NO_NUMBER || below->greatest <= count;
    if (count <= named || count > 2 * named || !names_fit || as_edge_count(below, count) == EXACT)
        return true;
    return UHC_OBJECT(claim, row->line,
                      "this could be the number of vertices, but the edges name only %" PRIu64
                      "; give --skip %" PRIu64 " to read the edges alone",
                      named, claim->edges.first[-1].line);
}
