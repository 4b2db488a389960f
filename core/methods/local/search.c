/* A move makes one unbounded vertex bounded and mends the trail, with one other vertex made
 * unbounded if need be. Such swaps gain nothing at once, but sooner or later they bring a vertex to
 * where it does the work of two. */
#include "methods/local/search.h"

#include "part/complete.h"

#include <stdlib.h>

enum {
    NOISE_OF_SWAPS = 12,
    TRIES_TO_RECONNECT = 6,
    MOST_ISLANDS = 3,
    FLAWS_ALWAYS_TRIED = 3,
    COST_ALWAYS_TRIED = 4,
    MOVES_OF_ENDS_IN_A_SWEEP = 8
};

uhc_local_search *uhc_local_search_new(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    uhc_local_search *const search = uhc_noted_zeros(budget, 1, sizeof *search);
    if (!search)
        return NULL;
    search->turn = turn;
    uhc_trail_init(&search->trail, turn->part, budget, uhc_random_next(&turn->random));
    uhc_forest_init(&search->forest, &search->trail);
    uhc_survey_init(&search->survey, &search->trail);
    if (!budget->out_of_memory)
        return search;
    uhc_local_search_free(search);
    return NULL;
}

void uhc_local_search_free(uhc_local_search *search) {
    if (!search)
        return;
    uhc_trail_free(&search->trail);
    uhc_forest_free(&search->forest);
    uhc_survey_free(&search->survey);
    free(search);
}

bool uhc_force_edge(uhc_local_search *search, uint32_t edge) {
    const size_t before = search->trail.journal_length;
    uhc_flip_edge(&search->trail, edge);
    search->forest.locked[edge] = true;
    const bool repaired = uhc_repair(&search->forest);
    search->forest.locked[edge] = false;
    if (!repaired)
        uhc_trail_undo(&search->trail, before);
    return repaired;
}

/* Tries to tie an island to the rest: by a doubled edge if a swap is still allowed, or else by a
 * forced one. False when it changed nothing. */
static bool tie_island(uhc_local_search *search, uhc_vertex freed, bool may_swap) {
    uhc_trail *const trail = &search->trail;
    uhc_vertex tail = 0;
    uint32_t arc = 0;
    if (!uhc_arc_off_island(&search->survey, &tail, &arc))
        return false;
    const uint32_t edge = trail->part->edge_of[arc];
    const uhc_vertex head = trail->part->graph->neighbours[arc];
    const uhc_vertex bounded = trail->vertices[tail].unbounded ? head : tail;
    if (!may_swap || bounded == freed || trail->vertices[bounded].unbounded)
        return !trail->used[edge] && uhc_force_edge(search, edge);
    uhc_flip_vertex(trail, bounded);
    if (!uhc_links(trail, edge, tail, head) && !trail->used[edge])
        uhc_force_edge(search, edge);
    return true;
}

static bool reconnect(uhc_local_search *search, uhc_vertex freed, uint32_t cost_before) {
    uhc_trail *const trail = &search->trail;
    uint32_t islands = uhc_count_islands(&search->survey, MOST_ISLANDS);
    for (uint32_t tries = 0; tries < TRIES_TO_RECONNECT; tries++) {
        if (islands == 0 || islands == MOST_ISLANDS)
            break;
        const size_t before = trail->journal_length;
        const bool may_swap = trail->cost < cost_before && 2 * tries >= TRIES_TO_RECONNECT;
        if (!tie_island(search, freed, may_swap))
            continue;
        const uint32_t now = uhc_count_islands(&search->survey, islands + 1);
        if (now > islands) {
            uhc_trail_undo(trail, before);
            islands = uhc_count_islands(&search->survey, MOST_ISLANDS);
        } else {
            islands = now;
        }
    }
    return islands == 0;
}

static void try_to_free(uhc_local_search *search, uhc_vertex vertex) {
    uhc_trail *const trail = &search->trail;
    uhc_forest *const forest = &search->forest;
    const uint32_t cost = trail->cost;
    /* A search through the apex reaches every vertex, so only a few moves may try it. */
    forest->ends_locked = uhc_random_below(&trail->random, cost + MOVES_OF_ENDS_IN_A_SWEEP) >=
                          MOVES_OF_ENDS_IN_A_SWEEP;
    trail->journal_length = 0;
    uhc_flip_vertex(trail, vertex);
    /* A vertex that leaves many flaws is slow to try and seldom goes, so it is seldom tried while
     * there are many others. */
    const uint32_t flaws = uhc_find_flaws(trail);
    for (uint32_t draw = 0; draw < 2 && flaws > FLAWS_ALWAYS_TRIED && cost > COST_ALWAYS_TRIED;
         draw++)
        if (uhc_random_below(&trail->random, flaws) >= FLAWS_ALWAYS_TRIED) {
            uhc_trail_undo(trail, 0);
            return;
        }
    const bool repaired = uhc_repair(forest) ||
                          (!uhc_must_stop(trail->budget) &&
                           uhc_relieve(forest, 1, vertex, NOISE_OF_SWAPS) && uhc_repair(forest));
    if (!repaired || !reconnect(search, vertex, cost))
        uhc_trail_undo(trail, 0);
    else if (trail->cost < cost)
        search->idle_sweeps = 0;
}

void uhc_recall_best(uhc_local_search *search) {
    uhc_trail *const trail = &search->trail;
    if (!search->holds_walk || trail->cost > search->turn->cost)
        uhc_trail_load(trail, uhc_best_times(search->turn));
    search->holds_walk = true;
}

void uhc_improve(uhc_local_search *search, uint64_t limit, uint64_t patience) {
    uhc_trail *const trail = &search->trail;
    const uhc_part *const part = trail->part;
    if (uhc_gap_closed(search->turn) || uhc_must_stop(trail->budget))
        return;
    search->idle_sweeps = 0;
    while (trail->cost > search->turn->bound && search->idle_sweeps <= patience &&
           uhc_may_continue(trail->budget, limit)) {
        const uhc_vertex vertex = search->cursor++;
        if (search->cursor == part->graph->vertex_count) {
            search->cursor = 0;
            search->idle_sweeps++;
            trail->budget->steps += part->graph->vertex_count / 4;
        }
        if (trail->vertices[vertex].unbounded && part->role[vertex] != UHC_ROLE_FREE)
            try_to_free(search, vertex);
    }
    if (trail->cost <= search->turn->cost)
        uhc_offer_trail(search->turn, trail);
}
