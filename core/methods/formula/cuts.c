/* Subtour elimination clauses (Dantzig, Fulkerson and Johnson, 1954), added lazily. If a set of
 * vertices and its complement each hold a non-pendant vertex, some edge between them is used or has
 * two unbounded ends. The apex is left out of both sides, because a path is connected without
 * it. */
#include "methods/formula/formula.h"
#include "support/union_find.h"

#include <stdlib.h>

enum {
    LARGEST_DOUBLE_CUT = 12 /* edges */
};

typedef struct {
    uhc_vertex root; /* of the vertex's component, in which hanging vertices count too */
    uhc_vertex next; /* the root starts a list of the component, which ends in UHC_NO_VERTEX */
    uhc_vertex
        representative;  /* at a root: a non-pendant vertex, or the reason for the following */
    bool has_nonpendant; /* at a root: every walk has a non-pendant vertex in this set */
} grouped_vertex;

static void find_components(const uhc_partial *partial, uhc_union_find *sets) {
    const uhc_graph *const graph = partial->subproblem->graph;
    for (uint32_t edge = 0; edge < uhc_real_edge_count(partial->subproblem); edge++) {
        const uhc_edge ends = graph->edges[edge];
        const uhc_vertex other = partial->vertices[ends.from].unbounded ? ends.to : ends.from;
        const bool hangs = partial->vertices[uhc_far_end(ends, other)].unbounded &&
                           !uhc_is_nonpendant(partial, other) &&
                           uhc_component_size(sets, other) == 1;
        if (hangs || uhc_edge_connects(partial, edge, ends.from, ends.to))
            uhc_unite(sets, ends.from, ends.to);
    }
}

/* A vertex with all its neighbours in the set is a non-pendant vertex or hangs from one there. */
static bool is_interior(const uhc_subproblem *subproblem, uhc_union_find *sets, uhc_vertex vertex) {
    const uhc_graph *const graph = subproblem->graph;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        if (graph->neighbours[arc] != subproblem->apex &&
            uhc_find_root(sets, graph->neighbours[arc]) != uhc_find_root(sets, vertex))
            return false;
    return true;
}

static void list_components(const uhc_partial *partial, uhc_union_find *sets,
                            grouped_vertex *vertices, uint32_t count) {
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        vertices[vertex] =
            (grouped_vertex){uhc_find_root(sets, vertex), UHC_NO_VERTEX, vertex, false};
    for (uhc_vertex vertex = 0; vertex < count; vertex++) {
        grouped_vertex *const root = &vertices[vertices[vertex].root];
        if (vertices[vertex].root != vertex) {
            vertices[vertex].next = root->next;
            root->next = vertex;
        }
        if (root->has_nonpendant)
            continue;
        root->has_nonpendant = partial->subproblem->role[vertex] == UHC_ROLE_FREE ||
                               is_interior(partial->subproblem, sets, vertex);
        if (root->has_nonpendant || uhc_is_nonpendant(partial, vertex))
            root->representative = vertex;
    }
}

/* Later cuts will mention it, so it is frozen. */
static uhc_literal define_variable(uhc_formula *formula, const char *keyword, uint32_t number) {
    const uhc_literal variable = uhc_sat_variables(formula->sat, 1);
    uhc_sat_freeze(formula->sat, variable);
    if (formula->log) {
        uhc_log_line(formula->log, keyword);
        uhc_log_number(formula->log, (int64_t)number + 1);
    }
    return variable;
}

static uhc_literal nonpendant_literal(uhc_formula *formula, uhc_vertex vertex) {
    const uhc_graph *const graph = formula->subproblem->graph;
    if (formula->nonpendant[vertex] == 0) {
        const uhc_literal nonpendant = formula->nonpendant[vertex] =
            define_variable(formula, "nonpendant", formula->subproblem->original[vertex]);
        UHC_SAT_CLAUSE(formula->sat, -uhc_unbounded_literal(formula, vertex), nonpendant);
        bool witnessed = uhc_witness_has(formula, uhc_unbounded_literal(formula, vertex));
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_literal used = uhc_used_literal(formula, formula->subproblem->edge_of[arc]);
            UHC_SAT_CLAUSE(formula->sat, -used, nonpendant);
            witnessed |= uhc_witness_has(formula, used);
        }
        uhc_witness_variable(formula, nonpendant, witnessed);
    }
    return formula->nonpendant[vertex];
}

static uhc_literal doubled_literal(uhc_formula *formula, uint32_t edge) {
    const uhc_edge ends = formula->subproblem->graph->edges[edge];
    if (formula->doubled[edge] == 0) {
        const uhc_literal doubled = formula->doubled[edge] =
            define_variable(formula, "doubled", edge);
        const uhc_literal from = uhc_unbounded_literal(formula, ends.from);
        const uhc_literal to = uhc_unbounded_literal(formula, ends.to);
        UHC_SAT_CLAUSE(formula->sat, -doubled, from);
        UHC_SAT_CLAUSE(formula->sat, -doubled, to);
        uhc_witness_variable(formula, doubled,
                             uhc_witness_has(formula, from) && uhc_witness_has(formula, to));
    }
    return formula->doubled[edge];
}

static void log_cut(const uhc_formula *formula, const grouped_vertex *vertices, uhc_vertex root,
                    uhc_vertex other_root) {
    uhc_log_line(formula->log, "cut");
    uhc_log_vertex(formula->log, formula->subproblem, vertices[root].representative);
    uhc_log_vertex(formula->log, formula->subproblem, vertices[other_root].representative);
    uhc_log_slash(formula->log);
    for (uhc_vertex vertex = root; vertex != UHC_NO_VERTEX; vertex = vertices[vertex].next)
        uhc_log_vertex(formula->log, formula->subproblem, vertex);
}

/* `clause` has room for two literals an edge and two more. */
static void add_cut(uhc_formula *formula, const grouped_vertex *vertices, uhc_vertex root,
                    uhc_vertex other_root, uhc_literal *clause) {
    const uhc_subproblem *const subproblem = formula->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    size_t length = 0;
    if (!vertices[root].has_nonpendant)
        clause[length++] = -nonpendant_literal(formula, vertices[root].representative);
    if (!vertices[other_root].has_nonpendant)
        clause[length++] = -nonpendant_literal(formula, vertices[other_root].representative);
    const size_t first_edge = length;
    for (uhc_vertex vertex = root; vertex != UHC_NO_VERTEX; vertex = vertices[vertex].next)
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (graph->neighbours[arc] != subproblem->apex &&
                vertices[graph->neighbours[arc]].root != root) {
                clause[length++] = uhc_used_literal(formula, subproblem->edge_of[arc]);
                clause[length++] = doubled_literal(formula, subproblem->edge_of[arc]);
            }
    if (formula->log)
        log_cut(formula, vertices, root, other_root);
    if (subproblem->apex != UHC_NO_VERTEX || length - first_edge > 2 * (size_t)LARGEST_DOUBLE_CUT) {
        uhc_formula_add_valid(formula, clause, length, "a cut");
        return;
    }
    /* A closed walk crosses an even number of times, so the clause holds without any one used edge.
     * The solver would have to work that out from the parity of every vertex in the set. */
    for (size_t left_out = first_edge; left_out < length; left_out += 2) {
        uhc_literal shorter[2 * LARGEST_DOUBLE_CUT + 2];
        for (size_t i = 0; i + 1 < length; i++)
            shorter[i] = clause[i + (i >= left_out)];
        uhc_formula_add_valid(formula, shorter, length - 1, "a cut");
    }
}

bool uhc_add_cuts(uhc_formula *formula, const uhc_partial *partial) {
    const uhc_graph *const graph = formula->subproblem->graph;
    const uint32_t count = graph->vertex_count - (formula->subproblem->apex != UHC_NO_VERTEX);
    uhc_union_find *const sets = uhc_checked_zeros(formula->budget, count, sizeof *sets);
    grouped_vertex *const vertices = uhc_checked_zeros(formula->budget, count, sizeof *vertices);
    uhc_literal *const clause =
        uhc_checked_zeros(formula->budget, 2 * (size_t)graph->edge_count + 2, sizeof *clause);
    bool added = false;
    if (sets && vertices && clause) {
        find_components(partial, sets);
        list_components(partial, sets, vertices, count);
        uhc_vertex largest = 0;
        for (uhc_vertex vertex = 0; vertex < count; vertex++)
            if (uhc_component_size(sets, vertex) > uhc_component_size(sets, largest))
                largest = vertex;
        largest = vertices[largest].root;
        for (uhc_vertex root = 0; root < count; root++)
            if (vertices[root].root == root && root != largest) {
                add_cut(formula, vertices, root, largest, clause);
                added = true;
            }
    }
    formula->budget->steps += 3 * uhc_subproblem_size(formula->subproblem);
    free(sets);
    free(vertices);
    free(clause);
    return added;
}
