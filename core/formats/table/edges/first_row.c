/* A first row that looks like an edge may be a header, or counts. It is held against the rows below
 * it. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"

static bool take_as_header(uhc_edge_plan *plan) {
    plan->top = UHC_TOP_LIKELY_HEADER;
    plan->header = plan->first++;
    return true;
}

static bool take_as_edge(uhc_edge_plan *plan) {
    plan->top = UHC_TOP_LIKELY_EDGE;
    return true;
}

/* pandas calls columns without titles 0, 1, 2, ... */
static bool is_numbered_header(const uhc_edge_plan *plan) {
    const uhc_table *const table = plan->table;
    for (size_t column = 0; column < plan->first->filled; column++)
        if (uhc_facts_in(table, plan->first, column).number != column ||
            uhc_length(uhc_text_in(table, plan->first, column)) > 2)
            return false;
    return table->syntax == UHC_SYNTAX_SEPARATED && table->separator != UHC_BLANKS;
}

/* Whether every other row has a point in one column, and if so whether one has it where a writer
 * of "2" would not, as in "3.0". */
static bool has_pointed_column(const uhc_edge_plan *plan, bool *needlessly) {
    for (size_t column = 0; column < plan->first->filled; column++) {
        const uhc_table_row *row = plan->first + 1;
        for (*needlessly = false;
             row < plan->end && uhc_contains(uhc_text_in(plan->table, row, column), '.'); row++)
            *needlessly |= uhc_facts_in(plan->table, row, column).kind == UHC_KIND_WHOLE;
        if (row == plan->end)
            return true;
    }
    return false;
}

/* 0,1 is also the commonest of first edges, so it stays one unless the data speaks against it. */
static bool settle_numbered_header(uhc_claim *claim, const uhc_rows_below *below) {
    uhc_edge_plan *const plan = &claim->edges;
    const bool has_zero = below->is_end[uhc_cell_in(plan->table, plan->first, 0)];
    const bool has_one = below->is_end[uhc_cell_in(plan->table, plan->first, 1)];
    bool needlessly = false;
    const bool pointed = below->ends.rows >= 3 && has_pointed_column(plan, &needlessly);
    if (pointed && needlessly)
        return take_as_header(plan);
    if (pointed || (!has_zero && !has_one && below->ends.connected && below->ends.rows >= 3))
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

static bool is_written_otherwise(const uhc_table *table, const uhc_rows_below *below, uhc_text from,
                                 uhc_text to) {
    unsigned traits = traits_of(from) & traits_of(to);
    for (uhc_cell cell = 0; cell < table->texts.count; cell++)
        if (below->is_end[cell])
            traits &= ~traits_of(uhc_labels_at(&table->texts, cell));
    return traits != 0 && below->ends.rows >= 3;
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
static bool settle_words(uhc_claim *claim, const uhc_rows_below *below) {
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
    if ((uhc_titles(from, UHC_TITLE_VERTEX) || uhc_titles(to, UHC_TITLE_VERTEX)) &&
        !uhc_titles(next, UHC_TITLE_VERTEX))
        return take_as_header(plan);
    if (is_written_otherwise(table, below, from, to))
        return take_as_header(plan);
    if (is_of_series(from, to, next) || below->ends.rows == 1)
        return take_as_edge(plan);
    return UHC_OBJECT(claim, plan->first->line,
                      "\"%s\" and \"%s\" stand nowhere else, so this could be a header or an edge; "
                      "say which with --header or --no-header",
                      uhc_excerpt_of(from).string, uhc_excerpt_of(to).string);
}

/* "n m" above the counts. */
static bool is_titled_as_counts(const uhc_edge_plan *plan) {
    const uhc_text title = uhc_text_in(plan->table, plan->header, 0);
    return plan->certainty == UHC_ENDS_GUESSED && plan->from == 0 &&
           (uhc_is_among(title, "n v |v|") || uhc_titles(title, UHC_TITLE_COUNT)) &&
           uhc_facts_in(plan->table, plan->first, 0).number > 1 &&
           uhc_facts_in(plan->table, plan->first, 0).number != UHC_NO_NUMBER &&
           uhc_facts_in(plan->table, plan->first, 1).number != UHC_NO_NUMBER;
}

bool uhc_settle_first_row(uhc_claim *claim) {
    const uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    if (table->input->hints.header != UHC_HEADER_DETECT || table->remarks.two_sides_line > 0 ||
        plan->end - plan->first < 2)
        return true;
    const uhc_table_row *const counts = uhc_counts_above(plan);
    if (plan->header && !counts && !is_titled_as_counts(plan))
        return true;
    if (counts) {
        const uhc_rows_below body = uhc_weigh_rows(plan, plan->first);
        if (!uhc_check_counts_above(claim, counts, &body))
            return false;
        if (plan->header || uhc_facts_in(table, counts, 0).number > 1) /* 1 may count the graphs */
            return true;
    }
    const uhc_rows_below below = uhc_weigh_rows(plan, plan->first + 1);
    if (below.ends.rows == 0)
        return true;
    if (uhc_facts_in(table, plan->first, 0).number == UHC_NO_NUMBER ||
        uhc_facts_in(table, plan->first, 1).number == UHC_NO_NUMBER)
        return uhc_cell_in(table, plan->first, plan->from) == 0 ||
               uhc_cell_in(table, plan->first, plan->to) == 0 || settle_words(claim, &below);
    if (is_numbered_header(plan))
        return settle_numbered_header(claim, &below);
    const bool could_be_counts =
        table->syntax == UHC_SYNTAX_SEPARATED &&
        (plan->first->filled <= 4 || plan->first->filled > below.most_filled) &&
        uhc_first(uhc_text_in(table, plan->first, 2)) != '{' &&
        (plan->from + plan->to == 1 || plan->first->filled < below.least_filled);
    return !could_be_counts || uhc_settle_counts(claim, &below);
}
