/* For tests: tries what is claimed of every walk on one that is known. */
#include "methods/formula/model.h"

#include <stdlib.h>

void uhc_witness_variable(uhc_model *model, uhc_literal variable, bool value) {
    if (!model->witnessed || uhc_sat_stopped(model->sat))
        return;
    int8_t *const truth = uhc_noted(model->budget, uhc_grow(model->truth, &model->truth_capacity,
                                                            (size_t)variable + 1, sizeof *truth));
    if (!truth)
        return;
    model->truth = truth;
    while (model->truth_count <= (size_t)variable)
        truth[model->truth_count++] = 0;
    truth[variable] = value ? 1 : -1;
}

bool uhc_witness_has(const uhc_model *model, uhc_literal literal) {
    const size_t variable = (size_t)abs(literal);
    return variable < model->truth_count && model->truth[variable] == (literal > 0 ? 1 : -1);
}

void uhc_model_use_witness(uhc_model *model, uhc_turn *turn) {
    const uhc_part_walk *const witness = &turn->board->witness;
    const uhc_graph *const graph = model->part->graph;
    if (!witness->times)
        return;
    model->witnessed = turn;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_literal used = uhc_used_literal(model, edge);
        uhc_witness_variable(model, abs(used), (witness->times[edge] == 1) == (used > 0));
    }
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        uhc_witness_variable(model, uhc_unbounded_literal(model, vertex), witness->repeats[vertex]);
}

void uhc_model_claim(uhc_model *model, const uhc_literal *clause, size_t length, const char *kind) {
    bool refuted = model->witnessed && !uhc_sat_stopped(model->sat);
    for (size_t i = 0; refuted && i < length; i++)
        refuted = uhc_witness_has(model, -clause[i]);
    if (refuted) {
        model->witnessed->offers.refuted = kind;
        model->witnessed->limit = 0;
    }
    uhc_sat_clause(model->sat, clause, length);
}
