/* A set of clauses, with unit propagation by two watched literals. A variable is a number from 1,
 * and a literal is a variable or its negation.
 *
 * Invariant: each walk gives every variable a value, by that variable's definition, and these
 * values satisfy every clause. So dropping a clause is always sound. */
#ifndef CHECKER_CLAUSES_H
#define CHECKER_CLAUSES_H

#include "support.h"

typedef struct stored_clause stored_clause;
typedef struct literal_facts literal_facts;

/* Start from {.state = ...}. */
typedef struct {
    checker *state;
    int32_t variable_count;
    int8_t *values;          /* by `literal_index`: 1 for true, -1 for false, 0 for neither */
    literal_facts *facts;    /* likewise */
    int_list trail;          /* the true literals, as indices, in the order of their assignment */
    int32_t propagated;      /* so many of them have had their clauses looked at */
    bool contradictory;      /* the empty clause has been derived */
    int_list pending;        /* the literals of the next clause, as indices */
    stored_clause **buckets; /* a hash table, to find a clause that is to be dropped */
    int64_t bucket_count, clause_count;
} clause_set;

static inline int32_t literal_index(int32_t literal) {
    return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

/* Returns the first of `count` new variables. */
int32_t new_variables(clause_set *clauses, int64_t count);
int32_t read_literal(const clause_set *clauses);

/* A clause is built literal by literal, and then handed to one of the three functions below. */
void add_literal(clause_set *clauses, int32_t literal);

/* For a clause that holds by the definitions of its variables. */
void assert_clause(clause_set *clauses);

/* Rejects the proof unless unit propagation refutes the clause's negation. Then adds the clause. */
void derive_clause(clause_set *clauses);

/* Drops one copy, if there is any. */
void drop_clause(clause_set *clauses);

/* Asserts the clause of those of the three literals that are not 0. */
void assert_three(clause_set *clauses, int32_t first, int32_t second, int32_t third);

#endif
