/* A first walk: edges chosen greedily, flaws repaired, and components merged. */
#include "methods/local/search.h"
#include "part/complete.h"

enum {
    MOST_ROUNDS_OF_RELIEF = 64,
    NOISE_OF_RELIEF = 1,
    STEPS_OF_MERGING_PER_ITEM = 1000
};

static bool wants_edge(const uhc_trail *trail, uhc_vertex vertex) {
    const uhc_trail_vertex *const state = &trail->vertices[vertex];
    return state->degree < 2 && uhc_flaw(state, state->degree) > 0;
}

/* Takes the edge to the neighbour that wants one and has the fewest others to choose from. */
static bool take_edge(uhc_trail *trail, uhc_vertex vertex) {
    const uhc_part *const part = trail->part;
    const uhc_graph *const graph = part->graph;
    const uint32_t degree = uhc_degree(graph, vertex);
    uint32_t best = UHC_NO_EDGE, least = UINT32_MAX;
    uint32_t turn = uhc_random_below(&trail->random, degree);
    for (uint32_t i = 0; i < degree; i++, turn = turn + 1 < degree ? turn + 1 : 0) {
        const uint32_t arc = graph->first[vertex] + turn;
        const uhc_vertex neighbour = graph->neighbours[arc];
        if (!trail->used[part->edge_of[arc]] && neighbour != part->apex &&
            wants_edge(trail, neighbour) && uhc_degree(graph, neighbour) < least) {
            best = part->edge_of[arc];
            least = uhc_degree(graph, neighbour);
        }
    }
    trail->budget->steps += degree;
    if (best != UHC_NO_EDGE)
        uhc_flip_edge(trail, best);
    return best != UHC_NO_EDGE;
}

/* Vertices of degree two go first, as they have no choice. */
static void choose_greedily(uhc_trail *trail) {
    const uhc_graph *const graph = trail->part->graph;
    const uint32_t count = graph->vertex_count;
    const uhc_vertex start = uhc_random_below(&trail->random, count);
    for (uint32_t pass = 0; pass < 2; pass++)
        for (uint32_t i = 0; i < count && !uhc_must_stop(trail->budget); i++) {
            const uhc_vertex vertex = (start + i) % count;
            if (vertex != trail->part->apex && (pass > 0 || uhc_degree(graph, vertex) == 2))
                while (wants_edge(trail, vertex) && take_edge(trail, vertex))
                    trail->journal_length = 0;
        }
}

/* Every joint starts as unbounded. The local search frees those between the ends. */
static void place_ends(uhc_trail *trail) {
    const uhc_part *const part = trail->part;
    for (uhc_vertex vertex = 0; vertex < part->apex; vertex++)
        if (part->role[vertex] == UHC_ROLE_JOINT)
            uhc_flip_vertex(trail, vertex);
    uhc_flip_edge(trail, uhc_real_edge_count(part) + part->ends[0]);
    uhc_flip_edge(trail, uhc_real_edge_count(part) + part->ends[1]);
}

void uhc_construct(uhc_local_search *search) {
    uhc_trail *const trail = &search->trail;
    uhc_trail_clear(trail);
    search->forest.ends_locked = trail->part->joints_saved > 0;
    if (search->forest.ends_locked)
        place_ends(trail);
    choose_greedily(trail);
    for (uint32_t round = 0; !uhc_repair(&search->forest); round++)
        if (round == MOST_ROUNDS_OF_RELIEF || uhc_must_stop(trail->budget) ||
            uhc_relieve(&search->forest, UINT32_MAX, UHC_NO_VERTEX, NOISE_OF_RELIEF) == 0)
            break;
    /* Components are merged only in a trail without flaws, and each that is not costs a repeat. */
    if (!uhc_must_stop(trail->budget) && uhc_find_flaws(trail) > 0)
        uhc_mend_trail(trail);
    uhc_connect(search,
                trail->budget->steps + STEPS_OF_MERGING_PER_ITEM * uhc_part_size(trail->part));
    uhc_complete_trail(search->turn, trail);
    search->holds_walk = true;
}
