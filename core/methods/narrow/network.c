#include "methods/narrow/network.h"

#include <string.h>

static void *carve(char **next, size_t count, size_t item_size) {
    void *const items = *next;
    *next += count * item_size;
    return items;
}

/* The arrays go in order of their alignment. */
uhc_network *uhc_network_new(uint32_t vertices, uint32_t links, uint32_t ways, uhc_budget *budget) {
    const size_t for_a_link = sizeof(uhc_link) + 2 * (sizeof(uhc_price) + sizeof(uint32_t)) + 1;
    const size_t bytes = sizeof(uhc_network) + ways * sizeof(uhc_way) + links * for_a_link +
                         ((size_t)vertices + 2) * (sizeof(uint32_t) + sizeof(bool));
    uhc_network *const network = uhc_noted_zeros(budget, bytes, 1);
    if (!network)
        return NULL;
    char *next = (char *)(network + 1);
    network->ways = carve(&next, ways, sizeof *network->ways);
    network->links = carve(&next, links, sizeof *network->links);
    network->prices = carve(&next, links, 2 * sizeof *network->prices);
    network->halves = carve(&next, links, 2 * sizeof *network->halves);
    network->first = carve(&next, (size_t)vertices + 2, sizeof *network->first);
    network->is_free = carve(&next, vertices, sizeof *network->is_free);
    network->choice = carve(&next, links, sizeof *network->choice);
    budget->steps += 2 * (uint64_t)links + vertices;
    return network;
}

uint32_t uhc_add_link(uhc_network *network, uhc_vertex from, uhc_vertex to, const uhc_way *ways,
                      uint32_t way_count) {
    const bool turned = from == UHC_OUTSIDE;
    const uhc_link link = {
        {turned ? to : from, turned ? from : to}, network->way_count, way_count, UINT32_MAX};
    for (uint32_t i = 0; i < way_count; i++) {
        uhc_way *const way = &network->ways[network->way_count++];
        *way = ways[i];
        for (uint32_t side = 0; side < 2; side++)
            way->degree[side] = link.end[side] == UHC_OUTSIDE
                                    ? 0
                                    : uhc_add_degrees(ways[i].degree[side ^ turned], 0,
                                                      network->is_free[link.end[side]]);
    }
    network->links[network->link_count] = link;
    return network->link_count++;
}

uint32_t uhc_copy_link(uhc_network *network, uhc_vertex from, uhc_vertex to,
                       const uhc_network *whole, uint32_t link) {
    const uhc_link *const original = &whole->links[link];
    const uint32_t copy =
        uhc_add_link(network, from, to, whole->ways + original->first_way, original->way_count);
    network->links[copy].origin = link;
    network->choice[copy] = whole->choice[link];
    for (size_t side = 0; side < 2; side++)
        if (network->links[copy].end[side] != UHC_OUTSIDE)
            network->prices[2 * (size_t)copy + side] =
                whole->prices[2 * (size_t)link + (side ^ (from == UHC_OUTSIDE))];
    return copy;
}

void uhc_list_halves(uhc_network *network) {
    uint32_t *const first = network->first;
    for (uint32_t half = 0; half < 2 * network->link_count; half++)
        if (network->links[half / 2].end[half % 2] != UHC_OUTSIDE)
            first[network->links[half / 2].end[half % 2] + 2]++;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    for (uint32_t half = 0; half < 2 * network->link_count; half++)
        if (network->links[half / 2].end[half % 2] != UHC_OUTSIDE)
            network->halves[first[network->links[half / 2].end[half % 2] + 1]++] = half;
}

uint8_t uhc_chosen_degree(const uhc_network *network, uhc_vertex vertex) {
    uint8_t degree = 0;
    for (uint32_t i = network->first[vertex]; i < network->first[vertex + 1]; i++) {
        const uint32_t half = network->halves[i];
        degree = uhc_add_degrees(degree, uhc_chosen_way(network, half / 2)->degree[half % 2],
                                 network->is_free[vertex]);
    }
    return degree;
}

uhc_cost uhc_choice_cost(const uhc_network *network, uint32_t *path_ends) {
    uhc_cost cost = 0;
    uint32_t ends = 0;
    for (uint32_t link = 0; link < network->link_count; link++) {
        cost += uhc_chosen_way(network, link)->cost;
        ends += uhc_chosen_way(network, link)->path_ends;
    }
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++) {
        const uint8_t degree = uhc_chosen_degree(network, vertex);
        cost += degree > 2 ? UHC_UNIT : 0;
        ends += degree % 2;
    }
    if (path_ends)
        *path_ends = ends;
    return cost + (uhc_cost)ends * network->end_cost;
}
