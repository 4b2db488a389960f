/* Which two columns are the ends: those that the user names. Otherwise those that the header names,
 * or the first two that could be, if they withstand a challenge. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"

static bool repeats_a_cell(const uhc_edge_plan *plan, size_t column) {
    uint32_t *const seen = uhc_fresh_scratch(plan->table);
    UHC_FOR_EACH_ROW (row, plan)
        if (seen[uhc_cell_in(plan->table, row, column)]++ > 0)
            return true;
    return false;
}

/* R's write.table starts each row with its name, and gives that column no title. */
static bool find_row_names(uhc_claim *claim) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    if (!plan->header || plan->header->width + 1U != plan->width ||
        uhc_column_kind(table, plan->first, 0) != UHC_KIND_WHOLE || repeats_a_cell(plan, 0))
        return true;
    const uhc_kind second = uhc_column_kind(table, plan->first, 1);
    if (!plan->first->quoted && second == UHC_KIND_WHOLE &&
        uhc_column_kind(table, plan->first, 2) == UHC_KIND_FRACTION)
        return true;
    plan->untitled = 1;
    return plan->first->quoted || second == UHC_KIND_TEXT ||
           UHC_OBJECT(claim, plan->header->line,
                      "the header has one title fewer than the rows have cells, so the first "
                      "column could be row numbers; say which are the ends with --columns 1,2 or "
                      "--columns 2,3");
}

uhc_text uhc_title_of(const uhc_edge_plan *plan, size_t column) {
    return plan->header && column >= plan->untitled
               ? uhc_text_in(plan->table, plan->header, column - plan->untitled)
               : uhc_text_of("");
}

size_t uhc_length_column(const uhc_edge_plan *plan) {
    const char *const title = plan->table->input->hints.length;
    if (!title)
        return SIZE_MAX;
    const size_t titled =
        plan->header ? uhc_column_titled(plan->table, plan->header, title) : SIZE_MAX;
    int64_t number;
    return titled != SIZE_MAX ? titled + plan->untitled
           : uhc_is_plain_integer(uhc_text_of(title), &number) && number > 0 ? (size_t)number - 1
                                                                             : SIZE_MAX;
}

static bool is_index(const uhc_edge_plan *plan, size_t column) {
    return plan->header && !plan->untitled &&
           uhc_titles(uhc_title_of(plan, column), UHC_TITLE_INDEX) &&
           (uhc_is_empty(uhc_title_of(plan, column)) || !repeats_a_cell(plan, column));
}

static void list_candidates(const uhc_edge_plan *plan, uhc_candidates *found) {
    bool used[UHC_TITLED_COLUMNS] = {false};
    UHC_FOR_EACH_ROW (row, plan)
        for (size_t column = 0; column < row->filled && column < UHC_TITLED_COLUMNS; column++)
            used[column] |= uhc_cell_in(plan->table, row, column) != 0;
    const size_t lengths = uhc_length_column(plan);
    for (size_t column = plan->untitled;
         column < UHC_TITLED_COLUMNS && found->count < UHC_MOST_CANDIDATES; column++)
        if (column != lengths && (used[column] || !uhc_is_empty(uhc_title_of(plan, column))) &&
            !uhc_titles(uhc_title_of(plan, column), UHC_TITLE_VALUE))
            found->columns[found->count++] = column;
    while (found->count > 2 && is_index(plan, found->columns[0]))
        memmove(found->columns, found->columns + 1, --found->count * sizeof *found->columns);
    for (size_t i = 0; i < found->count; i++)
        found->kinds[i] = uhc_usual_kind(plan, found->columns[i]);
}

/* The first two candidates, after any column of lengths. */
static void propose_first_two(uhc_edge_plan *plan, const uhc_candidates *found) {
    size_t at = 0;
    if (found->count > 2 && found->kinds[0] == UHC_KIND_FRACTION &&
        found->kinds[1] != UHC_KIND_FRACTION &&
        uhc_weigh_names(plan, found->columns[0], found->columns[1]).shared == 0)
        at = 1;
    plan->from = found->columns[at];
    plan->to = found->columns[at + 1];
}

static bool take_stated_columns(uhc_claim *claim, const char *const *columns) {
    uhc_edge_plan *const plan = &claim->edges;
    size_t ends[2];
    size_t widest = 0;
    UHC_FOR_EACH_ROW (row, plan)
        widest = row->filled > widest ? row->filled : widest;
    if (!uhc_are_column_numbers(columns) && !find_row_names(claim))
        return false;
    for (size_t i = 0; i < 2; i++) {
        uhc_text text = uhc_text_of(columns[i]);
        uint64_t number = 0;
        ends[i] = uhc_are_column_numbers(columns) && uhc_take_number(&text, &number)
                      ? number - 1
                      : uhc_column_titled(plan->table, plan->header, columns[i]) + plan->untitled;
        if (ends[i] >= widest)
            return UHC_OBJECT(claim, plan->first->line,
                              "--columns names column %zu, but no row has more than %zu",
                              ends[i] + 1, widest);
    }
    plan->from = ends[0];
    plan->to = ends[1];
    plan->certainty = UHC_ENDS_STATED;
    return ends[0] != ends[1] || UHC_OBJECT(claim, 0, "--columns names one column twice");
}

bool uhc_find_ends(uhc_claim *claim) {
    uhc_edge_plan *const plan = &claim->edges;
    const uhc_table *const table = plan->table;
    if (table->input->hints.columns[0])
        return take_stated_columns(claim, table->input->hints.columns);
    if (!find_row_names(claim))
        return false;
    const uhc_pair titled =
        plan->header ? uhc_pair_in(table, plan->header) : (uhc_pair){UHC_PAIR_NONE, 0, 1};
    plan->from = titled.from + plan->untitled;
    plan->to = titled.to + plan->untitled;
    static const uhc_certainty certainties[] = {
        [UHC_PAIR_NONE] = UHC_ENDS_GUESSED, [UHC_PAIR_LOOSE] = UHC_ENDS_HINTED,
        [UHC_PAIR_TWINS] = UHC_ENDS_HINTED, [UHC_PAIR_MATCHING] = UHC_ENDS_TITLED,
        [UHC_PAIR_EXACT] = UHC_ENDS_STATED,
    };
    plan->certainty = certainties[titled.kind];
    uhc_candidates found = {0};
    list_candidates(plan, &found);
    if (titled.kind == UHC_PAIR_NONE && found.count >= 2)
        propose_first_two(plan, &found);
    else if (titled.kind == UHC_PAIR_NONE && plan->header)
        return UHC_OBJECT(claim, plan->header->line,
                          "an edge needs two columns of vertices; name them with --columns");
    return uhc_challenge_ends(claim, &found);
}
