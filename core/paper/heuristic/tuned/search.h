/* What the 0-1 breadth-first searches of Appendices B and C share: their states, on one path.
 *
 * A state is its parent plus one move. To visit it, the search undoes moves back to the common
 * ancestor and makes those that lead down again. Moves of cost 0 are taken newest first, so within
 * one distance this is a depth-first traversal, which makes and undoes each move at most once.
 *
 * A chord is an edge from an end of the path to an occurrence. The moves and the cycle check can
 * use nothing else, so a state is expanded by going through its chords, and not along its path. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_SEARCH_H
#define UHC_PAPER_HEURISTIC_TUNED_SEARCH_H

#include "paper/heuristic/heuristic.h"
#include "paper/heuristic/tuned/path.h"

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
} uhc_search_state;

/* A move out of the current state. The paper's scan of the path would meet the offers in order of
 * `rank`, which is worked out only for the few that are kept. */
typedef struct {
    uhc_move move;
    uhc_vertex end; /* the new end at the move's side */
    uint32_t rank;
} uhc_offer;

/* A state in the paper's Q, with the end that its move makes. Appendix C also notes the other. */
typedef struct {
    uhc_search_state state;
    uhc_vertex moved, kept;
} uhc_queued;

/* The state being expanded. About half of all states offer no move, so after a rotation the path
 * stays at the parent until one is offered, and chords are read as if `reversal` had been made.
 * That is wrong only across the two links that change, and does no harm there. From the pivot it
 * leads to this state's end and not the parent's, and both nodes are visited. The parent's end has
 * no chord from the other end, or the parent's path would have closed. */
typedef struct {
    uhc_vertex moved, kept; /* the ends */
    unsigned side;          /* of the one that moved */
    uhc_reversal reversal;
    bool travelled;
} uhc_view;

typedef struct {
    uhc_path path;
    uhc_run *run;
    unsigned last_side; /* where the paper's path ends */
    uint32_t highest_degree;

    uhc_vertex *beside; /* N entries: the latest start vertex that was a neighbour */
    uhc_vertex marked;  /* the start vertex whose neighbours were last marked there */
    uhc_offer *offers;
    size_t offer_capacity;

    uhc_search_state *visited; /* state 0 is the path that the search began with */
    size_t visited_count, visited_capacity;
    uint32_t current;

    /* The paper's Q is `stack`, top first, and then `deferred` from `deferred_head` on. */
    uhc_queued *stack;
    size_t stack_count, stack_capacity;
    uhc_queued *deferred;
    size_t deferred_head, deferred_count, deferred_capacity;
} uhc_search;

/* Starts with a path of one vertex. Free the search even if this fails. O(N).
 * Here and below, false means that the budget is exhausted. */
bool uhc_search_init(uhc_search *search, uhc_run *run, uhc_vertex start, const uhc_mirror *mirror);
void uhc_search_free(uhc_search *search);

/* Begins a search at the path as it is now. The move of state 0 is at the last side. O(1). */
uhc_view uhc_search_begin(uhc_search *search);

/* Makes room for `count` more offers, states on the stack and deferred states. */
bool uhc_search_grow(uhc_search *search, size_t count);

static inline bool uhc_search_reserve(uhc_search *search, size_t count) {
    return (count <= search->offer_capacity &&
            search->stack_count + count <= search->stack_capacity &&
            search->deferred_count + count <= search->deferred_capacity) ||
           uhc_search_grow(search, count);
}

/* Makes room for two moves along each chord of either end. An end has a chord for each neighbour,
 * and one more for each repeat of a neighbour, on which there are two bounds. */
static inline bool uhc_search_reserve_moves(uhc_search *search) {
    const uint64_t neighbours = search->highest_degree;
    const uint64_t by_vertex = neighbours * search->path.most_repeats;
    const uint64_t by_path = search->path.occurrence_count - search->run->graph->vertex_count;
    return uhc_search_reserve(
        search, (size_t)(4 * (neighbours + (by_vertex < by_path ? by_vertex : by_path))));
}

#define UHC_LONGEST_INSERTION_SORT 64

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

/* The first half of uhc_search_visit_next: takes the path as far as the state's parent. */
bool uhc_search_approach_next(uhc_search *search);

/* Takes the path the rest of the way, to the latest visited state, unless it is there. */
bool uhc_search_arrive(uhc_search *search);

/* Visits the state on top of the stack, which must not be empty, but leaves a rotation unmade. */
static inline bool uhc_search_visit_next(uhc_search *search, uhc_view *view) {
    const uhc_queued next = search->stack[search->stack_count - 1];
    const uhc_move move = next.state.move;
    const unsigned side = uhc_side_of(move);
    if (!uhc_search_approach_next(search))
        return false;
    *view = (uhc_view){.moved = next.moved,
                       .kept = uhc_path_end_vertex(&search->path, side ^ 1),
                       .side = side,
                       .reversal = UHC_NO_TURN,
                       .travelled = uhc_is_travel(move)};
    if (view->travelled)
        return uhc_search_arrive(search);
    view->reversal = uhc_path_reversal(&search->path, side, uhc_occurrence_of(move));
    return true;
}

#endif
