/* Between the walks of a part and the choices of its skeleton. */
#include "methods/narrow/skeleton.h"

#include <stdlib.h>

bool uhc_choose_walk(const uhc_skeleton *skeleton, const uint8_t *times, uhc_budget *budget) {
    uhc_network *const network = skeleton->network;
    uint8_t *const way_of = uhc_noted(budget, uhc_array(skeleton->bundle_count, sizeof *way_of));
    if (!way_of)
        return false;
    const uint32_t edge_count = uhc_real_edge_count(skeleton->part);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        way_of[edge] = times[edge];
    for (uint32_t bundle = edge_count; bundle < skeleton->bundle_count; bundle++)
        way_of[bundle] = uhc_way_for_parts(skeleton, bundle, way_of);
    for (uint32_t link = 0; link < network->link_count; link++)
        if (network->links[link].origin != UINT32_MAX)
            network->choice[link] = way_of[network->links[link].origin];
    budget->steps += edge_count + 6 * (uint64_t)(skeleton->bundle_count - edge_count);
    free(way_of);
    return true;
}

static void take_edge(const uhc_graph *graph, uint8_t *times, uint32_t *degree, uint32_t edge,
                      uint8_t count) {
    degree[graph->edges[edge].from] += (uint32_t)count - times[edge];
    degree[graph->edges[edge].to] += (uint32_t)count - times[edge];
    times[edge] = count;
}

/* From the leaves inwards, each edge of the forest is taken as often as evens its child out. */
static void take_merging_edges(const uhc_skeleton *skeleton, uint8_t *times, uint32_t *degree) {
    for (uint32_t i = skeleton->merged_count; i-- > 0;)
        take_edge(skeleton->part->graph, times, degree, skeleton->merged[i].edge,
                  degree[skeleton->merged[i].vertex] % 2 == 1 ? 1 : 2);
}

/* A closed walk is a path without one of its steps. */
static void mark_path_ends(const uhc_part *part, uint8_t *times, uint32_t *degree) {
    uint32_t odd = 0, edge = 0;
    for (uhc_vertex vertex = 0; vertex < part->apex; vertex++)
        odd += degree[vertex] % 2;
    while (odd == 0 && times[edge] == 0)
        edge++;
    if (odd == 0)
        take_edge(part->graph, times, degree, edge, times[edge] - 1);
    for (uhc_vertex vertex = 0; vertex < part->apex; vertex++)
        times[uhc_real_edge_count(part) + vertex] = degree[vertex] % 2;
}

/* `way_of` starts as zeros, which suits the edges that are in no link. */
static void unfold(const uhc_skeleton *skeleton, uint8_t *way_of) {
    const uhc_network *const network = skeleton->network;
    for (uint32_t link = 0; link < network->link_count; link++)
        if (network->links[link].origin != UINT32_MAX)
            way_of[network->links[link].origin] = network->choice[link];
    for (uint32_t number = skeleton->bundle_count;
         number-- > uhc_real_edge_count(skeleton->part);) {
        const uhc_bundle *const bundle = &skeleton->bundles[number];
        for (size_t side = 0; side < 2; side++)
            if (bundle->parts[side] != UHC_NO_EDGE)
                way_of[bundle->parts[side]] =
                    skeleton->ways[bundle->first_way + way_of[number]].of_part[side];
    }
}

void uhc_offer_choice(const uhc_skeleton *skeleton, uhc_turn *turn) {
    const uhc_part *const part = skeleton->part;
    const uhc_graph *const graph = part->graph;
    uhc_budget *const budget = &turn->budget;
    uint8_t *const way_of = uhc_noted_zeros(budget, skeleton->bundle_count, sizeof *way_of);
    uint32_t *const degree = uhc_noted_zeros(budget, graph->vertex_count, sizeof *degree);
    uint8_t *const times =
        way_of && degree ? uhc_noted_zeros(budget, graph->edge_count, sizeof *times) : NULL;
    if (times) {
        unfold(skeleton, way_of);
        for (uint32_t edge = 0; edge < uhc_real_edge_count(part); edge++)
            take_edge(graph, times, degree, edge, way_of[edge]);
        take_merging_edges(skeleton, times, degree);
        if (part->apex != UHC_NO_VERTEX)
            mark_path_ends(part, times, degree);
        uint32_t cost = 0;
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            cost += degree[vertex] > 2 && part->role[vertex] != UHC_ROLE_FREE;
        uhc_offer_walk(turn, times, cost);
    }
    budget->steps += uhc_part_size(part);
    free(way_of);
    free(degree);
}

void uhc_offer_cost_bound(uhc_turn *turn, uhc_cost bound, const char *reason) {
    if (bound > 0)
        uhc_offer_bound(turn, (uint32_t)((bound + UHC_UNIT - 1) / UHC_UNIT), reason);
}
