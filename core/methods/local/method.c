/* The method `local`: a first walk, and then the local search. */
#include "methods/local/search.h"
#include "methods/methods.h"

enum {
    OPENING_TURNS = 2,           /* one to construct and one to improve */
    STEPS_OF_FIRST_SEARCH = 300, /* for each vertex and edge */
    SPREAD_TURNS = 7,
    SHARE_WHEN_STALLED = UHC_USUAL_SHARE / 4
};

/* Sweeps without gain before the search stops, in the opening and just after it. */
enum {
    FIRST_PATIENCE = 1,
    PATIENCE = 4,
    MOST_DOUBLINGS = 20
};

/* On a large map the first search takes seconds. It is spread over some turns, so that other
 * methods can work beside it. */
static bool is_spread(const uhc_turn *turn) {
    return turn->number > 0 && turn->number <= SPREAD_TURNS && uhc_is_large_map(turn->board);
}

static uint32_t share(const uhc_turn *turn) {
    if (is_spread(turn))
        return 8 * UHC_USUAL_SHARE;
    if (turn->number < OPENING_TURNS)
        return UHC_OPENING_SHARE;
    if (uhc_is_like_a_map(turn->board))
        return UHC_LEAST_SHARE;
    return turn->number == OPENING_TURNS ? UHC_USUAL_SHARE : SHARE_WHEN_STALLED;
}

static void search_on(uhc_local_search *search, uhc_turn *turn) {
    const uint32_t turns = turn->number - OPENING_TURNS;
    const uint64_t patience = (uint64_t)PATIENCE
                              << (turns < MOST_DOUBLINGS ? turns : MOST_DOUBLINGS);
    uhc_recall_best(search);
    uhc_improve(search, turn->limit, patience);
    while (!turn->proving && turns > 0 && uhc_turn_goes_on(turn)) {
        uhc_construct(search);
        uhc_improve(search, turn->limit, patience);
    }
}

static void take_turn(uhc_turn *turn) {
    if (!turn->state)
        turn->state = uhc_local_search_new(turn);
    uhc_local_search *const search = turn->state;
    if (!search)
        return;
    if (turn->cost == UHC_NO_COST) {
        uhc_construct(search);
    } else if (turn->number < OPENING_TURNS || is_spread(turn)) {
        uhc_recall_best(search);
        uhc_improve(search,
                    is_spread(turn) ? turn->limit : uhc_steps_ahead(turn, STEPS_OF_FIRST_SEARCH),
                    FIRST_PATIENCE);
    } else {
        search_on(search, turn);
    }
}

static void release(uhc_turn *turn) {
    uhc_local_search_free(turn->state);
}

const uhc_method_row uhc_local_method = {
    .description = {"local", "walks: builds one, and frees its unbounded vertices one by one"},
    .makes_first_walk = true,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
