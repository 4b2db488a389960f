/* Between the walks of a subproblem and the choices of its reduced graph. */
#include "methods/treewidth/reduction.h"

#include <stdlib.h>

/* If the walk reaches the vertex by only one super-edge, and that is tightened so that the vertex
 * repeats, it takes the second form, in which the other end does. */
static void choose_repeated_end(uhc_reduced *reduced, uhc_vertex vertex) {
    uint32_t used = 0, half = 0;
    for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1] && used < 2; i++)
        if (uhc_chosen_configuration(reduced, reduced->halves[i] / 2)
                ->degree[reduced->halves[i] % 2]) {
            half = reduced->halves[i];
            used++;
        }
    if (used != 1 || half % 2 == 1)
        return;
    const uhc_superedge *const superedge = &reduced->superedges[half / 2];
    const uint8_t first_form = reduced->choice[half / 2];
    for (uint32_t i = first_form + 1U; i < superedge->configuration_count; i++)
        if (reduced->configurations[superedge->first_configuration + i].origin == first_form)
            reduced->choice[half / 2] = (uint8_t)i;
}

bool uhc_choose_walk(const uhc_reduction *reduction, const uint8_t *multiplicity,
                     uhc_budget *budget) {
    uhc_reduced *const reduced = reduction->reduced;
    uint8_t *const configuration_of =
        uhc_checked(budget, uhc_array(reduction->composition_count, sizeof *configuration_of));
    if (!configuration_of)
        return false;
    const uint32_t edge_count = uhc_real_edge_count(reduction->subproblem);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        configuration_of[edge] = multiplicity[edge];
    for (uint32_t composition = edge_count; composition < reduction->composition_count;
         composition++)
        configuration_of[composition] =
            uhc_configuration_for_children(reduction, composition, configuration_of);
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        if (reduced->superedges[superedge].origin != UINT32_MAX)
            reduced->choice[superedge] = configuration_of[reduced->superedges[superedge].origin];
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        choose_repeated_end(reduced, vertex);
    budget->steps += edge_count + 6 * (uint64_t)(reduction->composition_count - edge_count);
    free(configuration_of);
    return true;
}

static void take_edge(const uhc_graph *graph, uint8_t *multiplicity, uint32_t *degree,
                      uint32_t edge, uint8_t multiplicity_taken) {
    degree[graph->edges[edge].from] += (uint32_t)multiplicity_taken - multiplicity[edge];
    degree[graph->edges[edge].to] += (uint32_t)multiplicity_taken - multiplicity[edge];
    multiplicity[edge] = multiplicity_taken;
}

/* Merged free vertices form a forest. From its leaves inwards, each edge is taken once or twice,
 * whichever makes the child's degree even. */
static void take_merging_edges(const uhc_reduction *reduction, uint8_t *multiplicity,
                               uint32_t *degree) {
    for (uint32_t i = reduction->merged_count; i-- > 0;)
        take_edge(reduction->subproblem->graph, multiplicity, degree, reduction->merged[i].edge,
                  degree[reduction->merged[i].vertex] % 2 == 1 ? 1 : 2);
}

/* Sets the apex's edges. If no vertex is odd, the walk is closed, and dropping one step makes it a
 * path. */
static void mark_path_ends(const uhc_subproblem *subproblem, uint8_t *multiplicity,
                           uint32_t *degree) {
    uint32_t odd = 0, edge = 0;
    for (uhc_vertex vertex = 0; vertex < subproblem->apex; vertex++)
        odd += degree[vertex] % 2;
    while (odd == 0 && multiplicity[edge] == 0)
        edge++;
    if (odd == 0)
        take_edge(subproblem->graph, multiplicity, degree, edge, multiplicity[edge] - 1);
    for (uhc_vertex vertex = 0; vertex < subproblem->apex; vertex++)
        multiplicity[uhc_real_edge_count(subproblem) + vertex] = degree[vertex] % 2;
}

/* `configuration_of` starts as zeros, which suits the edges that are in no super-edge. */
static void unfold(const uhc_reduction *reduction, uint8_t *configuration_of) {
    const uhc_reduced *const reduced = reduction->reduced;
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        if (reduced->superedges[superedge].origin != UINT32_MAX)
            configuration_of[reduced->superedges[superedge].origin] =
                uhc_chosen_configuration(reduced, superedge)->origin;
    for (uint32_t number = reduction->composition_count;
         number-- > uhc_real_edge_count(reduction->subproblem);) {
        const uhc_composition *const composition = &reduction->compositions[number];
        for (size_t side = 0; side < 2; side++)
            if (composition->children[side] != UHC_NO_EDGE)
                configuration_of[composition->children[side]] =
                    reduction
                        ->configurations[composition->first_configuration +
                                         configuration_of[number]]
                        .of_child[side];
    }
}

uint8_t *uhc_unfold_choice(const uhc_reduction *reduction, uhc_budget *budget, uint32_t *cost) {
    const uhc_subproblem *const subproblem = reduction->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    uint8_t *const configuration_of =
        uhc_checked_zeros(budget, reduction->composition_count, sizeof *configuration_of);
    uint32_t *const degree = uhc_checked_zeros(budget, graph->vertex_count, sizeof *degree);
    uint8_t *const multiplicity =
        configuration_of && degree
            ? uhc_checked_zeros(budget, graph->edge_count, sizeof *multiplicity)
            : NULL;
    if (multiplicity) {
        unfold(reduction, configuration_of);
        for (uint32_t edge = 0; edge < uhc_real_edge_count(subproblem); edge++)
            take_edge(graph, multiplicity, degree, edge, configuration_of[edge]);
        take_merging_edges(reduction, multiplicity, degree);
        if (subproblem->apex != UHC_NO_VERTEX)
            mark_path_ends(subproblem, multiplicity, degree);
        *cost = uhc_cost_of_degrees(subproblem, degree);
    }
    budget->steps += uhc_subproblem_size(subproblem);
    free(configuration_of);
    free(degree);
    return multiplicity;
}

void uhc_offer_choice(const uhc_reduction *reduction, uhc_slice *slice) {
    uint32_t cost = 0;
    uint8_t *const multiplicity = uhc_unfold_choice(reduction, &slice->budget, &cost);
    if (multiplicity)
        uhc_offer_walk(slice, multiplicity, cost);
}

uhc_log *uhc_offer_cost_bound(uhc_slice *slice, uhc_cost bound, const char *reason) {
    return bound > 0 ? uhc_offer_bound(slice,
                                       uhc_capped_cost((uint64_t)(bound + UHC_UNIT - 1) / UHC_UNIT),
                                       reason)
                     : NULL;
}
