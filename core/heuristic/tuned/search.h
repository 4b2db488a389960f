/* The 0-1 breadth-first search of Appendices B and C, on one shared path.
 *
 * A state is its parent plus one move. To visit it, the search undoes moves back to the common
 * ancestor and makes those that lead down again. Moves of cost 0 are taken newest first, so within
 * one distance this is a depth-first traversal, which makes and undoes each move once. */
#ifndef UHC_HEURISTIC_TUNED_SEARCH_H
#define UHC_HEURISTIC_TUNED_SEARCH_H

#include "heuristic/heuristic.h"
#include "heuristic/tuned/path.h"

/* A move at one side of the path, packed in a word. */
typedef uint32_t uhc_move;

static inline uhc_move uhc_rotation(unsigned side, uint32_t pivot) {
    return pivot << 2 | side;
}

static inline uhc_move uhc_travel(unsigned side, uhc_vertex vertex) {
    return vertex << 2 | 2 | side;
}

static inline unsigned uhc_side_of(uhc_move move) {
    return move & 1;
}

typedef struct {
    uint32_t parent; /* its number among the visited states */
    uhc_move move;
} uhc_state;

/* A move out of the current state, and the node of the search that it reaches. The paper's scan of
 * the path would meet the offers in order of `rank`. */
typedef struct {
    uint64_t rank;
    uint64_t node;
    uhc_move move;
    uint32_t cost;
} uhc_offer;

/* A state that was reached at cost 1, and so may be reached again more cheaply. */
typedef struct {
    uhc_state state;
    uint64_t node;
} uhc_deferred;

/* An edge from an end of the path to an occurrence: all that a move or the cycle check can use. */
typedef struct {
    uint32_t occurrence;
    uhc_vertex vertex;
    uint32_t index;    /* the paper's i */
    uhc_vertex beyond; /* the next vertex towards that end, which a rotation makes the end */
} uhc_chord;

typedef struct {
    uhc_chord *items;
    size_t count, capacity;
} uhc_chords;

typedef struct {
    uhc_run *run;
    uhc_path path;
    unsigned last_side; /* where the paper's path ends */

    uhc_chords chords[2]; /* of the current state, by side */
    uhc_vertex *beside;   /* N entries: a neighbour that was the start vertex, the latest such */
    uhc_offer *offers;    /* room for two for each chord */
    size_t offer_capacity;

    uhc_state *visited; /* state 0 is the path that the search began with */
    size_t visited_count, visited_capacity;
    uint32_t current;

    /* The paper's Q is `stack`, top first, and then `deferred` from `deferred_head` on. */
    uhc_state *stack;
    size_t stack_count, stack_capacity;
    uhc_deferred *deferred;
    size_t deferred_head, deferred_count, deferred_capacity;
    size_t deferred_at_distance; /* how many of those, from the head, lie at `distance` */
    uint64_t distance;           /* of the current state; it runs on from search to search */
} uhc_search;

/* Starts with a path of one vertex. False when out of memory. Free the search either way. O(N). */
bool uhc_search_init(uhc_search *search, uhc_run *run, uhc_vertex start);
void uhc_search_free(uhc_search *search);

/* Begins a search at the path as it is now, at a `distance` beyond all earlier ones. O(1). */
void uhc_search_begin(uhc_search *search);

/* Lists the chords of the last vertex and, if `both_ends`, those of the start vertex. Every
 * neighbour of those ends must be on the path. False when out of memory. O(chords). */
bool uhc_search_find_chords(uhc_search *search, bool both_ends);

/* Sorts the first `count` offers by rank, and makes room to queue them. False when out of memory.
 */
bool uhc_search_rank_offers(uhc_search *search, size_t count);

/* Queues a ranked offer: at the front if it is free, and otherwise at the back. */
static inline void uhc_search_accept(uhc_search *search, const uhc_offer *offer) {
    const uhc_state state = {search->current, offer->move};
    search->stack[search->stack_count] = state;
    search->stack_count += 1 - offer->cost;
    search->deferred[search->deferred_count] = (uhc_deferred){state, offer->node};
    search->deferred_count += offer->cost;
}

/* Says whether a deferred state is still the best way to its node, at the search's distance. */
typedef bool uhc_claim_function(void *labels, uint64_t node, uint64_t distance);

/* Makes the path that of the next state in the queue. False once the budget is exhausted. */
bool uhc_search_visit_next(uhc_search *search, uhc_claim_function *claim, void *labels);

#endif
