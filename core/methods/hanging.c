/* The method `hanging`: a cycle through all but one random vertex of a block. That vertex hangs
 * from a neighbour, so the walk costs one. Any vertex will do in a hypohamiltonian graph, such as a
 * flower snark, but its cycles are too few for the local search. A failure proves nothing. */
#include "graph/blocks.h"
#include "methods/hamiltonian/search.h"
#include "methods/methods.h"

#include <stdlib.h>

typedef struct {
    uhc_vertex hanging;
    uhc_graph *rest;
    uhc_hamiltonian_search *search; /* NULL between two vertices */
    uint64_t give_up_at;            /* a step */
} attempt;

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

static bool is_two_connected(const uhc_graph *graph, uhc_budget *budget) {
    uhc_blocks blocks;
    const bool found = uhc_find_blocks(graph, &blocks);
    const bool connected = found && graph->vertex_count >= 3 && blocks.block_count == 1;
    budget->out_of_memory |= !found;
    uhc_blocks_free(&blocks);
    return connected;
}

static void end_attempt(attempt *present) {
    uhc_hamiltonian_free(present->search);
    uhc_graph_free(present->rest);
    *present = (attempt){0};
}

/* Each vertex gets about half as long as all those before it. */
static void start_attempt(attempt *present, uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    const uhc_graph *const graph = turn->part->graph;
    present->hanging = uhc_random_below(&turn->random, graph->vertex_count);
    present->give_up_at = budget->steps + budget->steps / 2;
    present->rest = uhc_noted(budget, without_vertex(graph, present->hanging));
    if (present->rest && is_two_connected(present->rest, budget))
        present->search = uhc_noted(
            budget, uhc_hamiltonian_new(present->rest, uhc_random_next(&turn->random), budget));
    budget->steps += 2 * uhc_part_size(turn->part);
}

static uint32_t share(const uhc_turn *turn) {
    const uhc_part *const part = turn->part;
    return part->free_count == 0 && turn->board->bound.value == 1 && part->apex == UHC_NO_VERTEX
               ? UHC_USUAL_SHARE
               : UHC_NO_SHARE;
}

static void take_turn(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    if (!turn->state)
        turn->state = uhc_noted_zeros(budget, 1, sizeof(attempt));
    attempt *const present = turn->state;
    if (!present)
        return;
    const uint64_t steps = turn->limit - budget->steps;
    if (!present->search)
        start_attempt(present, turn);
    uhc_walk cycle = {0};
    const uhc_hamiltonian_verdict verdict =
        present->search ? uhc_hamiltonian_run(present->search, steps, &cycle, &budget->steps)
                        : UHC_HAMILTONIAN_NONE;
    if (verdict == UHC_HAMILTONIAN_FOUND) {
        for (size_t i = 0; i < cycle.length; i++)
            cycle.vertices[i] += cycle.vertices[i] >= present->hanging;
        uhc_offer_cycle(turn, &cycle);
    }
    uhc_walk_free(&cycle);
    if (verdict != UHC_HAMILTONIAN_OPEN || budget->steps >= present->give_up_at)
        end_attempt(present);
}

static void release(uhc_turn *turn) {
    end_attempt(turn->state);
    free(turn->state);
}

const uhc_method_row uhc_hanging_method = {
    .description = {"hanging", "walks: once the bound is 1, a cycle through all vertices but one"},
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
