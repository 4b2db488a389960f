/* A table as an adjacency matrix, with or without names along its top and side. Every entry but
 * zero is an edge. */
#include "formats/table/readings.h"

#include <inttypes.h>

#define MOST_ROWS_ABOVE 8

typedef enum {
    NO_EDGE,
    ONE,
    WEIGHT,
    NO_ENTRY
} entry;

/* With shuffled columns, the table's scratch holds the column of each name, from 1. */
static uhc_cell cell_at(const uhc_table *table, const uhc_matrix_plan *plan, size_t row,
                        size_t column) {
    if (plan->shuffled)
        column = table->scratch[uhc_cell_in(table, plan->first + column, 0)] - 1;
    return uhc_cell_in(table, plan->first + row, plan->lead + column);
}

static entry entry_at(const uhc_table *table, const uhc_matrix_plan *plan, size_t row,
                      size_t column) {
    if (plan->as_bits) {
        const char bit = uhc_text_in(table, plan->first + row, plan->lead).at[column];
        return bit == '0' ? NO_EDGE : bit == '1' ? ONE : NO_ENTRY;
    }
    const uhc_cell cell = cell_at(table, plan, row, column);
    const uhc_cell_facts facts = table->facts[cell];
    if (facts.number <= 1 || facts.kind == UHC_KIND_EMPTY)
        return facts.number == 1 ? ONE : NO_EDGE;
    const uhc_text text = uhc_labels_at(&table->texts, cell);
    if (uhc_is_number(text))
        return uhc_is_zero(text) ? NO_EDGE : WEIGHT;
    if (uhc_is_among(text, "true"))
        return ONE;
    return uhc_is_among(text, "false inf infinity - .") ? NO_EDGE : NO_ENTRY;
}

static bool is_square(const uhc_table *table, const uhc_matrix_plan *plan) {
    for (const uhc_table_row *row = plan->first; row < uhc_table_end(table); row++)
        if (plan->as_bits
                ? row->filled != plan->lead + 1 ||
                      uhc_length(uhc_text_in(table, row, plan->lead)) != plan->size
                : row->filled > plan->lead + plan->size || row->width < plan->lead + plan->size)
            return false;
    return true;
}

typedef struct {
    bool valid, binary, clear_diagonal;
    bool complete;      /* every two vertices are joined */
    bool symmetric;     /* as to which entries are edges */
    bool values_mirror; /* and as to their values */
    size_t zeros;
} content;

static content content_of(const uhc_table *table, const uhc_matrix_plan *plan) {
    content seen = {true, true, true, true, true, true, 0};
    for (size_t row = 0; row < plan->size && seen.valid; row++) {
        seen.clear_diagonal &= entry_at(table, plan, row, row) == NO_EDGE;
        for (size_t column = 0; column <= row; column++) {
            const entry below = entry_at(table, plan, row, column);
            const entry above = entry_at(table, plan, column, row);
            seen.valid &= below != NO_ENTRY && above != NO_ENTRY;
            seen.zeros += 0U + (below == NO_EDGE) + (row != column && above == NO_EDGE);
            seen.binary &= below != WEIGHT && above != WEIGHT;
            seen.complete &= row == column || below != NO_EDGE || above != NO_EDGE;
            seen.symmetric &= (below == NO_EDGE) == (above == NO_EDGE);
            seen.values_mirror &=
                below == above && (below != WEIGHT || cell_at(table, plan, row, column) ==
                                                          cell_at(table, plan, column, row));
        }
    }
    return seen;
}

/* R leaves out the corner above the names. */
static uhc_cell top_name(const uhc_table *table, const uhc_matrix_plan *plan, size_t vertex) {
    return uhc_cell_in(table, plan->header, vertex + plan->header->filled - plan->size);
}

static uhc_cell name_of(const uhc_table *table, const uhc_matrix_plan *plan, size_t vertex) {
    return plan->lead ? uhc_cell_in(table, plan->first + vertex, 0) : top_name(table, plan, vertex);
}

static bool has_own_names(const uhc_table *table, const uhc_matrix_plan *plan) {
    uint32_t *const seen = uhc_fresh_scratch(table);
    seen[0] = 1;
    for (size_t vertex = 0; (plan->lead || plan->header) && vertex < plan->size; vertex++)
        if (seen[name_of(table, plan, vertex)]++ > 0)
            return false;
    return true;
}

typedef enum {
    ONE_SET,  /* or none */
    SAME,     /* along the top and down the side */
    SHUFFLED, /* the same, in another order */
    DIFFERENT
} naming;

static naming naming_of(const uhc_table *table, const uhc_matrix_plan *plan) {
    if (!plan->header || !plan->lead)
        return ONE_SET;
    uint32_t *const column_of = uhc_fresh_scratch(table);
    for (uint32_t vertex = 0; vertex < plan->size; vertex++)
        column_of[top_name(table, plan, vertex)] = vertex + 1;
    naming found = SAME;
    for (size_t vertex = 0; vertex < plan->size && found != DIFFERENT; vertex++)
        if (top_name(table, plan, vertex) != name_of(table, plan, vertex))
            found = column_of[name_of(table, plan, vertex)] ? SHUFFLED : DIFFERENT;
    return found;
}

/* A title, or the matrix's size. */
static bool is_note(const uhc_table *table, const uhc_table_row *row, size_t size) {
    const uhc_cell_facts facts = uhc_facts_in(table, row, 0);
    return facts.kind == UHC_KIND_TEXT ? !facts.recurs : row->filled <= 2 && facts.number == size;
}

static bool find_frame(const uhc_table *table, uhc_matrix_plan *plan) {
    const uhc_header stated = table->input->hints.header;
    const uhc_table_row *const above = plan->first > table->rows ? plan->first - 1 : NULL;
    const bool has_corner = above && above->filled == plan->size + plan->lead &&
                            uhc_facts_in(table, above, 0).kind != UHC_KIND_WHOLE;
    if (above && !plan->as_bits && (has_corner || above->filled == plan->size))
        plan->header = above;
    if (stated != UHC_HEADER_DETECT)
        return plan->first == table->rows + (stated == UHC_HEADER_PRESENT);
    for (const uhc_table_row *row = table->rows; row < plan->first; row++)
        if (row != plan->header && !is_note(table, row, plan->size))
            return false;
    return true;
}

/* An edge list of a few rows is square too, so the smaller a square of numbers is, the more it must
 * look like a graph's matrix. */
static uhc_fit fit_of(const uhc_table *table, const uhc_matrix_plan *plan, content seen,
                      naming names) {
    const bool framed = plan->header || plan->lead;
    const bool has_words = framed && table->facts[name_of(table, plan, 0)].kind == UHC_KIND_TEXT;
    if ((names == SAME || names == SHUFFLED) && has_words && plan->size > 1)
        return UHC_FIT_CONFIRMED;
    if (plan->size < (!plan->as_bits ? 3U : plan->lead ? 4U : 2U))
        return UHC_FIT_NONE;
    const bool could_be_edges = plan->size == 3 && framed && !has_words && names != SAME;
    if (seen.binary && (seen.symmetric || seen.clear_diagonal) && !could_be_edges)
        return UHC_FIT_CONFIRMED;
    if (seen.clear_diagonal && (seen.values_mirror || plan->size > (names == SAME ? 3U : 5U)))
        return UHC_FIT_CONFIRMED;
    const bool has_pattern = seen.binary || seen.clear_diagonal || seen.values_mirror;
    const bool sparse = !framed && 2 * seen.zeros > plan->size * plan->size;
    return sparse || plan->size > (has_pattern ? 3U : 5U) ? UHC_FIT_SUSPECTED : UHC_FIT_NONE;
}

/* False if the plan's square holds no matrix. R titles the columns V1, V2, ... whatever the rows
 * are called, so different names pass where the entries show an undirected graph. */
static bool try_plan(const uhc_table *table, uhc_matrix_plan plan, bool stated, uhc_claim *claim) {
    if (!is_square(table, &plan) || !find_frame(table, &plan) || !has_own_names(table, &plan))
        return false;
    const naming names = naming_of(table, &plan);
    plan.shuffled = names == SHUFFLED;
    const content seen = content_of(table, &plan);
    plan.symmetric = seen.symmetric;
    *claim = (uhc_claim){
        .fit = fit_of(table, &plan, seen, names), .line = plan.first->line, .matrix = plan};
    if (plan.header && names == DIFFERENT && !(seen.symmetric && seen.clear_diagonal)) {
        claim->fit = plan.size > (seen.binary ? 2U : 3U) ? UHC_FIT_SUSPECTED : UHC_FIT_NONE;
        uhc_set_error(&claim->objection, UHC_ERROR_INPUT, plan.header->line,
                      "this looks like a matrix, but the names along its top are not those down "
                      "its side");
    } else if (seen.complete && !seen.binary && !stated) {
        uhc_set_error(&claim->objection, UHC_ERROR_INPUT, claim->line,
                      "this matrix joins every two vertices, so it could hold distances, or a "
                      "number such as 999 or -1 for no edge; write 0 for no edge, or if the graph "
                      "is complete, give --format matrix");
    }
    return seen.valid;
}

/* Numbers along the top and side make a larger square, so of two that fit, the framed one wins. */
void uhc_claim_matrix(const uhc_table *table, bool stated, uhc_claim *claim) {
    uhc_set_error(&claim->objection, UHC_ERROR_INPUT, table->rows->line,
                  "an adjacency matrix has as many numbers in each row as it has rows, and may "
                  "have the vertices' names along its top and side");
    bool found = false;
    for (size_t above = 0; above < table->count && above <= MOST_ROWS_ABOVE; above++) {
        for (unsigned style = 0; style < 4; style++) {
            const uhc_matrix_plan plan = {.first = table->rows + above,
                                          .size = table->count - above,
                                          .lead = style % 2,
                                          .as_bits = style >= 2};
            uhc_claim tried;
            if (!try_plan(table, plan, stated, &tried))
                continue;
            const bool wins_tie = found ? tried.matrix.header && tried.matrix.lead : stated;
            if (tried.fit > claim->fit || (tried.fit == claim->fit && wins_tie)) {
                *claim = tried;
                found = true;
            }
        }
    }
}

static bool name_vertices(const uhc_table *table, const uhc_matrix_plan *plan,
                          uhc_builder *builder) {
    uint32_t *const vertices = uhc_fresh_scratch(table);
    for (size_t i = 0; i < plan->size; i++)
        if (!uhc_vertex_of_cell(table, vertices, name_of(table, plan, i), builder,
                                &(uhc_vertex){0}))
            return false;
    return true;
}

bool uhc_carry_out_matrix(const uhc_table *table, const uhc_claim *claim, uhc_builder *builder) {
    const uhc_matrix_plan *const plan = &claim->matrix;
    const bool named = plan->header || plan->lead;
    builder->first_label = 0;
    builder->both_ways = true;
    if (!(named ? name_vertices(table, plan, builder) : uhc_declare_size(builder, plan->size, 0)))
        return false;
    naming_of(table, plan); /* for the scratch */
    uhc_describe(builder, "%s matrix from line %" PRIu64,
                 plan->symmetric ? "a symmetric" : "an asymmetric", plan->first->line);
    uhc_describe(builder, "its vertices are %s",
                 plan->lead ? "named down its side"
                 : named    ? "named along its top"
                            : "numbered from 0");
    if (!plan->symmetric)
        uhc_warn_of_directions(table->input, plan->first->line);
    for (uhc_vertex row = 0; row < plan->size; row++) {
        for (uhc_vertex column = plan->symmetric ? row : 0; column < plan->size; column++) {
            const entry value = entry_at(table, plan, row, column);
            if (value == WEIGHT)
                uhc_warn_of_weights(table->input, plan->first[row].line);
            if (value != NO_EDGE && !uhc_add_edge_at(builder, plan->first[row].line, row, column))
                return false;
        }
    }
    return !named || uhc_settle_names(builder);
}
