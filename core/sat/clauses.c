#include "sat/clauses.h"

enum {
    TICKS_PER_LITERAL = 25,
    TICKS_PER_WATCH = 4,
    TICKS_PER_VISIT = 20,
    LASTING_GLUE = 2,
    GLUE_CLASSES = 64
};

static uint32_t *open_clause(uhc_clauses *clauses, uint32_t count) {
    const size_t needed = (size_t)clauses->store.count + UHC_CLAUSE_LITERALS + count;
    if (clauses->failed || !uhc_vector_reserve(clauses->budget, &clauses->store, needed) ||
        !uhc_spend(clauses->budget, (uint64_t)count * TICKS_PER_WATCH + TICKS_PER_LITERAL)) {
        clauses->failed = true;
        return NULL;
    }
    uint32_t *clause = clauses->store.items + clauses->store.count;
    clause[UHC_CLAUSE_SIZE] = clause[UHC_CLAUSE_GLUE] = clause[UHC_CLAUSE_USED] = 0;
    return clause;
}

void uhc_require(uhc_clauses *clauses, const uint32_t *literals, uint32_t count) {
    uint32_t *clause = open_clause(clauses, count);
    if (!clause)
        return;
    uint32_t *kept = clause + UHC_CLAUSE_LITERALS, size = 0;
    for (uint32_t i = 0; i < count; i++) {
        uint32_t same = 0;
        while (same < size && kept[same] / 2 != literals[i] / 2)
            same++;
        if (literals[i] == UHC_TRUE_LITERAL || (same < size && kept[same] != literals[i]))
            return;
        if (same == size && literals[i] != UHC_FALSE_LITERAL)
            kept[size++] = literals[i];
    }
    clause[UHC_CLAUSE_SIZE] = size;
    clauses->store.count += UHC_CLAUSE_LITERALS + size;
}

/* All lists share one array. A full list moves to its end, with twice the room. */
static bool move_list(uhc_clauses *clauses, uhc_watch_list *list) {
    const uint32_t capacity = 2 * list->capacity + 2;
    const size_t needed = (size_t)clauses->watch_count + capacity;
    uhc_watch *watches = needed < UINT32_MAX / 2 ? uhc_try_grow(clauses->budget, clauses->watches,
                                                                needed, sizeof *watches)
                                                 : NULL;
    if (!watches) {
        clauses->failed = true;
        return false;
    }
    for (uint32_t i = 0; i < list->count; i++)
        watches[clauses->watch_count + i] = watches[list->first + i];
    *list = (uhc_watch_list){clauses->watch_count, list->count, capacity};
    clauses->watches = watches;
    clauses->watch_count += capacity;
    return true;
}

static inline void add_watch(uhc_clauses *clauses, uint32_t literal, uhc_watch watch) {
    uhc_watch_list *list = &clauses->lists[literal];
    if (list->count < list->capacity || move_list(clauses, list))
        clauses->watches[list->first + list->count++] = watch;
}

static void watch_clause(uhc_clauses *clauses, uint32_t at) {
    const uint32_t *clause = clauses->store.items + at, *literals = clause + UHC_CLAUSE_LITERALS;
    for (uint32_t i = 0; i < 2; i++)
        add_watch(clauses, literals[i],
                  (uhc_watch){literals[1 - i], at & INT32_MAX, clause[UHC_CLAUSE_SIZE] == 2});
}

static uint32_t next_clause(const uhc_clauses *clauses, uint32_t at) {
    return at + UHC_CLAUSE_LITERALS + clauses->store.items[at + UHC_CLAUSE_SIZE];
}

/* Rewrites the store without what level 0 decides, and without unused learned clauses whose glue
 * is `glue_limit` or more. Then watches what is left. */
static void rebuild(uhc_clauses *clauses, uint32_t glue_limit) {
    uint32_t *store = clauses->store.items, end = 0;
    for (uint32_t literal = 0; literal < 2 * clauses->variable_count; literal++)
        clauses->lists[literal].count = 0;
    for (uint32_t at = 0, next; at < clauses->store.count && !clauses->failed; at = next) {
        next = next_clause(clauses, at);
        clauses->failed = !uhc_spend(clauses->budget,
                                     (uint64_t)(next - at) * TICKS_PER_WATCH + TICKS_PER_LITERAL);
        const uint32_t glue = store[at + UHC_CLAUSE_GLUE];
        bool keep = glue < glue_limit || store[at + UHC_CLAUSE_USED];
        uint32_t size = 0;
        for (uint32_t i = at + UHC_CLAUSE_LITERALS; keep && i < next; i++) {
            keep = clauses->values[store[i]] <= 0;
            if (clauses->values[store[i]] == 0)
                store[end + UHC_CLAUSE_LITERALS + size++] = store[i];
        }
        if (keep && size == 0) {
            clauses->refuted = true;
        } else if (keep && size == 1) {
            uhc_assign(clauses, store[end + UHC_CLAUSE_LITERALS], UHC_NO_CLAUSE);
        } else if (keep) {
            store[end + UHC_CLAUSE_SIZE] = size;
            store[end + UHC_CLAUSE_GLUE] = glue;
            store[end + UHC_CLAUSE_USED] = 0;
            watch_clause(clauses, end);
            end += UHC_CLAUSE_LITERALS + size;
        }
    }
    clauses->store.count = end;
}

void uhc_clauses_start(uhc_clauses *clauses) {
    const size_t count = clauses->variable_count;
    uhc_budget *budget = clauses->budget;
    clauses->values = uhc_try_zeros(budget, 2 * count, sizeof *clauses->values);
    clauses->causes = uhc_try_zeros(budget, count, sizeof *clauses->causes);
    clauses->lists = uhc_try_zeros(budget, 2 * count, sizeof *clauses->lists);
    clauses->trail = uhc_try_zeros(budget, count, sizeof *clauses->trail);
    clauses->level_start = uhc_try_zeros(budget, count, sizeof *clauses->level_start);
    if (!clauses->values || !clauses->causes || !clauses->lists || !clauses->trail ||
        !clauses->level_start)
        clauses->failed = true;
    if (clauses->failed)
        return;
    uhc_assign(clauses, UHC_TRUE_LITERAL, UHC_NO_CLAUSE);
    rebuild(clauses, UINT32_MAX);
}

void uhc_clauses_clean(uhc_clauses *clauses) {
    uint32_t of_glue[GLUE_CLASSES] = {0}, unused = 0;
    for (uint32_t at = 0; at < clauses->store.count; at = next_clause(clauses, at)) {
        const uint32_t glue = clauses->store.items[at + UHC_CLAUSE_GLUE];
        if (glue > LASTING_GLUE && !clauses->store.items[at + UHC_CLAUSE_USED]) {
            of_glue[glue < GLUE_CLASSES ? glue : GLUE_CLASSES - 1]++;
            unused++;
        }
    }
    uint32_t limit = LASTING_GLUE + 1;
    for (uint32_t kept = of_glue[limit]; kept < unused / 2; kept += of_glue[limit])
        limit++;
    rebuild(clauses, limit);
}

void uhc_clauses_free(uhc_clauses *clauses) {
    void *arrays[] = {clauses->store.items, clauses->values, clauses->causes,     clauses->lists,
                      clauses->watches,     clauses->trail,  clauses->level_start};
    for (size_t i = 0; i < sizeof arrays / sizeof *arrays; i++)
        uhc_budget_free(clauses->budget, arrays[i]);
}

uint32_t uhc_clauses_learn(uhc_clauses *clauses, const uhc_vector *literals, uint32_t glue) {
    uint32_t *clause = open_clause(clauses, literals->count);
    if (!clause)
        return UHC_NO_CLAUSE;
    const uint32_t at = clauses->store.count;
    clause[UHC_CLAUSE_SIZE] = literals->count;
    clause[UHC_CLAUSE_GLUE] = glue;
    clause[UHC_CLAUSE_USED] = 1;
    for (uint32_t i = 0; i < literals->count; i++)
        clause[UHC_CLAUSE_LITERALS + i] = literals->items[i];
    clauses->store.count = next_clause(clauses, at);
    if (literals->count >= 2)
        watch_clause(clauses, at);
    return at;
}

/* Looks for a literal to watch in place of `lost`, and makes the clause's other watched literal
 * the blocker. True if the watch has moved to another list. */
static inline bool move_watch(uhc_clauses *clauses, uint32_t lost, uhc_watch *watch) {
    uint32_t *clause = clauses->store.items + watch->clause,
             *literals = clause + UHC_CLAUSE_LITERALS;
    const int8_t *values = clauses->values;
    const uint32_t other = literals[0] ^ literals[1] ^ lost, size = clause[UHC_CLAUSE_SIZE];
    watch->blocker = other;
    if (values[other] > 0)
        return false;
    uint32_t i = 2;
    while (i < size && values[literals[i]] < 0)
        i++;
    clauses->budget->steps += TICKS_PER_VISIT + i;
    if (i == size)
        return false;
    if (values[literals[i]] > 0) {
        watch->blocker = literals[i];
        return false;
    }
    literals[0] = other;
    literals[1] = literals[i];
    literals[i] = lost;
    add_watch(clauses, literals[1], *watch);
    return true;
}

uint32_t uhc_propagate(uhc_clauses *clauses) {
    const int8_t *values = clauses->values;
    uint32_t conflict = UHC_NO_CLAUSE;
    while (conflict == UHC_NO_CLAUSE && clauses->propagated < clauses->assigned &&
           !clauses->failed) {
        const uint32_t lost = clauses->trail[clauses->propagated++] ^ 1;
        const uhc_watch_list list = clauses->lists[lost];
        uint32_t kept = list.first;
        for (uint32_t i = list.first; i < list.first + list.count; i++) {
            uhc_watch watch = clauses->watches[i];
            if (values[watch.blocker] <= 0 && conflict == UHC_NO_CLAUSE) {
                if (!watch.binary && move_watch(clauses, lost, &watch))
                    continue;
                if (values[watch.blocker] < 0)
                    conflict = watch.clause;
                else if (values[watch.blocker] == 0)
                    uhc_assign(clauses, watch.blocker, watch.clause);
            }
            clauses->watches[kept++] = watch;
        }
        clauses->lists[lost].count = kept - list.first;
        if (!uhc_spend(clauses->budget, TICKS_PER_LITERAL + (uint64_t)list.count * TICKS_PER_WATCH))
            clauses->failed = true;
    }
    return conflict;
}
