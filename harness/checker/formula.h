/* The walks of a graph as clauses. The checker writes these clauses itself.
 *
 * A walk takes each edge 0, 1 or 2 times. The first variables say of each edge that it is "single",
 * which means taken once. The next say of each vertex that it repeats or is free. For a path, the
 * graph gets one more vertex, the apex. It never repeats, and its single edges lead to the ends.
 *
 * Invariant: each walk gives every variable a value, by that variable's definition, and these
 * values satisfy every clause. So dropping a clause is always sound. */
#ifndef CHECKER_FORMULA_H
#define CHECKER_FORMULA_H

#include "graph.h"

/* A variable is a number from 1, and a literal is a variable or its negation. */
typedef struct {
    checker *run;
    int32_t variable_count;
    int8_t *values;     /* by `literal_index`: 1 for true, -1 for false, 0 for neither */
    int_list *watches;  /* likewise: pairs of a clause's place in `store` and a blocker */
    int_list store;     /* each clause's size, or 0 once it is dropped, and then its literals */
    int_list trail;     /* the true literals, in the order of their assignment */
    int32_t propagated; /* so many of them have had their clauses looked at */
    int_list pending;   /* the literals of the next clause */
    bool contradictory; /* the empty clause has been derived */
} clause_set;

static inline int32_t literal_index(int32_t literal) {
    return literal > 0 ? 2 * literal : 1 - 2 * literal;
}

int32_t new_variables(clause_set *clauses, int64_t count); /* returns the first */
int32_t read_literal(clause_set *clauses);

/* A clause is built literal by literal. It is then asserted if it holds by the definitions of its
 * variables, or else derived: unit propagation must refute its negation. Both return its place in
 * `store`, or 0. `assert_three` first adds those of three more literals that are not 0. */
void add_literal(clause_set *clauses, int32_t literal);
int32_t assert_clause(clause_set *clauses);
int32_t derive_clause(clause_set *clauses);
void assert_three(clause_set *clauses, int32_t first, int32_t second, int32_t third);

/* Start from the first two fields. The part's marks give each vertex's number in the formula. */
typedef struct {
    checker *run;
    graph_part *part;
    adjacency graph;
    int32_t apex; /* the last vertex, or -1 */
    const bool *is_free;
    clause_set clauses;
    int_list lemmas;               /* the place of each clause from a "+" line */
    int32_t *doubled, *nonpendant; /* the variable of each edge and vertex, or 0 for none */
    bool *in_cut;                  /* scratch */
} walk_formula;

static inline int32_t single_literal(int32_t edge) {
    return edge + 1;
}

static inline int32_t repeats_literal(const walk_formula *formula, int32_t vertex) {
    return formula->graph.edge_count + vertex + 1;
}

/* Adds the apex and its edges if `path`, and then the clauses of each vertex. */
void encode_walks(walk_formula *formula, int32_t vertex_count, int_list *ends, const bool *is_free,
                  bool path);
int32_t read_formula_vertex(walk_formula *formula);

/* Checks the next line, if it adds or drops a clause or defines a variable for cuts. */
bool check_clause_line(walk_formula *formula);

#endif
