/* The walks of a subproblem as a SAT formula. Each edge has a variable "used" (taken exactly once),
 * and each vertex a variable "unbounded" (may repeat). A model is a partial solution without
 * violations: see subproblem/partial.h. Connectivity is left out at first, and added by
 * uhc_add_cuts.
 *
 * Invariant: every walk satisfies every clause. The formula's size is linear in the subproblem. */
#ifndef UHC_METHODS_FORMULA_FORMULA_H
#define UHC_METHODS_FORMULA_FORMULA_H

#include "sat/sat.h"
#include "subproblem/method.h"
#include "subproblem/partial.h"

typedef struct {
    const uhc_subproblem *subproblem;
    uhc_budget *budget;
    uhc_sat *sat;
    uint64_t work_counted;
    uhc_log *log; /* gets each cut and each derived clause; NULL for no proof */
    uhc_lemmas *lemmas;
    /* The best walk at the time of encoding. The solver tries false first, so the edges of that
     * walk get negative literals, and models start out close to it and nearly connected. */
    uint8_t *phase_hint;
    uhc_literal
        *nonpendant;      /* for each vertex, made on demand: true if it is a non-pendant vertex */
    uhc_literal *doubled; /* for each edge, made on demand: true only if both ends are unbounded */

    /* For tests: each variable's value in the incumbent's witness, as 1, -1, or 0 for unknown. */
    uhc_slice *witnessed; /* NULL without a witness */
    int8_t *truth;
    size_t truth_count, truth_capacity;
} uhc_formula;

static inline uhc_literal uhc_used_literal(const uhc_formula *formula, uint32_t edge) {
    return formula->phase_hint[edge] == 1 ? -(uhc_literal)edge - 1 : (uhc_literal)edge + 1;
}

static inline uhc_literal uhc_unbounded_literal(const uhc_formula *formula, uhc_vertex vertex) {
    return (uhc_literal)(formula->subproblem->graph->edge_count + vertex) + 1;
}

bool uhc_formula_fits(const uhc_subproblem *subproblem, size_t memory_limit);

/* `phase_hint` is a walk's multiplicities, or NULL. `log` may be NULL or off. False when out of
 * memory. Free the formula either way. */
bool uhc_formula_init(uhc_formula *formula, const uhc_subproblem *subproblem,
                      const uint8_t *phase_hint, uhc_log *log, uhc_budget *budget);
void uhc_formula_free(uhc_formula *formula);

/* Solves under the assumptions until step `limit`. */
uhc_sat_answer uhc_formula_solve(uhc_formula *formula, const uhc_literal *assumptions,
                                 uint32_t count, uint64_t limit);

/* Straight after UHC_SAT_SATISFIABLE: puts the model in a partial solution. False when out of
 * memory. */
bool uhc_formula_read_model(uhc_formula *formula, uhc_partial *partial);

/* Straight after UHC_SAT_UNSATISFIABLE: keeps as few of the assumptions as it cheaply can, such
 * that they still fail together. Returns their number. */
uint32_t uhc_formula_core(uhc_formula *formula, uhc_literal *assumptions, uint32_t count);

/* If the slice's incumbent has a witness, each cut and core from now on is tried on it. */
void uhc_formula_use_witness(uhc_formula *formula, uhc_slice *slice);

/* Gives a new variable its value in the witness, if there is one. */
void uhc_witness_variable(uhc_formula *formula, uhc_literal variable, bool value);
bool uhc_witness_has(const uhc_formula *formula, uhc_literal literal);

/* Adds a clause that every walk is claimed to satisfy. `kind` is static, and says what it is. */
void uhc_formula_add_valid(uhc_formula *formula, const uhc_literal *clause, size_t length,
                           const char *kind);

/* Adds clauses that rule out the components of a partial solution without violations. False when it
 * is connected, or when out of memory. */
bool uhc_add_cuts(uhc_formula *formula, const uhc_partial *partial);

#endif
