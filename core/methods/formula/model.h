/* The walks of a part as a SAT formula. A model is a trail: a variable for each edge says that it
 * is taken once, and one for each vertex that it may repeat. Connectivity is added as needed. */
#ifndef UHC_METHODS_FORMULA_MODEL_H
#define UHC_METHODS_FORMULA_MODEL_H

#include "part/trail.h"
#include "sat/sat.h"

typedef struct {
    const uhc_part *part;
    uhc_effort *effort;
    uhc_sat *sat;
    uint64_t work_counted;
    /* The best walk at the time of encoding. The solver tries false first, so the edges of that
     * walk get negative literals, and models start out close to it and nearly connected. */
    uint8_t *guide;
    uhc_literal *member; /* for each vertex, made on demand: true if it is a member */
    uhc_literal *link;   /* for each edge, made on demand: true only if both ends are unbounded */
} uhc_model;

static inline uhc_literal uhc_used_literal(const uhc_model *model, uint32_t edge) {
    return model->guide[edge] == 1 ? -(uhc_literal)edge - 1 : (uhc_literal)edge + 1;
}

static inline uhc_literal uhc_unbounded_literal(const uhc_model *model, uhc_vertex vertex) {
    return (uhc_literal)(model->part->graph->edge_count + vertex) + 1;
}

bool uhc_model_fits(const uhc_part *part, size_t memory_limit);

/* False when out of memory. Free the model either way. */
bool uhc_model_init(uhc_model *model, const uhc_part *part, uhc_effort *effort,
                    size_t memory_limit);
void uhc_model_free(uhc_model *model);

/* Solves under the assumptions until step `limit`. */
uhc_sat_answer uhc_model_solve(uhc_model *model, const uhc_literal *assumptions, uint32_t count,
                               uint64_t limit);

/* Straight after UHC_SAT_SATISFIABLE: puts the model in a trail. False when out of memory. */
bool uhc_model_read(uhc_model *model, uhc_trail *trail);

/* Straight after UHC_SAT_UNSATISFIABLE: keeps as few of the assumptions as it cheaply can, such
 * that they still fail together. Returns their number. */
uint32_t uhc_model_core(uhc_model *model, uhc_literal *assumptions, uint32_t count);

/* Adds clauses that rule out the components of a trail without flaws. False when it is connected,
 * or when out of memory. */
bool uhc_add_cuts(uhc_model *model, const uhc_trail *trail);

#endif
