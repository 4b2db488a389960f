/* Clauses under a partial assignment, with unit propagation by two watched literals.
 *
 * The search for cycles has a SAT solver of its own because it must see a short cycle as soon as a
 * partial assignment closes one, and CaDiCaL 1.5 shows only complete assignments. */
#ifndef UHC_SAT_CLAUSES_H
#define UHC_SAT_CLAUSES_H

#include "support/vector.h"

/* Variable v has the literal 2v and its negation 2v + 1. Variable 0 is always true. */
enum {
    UHC_TRUE_LITERAL,
    UHC_FALSE_LITERAL
};

/* A clause is a position in `store`, which holds these words there. */
enum {
    UHC_CLAUSE_SIZE,
    UHC_CLAUSE_GLUE, /* the decision levels in it when it was learned; 0 in the formula */
    UHC_CLAUSE_USED, /* in a conflict, since the last clean-up */
    UHC_CLAUSE_LITERALS
};

#define UHC_NO_CLAUSE UINT32_MAX

typedef struct {
    uint32_t blocker; /* if this literal is true, the clause need not be read */
    uint32_t clause : 31, binary : 1;
} uhc_watch;

typedef struct {
    uint32_t first, count, capacity;
} uhc_watch_list;

typedef struct {
    uint32_t level, reason;
} uhc_cause;

/* Start from {.budget = budget, .variable_count = 1}, add the formula, then call uhc_clauses_start.
 */
typedef struct {
    uhc_budget *budget;
    uint32_t variable_count;
    uhc_vector store;
    int8_t *values;        /* of each literal: 1, -1, or 0 while it has none */
    uhc_cause *causes;     /* of each variable's value */
    uhc_watch_list *lists; /* for each literal, the clauses to visit when it turns false */
    uhc_watch *watches;
    uint32_t watch_count;
    uint32_t *trail, *level_start; /* the true literals in order, and where each decision stands */
    uint32_t assigned, propagated, level;
    bool refuted;
    bool failed; /* out of memory or time; nothing else is valid any more */
} uhc_clauses;

/* The literal of a new variable. */
static inline uint32_t uhc_new_literal(uhc_clauses *clauses) {
    return 2 * clauses->variable_count++;
}

/* Adds a clause to the formula. It may hold constants, and a variable more than once. */
void uhc_require(uhc_clauses *clauses, const uint32_t *literals, uint32_t count);

#define UHC_REQUIRE(clauses, ...)                                                                  \
    uhc_require(clauses, (const uint32_t[]){__VA_ARGS__},                                          \
                sizeof((const uint32_t[]){__VA_ARGS__}) / sizeof(uint32_t))

void uhc_clauses_start(uhc_clauses *clauses);
void uhc_clauses_free(uhc_clauses *clauses);

/* Adds a clause of distinct variables and watches its first two literals, if it has two. */
uint32_t uhc_clauses_learn(uhc_clauses *clauses, const uhc_vector *literals, uint32_t glue);

static inline void uhc_assign(uhc_clauses *clauses, uint32_t literal, uint32_t reason) {
    clauses->values[literal] = 1;
    clauses->values[literal ^ 1] = -1;
    clauses->causes[literal / 2] = (uhc_cause){clauses->level, reason};
    clauses->trail[clauses->assigned++] = literal;
}

/* Returns a clause that has become false, or UHC_NO_CLAUSE. */
uint32_t uhc_propagate(uhc_clauses *clauses);

/* Drops the less useful learned clauses. Only at level 0, with everything propagated. */
void uhc_clauses_clean(uhc_clauses *clauses);

#endif
