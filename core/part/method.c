#include "part/method.h"

#include <stdlib.h>
#include <string.h>

void uhc_offer_walk(uhc_turn *turn, uint8_t *times, uint32_t cost) {
    if (cost > turn->cost) {
        free(times);
        return;
    }
    free(turn->offers.times);
    turn->offers.times = times;
    turn->cost = cost;
}

void uhc_offer_cycle(uhc_turn *turn, const uhc_walk *cycle) {
    const uhc_part *const part = turn->part;
    const uhc_graph *const graph = part->graph;
    uint8_t *const times = uhc_noted_zeros(&turn->budget, graph->edge_count, sizeof *times);
    if (!times)
        return;
    uhc_vertex missing = 0; /* by exclusive or */
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        missing ^= vertex;
    for (size_t i = 0; i < cycle->length; i++) {
        uint32_t arc = graph->first[cycle->vertices[i]];
        while (graph->neighbours[arc] != cycle->vertices[(i + 1) % cycle->length])
            arc++;
        times[part->edge_of[arc]] = 1;
        missing ^= cycle->vertices[i];
    }
    const bool hangs = cycle->length < graph->vertex_count;
    if (hangs)
        times[part->edge_of[graph->first[missing]]] = 2;
    uhc_offer_walk(turn, times, hangs);
}

void uhc_offer_bound(uhc_turn *turn, uint32_t bound, const char *reason) {
    if (bound > turn->own_bound)
        turn->own_bound = bound;
    if (bound <= turn->bound)
        return;
    turn->bound = bound;
    turn->offers.bound = (uhc_bound){.value = bound, .reason = reason};
}

void uhc_offer_packing(uhc_turn *turn, const uhc_packing *packing) {
    const size_t count = turn->part->graph->vertex_count;
    uint32_t *const copy = uhc_noted(&turn->budget, uhc_array(count, sizeof *copy));
    if (!copy)
        return;
    memcpy(copy, packing->core_of, count * sizeof *copy);
    free(turn->offers.packing.core_of);
    turn->offers.packing = (uhc_packing){copy, packing->count, packing->excused};
    uhc_offer_bound(turn, uhc_packing_bound(turn->part, packing), "disjoint cores");
}
