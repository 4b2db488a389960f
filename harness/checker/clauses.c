#include "clauses.h"

enum {
    MAX_VARIABLES = (1 << 30) - 1,
    FIRST_BUCKET_COUNT = 256
};

/* Its first two literals are watched. */
struct stored_clause {
    stored_clause *next; /* in its bucket */
    uint64_t hash;
    int32_t size;
    int32_t literals[];
};

typedef struct {
    stored_clause *clause;
    int32_t blocker; /* one of its literals; while that is true, the clause needs no look */
} clause_watch;

struct literal_facts {
    clause_watch *watches;
    int32_t count, capacity;
};

int32_t new_variables(clause_set *clauses, int64_t count) {
    checker *const state = clauses->state;
    require(state, count <= MAX_VARIABLES - clauses->variable_count,
            "there are too many variables");
    const int32_t first = clauses->variable_count + 1;
    clauses->variable_count += (int32_t)count;
    const int64_t indices = 2 * (int64_t)clauses->variable_count + 2;
    clauses->values = grow_array(state, clauses->values, indices, sizeof *clauses->values);
    clauses->facts = grow_array(state, clauses->facts, indices, sizeof *clauses->facts);
    return first;
}

int32_t read_literal(const clause_set *clauses) {
    const int64_t literal =
        read_number(clauses->state, -clauses->variable_count, clauses->variable_count);
    require(clauses->state, literal != 0, "0 is no literal");
    return (int32_t)literal;
}

void add_literal(clause_set *clauses, int32_t literal) {
    push_item(clauses->state, &clauses->pending, literal_index(literal));
}

static void assign(clause_set *clauses, int32_t literal) {
    clauses->values[literal] = 1;
    clauses->values[literal ^ 1] = -1;
    push_item(clauses->state, &clauses->trail, literal);
}

static void add_watch(clause_set *clauses, int32_t literal, clause_watch watch) {
    literal_facts *const facts = &clauses->facts[literal];
    if (facts->count == facts->capacity) {
        require(clauses->state, facts->count < INT32_MAX / 4, "a literal is in too many clauses");
        facts->capacity = facts->count > 0 ? 2 * facts->count : 8;
        facts->watches = grow_array(clauses->state, facts->watches, facts->capacity, sizeof watch);
    }
    facts->watches[facts->count++] = watch;
}

/* Visits the clauses that watch a literal which has become false. Each finds another literal to
 * watch, or makes its last literal true. False if that is false already. */
static bool visit_watches(clause_set *clauses, int32_t falsified) {
    const int8_t *const values = clauses->values;
    literal_facts *const facts = &clauses->facts[falsified];
    note_work(clauses->state, facts->count);
    for (int32_t i = 0; i < facts->count; i++) {
        clause_watch *const watch = &facts->watches[i];
        if (values[watch->blocker] > 0)
            continue;
        stored_clause *const clause = watch->clause;
        int32_t *const literals = clause->literals;
        const int32_t other = watch->blocker = literals[0] ^ literals[1] ^ falsified;
        if (values[other] > 0)
            continue;
        int32_t spare = 2;
        while (spare < clause->size && values[literals[spare]] < 0)
            spare++;
        if (spare < clause->size) {
            literals[0] = other;
            literals[1] = literals[spare];
            literals[spare] = falsified;
            facts->watches[i--] = facts->watches[--facts->count];
            add_watch(clauses, literals[1], (clause_watch){clause, other});
        } else if (values[other] < 0) {
            return false;
        } else {
            assign(clauses, other);
        }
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

/* The order of the literals has no effect. A collision could only drop another clause. */
static uint64_t hash_of(const int_list *literals) {
    uint64_t hash = 0;
    for (int32_t i = 0; i < literals->count; i++) {
        const uint64_t mixed = (uint64_t)literals->items[i] * UINT64_C(0x9E3779B97F4A7C15);
        hash += (mixed ^ mixed >> 29) * UINT64_C(0xBF58476D1CE4E5B9);
    }
    return hash;
}

static stored_clause **bucket_of(const clause_set *clauses, uint64_t hash) {
    return &clauses->buckets[(hash >> 24) & (uint64_t)(clauses->bucket_count - 1)];
}

static void file_clause(clause_set *clauses, stored_clause *clause) {
    clause->next = *bucket_of(clauses, clause->hash);
    *bucket_of(clauses, clause->hash) = clause;
}

static void grow_buckets(clause_set *clauses) {
    stored_clause **const old = clauses->buckets;
    const int64_t old_count = clauses->bucket_count;
    clauses->bucket_count = larger(4 * old_count, FIRST_BUCKET_COUNT);
    clauses->buckets = new_array(clauses->state, clauses->bucket_count, sizeof(stored_clause *));
    for (int64_t i = 0; i < old_count; i++)
        for (stored_clause *clause = old[i], *next = NULL; clause; clause = next) {
            next = clause->next;
            file_clause(clauses, clause);
        }
    free_array(clauses->state, old);
}

/* The literals that are false for good are left out. So is a clause that is true for good. */
void assert_clause(clause_set *clauses) {
    int32_t *const literals = clauses->pending.items;
    const uint64_t hash = hash_of(&clauses->pending);
    int32_t size = 0;
    bool satisfied = false;
    for (int32_t i = 0; i < clauses->pending.count; i++) {
        satisfied |= clauses->values[literals[i]] > 0;
        if (clauses->values[literals[i]] == 0)
            literals[size++] = literals[i];
    }
    clauses->pending.count = 0;
    if (satisfied || clauses->contradictory)
        return;
    if (size < 2) {
        if (size == 1)
            assign(clauses, literals[0]);
        clauses->contradictory = size == 0 || !propagate(clauses);
        return;
    }
    if (++clauses->clause_count > clauses->bucket_count)
        grow_buckets(clauses);
    stored_clause *const clause = new_array(
        clauses->state, size + (int64_t)(sizeof *clause / sizeof *literals), sizeof *literals);
    clause->hash = hash;
    clause->size = size;
    for (int32_t i = 0; i < size; i++)
        clause->literals[i] = literals[i];
    file_clause(clauses, clause);
    for (int side = 0; side < 2; side++)
        add_watch(clauses, literals[side], (clause_watch){clause, literals[1 - side]});
}

void derive_clause(clause_set *clauses) {
    const int32_t settled = clauses->trail.count;
    bool conflict = clauses->contradictory;
    for (int32_t i = 0; i < clauses->pending.count && !conflict; i++) {
        const int32_t literal = clauses->pending.items[i];
        conflict = clauses->values[literal] > 0;
        if (clauses->values[literal] == 0)
            assign(clauses, literal ^ 1);
    }
    require(clauses->state, conflict || !propagate(clauses),
            "the clause does not follow by unit propagation");
    while (clauses->trail.count > settled) {
        const int32_t literal = clauses->trail.items[--clauses->trail.count];
        clauses->values[literal] = clauses->values[literal ^ 1] = 0;
    }
    clauses->propagated = settled;
    assert_clause(clauses);
}

void drop_clause(clause_set *clauses) {
    const uint64_t hash = hash_of(&clauses->pending);
    clauses->pending.count = 0;
    if (clauses->clause_count == 0)
        return;
    stored_clause **place = bucket_of(clauses, hash);
    while (*place && (*place)->hash != hash)
        place = &(*place)->next;
    stored_clause *const clause = *place;
    if (!clause)
        return;
    *place = clause->next;
    clauses->clause_count--;
    for (int side = 0; side < 2; side++) {
        literal_facts *const facts = &clauses->facts[clause->literals[side]];
        for (int32_t i = facts->count; i-- > 0;)
            if (facts->watches[i].clause == clause)
                facts->watches[i] = facts->watches[--facts->count];
    }
    free_array(clauses->state, clause);
}

void assert_three(clause_set *clauses, int32_t first, int32_t second, int32_t third) {
    const int32_t literals[] = {first, second, third};
    for (int i = 0; i < 3; i++)
        if (literals[i] != 0)
            add_literal(clauses, literals[i]);
    assert_clause(clauses);
}
