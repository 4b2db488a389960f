#include "subproblem/method.h"

#include <stdlib.h>
#include <string.h>

void uhc_offer_walk(uhc_slice *slice, uint8_t *multiplicity, uint32_t cost) {
    if (cost > slice->cost) {
        free(multiplicity);
        return;
    }
    free(slice->offers.multiplicity);
    slice->offers.multiplicity = multiplicity;
    slice->cost = cost;
}

void uhc_offer_cycle(uhc_slice *slice, const uhc_walk *cycle) {
    const uhc_subproblem *const subproblem = slice->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    uint8_t *const multiplicity =
        uhc_checked_zeros(&slice->budget, graph->edge_count, sizeof *multiplicity);
    if (!multiplicity)
        return;
    uhc_vertex missing = 0; /* by exclusive or */
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        missing ^= vertex;
    for (size_t i = 0; i < cycle->length; i++) {
        uint32_t arc = graph->first[cycle->vertices[i]];
        while (graph->neighbours[arc] != cycle->vertices[(i + 1) % cycle->length])
            arc++;
        multiplicity[subproblem->edge_of[arc]] = 1;
        missing ^= cycle->vertices[i];
    }
    const bool hangs = cycle->length < graph->vertex_count;
    if (hangs)
        multiplicity[subproblem->edge_of[graph->first[missing]]] = 2;
    uhc_offer_walk(slice, multiplicity, hangs);
}

uhc_log *uhc_offer_bound(uhc_slice *slice, uint32_t bound, const char *reason) {
    if (bound > slice->subproblem->never_cost)
        bound = slice->subproblem->never_cost;
    slice->own_bound = bound > slice->own_bound ? bound : slice->own_bound;
    if (bound <= slice->bound)
        return NULL;
    slice->bound = bound;
    slice->offers.bound = (uhc_bound){.value = bound, .reason = reason};
    return slice->logging ? uhc_restart_log(&slice->offers.proof, true) : NULL;
}

void uhc_offer_bound_of_cores(uhc_slice *slice, const uhc_cores *cores, const char *reason) {
    uhc_log *const proof =
        uhc_offer_bound(slice, uhc_cores_bound(slice->subproblem, cores), reason);
    if (proof)
        uhc_log_append(proof, &cores->proof, cores->proof.length);
}

void uhc_offer_cores(uhc_slice *slice, const uhc_cores *cores) {
    const size_t count = slice->subproblem->graph->vertex_count;
    uint32_t *const copy = uhc_checked(&slice->budget, uhc_array(count, sizeof *copy));
    if (!copy)
        return;
    memcpy(copy, cores->core_of, count * sizeof *copy);
    uhc_cores_free(&slice->offers.cores);
    slice->offers.cores = (uhc_cores){copy, cores->count, cores->end_allowance,
                                      uhc_log_copy(&cores->proof, cores->proof.length)};
    uhc_offer_bound_of_cores(slice, cores, "disjoint cores");
}
