#include "methods/cycles.h"

#include "graph/blocks.h"
#include "methods/hamiltonian/search.h"
#include "part/complete.h"

void uhc_offer_cycle(uhc_trail *trail, const uhc_walk *cycle) {
    const uhc_graph *const graph = trail->part->graph;
    uhc_trail_clear(trail);
    for (size_t i = 0; i < cycle->length; i++) {
        uint32_t arc = graph->first[cycle->vertices[i]];
        while (graph->neighbours[arc] != cycle->vertices[(i + 1) % cycle->length])
            arc++;
        uhc_flip_edge(trail, trail->part->edge_of[arc]);
    }
    uhc_offer_trail(trail);
}

/* The later vertices move down by one. NULL when out of memory. */
static uhc_graph *without_vertex(const uhc_graph *graph, uhc_vertex gone) {
    uhc_edge *const edges = uhc_array(graph->edge_count, sizeof *edges);
    if (!edges)
        return NULL;
    size_t count = 0;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++) {
        const uhc_edge ends = graph->edges[edge];
        if (ends.from != gone && ends.to != gone)
            edges[count++] = (uhc_edge){ends.from - (ends.from > gone), ends.to - (ends.to > gone)};
    }
    return uhc_graph_adopt(graph->vertex_count - 1, edges, count, NULL);
}

static bool is_two_connected(const uhc_graph *graph, uhc_effort *effort) {
    uhc_blocks blocks;
    const bool found = uhc_find_blocks(graph, &blocks);
    const bool connected = found && graph->vertex_count >= 3 && blocks.block_count == 1;
    effort->out_of_memory |= !found;
    uhc_blocks_free(&blocks);
    return connected;
}

void uhc_hang_one_vertex(uhc_trail *trail, uint64_t steps, size_t memory_limit) {
    uhc_effort *const effort = trail->effort;
    const uhc_vertex hanging = uhc_random_below(&trail->random, trail->part->graph->vertex_count);
    uhc_graph *const rest = uhc_noted(effort, without_vertex(trail->part->graph, hanging));
    uhc_hamiltonian_search *const search =
        rest && is_two_connected(rest, effort)
            ? uhc_noted(effort, uhc_hamiltonian_new(rest, uhc_random_next(&trail->random),
                                                    effort->deadline, memory_limit))
            : NULL;
    uhc_walk cycle = {0};
    uint64_t units = 0;
    if (search && uhc_hamiltonian_run(search, steps / UHC_STEPS_PER_UNIT, &cycle, &units) ==
                      UHC_HAMILTONIAN_FOUND) {
        for (size_t i = 0; i < cycle.length; i++)
            cycle.vertices[i] += cycle.vertices[i] >= hanging;
        uhc_offer_cycle(trail, &cycle);
    }
    effort->steps += units * UHC_STEPS_PER_UNIT + 2 * uhc_part_size(trail->part);
    uhc_walk_free(&cycle);
    uhc_hamiltonian_free(search);
    uhc_graph_free(rest);
}
