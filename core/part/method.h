/* What a method of `auto` and `exact` gets and gives. A new one is one file or folder in methods/,
 * and one row in solve/methods.c. */
#ifndef UHC_PART_METHOD_H
#define UHC_PART_METHOD_H

#include "part/board.h"
#include "support/budget.h"
#include "support/random.h"

/* One method at work on one part. It stays where it is until the method's state is released. Turns
 * of other methods may run at the same time, so a turn changes nothing but this and its state. */
typedef struct {
    const uhc_board *board;
    const uhc_part *part;
    bool proving; /* the solver is `exact`, which puts proof before a good walk */

    uhc_budget budget;
    uhc_random random;  /* starts alike for all methods, so that a new one changes no other */
    void *state;        /* the method's own; NULL at first, and after each release */
    uint32_t number;    /* of turns that are over */
    uint32_t cost_met;  /* the board's, as the last of them began; UHC_NO_COST at first */
    uint32_t own_bound; /* the highest that it has offered, which may be below the board's */
    bool retired;       /* set by a method that has no more to give */
    bool lacks_memory;  /* and that is why */

    uint64_t limit;       /* the step at which this turn should end */
    uint32_t cost, bound; /* the best known: the board's, or this turn's own */
    uhc_offers offers;
} uhc_turn;

/* Shares of the work. One that opens goes before all others, and sets its own limit. */
#define UHC_NO_SHARE 0U
#define UHC_LEAST_SHARE 1U
#define UHC_USUAL_SHARE 8U
#define UHC_OPENING_SHARE UINT32_MAX

typedef struct {
    uhc_method description;
    bool proves;     /* given enough turns, it closes the gap, or ceases to apply */
    bool needs_walk; /* it gets no turn before the board has one, unless it starts early */
    uint32_t delay;  /* first turns' worth that the others have before it, as it is slow to start */

    /* On a large map, one that starts early has a turn on a spare thread while the first walk is
     * being made. */
    bool makes_first_walk, starts_early;

    /* Whether it applies to the board as that stands between turns, and for what share. O(1). */
    uint32_t (*share)(const uhc_turn *turn);
    void (*take_turn)(uhc_turn *turn);
    void (*release)(uhc_turn *turn); /* frees a state that is not NULL; NULL if it keeps none */
} uhc_method_row;

/* Takes over `times`, a heap array. It is dropped if a better walk is known. */
void uhc_offer_walk(uhc_turn *turn, uint8_t *times, uint32_t cost);

/* Offers a cycle through all the part's vertices, or all but one, which then hangs. */
void uhc_offer_cycle(uhc_turn *turn, const uhc_walk *cycle);

/* `reason` is static, and names the kind of proof. */
void uhc_offer_bound(uhc_turn *turn, uint32_t bound, const char *reason);

/* Offers a copy of the cores, and with them their bound. */
void uhc_offer_packing(uhc_turn *turn, const uhc_packing *packing);

/* The walk that costs `turn->cost`. */
static inline const uint8_t *uhc_best_times(const uhc_turn *turn) {
    return turn->offers.times ? turn->offers.times : turn->board->walk.times;
}

static inline bool uhc_gap_closed(const uhc_turn *turn) {
    return turn->cost <= turn->bound;
}

static inline bool uhc_turn_goes_on(uhc_turn *turn) {
    return !uhc_gap_closed(turn) && uhc_may_continue(&turn->budget, turn->limit);
}

/* The step that lies so many further for each vertex and edge of the part. */
static inline uint64_t uhc_steps_ahead(const uhc_turn *turn, uint64_t steps_per_item) {
    return turn->budget.steps + steps_per_item * uhc_part_size(turn->part);
}

static inline bool uhc_may_be_hamiltonian(const uhc_board *board) {
    return board->part->free_count == 0 && board->bound.value == 0;
}

/* There the methods that solve a few streets at a time gain far more than the others. */
static inline bool uhc_is_like_a_map(const uhc_board *board) {
    return board->part->sprawls && !uhc_may_be_hamiltonian(board);
}

static inline bool uhc_is_large_map(const uhc_board *board) {
    return uhc_is_large(board->part) && uhc_is_like_a_map(board);
}

static inline void uhc_retire_for_memory(uhc_turn *turn) {
    turn->retired = turn->lacks_memory = true;
}

#endif
