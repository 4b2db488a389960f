/* For tests: tries what is claimed of every walk on one that is known. */
#include "methods/formula/formula.h"

#include <stdlib.h>

void uhc_witness_variable(uhc_formula *formula, uhc_literal variable, bool value) {
    if (!formula->witnessed || uhc_sat_stopped(formula->sat))
        return;
    int8_t *const truth =
        uhc_checked(formula->budget, uhc_grow(formula->truth, &formula->truth_capacity,
                                              (size_t)variable + 1, sizeof *truth));
    if (!truth)
        return;
    formula->truth = truth;
    while (formula->truth_count <= (size_t)variable)
        truth[formula->truth_count++] = 0;
    truth[variable] = value ? 1 : -1;
}

bool uhc_witness_has(const uhc_formula *formula, uhc_literal literal) {
    const size_t variable = (size_t)abs(literal);
    return variable < formula->truth_count && formula->truth[variable] == (literal > 0 ? 1 : -1);
}

void uhc_formula_use_witness(uhc_formula *formula, uhc_slice *slice) {
    const uhc_subproblem_walk *const witness = &slice->incumbent->witness;
    const uhc_graph *const graph = formula->subproblem->graph;
    if (!witness->multiplicity)
        return;
    formula->witnessed = slice;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_literal used = uhc_used_literal(formula, edge);
        uhc_witness_variable(formula, abs(used), (witness->multiplicity[edge] == 1) == (used > 0));
    }
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        uhc_witness_variable(formula, uhc_unbounded_literal(formula, vertex),
                             witness->repeats[vertex]);
}

void uhc_formula_add_valid(uhc_formula *formula, const uhc_literal *clause, size_t length,
                           const char *kind) {
    bool refuted = formula->witnessed && !uhc_sat_stopped(formula->sat);
    for (size_t i = 0; refuted && i < length; i++)
        refuted = uhc_witness_has(formula, -clause[i]);
    if (refuted) {
        formula->witnessed->offers.refuted = kind;
        formula->witnessed->limit = 0;
    }
    uhc_sat_clause(formula->sat, clause, length);
}
