/* A first walk: edges chosen greedily, violations repaired, and components merged. */
#include "methods/local/search.h"
#include "subproblem/complete.h"

enum {
    MAX_ROUNDS_OF_NEW_REPEATS = 64,
    NOISE_OF_NEW_REPEATS = 1
};

static bool wants_edge(const uhc_partial *partial, uhc_vertex vertex) {
    const uhc_partial_vertex *const state = &partial->vertices[vertex];
    return state->degree < 2 && uhc_violation(state, state->degree) > 0;
}

/* Takes the edge to the neighbour that wants one and has the fewest others to choose from. */
static bool take_edge(uhc_partial *partial, uhc_vertex vertex) {
    const uhc_subproblem *const subproblem = partial->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    const uint32_t degree = uhc_degree(graph, vertex);
    uint32_t best = UHC_NO_EDGE, min = UINT32_MAX;
    uint32_t offset = uhc_random_below(&partial->random, degree);
    for (uint32_t i = 0; i < degree; i++, offset = offset + 1 < degree ? offset + 1 : 0) {
        const uint32_t arc = graph->first[vertex] + offset;
        const uhc_vertex neighbour = graph->neighbours[arc];
        if (!partial->used[subproblem->edge_of[arc]] && neighbour != subproblem->apex &&
            wants_edge(partial, neighbour) && uhc_degree(graph, neighbour) < min) {
            best = subproblem->edge_of[arc];
            min = uhc_degree(graph, neighbour);
        }
    }
    partial->budget->steps += degree;
    if (best != UHC_NO_EDGE)
        uhc_flip_edge(partial, best);
    return best != UHC_NO_EDGE;
}

/* Vertices of degree two go first, as they have no choice. */
static void choose_greedily(uhc_partial *partial) {
    const uhc_graph *const graph = partial->subproblem->graph;
    const uint32_t count = graph->vertex_count;
    const uhc_vertex start = uhc_random_below(&partial->random, count);
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < count && !uhc_must_stop(partial->budget); i++) {
            const uhc_vertex vertex = (start + i) % count;
            if (vertex != partial->subproblem->apex && (pass > 0 || uhc_degree(graph, vertex) == 2))
                while (wants_edge(partial, vertex) && take_edge(partial, vertex))
                    partial->undo_length = 0;
        }
}

/* Every two-sided cut vertex starts as unbounded. The local search later bounds those between the
 * ends. */
static void place_ends(uhc_partial *partial) {
    const uhc_subproblem *const subproblem = partial->subproblem;
    for (uhc_vertex vertex = 0; vertex < subproblem->apex; vertex++)
        if (subproblem->role[vertex] == UHC_ROLE_TWO_SIDED)
            uhc_flip_vertex(partial, vertex);
    uhc_flip_edge(partial, uhc_real_edge_count(subproblem) + subproblem->ends[0]);
    uhc_flip_edge(partial, uhc_real_edge_count(subproblem) + subproblem->ends[1]);
}

void uhc_construct_partial(uhc_local_search *search) {
    uhc_partial *const partial = &search->partial;
    search->holds_walk = false;
    uhc_partial_clear(partial);
    search->forest.ends_locked = partial->subproblem->max_visited_once > 0;
    if (search->forest.ends_locked)
        place_ends(partial);
    choose_greedily(partial);
    for (uint32_t round = 0; !uhc_repair(&search->forest); round++)
        if (round == MAX_ROUNDS_OF_NEW_REPEATS || uhc_must_stop(partial->budget) ||
            uhc_allow_repeats(&search->forest, UINT32_MAX, UHC_NO_VERTEX, NOISE_OF_NEW_REPEATS) ==
                0)
            break;
    if (!uhc_must_stop(partial->budget) && uhc_find_violations(partial) > 0)
        uhc_remove_violations(partial);
}

/* Each component that is not merged costs a repeat. */
void uhc_construct(uhc_local_search *search) {
    uhc_construct_partial(search);
    uhc_connect(search, uhc_steps_ahead(search->slice, UHC_MERGING_STEPS));
    uhc_complete_partial(search->slice, &search->partial);
    search->holds_walk = true;
}
