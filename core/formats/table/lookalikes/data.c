/* Tables of data whose rows are no edges. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"
#include "formats/table/lookalikes/lookalikes.h"

#define FEWEST_STEPS 6U /* that chance would not number in order */

static bool says_no(uhc_text value) {
    return uhc_is_number(value)
               ? uhc_is_zero(value)
               : uhc_is_missing_value(value) || uhc_is_among(value, "false no inf infinity");
}

/* R's melt and pandas's stack give a row to each cell of a matrix. */
static bool has_row_for_each_pair(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const uint64_t vertices = seen->ends.vertices;
    const uint64_t pairs = seen->ends.rows - seen->ends.loops;
    if (pairs < 6 || pairs * (seen->ends.mirrored ? 1 : 2) != vertices * (vertices - 1))
        return false;
    const size_t after = 1 + (plan->from > plan->to ? plan->from : plan->to);
    size_t noes = 0;
    UHC_FOR_EACH_ROW (row, plan) {
        const uhc_text value = uhc_text_in(seen->table, row, after);
        if (uhc_cell_in(seen->table, row, plan->from) != uhc_cell_in(seen->table, row, plan->to))
            noes += uhc_is_empty(value) ? seen->ends.loops == vertices : says_no(value);
    }
    return noes < pairs &&
           (seen->ends.loops == vertices ? noes > 0 : vertices >= 5 && 3 * noes >= pairs);
}

/* The column counts up through each run of rows that have the same first end. */
static bool counts_steps(const uhc_body *seen, size_t column) {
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
static bool lists_stops(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const bool apart = uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP;
    for (size_t column = 0; column < plan->first->filled && column < UHC_MOST_CANDIDATES; column++)
        if (((apart || plan->certainty == UHC_ENDS_GUESSED) &&
             uhc_titles(uhc_title_of(plan, column), UHC_TITLE_POSITION)) ||
            (apart && (column != plan->to || uhc_usual_kind(plan, column + 1) == UHC_KIND_TEXT) &&
             counts_steps(seen, column)))
            return true;
    return false;
}

static bool has_measurements(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const bool any = uhc_usual_kind(plan, plan->from) == UHC_KIND_FRACTION ||
                     uhc_usual_kind(plan, plan->to) == UHC_KIND_FRACTION;
    return any && (uhc_kinds_differ(seen) ? uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP
                                          : seen->ends.shared == 0 && !seen->ends.connected);
}

/* Each row has a name of its own, and then something about it. */
static bool describes_vertices(const uhc_body *seen) {
    return seen->rows >= 4 && seen->ends.names[0] == seen->ends.rows && !seen->ends.connected &&
           uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP &&
           (uhc_kinds_differ(seen) || (seen->ends.shared == 0 && seen->plan->header) ||
            (seen->plan->first->filled > 2 && seen->rows >= 6));
}

const uhc_lookalike uhc_other_data[] = {
    {has_row_for_each_pair, "a row for each pair of vertices, also for those that are not joined",
     true},
    {lists_stops, "routes, with a row for each stop", false},
    {has_measurements, "a table of measurements or coordinates", false},
    {describes_vertices, "a table of vertices, not of edges", false},
    {0},
};
