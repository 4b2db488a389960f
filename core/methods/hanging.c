/* The method `hanging`: looks for a walk of cost 1 once the bound is 1.
 *
 * It deletes a random vertex and searches the rest for a Hamiltonian cycle (hamiltonian/search.h).
 * The deleted vertex is then attached to a neighbour by a doubled edge. In a hypohamiltonian graph,
 * such as a flower snark, any vertex will do, while the local search seldom finds one of the few
 * cycles.
 *
 * It offers no bound, since a failure for one vertex proves nothing. The worst case is exponential,
 * so it restarts with another vertex after a number of steps that grows geometrically. */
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
static void start_attempt(attempt *present, uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    const uhc_graph *const graph = slice->subproblem->graph;
    present->hanging = uhc_random_below(&slice->random, graph->vertex_count);
    present->give_up_at = budget->steps + budget->steps / 2;
    present->rest = uhc_checked(budget, without_vertex(graph, present->hanging));
    if (present->rest && is_two_connected(present->rest, budget))
        present->search = uhc_checked(
            budget, uhc_hamiltonian_new(present->rest, uhc_random_next(&slice->random), budget));
    budget->steps += 2 * uhc_subproblem_size(slice->subproblem);
}

static bool applies(const uhc_slice *slice) {
    const uhc_subproblem *const subproblem = slice->subproblem;
    return subproblem->free_count == 0 && !subproblem->never &&
           slice->incumbent->bound.value == 1 && subproblem->apex == UHC_NO_VERTEX;
}

static void run_slice(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    if (!slice->state)
        slice->state = uhc_checked_zeros(budget, 1, sizeof(attempt));
    attempt *const present = slice->state;
    if (!present)
        return;
    const uint64_t steps = slice->limit - budget->steps;
    if (!present->search)
        start_attempt(present, slice);
    uhc_walk cycle = {0};
    const uhc_hamiltonian_verdict verdict =
        present->search ? uhc_hamiltonian_run(present->search, steps, &cycle, &budget->steps)
                        : UHC_HAMILTONIAN_NONE;
    if (verdict == UHC_HAMILTONIAN_FOUND) {
        for (size_t i = 0; i < cycle.length; i++)
            cycle.vertices[i] += cycle.vertices[i] >= present->hanging;
        uhc_offer_cycle(slice, &cycle);
    }
    uhc_walk_free(&cycle);
    if (verdict != UHC_HAMILTONIAN_OPEN || budget->steps >= present->give_up_at)
        end_attempt(present);
}

static void release(uhc_slice *slice) {
    end_attempt(slice->state);
    free(slice->state);
}

const uhc_method_plugin uhc_hanging_method = {
    .description = {"hanging", "walks: once the bound is 1, a cycle through all vertices but one"},
    .applies = applies,
    .run_slice = run_slice,
    .release = release,
};
