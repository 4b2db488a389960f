/* What the 0-1 breadth-first searches of Appendices B and C share: their states, on one path.
 *
 * A state is its parent plus one move. To visit it, the search undoes moves back to the common
 * ancestor and makes those that lead down again. Moves of cost 0 are taken newest first, so within
 * one distance this is a depth-first traversal, which makes and undoes each move once.
 *
 * A chord is an edge from an end of the path to an occurrence. The moves and the cycle check can
 * use nothing else, so a state is expanded by going through its chords, and not along its path. */
#ifndef UHC_HEURISTIC_TUNED_SEARCH_H
#define UHC_HEURISTIC_TUNED_SEARCH_H

#include "heuristic/heuristic.h"
#include "heuristic/tuned/path.h"

/* A move along a chord, packed in a word: a rotation that pivots on the chord's occurrence, or
 * travel to its vertex. */
typedef uint32_t uhc_move;

static inline uhc_move uhc_rotation(unsigned side, uint32_t occurrence) {
    return occurrence << 2 | side;
}

static inline uhc_move uhc_travel(unsigned side, uint32_t occurrence) {
    return occurrence << 2 | 2 | side;
}

static inline unsigned uhc_side_of(uhc_move move) {
    return move & 1;
}

static inline bool uhc_is_travel(uhc_move move) {
    return (move & 2) != 0;
}

static inline uint32_t uhc_occurrence_of(uhc_move move) {
    return move >> 2;
}

typedef struct {
    uint32_t parent; /* its number among the visited states */
    uhc_move move;
} uhc_state;

/* A move out of the current state. The paper's scan of the path would meet the offers in order of
 * `rank`, which is worked out only for the few that are kept. */
typedef struct {
    uhc_move move;
    uhc_vertex end; /* the new end at the move's side */
    uint32_t rank;
} uhc_offer;

/* A state that was reached at cost 1. Appendix C also notes its ends. */
typedef struct {
    uhc_state state;
    uhc_vertex moved, kept;
} uhc_deferred;

typedef struct {
    uhc_path path;
    uhc_run *run;
    unsigned last_side; /* where the paper's path ends */

    uhc_vertex *beside; /* N entries: the latest start vertex that was a neighbour */
    uhc_offer *offers;
    size_t offer_capacity;

    uhc_state *visited; /* state 0 is the path that the search began with */
    size_t visited_count, visited_capacity;
    uint32_t current;

    /* The paper's Q is `stack`, top first, and then `deferred` from `deferred_head` on. */
    uhc_state *stack;
    size_t stack_count, stack_capacity;
    uhc_deferred *deferred;
    size_t deferred_head, deferred_count, deferred_capacity;
} uhc_search;

/* Starts with a path of one vertex. Free the search even if this fails. O(N).
 * Here and below, false means that the budget is exhausted. */
bool uhc_search_init(uhc_search *search, uhc_run *run, uhc_vertex start, const uhc_mirror *mirror);
void uhc_search_free(uhc_search *search);

/* Begins a search at the path as it is now. The move of state 0 is at the last side. O(1). */
void uhc_search_begin(uhc_search *search);

/* Makes room for `count` more offers, states on the stack and deferred states. */
bool uhc_search_grow(uhc_search *search, size_t count);

static inline bool uhc_search_reserve(uhc_search *search, size_t count) {
    return (count <= search->offer_capacity &&
            search->stack_count + count <= search->stack_capacity &&
            search->deferred_count + count <= search->deferred_capacity) ||
           uhc_search_grow(search, count);
}

/* Makes room for two moves along each chord of the current state. An end has a chord for each
 * neighbour, and one more for each repeat of a neighbour, on which there are two bounds. */
static inline bool uhc_search_reserve_moves(uhc_search *search) {
    const uhc_graph *const graph = search->run->graph;
    const uhc_path *const path = &search->path;
    const uint64_t neighbours = (uint64_t)uhc_degree(graph, uhc_path_end_vertex(path, 0)) +
                                uhc_degree(graph, uhc_path_end_vertex(path, 1));
    const uint64_t by_vertex = neighbours * path->most_repeats;
    const uint64_t by_path = 2 * (uint64_t)(path->occurrence_count - graph->vertex_count);
    return uhc_search_reserve(
        search, (size_t)(2 * (neighbours + (by_vertex < by_path ? by_vertex : by_path))));
}

#define UHC_LONGEST_INSERTION_SORT 24

void uhc_sort_many_offers(uhc_offer *offers, size_t count);

/* Sorts by rank. */
static inline void uhc_sort_offers(uhc_offer *offers, size_t count) {
    if (count > UHC_LONGEST_INSERTION_SORT) {
        uhc_sort_many_offers(offers, count);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        const uhc_offer offer = offers[i];
        size_t place = i;
        for (; place > 0 && offers[place - 1].rank > offer.rank; place--)
            offers[place] = offers[place - 1];
        offers[place] = offer;
    }
}

/* Makes the path that of a visited state. */
bool uhc_search_go_to(uhc_search *search, uint32_t target);

/* Visits the state on top of the stack, which must not be empty. */
bool uhc_search_visit_next(uhc_search *search);

#endif
