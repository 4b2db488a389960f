/* A first walk: edges chosen greedily, flaws repaired, and components merged. */
#include "search/complete.h"
#include "search/local.h"

#include <stdlib.h>

enum {
    MOST_ROUNDS_OF_RELIEF = 64,
    NOISE_OF_RELIEF = 1,
    TRIES_FOR_A_COMPONENT = 48,
    PASSES_OF_MERGING = 16,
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
    trail->effort->steps += degree;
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
        for (uint32_t i = 0; i < count && !uhc_must_stop(trail->effort); i++) {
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
        if (round == MOST_ROUNDS_OF_RELIEF || uhc_must_stop(trail->effort) ||
            uhc_relieve(&search->forest, UINT32_MAX, UHC_NO_VERTEX, NOISE_OF_RELIEF) == 0)
            break;
    uhc_connect(search,
                trail->effort->steps + STEPS_OF_MERGING_PER_ITEM * uhc_part_size(trail->part));
}

typedef struct {
    uhc_local_search *search;
    uhc_set *components;
    uint8_t *failures; /* at the root of each component */
    uhc_vertex largest;
} merger;

static void join(merger *merge, uhc_vertex first, uhc_vertex second) {
    uhc_set_join(merge->components, first, second);
    if (uhc_set_size(merge->components, first) > uhc_set_size(merge->components, merge->largest))
        merge->largest = first;
}

/* Forces an edge out of a component, and keeps the result if all that it touched is now one. */
static bool merge_along(merger *merge, uhc_vertex vertex, uint32_t edge) {
    uhc_local_search *const search = merge->search;
    search->trail.journal_length = 0;
    if (!uhc_force_edge(search, edge))
        return false;
    if (uhc_count_islands(&search->survey, 0, 1) > 0) {
        uhc_trail_undo(&search->trail, 0);
        return false;
    }
    for (uint32_t i = 0; i < search->survey.touched; i++)
        join(merge, vertex, search->survey.queue[i]);
    return true;
}

/* Tries one random edge of each member outside the largest component. False when there is none
 * whose component has tries left. */
static bool merge_pass(merger *merge, uint64_t limit) {
    uhc_trail *const trail = &merge->search->trail;
    const uhc_part *const part = trail->part;
    const uhc_graph *const graph = part->graph;
    const uhc_vertex start = uhc_random_below(&trail->random, graph->vertex_count);
    bool tried = false;
    for (uint32_t i = 0; i < graph->vertex_count && uhc_may_continue(trail->effort, limit); i++) {
        const uhc_vertex vertex = (start + i) % graph->vertex_count;
        trail->effort->steps++;
        if (!uhc_is_member(trail, vertex) || vertex == part->apex)
            continue;
        const uint32_t root = uhc_set_root(merge->components, vertex);
        if (root == uhc_set_root(merge->components, merge->largest) ||
            merge->failures[root] >= TRIES_FOR_A_COMPONENT)
            continue;
        tried = true;
        const uint32_t arc =
            graph->first[vertex] + uhc_random_below(&trail->random, uhc_degree(graph, vertex));
        if (graph->neighbours[arc] == part->apex || trail->used[part->edge_of[arc]] ||
            uhc_set_root(merge->components, graph->neighbours[arc]) == root)
            continue;
        if (merge_along(merge, vertex, part->edge_of[arc]))
            merge->failures[uhc_set_root(merge->components, vertex)] = 0;
        else
            merge->failures[root]++;
    }
    return tried;
}

/* A vertex that goes from member to hanging stays in its old set, so the sets can claim too much.
 * That only wastes a chance: the completion joins whatever is still apart. */
static void merge_components(uhc_local_search *search, uint64_t limit) {
    const uhc_trail *const trail = &search->trail;
    const uhc_graph *const graph = trail->part->graph;
    merger merge = {
        .search = search,
        .components = uhc_noted_zeros(trail->effort, graph->vertex_count, sizeof(uhc_set)),
        .failures = uhc_noted_zeros(trail->effort, graph->vertex_count, sizeof(uint8_t))};
    if (merge.components && merge.failures) {
        for (uint32_t edge = 0; edge < uhc_real_edge_count(trail->part); edge++)
            if (uhc_links(trail, edge, graph->edges[edge].from, graph->edges[edge].to))
                join(&merge, graph->edges[edge].from, graph->edges[edge].to);
        trail->effort->steps += graph->edge_count;
        for (uint32_t pass = 0; pass < PASSES_OF_MERGING && merge_pass(&merge, limit);)
            pass++;
    }
    free(merge.components);
    free(merge.failures);
}

void uhc_connect(uhc_local_search *search, uint64_t limit) {
    uhc_trail *const trail = &search->trail;
    search->forest.ends_locked = trail->part->joints_saved > 0;
    if (!uhc_must_stop(trail->effort) && uhc_find_flaws(trail) == 0)
        merge_components(search, limit);
    uhc_offer_trail(trail);
    search->holds_walk = false;
}
