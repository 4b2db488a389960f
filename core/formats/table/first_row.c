/* A first row that looks like an edge may be the numbers of vertices and edges, or a header. It is
 * held against the rows below it. */
#include "formats/table/edges.h"
#include "formats/table/titles.h"

#include <inttypes.h>

/* The edges below the row in question. */
typedef struct {
    uhc_pairing pairing;
    const uint32_t *is_end; /* of each text */
    uint64_t greatest;      /* of their names, or UHC_NO_NUMBER unless all are numbers */
    size_t least_filled, most_filled;
} edges_below;

static edges_below survey(const uhc_edge_plan *plan, const uhc_table_row *first) {
    const uhc_table *const table = plan->table;
    uhc_edge_plan rest = *plan;
    rest.first = first;
    edges_below below = {uhc_weigh_names(&rest, plan->from, plan->to), table->scratch, 0, SIZE_MAX,
                         0};
    for (uhc_cell cell = 0; cell < table->texts.count; cell++)
        if (below.is_end[cell] && table->facts[cell].number > below.greatest)
            below.greatest = table->facts[cell].number;
    for (const uhc_table_row *row = first; row < plan->end; row++) {
        below.least_filled = row->filled < below.least_filled ? row->filled : below.least_filled;
        below.most_filled = row->filled > below.most_filled ? row->filled : below.most_filled;
    }
    return below;
}

/* ---- Counts ---- */

typedef enum {
    OFF,
    NEAR,
    EXACT
} closeness;

/* A count above the greatest name allows for vertices without edges. */
static closeness as_vertex_count(const edges_below *below, uint64_t count) {
    const uint64_t named = below->pairing.vertices;
    if (count == named)
        return EXACT;
    return count + 1 == named || count == named + 1 ||
                   (count >= below->greatest && count <= 2 * named)
               ? NEAR
               : OFF;
}

static closeness as_edge_count(const edges_below *below, uint64_t count) {
    const uint64_t rows = below->pairing.rows;
    const bool both_ways = below->pairing.mirrored;
    const uint64_t slack = (rows >= 6 ? 2 : 1) + rows / 50;
    if (count == rows || (both_ways && 2 * count == rows))
        return EXACT;
    return (count + slack >= rows && count <= rows + slack) || count == 2 * rows ||
                   (both_ways && 2 * count + 2 * slack >= rows && 2 * count <= rows + 2 * slack)
               ? NEAR
               : OFF;
}

static bool doubt_counts(uhc_claim *claim, const edges_below *below) {
    const uint64_t line = claim->edges.first->line;
    return UHC_OBJECT(claim, line,
                      "this could be an edge or the numbers of vertices and edges, though the rows "
                      "below have %" PRIu32
                      " and %zu; give --no-header if it is an edge, or --skip "
                      "%" PRIu64 " if it is not",
                      below->pairing.vertices, below->pairing.rows, line);
}

/* As an edge, the row would join two parts, or bring a vertex that the numbering lacks. */
static bool is_missed_below(const uhc_edge_plan *plan, const edges_below *below) {
    for (size_t column = 0; column < 2; column++)
        if (!below->is_end[uhc_cell_in(plan->table, plan->first, column)] &&
            uhc_facts_in(plan->table, plan->first, column).number < below->greatest &&
            below->greatest <= below->pairing.vertices + 2)
            return true;
    return !below->pairing.connected && uhc_weigh_names(plan, plan->from, plan->to).connected;
}

/* "N M", or "N N M" as in Matrix Market. The row is counts only if both are right. It is an edge
 * only if they are wrong by more than a slip, and nothing else sets it apart. */
static bool settle_numbers(uhc_claim *claim, const edges_below *below) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    const uhc_table_row *const row = plan->first;
    const bool square =
        row->filled == 3 && uhc_cell_in(table, row, 0) == uhc_cell_in(table, row, 1);
    const uint64_t first = uhc_facts_in(table, row, 0).number;
    const uint64_t second = uhc_facts_in(table, row, square ? 2 : 1).number;
    const closeness vertices = as_vertex_count(below, first);
    const closeness edges = as_edge_count(below, second);
    const bool touches[] = {below->is_end[uhc_cell_in(table, row, 0)] != 0,
                            below->is_end[uhc_cell_in(table, row, 1)] != 0};
    const bool joins_vertices =
        touches[0] && touches[1] && uhc_cell_in(table, row, 0) != uhc_cell_in(table, row, 1);
    const bool odd_width = row->filled < below->least_filled || row->filled > below->most_filled;
    const bool bare = row->filled == 2 || square || odd_width;
    const bool exact = vertices == EXACT && edges == EXACT;
    const bool fits_below = bare && !odd_width && !square && is_missed_below(plan, below);
    if (exact && bare && !fits_below && (!joins_vertices || odd_width)) {
        plan->top = UHC_TOP_COUNTS;
        plan->first++;
        return true;
    }
    /* As a vertex, the second number would lie beyond a gap above all the others. */
    const bool beyond = second > below->greatest + 1 && second > first + 1 &&
                        below->greatest <= 2 * (uint64_t)below->pairing.vertices;
    const bool apart = bare && !touches[0] && !touches[1] && first >= below->greatest &&
                       below->pairing.rows > 3 && below->pairing.connected;
    const bool stands_out = beyond || apart || (odd_width && below->pairing.rows > 2);
    const bool one_slip = vertices + edges > EXACT && (edges == EXACT || below->pairing.rows > 2);
    const bool swapped = bare && first > below->greatest + 1 &&
                         as_edge_count(below, first) != OFF &&
                         as_vertex_count(below, second) == EXACT;
    const bool doubtful = (exact && (bare || !joins_vertices)) || swapped ||
                          (stands_out && (vertices != OFF || edges == EXACT)) ||
                          (bare && one_slip && !fits_below);
    return !doubtful || doubt_counts(claim, below);
}

/* A lone number above the edges may say that there are vertices which they do not name. */
static bool settle_lone_count(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    const uhc_table_row *const row = plan->first - 1;
    const uint64_t count = uhc_facts_in(plan->table, row, 0).number;
    if (row->filled != 1 || count == UHC_NO_NUMBER)
        return true;
    const edges_below below = survey(plan, plan->first);
    if (count <= below.pairing.vertices || count < below.greatest ||
        as_vertex_count(&below, count) == OFF || as_edge_count(&below, count) == EXACT ||
        (row > plan->table->rows && row[-1].filled == 1))
        return true;
    return UHC_OBJECT(claim, row->line,
                      "this could be the number of vertices, but the edges name only %" PRIu32
                      "; give --skip %" PRIu64 " to read the edges alone",
                      below.pairing.vertices, row->line);
}

/* ---- Headers ---- */

static bool take_as_header(uhc_edge_plan *plan) {
    plan->top = UHC_TOP_LIKELY_HEADER;
    plan->header = plan->first++;
    return true;
}

static bool take_as_edge(uhc_edge_plan *plan) {
    plan->top = UHC_TOP_LIKELY_EDGE;
    return true;
}

/* pandas calls columns without titles 0, 1, 2, ... That is a header if the data shows it: in a
 * column whose every number has a point, or by joining two vertices that no edge has. */
static bool is_numbered_header(const uhc_edge_plan *plan) {
    const uhc_table *const table = plan->table;
    for (size_t column = 0; column < plan->first->filled; column++)
        if (uhc_facts_in(table, plan->first, column).number != column ||
            uhc_length(uhc_text_in(table, plan->first, column)) > 2)
            return false;
    return table->syntax == UHC_SYNTAX_SEPARATED && table->separator != UHC_BLANKS;
}

static bool has_pointed_column(const uhc_edge_plan *plan) {
    for (size_t column = 0; column < plan->first->filled; column++) {
        const uhc_table_row *row = plan->first + 1;
        while (row < plan->end && uhc_contains(uhc_text_in(plan->table, row, column), '.'))
            row++;
        if (row == plan->end)
            return true;
    }
    return false;
}

static bool settle_numbered_header(uhc_claim *claim, const edges_below *below) {
    uhc_edge_plan *const plan = &claim->edges;
    const bool has_zero = below->is_end[uhc_cell_in(plan->table, plan->first, 0)];
    const bool has_one = below->is_end[uhc_cell_in(plan->table, plan->first, 1)];
    if (below->pairing.rows >= 3 && has_pointed_column(plan))
        return take_as_header(plan);
    if (!has_zero && !has_one && below->pairing.connected && below->pairing.rows >= 3)
        return UHC_OBJECT(claim, plan->first->line,
                          "this could be an edge, or the header that pandas gives to columns "
                          "without titles; say which with --no-header or --header");
    plan->top = has_zero ? UHC_TOP_CLEAR : UHC_TOP_LIKE_PANDAS;
    return true;
}

static bool has_value(const uhc_edge_plan *plan) {
    for (size_t column = 0; column < plan->first->filled; column++) {
        const uhc_kind kind = uhc_facts_in(plan->table, plan->first, column).kind;
        if (column != plan->from && column != plan->to &&
            (kind == UHC_KIND_WHOLE || kind == UHC_KIND_FRACTION))
            return true;
    }
    return false;
}

/* Ways in which a title may be written and the names below it not. */
enum {
    STARTS_SMALL = 1,
    HAS_SMALL = 2,
    HAS_UNDERSCORE = 4,
    HAS_NO_DIGIT = 8,
    IS_SHORT = 16
};

static unsigned traits_of(uhc_text name) {
    unsigned traits = HAS_NO_DIGIT | (uhc_length(name) <= 2 ? IS_SHORT : 0);
    for (const char *at = name.at; at < name.end; at++) {
        if (*at >= 'a' && *at <= 'z')
            traits |= at == name.at ? STARTS_SMALL | HAS_SMALL : HAS_SMALL;
        if (*at == '_')
            traits |= HAS_UNDERSCORE;
        if (uhc_is_digit(*at))
            traits &= ~(unsigned)HAS_NO_DIGIT;
    }
    return traits;
}

static bool is_written_otherwise(const uhc_table *table, const edges_below *below, uhc_text from,
                                 uhc_text to) {
    unsigned traits = traits_of(from) & traits_of(to);
    for (uhc_cell cell = 0; cell < table->texts.count; cell++)
        if (below->is_end[cell])
            traits &= ~traits_of(uhc_labels_at(&table->texts, cell));
    return traits != 0 && below->pairing.rows >= 3;
}

/* Names such as a and b above c, or v7 above v30, belong to one series. */
static bool is_of_series(uhc_text from, uhc_text to, uhc_text next) {
    if (uhc_is_digit(uhc_last(from)) && uhc_first(from) == uhc_first(next))
        return true;
    const char letters[] = {uhc_first(from), uhc_first(to)};
    return uhc_length(from) <= 2 && uhc_length(next) <= 2 &&
           !(uhc_length(from) == 1 && uhc_length(to) == 1 &&
             uhc_is_among((uhc_text){letters, letters + 2}, "uv vw xy ij st"));
}

/* If its names stand nowhere else, the row is a header or a component of its own. */
static bool settle_words(uhc_claim *claim, const edges_below *below) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    const uhc_text from = uhc_text_in(table, plan->first, plan->from);
    const uhc_text to = uhc_text_in(table, plan->first, plan->to);
    const uhc_text next = uhc_text_in(table, plan->first + 1, plan->from);
    const uhc_pair_kind pair = uhc_find_pair((uhc_text[]){from, to}, 2).kind;
    if (pair != UHC_PAIR_NONE && pair != UHC_PAIR_TWINS)
        return take_as_edge(plan);
    if (below->is_end[uhc_cell_in(table, plan->first, plan->from)] || uhc_same_text(from, to) ||
        uhc_is_number(from))
        return true;
    if (below->is_end[uhc_cell_in(table, plan->first, plan->to)])
        return !uhc_is_number(next) || take_as_edge(plan);
    if (has_value(plan) || table->syntax != UHC_SYNTAX_SEPARATED)
        return take_as_edge(plan);
    if ((uhc_titles_vertices(from) || uhc_titles_vertices(to)) && !uhc_titles_vertices(next))
        return take_as_header(plan);
    if (is_written_otherwise(table, below, from, to))
        return take_as_header(plan);
    if (is_of_series(from, to, next) || below->pairing.rows == 1)
        return take_as_edge(plan);
    return UHC_OBJECT(claim, plan->first->line,
                      "\"%s\" and \"%s\" stand nowhere else, so this could be a header or an edge; "
                      "say which with --header or --no-header",
                      uhc_excerpt_of(from).string, uhc_excerpt_of(to).string);
}

bool uhc_settle_first_row(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    if (plan->header || table->input->hints.header == UHC_HEADER_ABSENT ||
        table->remarks.two_sides_line > 0 || plan->end - plan->first < 2)
        return true;
    if (plan->first > table->rows && uhc_facts_in(table, plan->first - 1, 0).kind == UHC_KIND_WHOLE)
        return settle_lone_count(claim);
    const edges_below below = survey(plan, plan->first + 1);
    if (below.pairing.rows == 0)
        return true;
    if (uhc_facts_in(table, plan->first, 0).number == UHC_NO_NUMBER ||
        uhc_facts_in(table, plan->first, 1).number == UHC_NO_NUMBER)
        return uhc_cell_in(table, plan->first, plan->from) == 0 ||
               uhc_cell_in(table, plan->first, plan->to) == 0 || settle_words(claim, &below);
    if (is_numbered_header(plan))
        return settle_numbered_header(claim, &below);
    const bool could_be_counts =
        table->syntax == UHC_SYNTAX_SEPARATED && plan->first->filled <= 4 &&
        (plan->from + plan->to == 1 || plan->first->filled < below.least_filled);
    return !could_be_counts || settle_numbers(claim, &below);
}
