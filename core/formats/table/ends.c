/* Which two columns are the ends. Titles or convention propose a pair, and other pairs may
 * challenge it. Words are seldom shared by chance, so two columns that share them win. Any other
 * challenger only raises doubt. */
#include "formats/table/edges.h"
#include "formats/table/titles.h"

#include "support/array.h"

#include <float.h>
#include <stdlib.h>

#define MOST_CANDIDATES 64U
#define MOST_CHALLENGERS 6U
#define FEWEST_ROWS 3 /* in which names tell anything */
#define HEAD_START 1U /* the faults that the proposal may have more than a rival */
#define TRIED UINT32_MAX

/* The columns that could hold vertices. */
typedef struct {
    size_t count;
    size_t columns[MOST_CANDIDATES];
    uhc_kind kinds[MOST_CANDIDATES];
    uint32_t shared[MOST_CANDIDATES][MOST_CANDIDATES]; /* names; on the diagonal, a column's own */
} candidates;

/* ---- The proposal ---- */

static bool repeats_a_cell(const uhc_edge_plan *plan, size_t column) {
    uint32_t *const seen = uhc_fresh_scratch(plan->table);
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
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

static uhc_text title_of(const uhc_edge_plan *plan, size_t column) {
    return plan->header ? uhc_text_in(plan->table, plan->header, column - plan->untitled)
                        : uhc_text_of("");
}

static bool is_index(const uhc_edge_plan *plan, size_t column) {
    return plan->header && !plan->untitled && uhc_titles_index(title_of(plan, column)) &&
           (uhc_is_empty(title_of(plan, column)) || !repeats_a_cell(plan, column));
}

static void list_candidates(const uhc_edge_plan *plan, candidates *found) {
    bool used[UHC_TITLED_COLUMNS] = {false};
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
        for (size_t column = 0; column < row->filled && column < UHC_TITLED_COLUMNS; column++)
            used[column] |= uhc_cell_in(plan->table, row, column) != 0;
    for (size_t column = plan->untitled;
         column < UHC_TITLED_COLUMNS && found->count < MOST_CANDIDATES; column++)
        if ((used[column] || !uhc_is_empty(title_of(plan, column))) &&
            !uhc_titles_values(title_of(plan, column)))
            found->columns[found->count++] = column;
    if (found->count > 2 && is_index(plan, found->columns[0]))
        memmove(found->columns, found->columns + 1, --found->count * sizeof *found->columns);
    for (size_t i = 0; i < found->count; i++)
        found->kinds[i] = uhc_usual_kind(plan, found->columns[i]);
}

/* The first two candidates, after any column of lengths. */
static void propose_first_two(uhc_edge_plan *plan, const candidates *found) {
    size_t at = 0;
    if (found->count > 2 && found->kinds[0] == UHC_KIND_FRACTION &&
        found->kinds[1] != UHC_KIND_FRACTION &&
        uhc_weigh_names(plan, found->columns[0], found->columns[1]).shared == 0)
        at = 1;
    plan->from = found->columns[at];
    plan->to = found->columns[at + 1];
}

/* ---- The challenge ---- */

static bool count_shared_names(const uhc_edge_plan *plan, candidates *found) {
    const uhc_table *const table = plan->table;
    uint64_t *const columns_of = uhc_zeros(table->texts.count, sizeof *columns_of);
    if (!columns_of)
        return uhc_fail_memory(uhc_input_error(table->input));
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
        for (size_t i = 0; i < found->count && found->columns[i] < row->filled; i++)
            columns_of[uhc_cell_in(table, row, found->columns[i])] |= UINT64_C(1) << i;
    for (uhc_cell cell = 1; cell < table->texts.count; cell++)
        for (uint64_t left = table->facts[cell].kind != UHC_KIND_EMPTY ? columns_of[cell] : 0; left;
             left &= left - 1)
            for (uint64_t right = left; right; right &= right - 1)
                found->shared[__builtin_ctzll(left)][__builtin_ctzll(right)]++;
    free(columns_of);
    return true;
}

/* Takes the pair of one kind, other than the proposal, whose names overlap most. Columns that share
 * none are tried last, and only if they are next to each other or to one between them. */
static bool take_challenger(const uhc_edge_plan *plan, candidates *found, uhc_kind kind,
                            size_t pair[2]) {
    double best = 0;
    uint32_t *taken = NULL;
    for (size_t i = 0; i < found->count; i++) {
        for (size_t j = i + 1; j < found->count && found->kinds[i] == kind; j++) {
            const size_t from = found->columns[i];
            const size_t to = found->columns[j];
            const double shared = found->shared[i][j];
            if (found->kinds[j] != kind || found->shared[i][j] == TRIED ||
                (from + to == plan->from + plan->to && (from == plan->from || from == plan->to)))
                continue;
            const double overlap =
                shared > 0   ? shared / (found->shared[i][i] - shared + found->shared[j][j])
                : j - i <= 2 ? DBL_MIN
                             : 0;
            if (overlap > best) {
                best = overlap;
                taken = &found->shared[i][j];
                pair[0] = from;
                pair[1] = to;
            }
        }
    }
    if (taken)
        *taken = TRIED;
    return taken != NULL;
}

/* The first column goes 0, 1, 2, ... or 1, 2, 3, ... So does a ring's or a path's, but then the
 * second has no repeats either. */
static bool numbers_edges(const uhc_edge_plan *plan, const uhc_pairing *pairing) {
    const uint32_t start = uhc_facts_in(plan->table, plan->first, pairing->from).number;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
        if (uhc_facts_in(plan->table, row, pairing->from).number != start + (row - plan->first))
            return false;
    return start <= 1 && pairing->names[1] < pairing->rows;
}

/* Points for each way in which the columns are unlike the ends of edges, as a time, a weight or an
 * edge's number beside one end would be. A real network may have any of these faults, so they count
 * only against a rival that has fewer. */
static unsigned faults_of(const uhc_edge_plan *plan, const uhc_pairing *pairing) {
    const bool mixed = uhc_usual_kind(plan, pairing->from) != uhc_usual_kind(plan, pairing->to);
    return (mixed ? 3U : 0U) + (pairing->loops > 0 ? 3U : 0U) +
           (pairing->has_duplicates ? 2U : 0U) + (pairing->connected ? 0U : 2U) +
           (pairing->has_gaps ? 2U : 0U) + (numbers_edges(plan, pairing) ? 3U : 0U) +
           (pairing->shared == 0 ? 2U : uhc_overlap(pairing) < UHC_CLEAR_OVERLAP);
}

static bool has_fewer_faults(const uhc_edge_plan *plan, const uhc_pairing *held,
                             const uhc_pairing *other) {
    const bool comparable =
        uhc_overlap(other) >= UHC_CLEAR_OVERLAP ||
        (other->loops == 0 && !other->has_duplicates &&
         (uhc_overlap(held) < UHC_CLEAR_OVERLAP || held->loops > 0 || numbers_edges(plan, held)));
    return comparable && plan->certainty == UHC_ENDS_GUESSED &&
           faults_of(plan, other) + HEAD_START < faults_of(plan, held);
}

/* Two columns of attributes, such as yes and no, share words too, but few. */
static bool shares_more_words(const uhc_pairing *held, const uhc_pairing *other) {
    if (other->shared == 0 ||
        (held->connected && !held->has_duplicates && 2 * other->vertices < held->vertices))
        return false;
    return uhc_overlap(other) > 4 * uhc_overlap(held) || 2 * held->loops > held->rows;
}

static bool doubt(uhc_claim *claim, const uhc_pairing *one, const uhc_pairing *other) {
    return UHC_OBJECT(claim, claim->edges.first->line,
                      "the ends could be columns %zu and %zu, or columns %zu and %zu, which make "
                      "a likelier graph; say which with --columns %zu,%zu or --columns %zu,%zu",
                      one->from + 1, one->to + 1, other->from + 1, other->to + 1, one->from + 1,
                      one->to + 1, other->from + 1, other->to + 1);
}

/* Between blanks, columns that lie apart may be the halves of names such as "Bad Ems". */
static bool may_win(const uhc_edge_plan *plan, const uhc_pairing *other) {
    return plan->table->separator != UHC_BLANKS || plan->header || other->from + 1 == other->to;
}

/* Sets `winner` if there is one. Several may win if they give one graph, as codes and names do. */
static bool hear_challengers(uhc_claim *claim, const uhc_edge_plan *body, candidates *found,
                             uhc_kind kind, const uhc_pairing *held, uhc_pairing *winner) {
    size_t pair[2];
    for (unsigned i = 0; i < MOST_CHALLENGERS && take_challenger(body, found, kind, pair); i++) {
        const uhc_pairing other = uhc_weigh_edges(body, pair[0], pair[1]);
        if (4 * other.loops > other.rows || 2 * other.rows < held->rows ||
            other.digest == held->digest || other.digest == winner->digest)
            continue;
        const uhc_pairing *const leader = winner->rows > 0 ? winner : held;
        const bool by_words = kind == UHC_KIND_TEXT && shares_more_words(held, &other);
        if (by_words && leader == held && may_win(body, &other))
            *winner = other;
        else if (by_words || has_fewer_faults(body, leader, &other))
            return doubt(claim, leader, &other);
    }
    return true;
}

/* Whether any pair but the first two could challenge. */
static bool has_two_of_a_kind(const candidates *found) {
    for (size_t j = 2; j < found->count; j++)
        for (size_t i = 0; i < j; i++)
            if (found->kinds[i] == found->kinds[j] && found->kinds[j] != UHC_KIND_FRACTION)
                return true;
    return false;
}

/* "N M" above wider rows, or "N N M", is no evidence. */
static bool could_be_counts(const uhc_table *table, const uhc_table_row *row) {
    const uint32_t first = uhc_facts_in(table, row, 0).number;
    return row->filled < row[1].filled ||
           (first > 1 && first != UHC_NO_NUMBER && first == uhc_facts_in(table, row, 1).number);
}

static bool test_proposal(uhc_claim *claim, candidates *found) {
    uhc_edge_plan body = claim->edges;
    if (!has_two_of_a_kind(found) || body.end - body.first < FEWEST_ROWS)
        return true;
    body.first += could_be_counts(body.table, body.first);
    const uhc_pairing held = uhc_weigh_edges(&body, body.from, body.to);
    uhc_pairing winner = {0};
    if (faults_of(&body, &held) <= HEAD_START && uhc_overlap(&held) >= UHC_CLEAR_OVERLAP)
        return true;
    if (!count_shared_names(&body, found) ||
        !hear_challengers(claim, &body, found, UHC_KIND_TEXT, &held, &winner))
        return false;
    if (winner.rows == 0)
        return hear_challengers(claim, &body, found, UHC_KIND_WHOLE, &held, &winner);
    claim->edges.from = winner.from;
    claim->edges.to = winner.to;
    return true;
}

/* ---- By the user's word ---- */

static bool take_stated_columns(uhc_claim *claim, const char *const *columns) {
    uhc_edge_plan *const plan = &claim->edges;
    size_t ends[2];
    size_t widest = 0;
    for (const uhc_table_row *row = plan->first; row < plan->end; row++)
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
    if (titled.kind >= UHC_PAIR_MATCHING) {
        plan->certainty = titled.kind == UHC_PAIR_EXACT ? UHC_ENDS_STATED : UHC_ENDS_TITLED;
        return true;
    }
    plan->certainty = titled.kind == UHC_PAIR_NONE ? UHC_ENDS_GUESSED : UHC_ENDS_HINTED;
    candidates found = {0};
    list_candidates(plan, &found);
    if (titled.kind == UHC_PAIR_NONE && found.count >= 2)
        propose_first_two(plan, &found);
    else if (titled.kind == UHC_PAIR_NONE && plan->header)
        return UHC_OBJECT(claim, plan->header->line,
                          "an edge needs two columns of vertices; name them with --columns");
    return test_proposal(claim, &found);
}
