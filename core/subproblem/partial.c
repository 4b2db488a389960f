#include "subproblem/partial.h"

#include <stdlib.h>
#include <string.h>

void uhc_partial_init(uhc_partial *partial, const uhc_subproblem *subproblem, uhc_budget *budget,
                      uint64_t seed) {
    const uint32_t count = subproblem->graph->vertex_count;
    *partial = (uhc_partial){
        .subproblem = subproblem,
        .budget = budget,
        .random = {seed},
        .used = uhc_checked_zeros(budget, subproblem->graph->edge_count, sizeof *partial->used),
        .vertices = uhc_checked_zeros(budget, count, sizeof *partial->vertices),
        .worklist = uhc_checked_zeros(budget, count, sizeof *partial->worklist)};
}

void uhc_partial_free(uhc_partial *partial) {
    free(partial->used);
    free(partial->vertices);
    free(partial->worklist);
    free(partial->undo_log);
}

static void listed(uhc_partial *partial, uhc_vertex vertex) {
    if (!partial->vertices[vertex].listed) {
        partial->vertices[vertex].listed = true;
        partial->worklist[partial->worklist_size++] = vertex;
    }
}

static int change_degree(uhc_partial *partial, uhc_vertex vertex, bool up) {
    uhc_partial_vertex *const state = &partial->vertices[vertex];
    const uint32_t before = uhc_violation(state, state->degree);
    state->degree = up ? state->degree + 1 : state->degree - 1;
    listed(partial, vertex);
    return (int)uhc_violation(state, state->degree) - (int)before;
}

static int toggle_edge(uhc_partial *partial, uint32_t edge) {
    const uhc_edge ends = partial->subproblem->graph->edges[edge];
    const bool used = partial->used[edge] = !partial->used[edge];
    const int change = change_degree(partial, ends.from, used);
    partial->budget->steps += 2;
    return change + change_degree(partial, ends.to, used);
}

static void toggle_vertex(uhc_partial *partial, uhc_vertex vertex) {
    const uhc_graph *const graph = partial->subproblem->graph;
    const bool unbounded = partial->vertices[vertex].unbounded =
        !partial->vertices[vertex].unbounded;
    const uint32_t change = unbounded ? 1 : UINT32_MAX;
    const uint64_t cost = uhc_cost_of_repeating(partial->subproblem, vertex);
    partial->cost = unbounded ? partial->cost + cost : partial->cost - cost;
    listed(partial, vertex);
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        const uhc_vertex neighbour = graph->neighbours[arc];
        if (neighbour != partial->subproblem->apex) {
            partial->vertices[neighbour].support += change;
            listed(partial, neighbour);
        }
    }
    partial->budget->steps += uhc_degree(graph, vertex);
}

/* Without room the change goes unrecorded. The search is then over, and nothing relies on undo. */
static void record(uhc_partial *partial, uint32_t change) {
    if (partial->undo_length == partial->undo_capacity) {
        uint32_t *const undo_log =
            uhc_checked(partial->budget, uhc_grow(partial->undo_log, &partial->undo_capacity,
                                                  partial->undo_length + 1, sizeof *undo_log));
        if (!undo_log)
            return;
        partial->undo_log = undo_log;
    }
    partial->undo_log[partial->undo_length++] = change;
}

int uhc_flip_edge(uhc_partial *partial, uint32_t edge) {
    record(partial, edge);
    return toggle_edge(partial, edge);
}

void uhc_flip_vertex(uhc_partial *partial, uhc_vertex vertex) {
    record(partial, partial->subproblem->graph->edge_count + vertex);
    toggle_vertex(partial, vertex);
}

void uhc_partial_undo(uhc_partial *partial, size_t undo_length) {
    const uint32_t edge_count = partial->subproblem->graph->edge_count;
    while (partial->undo_length > undo_length) {
        const uint32_t change = partial->undo_log[--partial->undo_length];
        if (change < edge_count)
            toggle_edge(partial, change);
        else
            toggle_vertex(partial, change - edge_count);
    }
}

uint32_t uhc_find_violations(uhc_partial *partial) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < partial->worklist_size; i++) {
        uhc_partial_vertex *const state = &partial->vertices[partial->worklist[i]];
        state->listed = uhc_violation(state, state->degree) > 0;
        if (state->listed)
            partial->worklist[kept++] = partial->worklist[i];
    }
    partial->budget->steps += partial->worklist_size;
    return partial->worklist_size = kept;
}

void uhc_partial_clear(uhc_partial *partial) {
    const uhc_graph *const graph = partial->subproblem->graph;
    memset(partial->used, 0, graph->edge_count * sizeof *partial->used);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        partial->vertices[vertex] = (uhc_partial_vertex){.listed = true};
        partial->worklist[vertex] = vertex;
    }
    partial->worklist_size = graph->vertex_count;
    partial->cost = 0;
    partial->undo_length = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (partial->subproblem->role[vertex] == UHC_ROLE_FREE)
            toggle_vertex(partial, vertex);
    partial->budget->steps += uhc_subproblem_size(partial->subproblem);
}

void uhc_partial_load(uhc_partial *partial, const uint8_t *multiplicity) {
    const uhc_subproblem *const subproblem = partial->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    uhc_partial_clear(partial);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (multiplicity[edge] == 1)
            toggle_edge(partial, edge);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t degree = 0;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            degree += multiplicity[subproblem->edge_of[arc]];
        if (degree > 2 && !partial->vertices[vertex].unbounded)
            toggle_vertex(partial, vertex);
    }
    partial->budget->steps += uhc_subproblem_size(subproblem);
}
