#include "part/trail.h"

#include <stdlib.h>
#include <string.h>

void uhc_trail_init(uhc_trail *trail, const uhc_part *part, uhc_budget *budget, uint64_t seed) {
    const uint32_t count = part->graph->vertex_count;
    *trail =
        (uhc_trail){.part = part,
                    .budget = budget,
                    .random = {seed},
                    .used = uhc_noted_zeros(budget, part->graph->edge_count, sizeof *trail->used),
                    .vertices = uhc_noted_zeros(budget, count, sizeof *trail->vertices),
                    .suspects = uhc_noted_zeros(budget, count, sizeof *trail->suspects)};
}

void uhc_trail_free(uhc_trail *trail) {
    free(trail->used);
    free(trail->vertices);
    free(trail->suspects);
    free(trail->journal);
}

static void suspect(uhc_trail *trail, uhc_vertex vertex) {
    if (!trail->vertices[vertex].suspect) {
        trail->vertices[vertex].suspect = true;
        trail->suspects[trail->suspect_count++] = vertex;
    }
}

static int change_degree(uhc_trail *trail, uhc_vertex vertex, bool up) {
    uhc_trail_vertex *const state = &trail->vertices[vertex];
    const uint32_t before = uhc_flaw(state, state->degree);
    state->degree = up ? state->degree + 1 : state->degree - 1;
    suspect(trail, vertex);
    return (int)uhc_flaw(state, state->degree) - (int)before;
}

static int toggle_edge(uhc_trail *trail, uint32_t edge) {
    const uhc_edge ends = trail->part->graph->edges[edge];
    const bool used = trail->used[edge] = !trail->used[edge];
    const int change = change_degree(trail, ends.from, used);
    trail->budget->steps += 2;
    return change + change_degree(trail, ends.to, used);
}

static void toggle_vertex(uhc_trail *trail, uhc_vertex vertex) {
    const uhc_graph *const graph = trail->part->graph;
    const bool unbounded = trail->vertices[vertex].unbounded = !trail->vertices[vertex].unbounded;
    const uint32_t change = unbounded ? 1 : UINT32_MAX;
    if (trail->part->role[vertex] != UHC_ROLE_FREE)
        trail->cost += change;
    suspect(trail, vertex);
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
        const uhc_vertex neighbour = graph->neighbours[arc];
        if (neighbour != trail->part->apex) {
            trail->vertices[neighbour].support += change;
            suspect(trail, neighbour);
        }
    }
    trail->budget->steps += uhc_degree(graph, vertex);
}

/* Without room the change goes unrecorded. The search is then over, and nothing relies on undo. */
static void record(uhc_trail *trail, uint32_t change) {
    if (trail->journal_length == trail->journal_capacity) {
        uint32_t *const journal =
            uhc_noted(trail->budget, uhc_grow(trail->journal, &trail->journal_capacity,
                                              trail->journal_length + 1, sizeof *journal));
        if (!journal)
            return;
        trail->journal = journal;
    }
    trail->journal[trail->journal_length++] = change;
}

int uhc_flip_edge(uhc_trail *trail, uint32_t edge) {
    record(trail, edge);
    return toggle_edge(trail, edge);
}

void uhc_flip_vertex(uhc_trail *trail, uhc_vertex vertex) {
    record(trail, trail->part->graph->edge_count + vertex);
    toggle_vertex(trail, vertex);
}

void uhc_trail_undo(uhc_trail *trail, size_t journal_length) {
    const uint32_t edge_count = trail->part->graph->edge_count;
    while (trail->journal_length > journal_length) {
        const uint32_t change = trail->journal[--trail->journal_length];
        if (change < edge_count)
            toggle_edge(trail, change);
        else
            toggle_vertex(trail, change - edge_count);
    }
}

uint32_t uhc_find_flaws(uhc_trail *trail) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < trail->suspect_count; i++) {
        uhc_trail_vertex *const state = &trail->vertices[trail->suspects[i]];
        state->suspect = uhc_flaw(state, state->degree) > 0;
        if (state->suspect)
            trail->suspects[kept++] = trail->suspects[i];
    }
    trail->budget->steps += trail->suspect_count;
    return trail->suspect_count = kept;
}

void uhc_trail_clear(uhc_trail *trail) {
    const uhc_graph *const graph = trail->part->graph;
    memset(trail->used, 0, graph->edge_count * sizeof *trail->used);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        trail->vertices[vertex] = (uhc_trail_vertex){.suspect = true};
        trail->suspects[vertex] = vertex;
    }
    trail->suspect_count = graph->vertex_count;
    trail->cost = 0;
    trail->journal_length = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (trail->part->role[vertex] == UHC_ROLE_FREE)
            toggle_vertex(trail, vertex);
    trail->budget->steps += uhc_part_size(trail->part);
}

void uhc_trail_load(uhc_trail *trail, const uint8_t *times) {
    const uhc_part *const part = trail->part;
    const uhc_graph *const graph = part->graph;
    uhc_trail_clear(trail);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (times[edge] == 1)
            toggle_edge(trail, edge);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        uint32_t degree = 0;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            degree += times[part->edge_of[arc]];
        if (degree > 2 && !trail->vertices[vertex].unbounded)
            toggle_vertex(trail, vertex);
    }
    trail->budget->steps += uhc_part_size(part);
}
