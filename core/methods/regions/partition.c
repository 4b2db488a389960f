#include "methods/regions/partition.h"

#include "methods/treewidth/multipliers.h"

#include <math.h>
#include <stdlib.h>

/* For the weights of super-edges as borders. */
enum {
    MIN_WEIGHT = 2,
    WEIGHT_OF_A_TIE = 14,
    WEIGHT_OF_A_HALF = 10, /* where no configuration has more than half of the fractions */
    PERCENT_KEPT = 70      /* of a weight, from one level to the next */
};

/* If a super-edge's two best configurations cost about the same, two regions are likely to disagree
 * on it. So it gets a high weight, which keeps it off the borders. */
static uint32_t weight_of(const uhc_reduced *whole, uint32_t superedge) {
    uhc_cost best = UHC_IMPOSSIBLE, second = UHC_IMPOSSIBLE;
    for (uint32_t configuration = 0;
         configuration < whole->superedges[superedge].configuration_count; configuration++) {
        const uhc_cost cost = uhc_lagrangian_cost(whole, superedge, configuration);
        if (cost < second)
            second = cost < best ? best : cost;
        best = cost < best ? cost : best;
    }
    return (uint32_t)(MIN_WEIGHT +
                      (uhc_cost)WEIGHT_OF_A_TIE * UHC_UNIT / (UHC_UNIT + second - best));
}

void uhc_partition_init(uhc_partition *partition, uhc_reduced *whole, uhc_random *random,
                        uhc_budget *budget) {
    const uint32_t count = whole->vertex_count;
    const size_t with_ends = (size_t)whole->configuration_count + count;
    *partition = (uhc_partition){
        .whole = whole,
        .budget = budget,
        .random = random,
        .dp = uhc_tree_dp_new(budget),
        .region_count = count,
        .sets = uhc_checked_zeros(budget, count, sizeof *partition->sets),
        .regions = uhc_checked_zeros(budget, count, sizeof *partition->regions),
        .next = uhc_checked_zeros(budget, count, sizeof *partition->next),
        .number = uhc_checked_zeros(budget, count, sizeof *partition->number),
        .borders = uhc_checked_zeros(budget, whole->superedge_count, sizeof *partition->borders),
        .shares = uhc_checked_zeros(budget, whole->configuration_count, sizeof *partition->shares),
        .end_cost = uhc_multiplier_at(whole->end_multiplier),
        .discounts = uhc_checked_zeros(budget, with_ends, sizeof *partition->discounts),
        .fractions = uhc_checked_zeros(budget, with_ends, sizeof *partition->fractions)};
    if (budget->out_of_memory)
        return;
    for (uhc_vertex vertex = 0; vertex < count; vertex++)
        partition->next[vertex] = vertex;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        partition->borders[superedge].weight = weight_of(whole, superedge);
}

void uhc_weigh_borders(uhc_partition *partition) {
    for (uint32_t number = 0; number < partition->whole->superedge_count; number++) {
        const uhc_superedge *const superedge = &partition->whole->superedges[number];
        double most = 0.5;
        for (uint32_t i = 0; i < superedge->configuration_count; i++)
            most = fmax(most, partition->fractions[superedge->first_configuration + i]);
        uint32_t *const weight = &partition->borders[number].weight;
        *weight = *weight * PERCENT_KEPT / 100 + (uint32_t)(1 + 2 * (1 - most) * WEIGHT_OF_A_HALF);
    }
}

void uhc_keep_multipliers(uhc_partition *partition, uhc_vertex root) {
    const uhc_reduced *const reduced = partition->regions[root].reduced;
    for (size_t superedge = 0; reduced && superedge < reduced->superedge_count; superedge++) {
        const uint32_t half = reduced->superedges[superedge].origin;
        partition->whole->multipliers[half] = reduced->multipliers[2 * superedge];
        if (reduced->superedges[superedge].end[1] != UHC_OUTSIDE)
            partition->whole->multipliers[half ^ 1] = reduced->multipliers[2 * superedge + 1];
    }
}

void uhc_clear_region(uhc_region *region) {
    free(region->reduced);
    free(region->join_tree);
    for (uint32_t i = 0; i < region->solution_count; i++)
        free(region->solutions[i]);
    free(region->solutions);
    uhc_log_free(&region->log);
    *region = (uhc_region){0};
}

void uhc_partition_free(uhc_partition *partition) {
    for (uhc_vertex vertex = 0; partition->regions && vertex < partition->whole->vertex_count;
         vertex++)
        uhc_clear_region(&partition->regions[vertex]);
    uhc_tree_dp_free(partition->dp);
    free(partition->sets);
    free(partition->regions);
    free(partition->next);
    free(partition->number);
    free(partition->borders);
    free(partition->shares);
    free(partition->discounts);
    free(partition->fractions);
}

void uhc_dissolve_region(uhc_partition *partition, uhc_vertex root) {
    uhc_keep_multipliers(partition, root);
    uhc_clear_region(&partition->regions[root]);
    partition->region_count--;
    uhc_vertex vertex = root;
    do {
        const uhc_vertex next = partition->next[vertex];
        partition->sets[vertex] = 0;
        partition->next[vertex] = vertex;
        partition->region_count++;
        vertex = next;
    } while (vertex != root);
}

void uhc_unite_regions(uhc_partition *partition, uhc_vertex first, uhc_vertex second,
                       uhc_region merged) {
    uhc_clear_region(&partition->regions[first]);
    uhc_clear_region(&partition->regions[second]);
    const uhc_vertex after_first = partition->next[first];
    partition->next[first] = partition->next[second];
    partition->next[second] = after_first;
    uhc_unite(partition->sets, first, second);
    partition->regions[uhc_region_of(partition, first)] = merged;
    partition->region_count--;
}

void uhc_relabel_regions(uhc_partition *partition, const uint32_t *labels) {
    const uhc_reduced *const whole = partition->whole;
    uhc_region *const regions = partition->regions;
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root)
            uhc_dissolve_region(partition, root);
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++) {
        const uhc_vertex *const ends = whole->superedges[superedge].end;
        if (ends[1] == UHC_OUTSIDE || labels[ends[0]] != labels[ends[1]])
            continue;
        const uhc_vertex first = uhc_region_of(partition, ends[0]),
                         second = uhc_region_of(partition, ends[1]);
        if (first == second)
            regions[first].cycles++;
        else
            uhc_unite_regions(
                partition, first, second,
                (uhc_region){.cycles = regions[first].cycles + regions[second].cycles});
    }
}

uhc_multiplier *uhc_share_of(const uhc_partition *partition, uint32_t superedge, uint32_t choice) {
    const uint32_t first = partition->whole->superedges[superedge].first_configuration;
    const uhc_configuration *const all = &partition->whole->configurations[first];
    uint32_t alike = 0;
    while (all[alike].degree[1] != all[choice].degree[1] || all[alike].joins != all[choice].joins)
        alike++;
    return &partition->shares[first + alike];
}

static void log_split(uhc_log *log, const uhc_partition *partition, uint32_t border) {
    const uhc_superedge *const superedge = &partition->whole->superedges[border];
    uhc_degree_costs shares[2] = {0}; /* by whether the ends are joined */
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const uhc_configuration *const configuration =
            &partition->whole->configurations[superedge->first_configuration + i];
        shares[configuration->joins].of[configuration->degree[1]] =
            uhc_share_of(partition, border, i)->value;
    }
    uhc_log_line(log, "split");
    uhc_log_number(log, superedge->name);
    uhc_log_number(log, partition->whole->names[superedge->end[0]]);
    for (uint32_t i = 0; i < 2 * UHC_DEGREES; i++) {
        if (i == UHC_DEGREES)
            uhc_log_slash(log);
        uhc_log_number(log, shares[i / UHC_DEGREES].of[i % UHC_DEGREES]);
    }
}

void uhc_log_regions(uhc_log *log, const uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t superedge = 0; superedge < whole->superedge_count; superedge++)
        if (uhc_is_border(partition, superedge))
            log_split(log, partition, superedge);
    for (uhc_vertex root = 0; root < whole->vertex_count; root++)
        if (uhc_region_of(partition, root) == root)
            uhc_log_append(log, &partition->regions[root].log, partition->regions[root].log.length);
}
