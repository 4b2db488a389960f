#include "methods/regions/solutions.h"

#include "methods/regions/subgraph.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_SOLUTIONS = 24 /* of one region */
};

/* NULL when out of memory. */
static uhc_region_solution *solution_of_choice(const uhc_partition *partition,
                                               const uhc_reduced *reduced) {
    uhc_region_solution *const solution =
        uhc_checked_zeros(partition->budget, 1, sizeof *solution + reduced->superedge_count);
    if (!solution)
        return NULL;
    solution->odd[0] = solution->odd[1] = UHC_NO_VERTEX;
    memcpy(solution->choice, reduced->choice, reduced->superedge_count);
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++) {
        const uint8_t degree = uhc_chosen_degree(reduced, vertex);
        solution->cost += degree > 2 ? uhc_repeat_cost(reduced, vertex) : 0;
        if (degree % 2 == 1)
            solution->odd[solution->path_ends++] = uhc_vertex_in_whole(partition, reduced, vertex);
    }
    for (uint32_t copy = 0; copy < reduced->superedge_count; copy++) {
        const uint32_t half = reduced->superedges[copy].origin;
        const uint32_t first = partition->whole->superedges[half / 2].first_configuration;
        solution->cost +=
            half % 2 ? 0 : partition->whole->configurations[first + reduced->choice[copy]].cost;
        solution->path_ends += uhc_chosen_configuration(reduced, copy)->path_ends;
    }
    return solution;
}

/* If there are too many, the new one takes the place and the weight of the lightest. */
void uhc_keep_solution(const uhc_partition *partition, uhc_region *region) {
    const uhc_reduced *const reduced = region->reduced;
    if (!region->solutions)
        region->solutions =
            uhc_checked_zeros(partition->budget, MAX_SOLUTIONS, sizeof(uhc_region_solution *));
    uhc_region_solution **const all = region->solutions;
    if (!all)
        return;
    uint32_t lightest = 0;
    for (uint32_t i = 0; i < region->solution_count; i++) {
        if (memcmp(all[i]->choice, reduced->choice, reduced->superedge_count) == 0)
            return;
        lightest = all[i]->weight < all[lightest]->weight ? i : lightest;
    }
    uhc_region_solution *const solution = solution_of_choice(partition, reduced);
    if (!solution)
        return;
    solution->weight = region->solution_count == 0;
    if (region->solution_count == MAX_SOLUTIONS) {
        solution->weight = all[lightest]->weight;
        free(all[lightest]);
        memmove(all + lightest, all + lightest + 1,
                (--region->solution_count - lightest) * sizeof(uhc_region_solution *));
    }
    all[region->solution_count++] = solution;
}

void uhc_keep_best_walk(uhc_partition *partition) {
    for (uhc_vertex root = 0; root < partition->whole->vertex_count; root++) {
        uhc_reduced *const reduced = partition->regions[root].reduced;
        if (!reduced)
            continue;
        for (uint32_t copy = 0; copy < reduced->superedge_count; copy++)
            reduced->choice[copy] = partition->whole->choice[reduced->superedges[copy].origin / 2];
        uhc_keep_solution(partition, &partition->regions[root]);
    }
}

const uhc_region_solution *uhc_heaviest_solution(const uhc_region *region) {
    const uhc_region_solution *heaviest = region->solutions[0];
    for (uint32_t i = 1; i < region->solution_count; i++)
        if (region->solutions[i]->weight > heaviest->weight)
            heaviest = region->solutions[i];
    return heaviest;
}

static void add_fractions(uhc_partition *partition, const uhc_reduced *reduced,
                          const uhc_region_solution *solution) {
    const uhc_reduced *const whole = partition->whole;
    for (uint32_t copy = 0; copy < reduced->superedge_count; copy++) {
        const uint32_t half = reduced->superedges[copy].origin;
        if (half % 2 == 0)
            partition->fractions[whole->superedges[half / 2].first_configuration +
                                 solution->choice[copy]] += solution->weight;
    }
    for (size_t end = 0; end < 2 && solution->odd[end] != UHC_NO_VERTEX; end++)
        partition->fractions[whole->configuration_count + solution->odd[end]] += solution->weight;
    partition->budget->steps += reduced->superedge_count / 2;
}

void uhc_mix_solutions(uhc_partition *partition) {
    const uhc_reduced *const whole = partition->whole;
    memset(partition->fractions, 0,
           ((size_t)whole->configuration_count + whole->vertex_count) * sizeof(double));
    for (uhc_vertex root = 0; root < whole->vertex_count; root++) {
        const uhc_region *const region = &partition->regions[root];
        for (uint32_t i = 0; i < region->solution_count; i++)
            if (region->solutions[i]->weight > 0)
                add_fractions(partition, region->reduced, region->solutions[i]);
    }
}
