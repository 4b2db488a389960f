/* The walks of a graph as clauses. The checker writes these clauses itself.
 *
 * A walk takes each edge 0, 1 or 2 times. The first variables say of each edge that it is "single",
 * which means taken once. The next say of each vertex that it repeats or is free. For a path, the
 * graph gets one more vertex, the apex. It never repeats, and its single edges lead to the ends. */
#ifndef CHECKER_FORMULA_H
#define CHECKER_FORMULA_H

#include "clauses.h"
#include "graph.h"

/* Start from {.part = ...}. The part's marks give each vertex's number in the formula. */
typedef struct {
    graph_part *part;
    adjacency graph;
    int32_t apex; /* the last vertex, or -1 */
    const bool *is_free;
    clause_set clauses;
    int32_t *doubled,
        *nonpendant; /* the variable of each edge and vertex, or 0 before it is made */
    bool *in_cut;    /* scratch */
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
