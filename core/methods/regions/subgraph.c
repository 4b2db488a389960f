#include "methods/regions/subgraph.h"

#include "methods/treewidth/mplp.h"

/* With the multipliers of the cuts and of a path's ends. */
static uhc_cost relaxed_cost(const uhc_partition *partition, uint32_t number, int32_t end_cost) {
    const uhc_configuration *const configuration = &partition->whole->configurations[number];
    return configuration->cost - partition->discounts[number] +
           (uhc_cost)configuration->path_ends * end_cost;
}

/* The first shares give each copy what the DP's multipliers charge to its vertex, and half of the
 * rest. */
static void set_shares(uhc_partition *partition, uint32_t number) {
    const uhc_reduced *const whole = partition->whole;
    const uhc_superedge *const superedge = &whole->superedges[number];
    const uhc_degree_costs *const multipliers = &whole->multipliers[2 * (size_t)number];
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const uint32_t place = superedge->first_configuration + i;
        const uint8_t *const degree = whole->configurations[place].degree;
        const int32_t value =
            uhc_clamp_multiplier((relaxed_cost(partition, place, partition->end_cost.value) -
                                  multipliers[0].of[degree[0]] + multipliers[1].of[degree[1]]) /
                                 2);
        uhc_multiplier *const share = uhc_share_of(partition, number, i);
        if (share == &partition->shares[place] || value < share->value)
            *share = uhc_multiplier_at(value);
    }
    partition->borders[number].is_split = true;
}

/* The ends of a path inside a border edge count in its first copy. */
static void price_copy(const uhc_partition *partition, uhc_reduced *reduced, uint32_t copy,
                       int32_t end_cost) {
    const uint32_t half = reduced->superedges[copy].origin;
    const uhc_superedge *const superedge = &partition->whole->superedges[half / 2];
    const bool is_border =
        reduced->superedges[copy].end[1] == UHC_OUTSIDE && superedge->end[1] != UHC_OUTSIDE;
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        uhc_configuration *const configuration =
            &reduced->configurations[reduced->superedges[copy].first_configuration + i];
        const uhc_cost share = is_border ? uhc_share_of(partition, half / 2, i)->value : 0;
        configuration->cost =
            half % 2
                ? share
                : relaxed_cost(partition, superedge->first_configuration + i, end_cost) - share;
        configuration->path_ends = half % 2 ? 0 : configuration->path_ends;
    }
}

static void copy_superedges_at(uhc_partition *partition, uhc_reduced *reduced, uhc_vertex vertex,
                               const uhc_vertex roots[2]) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
        const uint32_t half = whole->halves[i];
        const uhc_vertex other = uhc_across(whole, half);
        const uhc_vertex root = other == UHC_OUTSIDE ? other : uhc_region_of(partition, other);
        const bool inner = root == roots[0] || root == roots[1];
        if (inner && half % 2 == 1)
            continue;
        const uhc_vertex ends[2] = {partition->number[vertex],
                                    inner ? partition->number[other] : UHC_OUTSIDE};
        const uint32_t copy =
            uhc_copy_superedge(reduced, ends[half % 2], ends[1 - half % 2], whole, half / 2);
        reduced->superedges[copy].origin = half;
        reduced->superedges[copy].name = (half % 2 ? -1 : 1) * whole->superedges[half / 2].name;
        if (inner || other == UHC_OUTSIDE)
            continue;
        reduced->has_outside = true;
        if (!partition->borders[half / 2].is_split)
            set_shares(partition, half / 2);
    }
}

uhc_reduced *uhc_subgraph_new(uhc_partition *partition, const uhc_vertex roots[2]) {
    const uhc_reduced *const whole = partition->whole;
    const size_t rings = roots[0] == roots[1] ? 1 : 2;
    uint32_t vertices = 0, superedges = 0, configurations = 0;
    for (size_t ring = 0; ring < rings; ring++) {
        uhc_vertex vertex = roots[ring];
        do {
            partition->number[vertex] = vertices++;
            for (uint32_t i = whole->first[vertex]; i < whole->first[vertex + 1]; i++) {
                const uint32_t half = whole->halves[i];
                const uhc_vertex root =
                    half % 2 ? uhc_region_of(partition, uhc_across(whole, half)) : UHC_OUTSIDE;
                if (root != roots[0] && root != roots[1]) {
                    superedges++;
                    configurations += whole->superedges[half / 2].configuration_count;
                }
            }
        } while ((vertex = partition->next[vertex]) != roots[ring]);
    }
    uhc_reduced *const reduced =
        uhc_reduced_new(vertices, superedges, configurations, partition->budget);
    for (int pass = 0; reduced && pass < 2; pass++)
        for (size_t ring = 0; ring < rings; ring++) {
            uhc_vertex vertex = roots[ring];
            do {
                if (pass == 0)
                    uhc_copy_vertex(reduced, whole, vertex);
                else
                    copy_superedges_at(partition, reduced, vertex, roots);
            } while ((vertex = partition->next[vertex]) != roots[ring]);
        }
    if (reduced) {
        reduced->max_path_ends = whole->max_path_ends;
        uhc_list_halves(reduced);
    }
    return reduced;
}

uhc_vertex uhc_vertex_in_whole(const uhc_partition *partition, const uhc_reduced *reduced,
                               uhc_vertex vertex) {
    const uint32_t half = reduced->halves[reduced->first[vertex]];
    const uint32_t origin = reduced->superedges[half / 2].origin;
    return partition->whole->superedges[origin / 2].end[(origin ^ half) % 2];
}

/* If one region is the whole graph, it enforces the limit of two ends itself, and the cost of an
 * end serves only as a multiplier for pruning. */
void uhc_update_subgraph(const uhc_partition *partition, uhc_reduced *reduced) {
    const int32_t end_cost = reduced->has_outside ? partition->end_cost.value : 0;
    const uhc_cost *const discounts = partition->discounts + partition->whole->configuration_count;
    reduced->end_multiplier = partition->end_cost.value - end_cost;
    for (uint32_t copy = 0; copy < reduced->superedge_count; copy++)
        price_copy(partition, reduced, copy, end_cost);
    for (uhc_vertex vertex = 0; reduced->max_path_ends > 0 && vertex < reduced->vertex_count;
         vertex++)
        reduced->end_costs[vertex] =
            end_cost - discounts[uhc_vertex_in_whole(partition, reduced, vertex)];
}
