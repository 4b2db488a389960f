/* Text in another notation, whose words would become vertices. */
#include "formats/table/lookalikes/lookalikes.h"

#define MOST_KEYWORDS 4U

typedef bool name_test(uhc_text name);

/* edge(1 or 2). or source: or <edge */
static bool is_torn_syntax(uhc_text name) {
    int depth = uhc_first(name) == '<' && !uhc_contains(name, '>');
    for (const char *at = name.at; at < name.end; at++)
        if (!uhc_is_digit(*at) && !uhc_is_letter(*at))
            depth += uhc_is_one_of(*at, "([{") - uhc_is_one_of(*at, ")]}");
    return depth != 0 || uhc_last(name) == ':' ||
           (uhc_length(name) > 2 && name.end[-2] == ')' && uhc_is_one_of(name.end[-1], ".;"));
}

/* No test holds for a plain name. */
static bool passes(const uhc_body *seen, const uhc_table_row *row, size_t column, name_test *test) {
    return !uhc_facts_in(seen->table, row, column).is_plain &&
           test(uhc_text_in(seen->table, row, column));
}

/* Quotes make any text a name, unless the two columns then have none in common. */
static size_t count_rows_with(const uhc_body *seen, name_test *test) {
    size_t count = 0;
    UHC_FOR_EACH_ROW (row, seen->plan)
        count +=
            (!row->quoted || (test == is_torn_syntax && seen->ends.shared == 0)) &&
            (passes(seen, row, seen->plan->from, test) || passes(seen, row, seen->plan->to, test));
    return count;
}

/* (0, 1) or edge(1,2) or from=1, which may be a name, but then stands at both ends of edges. */
static bool is_whole_syntax(uhc_text name) {
    const uhc_text word = uhc_take_piece(&name, "([{<= /");
    return uhc_is_one_of(uhc_first(name), uhc_is_empty(word) ? "([{<" : "([{=");
}

/* A keyword or a list's dash stands on every row, and would be the middle of a star. */
static bool is_code(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const bool constant[] = {seen->ends.names[0] == 1, seen->ends.names[1] == 1};
    const bool is_sentence = constant[1] && plan->first->filled > (constant[0] ? 2U : 3U) &&
                             uhc_usual_kind(plan, plan->to) == UHC_KIND_TEXT &&
                             uhc_usual_kind(plan, plan->to + 1) == UHC_KIND_TEXT;
    if (2 * count_rows_with(seen, is_torn_syntax) > seen->rows || (is_sentence && seen->rows >= 3))
        return true;
    const bool has_keyword = constant[0] && seen->rows >= 3 &&
                             !is_whole_syntax(uhc_text_in(seen->table, plan->first, plan->from));
    return seen->ends.shared == 0 &&
           (!seen->ends.connected || uhc_kinds_differ(seen) || has_keyword) &&
           2 * count_rows_with(seen, is_whole_syntax) > seen->rows;
}

/* "v 1 20 30" and "e 1 2", or "a is b". As ends, a few such words would be the centres of stars in
 * which only the further cells tell the rows apart, or in which each centre has rows of its own
 * length.
 */
static bool has_keywords(const uhc_body *seen) {
    const uhc_edge_plan *const plan = seen->plan;
    const size_t side = seen->ends.names[1] == 1 && seen->ends.names[0] > 1;
    const size_t column = side ? plan->to : plan->from;
    if (plan->header || seen->ends.shared > 0 || seen->ends.names[side] > MOST_KEYWORDS ||
        uhc_usual_kind(plan, column) != UHC_KIND_TEXT)
        return false;
    uint32_t *const length_with = uhc_fresh_scratch(seen->table);
    bool lengths_differ = false;
    UHC_FOR_EACH_ROW (row, plan) {
        uint32_t *const length = &length_with[uhc_cell_in(seen->table, row, column)];
        if (*length > 0 && *length != row->filled)
            return false;
        *length = row->filled;
        lengths_differ |= row->filled != plan->first->filled;
    }
    if (seen->rows < 3 * (size_t)seen->ends.names[side])
        return false;
    const size_t next = plan->to + 1;
    return lengths_differ || (plan->first->filled > next &&
                              uhc_usual_kind(plan, next) == uhc_usual_kind(plan, next - 1 - side) &&
                              uhc_weigh_edges(plan, plan->from, plan->to).has_duplicates);
}

/* Whether the cell, without some words or a mark at one end, is among the names that the scratch
 * marks. */
static bool wraps_a_name(const uhc_table *table, uhc_text cell) {
    const char *const first = memchr(cell.at, ' ', uhc_length(cell));
    const char *const last = memrchr(cell.at, ' ', uhc_length(cell));
    const uhc_text cores[] = {
        {cell.at, first ? first : cell.end - uhc_is_one_of(uhc_last(cell), ".,;")},
        {cell.at, last ? last : cell.at},
        uhc_take_piece(&(uhc_text){cell.at, cell.end}, ":="),
        {first ? first + 1 : cell.end, cell.end},
        {last ? last + 1 : cell.end, cell.end}};
    for (size_t i = 0; i < sizeof cores / sizeof *cores; i++) {
        const uhc_cell found = uhc_is_empty(cores[i]) || uhc_length(cores[i]) == uhc_length(cell)
                                   ? UHC_NO_VERTEX
                                   : uhc_labels_find(&table->texts, cores[i]);
        if (found != UHC_NO_VERTEX && table->scratch[found])
            return true;
    }
    return false;
}

static bool column_wraps_names(const uhc_body *seen, size_t column, size_t other) {
    uint32_t *const in_other = uhc_fresh_scratch(seen->table);
    UHC_FOR_EACH_ROW (row, seen->plan)
        in_other[uhc_cell_in(seen->table, row, other)] = 1;
    size_t count = 0;
    UHC_FOR_EACH_ROW (row, seen->plan)
        count += wraps_a_name(seen->table, uhc_text_in(seen->table, row, column));
    return count >= 2 && (seen->ends.connected ? 3 : 5) * count >= seen->rows;
}

/* "* a, b" or "a, b (3 km)": the two columns would share their names, but for what is stuck to
 * those of one. */
static bool has_wrapped_names(const uhc_body *seen) {
    return uhc_overlap(&seen->ends) < UHC_CLEAR_OVERLAP / 2 &&
           (column_wraps_names(seen, seen->plan->from, seen->plan->to) ||
            column_wraps_names(seen, seen->plan->to, seen->plan->from));
}

static bool is_ellipsis(uhc_text name) {
    return uhc_is_among(name, ".. ...");
}

static bool is_shortened(const uhc_body *seen) {
    return count_rows_with(seen, is_ellipsis) > 0;
}

/* "a = b c" has a sign for a name, and "a -> b -> c" one after the ends. "a -> b, c, d" comes apart
 * at its commas, and leaves two names in the first cell, unlike a label "a -> b" before a and b. */
static bool has_signs_between_names(const uhc_body *seen) {
    const uhc_table *const table = seen->table;
    size_t count = 0;
    UHC_FOR_EACH_ROW (row, seen->plan) {
        if (row->filled > 3 && table->separator == UHC_BLANKS &&
            uhc_length(uhc_text_in(table, row, 2)) > 1 && passes(seen, row, 2, uhc_is_arrow))
            return true;
        if (row->quoted ||
            (uhc_facts_in(table, row, 0).is_plain && uhc_facts_in(table, row, 1).is_plain))
            continue;
        uhc_text cell = uhc_text_in(table, row, 0);
        uhc_take_piece(&cell, ">=");
        cell.at += !uhc_is_empty(cell);
        const uhc_cell second = uhc_labels_find(&table->texts, uhc_trim(cell));
        count += uhc_is_among(uhc_text_in(table, row, 1), "= :=") ||
                 (second != 0 && second != UHC_NO_VERTEX &&
                  second != uhc_cell_in(table, row, seen->plan->to));
    }
    return 2 * count > seen->rows;
}

const uhc_lookalike uhc_other_languages[] = {
    {is_code, "program text, with brackets or keywords in its names", false},
    {is_shortened, "a printout that leaves rows out", false},
    {has_signs_between_names,
     "chains of edges, or lists of neighbours after an arrow or an equals sign", false},
    {has_keywords, "rows with keywords, such as v for a vertex and e for an edge", false},
    {has_wrapped_names, "edges with a bullet, a number or a note stuck to one end", false},
    {0},
};
