#include "sat/branching.h"

enum {
    TICKS_PER_INSERTION = 10,
    TICKS_PER_REMOVAL = 70
};

static const double ACTIVITY_DECAY = 0.99;
static const double LARGEST_ACTIVITY = 1e100;

static void put(uhc_branching *branching, uint32_t variable, uint32_t place) {
    branching->heap[place] = variable;
    branching->place[variable] = place;
}

static void sift_up(uhc_branching *branching, uint32_t variable, uint32_t place) {
    const double *activity = branching->activity;
    for (; place > 1 && activity[branching->heap[place / 2]] < activity[variable]; place /= 2)
        put(branching, branching->heap[place / 2], place);
    put(branching, variable, place);
}

static uint32_t remove_top(uhc_branching *branching) {
    const double *activity = branching->activity;
    const uint32_t *heap = branching->heap;
    const uint32_t top = heap[1], last = heap[branching->heap_count--];
    uint32_t place = 1;
    for (uint32_t child = 2; child <= branching->heap_count; place = child, child *= 2) {
        child += child < branching->heap_count && activity[heap[child + 1]] > activity[heap[child]];
        if (activity[heap[child]] <= activity[last])
            break;
        put(branching, heap[child], place);
    }
    put(branching, last, place);
    branching->place[top] = 0;
    return top;
}

bool uhc_branching_start(uhc_branching *branching, uint32_t variable_count, uint64_t seed,
                         uhc_budget *budget) {
    *branching =
        (uhc_branching){.variable_count = variable_count, .increment = 1, .random = {seed}};
    branching->activity = uhc_try_zeros(budget, variable_count, sizeof *branching->activity);
    branching->heap = uhc_try_zeros(budget, variable_count, sizeof *branching->heap);
    branching->place = uhc_try_zeros(budget, variable_count, sizeof *branching->place);
    branching->phase = uhc_try_zeros(budget, variable_count, sizeof *branching->phase);
    if (!branching->activity || !branching->heap || !branching->place || !branching->phase)
        return false;
    for (uint32_t variable = 1; variable < variable_count && uhc_spend(budget, TICKS_PER_REMOVAL);
         variable++) {
        branching->activity[variable] =
            (double)(uhc_random_next(&branching->random) >> 32) / 0x1p40;
        branching->phase[variable] = true;
        sift_up(branching, variable, ++branching->heap_count);
    }
    return !budget->late;
}

void uhc_branching_free(uhc_branching *branching, uhc_budget *budget) {
    uhc_budget_free(budget, branching->activity);
    uhc_budget_free(budget, branching->heap);
    uhc_budget_free(budget, branching->place);
    uhc_budget_free(budget, branching->phase);
}

void uhc_branching_bump(uhc_branching *branching, uint32_t variable) {
    branching->activity[variable] += branching->increment;
    if (branching->place[variable] != 0)
        sift_up(branching, variable, branching->place[variable]);
}

void uhc_branching_decay(uhc_branching *branching) {
    branching->increment /= ACTIVITY_DECAY;
    if (branching->increment < LARGEST_ACTIVITY)
        return;
    for (uint32_t variable = 0; variable < branching->variable_count; variable++)
        branching->activity[variable] /= LARGEST_ACTIVITY;
    branching->increment /= LARGEST_ACTIVITY;
}

void uhc_branching_rephase(uhc_branching *branching) {
    for (uint32_t variable = 1; variable < branching->variable_count; variable++)
        branching->phase[variable] = uhc_random_next(&branching->random) & 1;
}

void uhc_backtrack(uhc_branching *branching, uhc_clauses *clauses, uint32_t level) {
    if (clauses->level <= level)
        return;
    while (clauses->assigned > clauses->level_start[level]) {
        const uint32_t literal = clauses->trail[--clauses->assigned], variable = literal / 2;
        clauses->values[literal] = clauses->values[literal ^ 1] = 0;
        clauses->budget->steps += TICKS_PER_INSERTION;
        branching->phase[variable] = literal % 2 == 0;
        if (branching->place[variable] == 0)
            sift_up(branching, variable, ++branching->heap_count);
    }
    clauses->propagated = clauses->assigned;
    clauses->level = level;
}

bool uhc_decide(uhc_branching *branching, uhc_clauses *clauses) {
    while (clauses->assigned < clauses->variable_count) {
        const uint32_t variable = remove_top(branching);
        const uint32_t literal = 2 * variable + !branching->phase[variable];
        clauses->budget->steps += TICKS_PER_REMOVAL;
        if (clauses->values[literal] == 0) {
            clauses->level_start[clauses->level++] = clauses->assigned;
            uhc_assign(clauses, literal, UHC_NO_CLAUSE);
            return true;
        }
    }
    return false;
}
