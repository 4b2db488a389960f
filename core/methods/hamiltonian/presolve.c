/* Three rules run until none applies. A vertex with two edges left needs both. A vertex with two
 * forced edges can use no other. An edge that would close a path of forced edges is useless, unless
 * the path holds every vertex. */
#include "methods/hamiltonian/presolve.h"

#include "graph/graph.h"
#include "graph/walk.h"
#include "support/array.h"

#include <stdlib.h>

enum {
    TICKS_PER_EDGE = 15
};

typedef enum {
    UNDECIDED,
    FORCED,
    USELESS
} edge_fate;

typedef struct {
    uhc_vertex path_end; /* the other end, while this vertex ends a path of forced edges */
    uint32_t forced, useless;
    bool waiting;
} vertex_facts;

typedef struct {
    uhc_presolved *graph;
    uhc_budget *budget;
    uint8_t *fate;
    vertex_facts *facts;
    uhc_vertex *waiting;
    uint32_t waiting_count, forced_count;
    bool contradiction;
} reduction;

/* Fills `first` and `incident` from `edges`. False when time is up. */
static bool index_edges(uhc_presolved *graph, uhc_budget *budget) {
    for (uhc_vertex vertex = 0; vertex <= graph->vertex_count; vertex++)
        graph->first[vertex] = 0;
    for (uint32_t edge = 0; edge < graph->edge_count && uhc_spend(budget, TICKS_PER_EDGE); edge++) {
        graph->first[graph->edges[edge].from]++;
        graph->first[graph->edges[edge].to]++;
    }
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        graph->first[vertex + 1] += graph->first[vertex];
    for (uint32_t edge = 0; edge < graph->edge_count && uhc_spend(budget, TICKS_PER_EDGE); edge++) {
        graph->incident[--graph->first[graph->edges[edge].from]] = edge;
        graph->incident[--graph->first[graph->edges[edge].to]] = edge;
    }
    return !budget->late;
}

static void look_again(reduction *state, uhc_vertex vertex) {
    if (!state->facts[vertex].waiting)
        state->waiting[state->waiting_count++] = vertex;
    state->facts[vertex].waiting = true;
}

static void discard(reduction *state, uint32_t edge) {
    const uhc_edge ends = state->graph->edges[edge];
    state->fate[edge] = USELESS;
    state->facts[ends.from].useless++;
    state->facts[ends.to].useless++;
    look_again(state, ends.from);
    look_again(state, ends.to);
}

static void discard_between(reduction *state, uhc_vertex one, uhc_vertex other) {
    const uhc_presolved *graph = state->graph;
    const uhc_vertex near =
        uhc_presolved_degree(graph, one) < uhc_presolved_degree(graph, other) ? one : other;
    uhc_spend(state->budget, (uint64_t)uhc_presolved_degree(graph, near) * TICKS_PER_EDGE);
    for (uint32_t arc = graph->first[near]; arc < graph->first[near + 1]; arc++) {
        const uint32_t edge = graph->incident[arc];
        if (state->fate[edge] == UNDECIDED &&
            uhc_far_end(graph->edges[edge], near) == (one ^ other ^ near))
            discard(state, edge);
    }
}

static void force(reduction *state, uint32_t edge) {
    const uhc_edge ends = state->graph->edges[edge];
    vertex_facts *from = &state->facts[ends.from], *to = &state->facts[ends.to];
    if (from->forced == 2 || to->forced == 2) {
        state->contradiction = true;
        return;
    }
    const uhc_vertex one = from->forced ? from->path_end : ends.from;
    const uhc_vertex other = to->forced ? to->path_end : ends.to;
    state->fate[edge] = FORCED;
    from->forced++;
    to->forced++;
    state->facts[one].path_end = other;
    state->facts[other].path_end = one;
    look_again(state, ends.from);
    look_again(state, ends.to);
    /* Closing edges go at once, so only the Nth forced edge can ever close a cycle. */
    if (++state->forced_count < state->graph->vertex_count - 1)
        discard_between(state, one, other);
}

static void settle(reduction *state, uhc_vertex vertex) {
    const uhc_presolved *graph = state->graph;
    const vertex_facts *facts = &state->facts[vertex];
    const uint32_t left = uhc_presolved_degree(graph, vertex) - facts->useless;
    if (left < 2)
        state->contradiction = true;
    else if ((left == 2) != (facts->forced == 2))
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uint32_t edge = graph->incident[arc];
            state->budget->steps += TICKS_PER_EDGE;
            if (state->fate[edge] == UNDECIDED)
                (left == 2 ? force : discard)(state, edge);
        }
}

static uhc_hamiltonian_verdict apply_rules(reduction *state) {
    uhc_presolved *graph = state->graph;
    for (uhc_vertex next = 0; next < graph->vertex_count || state->waiting_count > 0;) {
        const uhc_vertex vertex =
            state->waiting_count > 0 ? state->waiting[--state->waiting_count] : next++;
        state->facts[vertex].waiting = false;
        settle(state, vertex);
        if (state->contradiction)
            return UHC_HAMILTONIAN_NONE;
        if (!uhc_spend(state->budget, TICKS_PER_EDGE))
            return UHC_HAMILTONIAN_STUCK;
    }
    uint32_t kept = 0;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (state->fate[edge] != USELESS) {
            graph->forced[kept] = state->fate[edge] == FORCED;
            graph->edges[kept++] = graph->edges[edge];
        }
    if (kept < graph->edge_count) {
        graph->edge_count = kept;
        if (!index_edges(graph, state->budget))
            return UHC_HAMILTONIAN_STUCK;
    }
    return state->forced_count == graph->vertex_count ? UHC_HAMILTONIAN_FOUND
                                                      : UHC_HAMILTONIAN_OPEN;
}

uhc_hamiltonian_verdict uhc_presolve(const uhc_graph *graph, uhc_budget *budget,
                                     uhc_presolved *presolved) {
    const size_t vertices = graph->vertex_count, edges = graph->edge_count;
    *presolved =
        (uhc_presolved){.vertex_count = graph->vertex_count, .edge_count = graph->edge_count};
    presolved->edges = uhc_try_zeros(budget, edges, sizeof *presolved->edges);
    presolved->forced = uhc_try_zeros(budget, edges, sizeof *presolved->forced);
    presolved->first = uhc_try_zeros(budget, vertices + 1, sizeof *presolved->first);
    presolved->incident = uhc_try_zeros(budget, 2 * edges, sizeof *presolved->incident);
    reduction state = {.graph = presolved, .budget = budget};
    state.fate = uhc_try_zeros(budget, edges, sizeof *state.fate);
    state.facts = uhc_try_zeros(budget, vertices, sizeof *state.facts);
    state.waiting = uhc_try_zeros(budget, vertices, sizeof *state.waiting);

    uhc_hamiltonian_verdict verdict = UHC_HAMILTONIAN_STUCK;
    if (presolved->edges && presolved->forced && presolved->first && presolved->incident &&
        state.fate && state.facts && state.waiting) {
        for (size_t edge = 0; edge < edges && uhc_spend(budget, 2); edge++)
            presolved->edges[edge] = graph->edges[edge];
        if (index_edges(presolved, budget))
            verdict = apply_rules(&state);
    }
    uhc_budget_free(budget, state.fate);
    uhc_budget_free(budget, state.facts);
    uhc_budget_free(budget, state.waiting);
    return verdict;
}

void uhc_presolved_free(uhc_presolved *presolved, uhc_budget *budget) {
    uhc_budget_free(budget, presolved->edges);
    uhc_budget_free(budget, presolved->forced);
    uhc_budget_free(budget, presolved->first);
    uhc_budget_free(budget, presolved->incident);
    *presolved = (uhc_presolved){0};
}

bool uhc_presolved_cycle(const uhc_presolved *presolved, const bool *used, uhc_walk *cycle) {
    /* The exclusive or of each vertex's two neighbours on the cycle: given one, it yields the
     * other. */
    uhc_vertex *around = uhc_zeros(presolved->vertex_count, sizeof *around);
    if (!around || !uhc_walk_reserve(cycle, presolved->vertex_count)) {
        free(around);
        return false;
    }
    uhc_edge step = {0};
    for (uint32_t edge = 0; edge < presolved->edge_count; edge++)
        if (used[edge]) {
            step = presolved->edges[edge];
            around[step.from] ^= step.to;
            around[step.to] ^= step.from;
        }
    while (cycle->length < presolved->vertex_count) {
        cycle->vertices[cycle->length++] = step.from;
        step = (uhc_edge){step.to, around[step.to] ^ step.from};
    }
    free(around);
    return true;
}
