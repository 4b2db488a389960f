/* The walks of a part as a SAT formula. A model is a trail: a variable for each edge says that it
 * is taken once, and one for each vertex that it may repeat. Connectivity is added as needed. */
#ifndef UHC_METHODS_FORMULA_MODEL_H
#define UHC_METHODS_FORMULA_MODEL_H

#include "part/method.h"
#include "part/trail.h"
#include "sat/sat.h"

typedef struct {
    const uhc_part *part;
    uhc_budget *budget;
    uhc_sat *sat;
    uint64_t work_counted;
    /* The best walk at the time of encoding. The solver tries false first, so the edges of that
     * walk get negative literals, and models start out close to it and nearly connected. */
    uint8_t *guide;
    uhc_literal *member; /* for each vertex, made on demand: true if it is a member */
    uhc_literal *link;   /* for each edge, made on demand: true only if both ends are unbounded */

    /* For tests: each variable's value in the board's witness, as 1, -1, or 0 for unknown. */
    uhc_turn *witnessed; /* NULL without a witness */
    int8_t *truth;
    size_t truth_count, truth_capacity;
} uhc_model;

static inline uhc_literal uhc_used_literal(const uhc_model *model, uint32_t edge) {
    return model->guide[edge] == 1 ? -(uhc_literal)edge - 1 : (uhc_literal)edge + 1;
}

static inline uhc_literal uhc_unbounded_literal(const uhc_model *model, uhc_vertex vertex) {
    return (uhc_literal)(model->part->graph->edge_count + vertex) + 1;
}

bool uhc_model_fits(const uhc_part *part, size_t memory_limit);

/* `guide` is the times of a walk, or NULL. False when out of memory. Free the model either way. */
bool uhc_model_init(uhc_model *model, const uhc_part *part, const uint8_t *guide,
                    uhc_budget *budget);
void uhc_model_free(uhc_model *model);

/* Solves under the assumptions until step `limit`. */
uhc_sat_answer uhc_model_solve(uhc_model *model, const uhc_literal *assumptions, uint32_t count,
                               uint64_t limit);

/* Straight after UHC_SAT_SATISFIABLE: puts the model in a trail. False when out of memory. */
bool uhc_model_read(uhc_model *model, uhc_trail *trail);

/* Straight after UHC_SAT_UNSATISFIABLE: keeps as few of the assumptions as it cheaply can, such
 * that they still fail together. Returns their number. */
uint32_t uhc_model_core(uhc_model *model, uhc_literal *assumptions, uint32_t count);

/* If the turn's board has a witness, each cut and core from now on is tried on it. */
void uhc_model_use_witness(uhc_model *model, uhc_turn *turn);

/* Gives a new variable its value in the witness, if there is one. */
void uhc_witness_variable(uhc_model *model, uhc_literal variable, bool value);
bool uhc_witness_has(const uhc_model *model, uhc_literal literal);

/* Adds a clause that every walk is claimed to satisfy. `kind` is static, and says what it is. */
void uhc_model_claim(uhc_model *model, const uhc_literal *clause, size_t length, const char *kind);

/* Adds clauses that rule out the components of a trail without flaws. False when it is connected,
 * or when out of memory. */
bool uhc_add_cuts(uhc_model *model, const uhc_trail *trail);

#endif
