/* Any two columns of one kind may challenge those that are proposed as the ends. Words are seldom
 * shared by chance, so two columns that share them win. Any other challenger only raises doubt. */
#include "formats/table/edges/edges.h"
#include "formats/table/edges/titles.h"
#include "formats/table/lookalikes/lookalikes.h"

#include "support/array.h"

#include <float.h>
#include <stdlib.h>

#define MOST_CHALLENGERS 6U /* of each kind */
#define FEWEST_ROWS 3       /* in which names tell anything */
#define FEWEST_ROWS_AGAINST_TITLES 6U
#define HEAD_START 1U /* the faults that the proposal may have more than a rival */
#define TRIED UINT32_MAX

typedef struct {
    uhc_candidates candidates;
    /* The names that two have in common, or TRIED; on the diagonal, a candidate's own. */
    uint32_t shared[UHC_MOST_CANDIDATES][UHC_MOST_CANDIDATES];
} contest;

static bool count_shared_names(const uhc_edge_plan *plan, contest *field) {
    const uhc_table *const table = plan->table;
    uint64_t *const columns_of = uhc_zeros(table->texts.count, sizeof *columns_of);
    if (!columns_of)
        return uhc_fail_memory(uhc_input_error(table->input));
    UHC_FOR_EACH_ROW (row, plan)
        for (size_t i = 0;
             i < field->candidates.count && field->candidates.columns[i] < row->filled; i++)
            columns_of[uhc_cell_in(table, row, field->candidates.columns[i])] |= UINT64_C(1) << i;
    for (uhc_cell cell = 1; cell < table->texts.count; cell++)
        for (uint64_t left = table->facts[cell].kind != UHC_KIND_EMPTY ? columns_of[cell] : 0; left;
             left &= left - 1)
            for (uint64_t right = left; right; right &= right - 1)
                field->shared[__builtin_ctzll(left)][__builtin_ctzll(right)]++;
    free(columns_of);
    return true;
}

/* Takes the pair of one kind, other than the proposal, whose names overlap most. Columns that share
 * none are tried last, and only if they are next to each other or to one between them. */
static bool take_challenger(const uhc_edge_plan *plan, contest *field, uhc_kind kind,
                            size_t pair[2]) {
    double best = 0;
    uint32_t *taken = NULL;
    for (size_t i = 0; i < field->candidates.count; i++) {
        for (size_t j = i + 1; j < field->candidates.count && field->candidates.kinds[i] == kind;
             j++) {
            const size_t from = field->candidates.columns[i];
            const size_t to = field->candidates.columns[j];
            const double shared = field->shared[i][j];
            if (field->candidates.kinds[j] != kind || field->shared[i][j] == TRIED ||
                (from + to == plan->from + plan->to && (from == plan->from || from == plan->to)))
                continue;
            const double overlap =
                shared > 0   ? shared / (field->shared[i][i] - shared + field->shared[j][j])
                : j - i <= 2 ? DBL_MIN
                             : 0;
            if (overlap > best) {
                best = overlap;
                taken = &field->shared[i][j];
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
    UHC_FOR_EACH_ROW (row, plan)
        if (uhc_facts_in(plan->table, row, pairing->from).number != start + (row - plan->first))
            return false;
    return start <= 1 && pairing->names[1] < pairing->rows;
}

/* Points for each way in which the columns are unlike the ends of edges, as a time, a weight or an
 * edge's number beside one end would be. A real network may have any of these faults, so they count
 * only against a rival that has fewer. */
static unsigned faults_of(const uhc_edge_plan *plan, const uhc_pairing *pairing) {
    const bool mixed = uhc_usual_kind(plan, pairing->from) != uhc_usual_kind(plan, pairing->to);
    unsigned faults = 0;
    faults += mixed ? 3 : 0;
    faults += pairing->loops > 0 ? 3 : 0;
    faults += numbers_edges(plan, pairing) ? 3 : 0;
    faults += pairing->has_duplicates ? 2 : 0;
    faults += pairing->has_gaps ? 2 : 0;
    faults += pairing->connected ? 0 : 1;
    if (faults == 0 && pairing->names[0] == 1 &&
        uhc_usual_kind(plan, pairing->to) == UHC_KIND_WHOLE)
        return 0; /* a flawless star shares no names */
    return faults + (pairing->shared == 0 ? 2 : uhc_overlap(pairing) < UHC_CLEAR_OVERLAP);
}

/* A rival that hardly shares names must be free of loops and duplicates, and is heard only against
 * columns that share as few, or that have a grave fault. */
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

/* The flags are offered only if the rival would pass for an edge list. A first row without its
 * columns can only be counts or a title. */
static bool doubt(uhc_claim *claim, const uhc_pairing *one, const uhc_pairing *other) {
    uhc_claim rival = *claim;
    const uhc_table_row *const first = rival.edges.first;
    char skip[32] = "";
    if (first->filled <= other->to && !rival.edges.header)
        snprintf(skip, sizeof skip, " --skip %zu", (size_t)rival.edges.first++->line);
    rival.edges.from = other->from;
    rival.edges.to = other->to;
    if (!uhc_rule_out_lookalikes(&rival))
        return UHC_OBJECT(claim, first->line, "%s", rival.objection.message);
    return UHC_OBJECT(claim, first->line,
                      "the ends could be columns %zu and %zu, or columns %zu and %zu; say which "
                      "with --columns %zu,%zu or --columns %zu,%zu%s",
                      one->from + 1, one->to + 1, other->from + 1, other->to + 1, one->from + 1,
                      one->to + 1, other->from + 1, other->to + 1, skip);
}

/* Text, but no times or dates. */
static bool holds_words(const uhc_edge_plan *plan, size_t column) {
    return uhc_usual_kind(plan, column) == UHC_KIND_TEXT &&
           !uhc_is_digit(uhc_first(uhc_text_in(plan->table, plan->first, column)));
}

/* "from" and "to" may be years. */
static bool titles_settle(const uhc_edge_plan *plan, size_t from, size_t to) {
    const uhc_text titles[] = {uhc_title_of(plan, from), uhc_title_of(plan, to)};
    return uhc_find_pair(titles, 2).kind != UHC_PAIR_NONE &&
           (holds_words(plan, from) || !uhc_titles(titles[0], UHC_TITLE_PERIOD));
}

/* Whether the other columns only say something of each end, such as its name or its country. */
static bool describes_ends(const uhc_edge_plan *plan, const uhc_pairing *other) {
    uint32_t *const value_of = uhc_fresh_scratch(plan->table);
    for (size_t i = 0; i < 2 * (size_t)(plan->end - plan->first); i++) {
        const uhc_table_row *const row = plan->first + i / 2;
        const size_t end = (i % 2 == 0) == (plan->from < plan->to) ? plan->from : plan->to;
        const uhc_cell value = uhc_cell_in(plan->table, row, i % 2 ? other->to : other->from);
        uint32_t *const known = &value_of[uhc_cell_in(plan->table, row, end)];
        if (*known != 0 && *known != value)
            return false;
        *known = value;
    }
    return true;
}

/* Titles whose columns share no names are doubted if two others make a flawless graph. */
static bool is_as_good(const uhc_edge_plan *plan, const uhc_pairing *held,
                       const uhc_pairing *other) {
    if (plan->certainty >= UHC_ENDS_TITLED && held->shared == 0)
        return other->rows >= FEWEST_ROWS_AGAINST_TITLES && uhc_is_sound(other) &&
               other->shared > 0;
    return !titles_settle(plan, held->from, held->to) && other->from != held->from &&
           other->from != held->to && other->to != held->from && other->to != held->to &&
           (holds_words(plan, other->from) || titles_settle(plan, other->from, other->to)) &&
           uhc_overlap(other) >= UHC_CLEAR_OVERLAP &&
           (uhc_is_sound(other) ||
            (other->loops == 0 && other->connected && 2 * other->vertices >= held->vertices)) &&
           !describes_ends(plan, other);
}

/* Between blanks, columns that lie apart may be the halves of names such as "Bad Ems". */
static bool may_win(const uhc_edge_plan *plan, const uhc_pairing *other) {
    return plan->table->separator != UHC_BLANKS || plan->header || other->from + 1 == other->to;
}

/* Numbers beside each of two names, that tell more vertices apart than the names do. */
static bool are_ids_of(const uhc_pairing *names, const uhc_pairing *numbers) {
    return numbers->to - numbers->from == names->to - names->from &&
           (numbers->from + 1 == names->from || numbers->from == names->from + 1) &&
           uhc_overlap(numbers) >= UHC_CLEAR_OVERLAP && numbers->vertices > names->vertices;
}

static bool is_convincing(const uhc_edge_plan *plan, const uhc_pairing *held) {
    return faults_of(plan, held) <= HEAD_START && uhc_overlap(held) >= UHC_CLEAR_OVERLAP;
}

/* Sets `winner` if there is one. Several may win if they give one graph, as codes and names do. */
static bool hear_challengers(uhc_claim *claim, const uhc_edge_plan *body, contest *field,
                             uhc_kind kind, const uhc_pairing *held, uhc_pairing *winner) {
    size_t pair[2];
    for (unsigned i = 0; i < MOST_CHALLENGERS && take_challenger(body, field, kind, pair); i++) {
        const uhc_pairing other = uhc_weigh_edges(body, pair[0], pair[1]);
        if (4 * other.loops > other.rows || 2 * other.rows < held->rows ||
            other.digest == held->digest || other.digest == winner->digest)
            continue;
        const uhc_pairing *const leader = winner->rows > 0 ? winner : held;
        const bool is_open = body->certainty < UHC_ENDS_TITLED && !is_convincing(body, held);
        const bool by_words = is_open && kind == UHC_KIND_TEXT && shares_more_words(held, &other);
        if (by_words && leader == held && may_win(body, &other))
            *winner = other;
        else if (by_words || (leader != held ? are_ids_of(winner, &other)
                                             : (is_open && has_fewer_faults(body, held, &other)) ||
                                                   is_as_good(body, held, &other)))
            return doubt(claim, leader, &other);
    }
    return true;
}

/* Whether any pair but the first two could challenge. */
static bool has_two_of_a_kind(const uhc_candidates *candidates) {
    for (size_t j = 2; j < candidates->count; j++)
        for (size_t i = 0; i < j; i++)
            if (candidates->kinds[i] == candidates->kinds[j] &&
                candidates->kinds[j] != UHC_KIND_FRACTION)
                return true;
    return false;
}

/* "N M" above wider rows, or "N N M", is no evidence. */
static bool could_be_counts(const uhc_table *table, const uhc_table_row *row) {
    const uint32_t first = uhc_facts_in(table, row, 0).number;
    return row->filled < row[1].filled ||
           (first > 1 && first != UHC_NO_NUMBER && first == uhc_facts_in(table, row, 1).number);
}

/* A further column of the ends' own words may hold further neighbours. Small numbers are weights,
 * unless the title speaks of vertices. */
static bool ends_stand_alone(uhc_claim *claim, const uhc_edge_plan *body,
                             const uhc_candidates *candidates) {
    const uhc_pairing ends = uhc_weigh_names(body, body->from, body->to);
    for (size_t i = 0; i < candidates->count; i++) {
        const size_t column = candidates->columns[i];
        if (column == body->from || column == body->to ||
            !(candidates->kinds[i] == UHC_KIND_TEXT ||
              uhc_titles(uhc_title_of(body, column), UHC_TITLE_VERTEX)))
            continue;
        size_t named = 0;
        size_t filled = 0;
        UHC_FOR_EACH_ROW (row, body) {
            filled += uhc_cell_in(body->table, row, column) != 0;
            named += body->table->scratch[uhc_cell_in(body->table, row, column)] != 0;
        }
        if (ends.shared > 0 && named >= 2 && 2 * named > filled)
            return UHC_OBJECT(
                claim, body->first->line,
                "column %zu has the same names as columns %zu and %zu, so a row may hold "
                "several edges; list one on each row, or name the two columns of its ends",
                column + 1, body->from + 1, body->to + 1);
    }
    return true;
}

bool uhc_challenge_ends(uhc_claim *claim, const uhc_candidates *candidates) {
    uhc_edge_plan body = claim->edges;
    const bool titled = body.certainty >= UHC_ENDS_TITLED;
    if (!has_two_of_a_kind(candidates) || body.end - body.first < FEWEST_ROWS ||
        (titled &&
         (candidates->count < 4 || (titles_settle(&body, body.from, body.to) &&
                                    uhc_weigh_names(&body, body.from, body.to).shared > 0))))
        return true;
    body.first += could_be_counts(body.table, body.first);
    const uhc_pairing held = uhc_weigh_edges(&body, body.from, body.to);
    uhc_pairing winner = {0};
    contest field = {.candidates = *candidates};
    if (!count_shared_names(&body, &field) ||
        !hear_challengers(claim, &body, &field, UHC_KIND_TEXT, &held, &winner) ||
        ((body.header || !is_convincing(&body, &held)) &&
         !hear_challengers(claim, &body, &field, UHC_KIND_WHOLE, &held, &winner)))
        return false;
    if (winner.rows > 0) {
        claim->edges.from = body.from = winner.from;
        claim->edges.to = body.to = winner.to;
    }
    return titled || ends_stand_alone(claim, &body, candidates);
}
