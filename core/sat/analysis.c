#include "sat/analysis.h"

enum {
    TICKS_PER_CLAUSE = 30,
    TICKS_PER_LITERAL = 6
};

enum {
    UNMARKED,
    IMPLIED, /* is in the clause, or follows from its literals */
    NEEDED   /* does not follow from them */
};

bool uhc_analysis_start(uhc_analysis *analysis, const uhc_clauses *clauses) {
    uhc_budget *budget = clauses->budget;
    const size_t count = clauses->variable_count;
    analysis->marks = uhc_try_zeros(budget, count, sizeof *analysis->marks);
    analysis->has_level = uhc_try_zeros(budget, count, sizeof *analysis->has_level);
    return analysis->marks && analysis->has_level &&
           uhc_vector_reserve(budget, &analysis->learned, count) &&
           uhc_vector_reserve(budget, &analysis->marked, count) &&
           uhc_vector_reserve(budget, &analysis->stack, 2 * count);
}

void uhc_analysis_free(uhc_analysis *analysis, uhc_budget *budget) {
    uhc_budget_free(budget, analysis->learned.items);
    uhc_budget_free(budget, analysis->marked.items);
    uhc_budget_free(budget, analysis->stack.items);
    uhc_budget_free(budget, analysis->marks);
    uhc_budget_free(budget, analysis->has_level);
}

static void mark(uhc_analysis *analysis, uint32_t variable, uint8_t how) {
    if (analysis->marks[variable] == UNMARKED)
        analysis->marked.items[analysis->marked.count++] = variable;
    analysis->marks[variable] = how;
}

static void clear_marks(uhc_analysis *analysis, const uhc_clauses *clauses) {
    while (analysis->marked.count > 0) {
        const uint32_t variable = analysis->marked.items[--analysis->marked.count];
        analysis->marks[variable] = UNMARKED;
        analysis->has_level[clauses->causes[variable].level] = false;
    }
}

static void find_implication_point(uhc_analysis *analysis, uhc_clauses *clauses,
                                   uhc_branching *branching, uint32_t reason) {
    uhc_vector *learned = &analysis->learned;
    uint32_t open = 0, position = clauses->assigned;
    learned->count = 1;
    do {
        uint32_t *clause = clauses->store.items + reason;
        clause[UHC_CLAUSE_USED] = 1;
        clauses->budget->steps +=
            TICKS_PER_CLAUSE + (uint64_t)clause[UHC_CLAUSE_SIZE] * TICKS_PER_LITERAL;
        for (uint32_t i = 0; i < clause[UHC_CLAUSE_SIZE]; i++) {
            const uint32_t literal = clause[UHC_CLAUSE_LITERALS + i], variable = literal / 2;
            const uint32_t level = clauses->causes[variable].level;
            if (analysis->marks[variable] != UNMARKED || level == 0)
                continue;
            mark(analysis, variable, IMPLIED);
            uhc_branching_bump(branching, variable);
            analysis->has_level[level] = true;
            if (level == clauses->level)
                open++;
            else
                learned->items[learned->count++] = literal;
        }
        while (analysis->marks[clauses->trail[--position] / 2] == UNMARKED)
            continue;
        reason = clauses->causes[clauses->trail[position] / 2].reason;
    } while (--open > 0);
    learned->items[0] = clauses->trail[position] ^ 1;
}

/* Whether the clause's other literals imply this one's value, by a depth-first search of reasons.
 */
static bool redundant(uhc_analysis *analysis, const uhc_clauses *clauses, uint32_t start) {
    uint32_t *stack = analysis->stack.items, depth = 0, variable = start, next = 0;
    if (clauses->causes[start].reason == UHC_NO_CLAUSE)
        return false;
    for (;;) {
        const uint32_t *clause = clauses->store.items + clauses->causes[variable].reason;
        if (next == clause[UHC_CLAUSE_SIZE]) {
            if (depth == 0)
                return true;
            mark(analysis, variable, IMPLIED);
            next = stack[--depth];
            variable = stack[--depth];
            continue;
        }
        const uint32_t other = clause[UHC_CLAUSE_LITERALS + next++] / 2;
        const uhc_cause cause = clauses->causes[other];
        clauses->budget->steps += TICKS_PER_LITERAL;
        if (other == variable || cause.level == 0 || analysis->marks[other] == IMPLIED)
            continue;
        stack[depth++] = variable;
        stack[depth++] = next;
        if (analysis->marks[other] == NEEDED || cause.reason == UHC_NO_CLAUSE ||
            !analysis->has_level[cause.level])
            break;
        variable = other;
        next = 0;
    }
    for (uint32_t i = 2; i < depth; i += 2)
        mark(analysis, stack[i], NEEDED);
    return false;
}

/* Moves the literal of the highest level among those from `place` on to there, and returns that
 * level, or 0 if there is none. */
static uint32_t bring_forward(uhc_vector *clause, const uhc_clauses *clauses, uint32_t place) {
    uint32_t highest = 0;
    for (uint32_t i = place; i < clause->count; i++) {
        const uint32_t literal = clause->items[i];
        if (clauses->causes[literal / 2].level > highest) {
            highest = clauses->causes[literal / 2].level;
            clause->items[i] = clause->items[place];
            clause->items[place] = literal;
        }
    }
    return highest;
}

/* The number of levels in the clause, whose `has_level` entries it clears. */
static uint32_t count_levels(uhc_analysis *analysis, const uhc_clauses *clauses) {
    uint32_t glue = 0;
    for (uint32_t i = 0; i < analysis->learned.count; i++) {
        bool *has_level =
            &analysis->has_level[clauses->causes[analysis->learned.items[i] / 2].level];
        glue += *has_level;
        *has_level = false;
    }
    return glue;
}

void uhc_resolve_conflict(uhc_analysis *analysis, uhc_clauses *clauses, uhc_branching *branching,
                          uint32_t conflict) {
    uhc_vector *learned = &analysis->learned;
    find_implication_point(analysis, clauses, branching, conflict);
    uint32_t kept = 1;
    for (uint32_t i = 1; i < learned->count; i++)
        if (!redundant(analysis, clauses, learned->items[i] / 2))
            learned->items[kept++] = learned->items[i];
    learned->count = kept;
    const uint32_t glue = count_levels(analysis, clauses);
    clear_marks(analysis, clauses);
    uhc_branching_decay(branching);
    uhc_backtrack(branching, clauses, bring_forward(learned, clauses, 1));
    uhc_assign(clauses, learned->items[0], uhc_clauses_learn(clauses, learned, glue));
}

uint32_t uhc_add_conflict(uhc_analysis *analysis, uhc_clauses *clauses, uhc_branching *branching) {
    uhc_vector *learned = &analysis->learned;
    uint32_t kept = 0;
    for (uint32_t i = 0; i < learned->count; i++) {
        const uint32_t variable = learned->items[i] / 2, level = clauses->causes[variable].level;
        if (level == 0 || analysis->marks[variable] != UNMARKED)
            continue;
        mark(analysis, variable, IMPLIED);
        analysis->has_level[level] = true;
        learned->items[kept++] = learned->items[i];
    }
    learned->count = kept;
    const uint32_t glue = count_levels(analysis, clauses);
    clear_marks(analysis, clauses);
    uhc_backtrack(branching, clauses, bring_forward(learned, clauses, 0));
    bring_forward(learned, clauses, 1);
    return uhc_clauses_learn(clauses, learned, glue);
}
