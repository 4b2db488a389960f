/* A move makes one unbounded vertex bounded and repairs the partial solution, with one other vertex
 * made unbounded if need be. Such a swap keeps the cost, and is accepted as a plateau move. */
#include "methods/local/search.h"

#include "subproblem/complete.h"

#include <stdlib.h>

enum {
    NOISE_OF_SWAPS = 12,
    SWAPS_FOR_NEVER = 8, /* vertices that may repeat in place of one that must not */
    TRIES_TO_RECONNECT = 6,
    MAX_SUBTOURS = 3,
    VIOLATIONS_ALWAYS_TRIED = 3,
    COST_ALWAYS_TRIED = 4,
    MOVES_OF_ENDS_IN_A_SWEEP = 8
};

uhc_local_search *uhc_local_search_new(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    uhc_local_search *const search = uhc_checked_zeros(budget, 1, sizeof *search);
    if (!search)
        return NULL;
    search->slice = slice;
    uhc_partial_init(&search->partial, slice->subproblem, budget, uhc_random_next(&slice->random));
    uhc_forest_init(&search->forest, &search->partial);
    uhc_subtour_search_init(&search->subtours, &search->partial);
    if (!budget->out_of_memory)
        return search;
    uhc_local_search_free(search);
    return NULL;
}

void uhc_local_search_free(uhc_local_search *search) {
    if (!search)
        return;
    uhc_partial_free(&search->partial);
    uhc_forest_free(&search->forest);
    uhc_subtour_search_free(&search->subtours);
    free(search);
}

bool uhc_force_edge(uhc_local_search *search, uint32_t edge) {
    const size_t before = search->partial.undo_length;
    uhc_flip_edge(&search->partial, edge);
    search->forest.locked[edge] = true;
    const bool repaired = uhc_repair(&search->forest);
    search->forest.locked[edge] = false;
    if (!repaired)
        uhc_partial_undo(&search->partial, before);
    return repaired;
}

/* Tries to connect a subtour to the rest: by a doubled edge if a swap is still allowed, or else by
 * forcing an edge into use. False when it changed nothing. */
static bool connect_subtour(uhc_local_search *search, uhc_vertex now_bounded, bool may_swap) {
    uhc_partial *const partial = &search->partial;
    uhc_vertex tail = 0;
    uint32_t arc = 0;
    if (!uhc_arc_off_subtour(&search->subtours, &tail, &arc))
        return false;
    const uint32_t edge = partial->subproblem->edge_of[arc];
    const uhc_vertex head = partial->subproblem->graph->neighbours[arc];
    const uhc_vertex bounded = partial->vertices[tail].unbounded ? head : tail;
    if (!may_swap || bounded == now_bounded || partial->vertices[bounded].unbounded ||
        uhc_is_never(partial->subproblem, bounded))
        return !partial->used[edge] && uhc_force_edge(search, edge);
    uhc_flip_vertex(partial, bounded);
    if (!uhc_edge_connects(partial, edge, tail, head) && !partial->used[edge])
        uhc_force_edge(search, edge);
    return true;
}

static bool reconnect(uhc_local_search *search, uhc_vertex now_bounded, uint64_t cost_before) {
    uhc_partial *const partial = &search->partial;
    uint32_t subtours = uhc_count_subtours(&search->subtours, MAX_SUBTOURS);
    for (uint32_t tries = 0; tries < TRIES_TO_RECONNECT; tries++) {
        if (subtours == 0 || subtours == MAX_SUBTOURS)
            break;
        const size_t before = partial->undo_length;
        const bool may_swap = partial->cost < cost_before && 2 * tries >= TRIES_TO_RECONNECT;
        if (!connect_subtour(search, now_bounded, may_swap))
            continue;
        const uint32_t now = uhc_count_subtours(&search->subtours, subtours + 1);
        if (now > subtours) {
            uhc_partial_undo(partial, before);
            subtours = uhc_count_subtours(&search->subtours, MAX_SUBTOURS);
        } else {
            subtours = now;
        }
    }
    return subtours == 0;
}

static void try_to_bound(uhc_local_search *search, uhc_vertex vertex) {
    uhc_partial *const partial = &search->partial;
    uhc_forest *const forest = &search->forest;
    const uint64_t cost = partial->cost;
    /* A search through the apex reaches every vertex, so only a few moves may try it. */
    forest->ends_locked =
        uhc_random_below(&partial->random, (uint32_t)(cost % partial->subproblem->never_cost) +
                                               MOVES_OF_ENDS_IN_A_SWEEP) >=
        MOVES_OF_ENDS_IN_A_SWEEP;
    partial->undo_length = 0;
    uhc_flip_vertex(partial, vertex);
    /* A vertex that leaves many violations is slow to try and seldom goes, so it is seldom tried
     * while there are many others. */
    const uint32_t violations = uhc_find_violations(partial);
    for (uint32_t draw = 0;
         draw < 2 && violations > VIOLATIONS_ALWAYS_TRIED && cost > COST_ALWAYS_TRIED; draw++)
        if (uhc_random_below(&partial->random, violations) >= VIOLATIONS_ALWAYS_TRIED) {
            uhc_partial_undo(partial, 0);
            return;
        }
    bool repaired = uhc_repair(forest);
    for (uint32_t swaps = uhc_is_never(partial->subproblem, vertex) ? SWAPS_FOR_NEVER : 1;
         !repaired && swaps-- > 0 && !uhc_must_stop(partial->budget) &&
         uhc_allow_repeats(forest, 1, vertex, NOISE_OF_SWAPS);)
        repaired = uhc_repair(forest);
    if (!repaired || !reconnect(search, vertex, cost))
        uhc_partial_undo(partial, 0);
    else if (partial->cost < cost)
        search->idle_sweeps = 0;
}

void uhc_load_best(uhc_local_search *search) {
    uhc_partial *const partial = &search->partial;
    if (!search->holds_walk || partial->cost > search->slice->cost)
        uhc_partial_load(partial, uhc_best_multiplicity(search->slice));
    search->holds_walk = true;
}

void uhc_improve(uhc_local_search *search, uint64_t limit, uint64_t patience) {
    uhc_partial *const partial = &search->partial;
    const uhc_subproblem *const subproblem = partial->subproblem;
    if (uhc_gap_closed(search->slice) || uhc_must_stop(partial->budget))
        return;
    search->idle_sweeps = 0;
    while (partial->cost > search->slice->bound && search->idle_sweeps <= patience &&
           uhc_may_continue(partial->budget, limit)) {
        const uhc_vertex vertex = search->cursor++;
        if (search->cursor == subproblem->graph->vertex_count) {
            search->cursor = 0;
            search->idle_sweeps++;
            partial->budget->steps += subproblem->graph->vertex_count / 4;
        }
        if (partial->vertices[vertex].unbounded && subproblem->role[vertex] != UHC_ROLE_FREE)
            try_to_bound(search, vertex);
    }
    if (partial->cost <= search->slice->cost)
        uhc_offer_partial(search->slice, partial);
}
