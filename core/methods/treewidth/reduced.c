#include "methods/treewidth/reduced.h"

#include <string.h>

static void *carve(char **next, size_t count, size_t item_size) {
    void *const items = *next;
    *next += count * item_size;
    return items;
}

/* The arrays go in order of their alignment. */
uhc_reduced *uhc_reduced_new(uint32_t vertices, uint32_t superedges, uint32_t configurations,
                             uhc_budget *budget) {
    const size_t for_a_superedge =
        sizeof(uhc_superedge) + 2 * (sizeof(uhc_degree_costs) + sizeof(uint32_t)) + 1;
    const size_t for_a_vertex = sizeof(uhc_cost) + 2 * sizeof(uint32_t) + 2 * sizeof(bool);
    const size_t bytes = sizeof(uhc_reduced) + configurations * sizeof(uhc_configuration) +
                         superedges * for_a_superedge + ((size_t)vertices + 2) * for_a_vertex;
    uhc_reduced *const reduced = uhc_checked_zeros(budget, bytes, 1);
    if (!reduced)
        return NULL;
    char *next = (char *)(reduced + 1);
    reduced->configurations = carve(&next, configurations, sizeof *reduced->configurations);
    reduced->end_costs = carve(&next, vertices, sizeof *reduced->end_costs);
    reduced->superedges = carve(&next, superedges, sizeof *reduced->superedges);
    reduced->multipliers = carve(&next, superedges, 2 * sizeof *reduced->multipliers);
    reduced->halves = carve(&next, superedges, 2 * sizeof *reduced->halves);
    reduced->first = carve(&next, (size_t)vertices + 2, sizeof *reduced->first);
    reduced->names = carve(&next, vertices, sizeof *reduced->names);
    reduced->is_free = carve(&next, vertices, sizeof *reduced->is_free);
    reduced->is_never = carve(&next, vertices, sizeof *reduced->is_never);
    reduced->choice = carve(&next, superedges, sizeof *reduced->choice);
    budget->steps += 2 * (uint64_t)superedges + vertices;
    return reduced;
}

uint32_t uhc_add_superedge(uhc_reduced *reduced, uhc_vertex from, uhc_vertex to,
                           const uhc_configuration *configurations, uint32_t configuration_count) {
    const bool turned = from == UHC_OUTSIDE;
    const uhc_superedge superedge = {{turned ? to : from, turned ? from : to},
                                     reduced->configuration_count,
                                     configuration_count,
                                     UINT32_MAX,
                                     0};
    for (uint32_t i = 0; i < configuration_count; i++) {
        uhc_configuration *const configuration =
            &reduced->configurations[reduced->configuration_count++];
        *configuration = configurations[i];
        for (uint32_t side = 0; side < 2; side++)
            configuration->degree[side] =
                superedge.end[side] == UHC_OUTSIDE
                    ? 0
                    : uhc_add_degrees(configurations[i].degree[side ^ turned], 0,
                                      reduced->is_free[superedge.end[side]]);
    }
    reduced->superedges[reduced->superedge_count] = superedge;
    return reduced->superedge_count++;
}

uint32_t uhc_copy_superedge(uhc_reduced *reduced, uhc_vertex from, uhc_vertex to,
                            const uhc_reduced *whole, uint32_t superedge) {
    const uhc_superedge *const original = &whole->superedges[superedge];
    const uint32_t copy =
        uhc_add_superedge(reduced, from, to, whole->configurations + original->first_configuration,
                          original->configuration_count);
    reduced->superedges[copy].origin = superedge;
    reduced->choice[copy] = whole->choice[superedge];
    for (size_t side = 0; side < 2; side++)
        if (reduced->superedges[copy].end[side] != UHC_OUTSIDE)
            reduced->multipliers[2 * (size_t)copy + side] =
                whole->multipliers[2 * (size_t)superedge + (side ^ (from == UHC_OUTSIDE))];
    return copy;
}

void uhc_list_halves(uhc_reduced *reduced) {
    uint32_t *const first = reduced->first;
    for (uint32_t half = 0; half < 2 * reduced->superedge_count; half++)
        if (reduced->superedges[half / 2].end[half % 2] != UHC_OUTSIDE)
            first[reduced->superedges[half / 2].end[half % 2] + 2]++;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        first[vertex + 2] += first[vertex + 1];
    for (uint32_t half = 0; half < 2 * reduced->superedge_count; half++)
        if (reduced->superedges[half / 2].end[half % 2] != UHC_OUTSIDE)
            reduced->halves[first[reduced->superedges[half / 2].end[half % 2] + 1]++] = half;
}

uint8_t uhc_chosen_degree(const uhc_reduced *reduced, uhc_vertex vertex) {
    uint8_t degree = 0;
    for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1]; i++) {
        const uint32_t half = reduced->halves[i];
        degree =
            uhc_add_degrees(degree, uhc_chosen_configuration(reduced, half / 2)->degree[half % 2],
                            reduced->is_free[vertex]);
    }
    return degree;
}

uhc_cost uhc_choice_cost(const uhc_reduced *reduced) {
    uhc_cost cost = 0;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        cost += uhc_chosen_configuration(reduced, superedge)->cost;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++) {
        const uint8_t degree = uhc_chosen_degree(reduced, vertex);
        cost += (degree > 2 ? uhc_repeat_cost(reduced, vertex) : 0) +
                (degree % 2 == 1 ? reduced->end_costs[vertex] : 0);
    }
    return cost;
}
