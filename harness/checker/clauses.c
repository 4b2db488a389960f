/* Clauses, with unit propagation by two watched literals. See formula.h for the invariant. */
#include "formula.h"

int32_t new_variables(clause_set *clauses, int64_t count) {
    checker *const run = clauses->run;
    require(run, count < (1 << 30) - 1 - clauses->variable_count, "there are too many variables");
    clauses->variable_count += (int32_t)count;
    const int64_t indices = 2 * (int64_t)clauses->variable_count + 2;
    clauses->values = grow_array(run, clauses->values, indices, sizeof *clauses->values);
    clauses->watches = grow_array(run, clauses->watches, indices, sizeof *clauses->watches);
    return clauses->variable_count - (int32_t)count + 1;
}

int32_t read_literal(clause_set *clauses) {
    const int32_t last = clauses->variable_count, literal = read_int(clauses->run, -last, last);
    require(clauses->run, literal != 0, "0 is no literal");
    return literal;
}

void add_literal(clause_set *clauses, int32_t literal) {
    push_item(clauses->run, &clauses->pending, literal_index(literal));
}

static void assign(clause_set *clauses, int32_t literal) {
    clauses->values[literal] = 1;
    clauses->values[literal ^ 1] = -1;
    push_item(clauses->run, &clauses->trail, literal);
}

/* Visits the clauses that watch a literal which has become false. Each finds another literal to
 * watch, or makes its last literal true. False if that is false already. While the blocker,
 * another of its literals, is true, a clause needs no look. */
static bool visit_watches(clause_set *clauses, int32_t falsified) {
    const int8_t *const values = clauses->values;
    int_list *const watches = &clauses->watches[falsified];
    note_work(clauses->run, watches->count);
    for (int32_t i = watches->count - 2; i >= 0; i -= 2) {
        int32_t *const watch = watches->items + i;
        if (values[watch[1]] > 0)
            continue;
        int32_t *const literals = clauses->store.items + watch[0];
        const int32_t clause = watch[0], size = literals[-1];
        const int32_t other = watch[1] = literals[0] ^ literals[1] ^ falsified;
        if (values[other] > 0)
            continue;
        int32_t spare = 2;
        while (spare < size && values[literals[spare]] < 0)
            spare++;
        if (spare == size) {
            if (values[other] < 0)
                return false;
            assign(clauses, other);
            continue;
        }
        watch[1] = watches->items[--watches->count];
        watch[0] = watches->items[--watches->count];
        if (size == 0) /* it was dropped */
            continue;
        literals[0] = other;
        literals[1] = literals[spare];
        literals[spare] = falsified;
        push_pair(clauses->run, &clauses->watches[literals[1]], clause, other);
    }
    return true;
}

/* False at a conflict. */
static bool propagate(clause_set *clauses) {
    while (clauses->propagated < clauses->trail.count)
        if (!visit_watches(clauses, clauses->trail.items[clauses->propagated++] ^ 1))
            return false;
    return true;
}

/* The literals that are false for good are left out. So is a clause that is true for good. */
int32_t assert_clause(clause_set *clauses) {
    int32_t *const literals = clauses->pending.items, size = 0;
    bool satisfied = clauses->contradictory;
    for (int32_t i = 0; i < clauses->pending.count; i++) {
        satisfied |= clauses->values[literals[i]] > 0;
        if (clauses->values[literals[i]] == 0)
            literals[size++] = literals[i];
    }
    clauses->pending.count = 0;
    if (!satisfied && size == 1)
        assign(clauses, literals[0]);
    if (!satisfied && size < 2)
        clauses->contradictory = size == 0 || !propagate(clauses);
    if (satisfied || size < 2)
        return 0;
    push_item(clauses->run, &clauses->store, size);
    const int32_t clause = clauses->store.count;
    for (int32_t i = 0; i < size; i++)
        push_item(clauses->run, &clauses->store, literals[i]);
    push_pair(clauses->run, &clauses->watches[literals[0]], clause, literals[1]);
    push_pair(clauses->run, &clauses->watches[literals[1]], clause, literals[0]);
    return clause;
}

int32_t derive_clause(clause_set *clauses) {
    const int32_t settled = clauses->trail.count;
    bool conflict = clauses->contradictory;
    for (int32_t i = 0; i < clauses->pending.count && !conflict; i++) {
        const int32_t literal = clauses->pending.items[i];
        conflict = clauses->values[literal] > 0;
        if (clauses->values[literal] == 0)
            assign(clauses, literal ^ 1);
    }
    require(clauses->run, conflict || !propagate(clauses), "unit propagation finds no conflict");
    while (clauses->trail.count > settled) {
        const int32_t literal = clauses->trail.items[--clauses->trail.count];
        clauses->values[literal] = clauses->values[literal ^ 1] = 0;
    }
    clauses->propagated = settled;
    return assert_clause(clauses);
}

void assert_three(clause_set *clauses, int32_t first, int32_t second, int32_t third) {
    const int32_t literals[] = {first, second, third};
    for (int i = 0; i < 3; i++)
        if (literals[i] != 0)
            add_literal(clauses, literals[i]);
    assert_clause(clauses);
}
