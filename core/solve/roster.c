#include "solve/roster.h"

#include "part/complete.h"
#include "part/shape.h"

#include <math.h>
#include <stdlib.h>

/* Each turn of a method is as long as all its earlier ones, up to about a quarter of a second, so
 * that gains are soon shown and shared. A turn has a cost that is linear in the part. */
enum {
    FIRST_TURN_PER_ITEM = 500, /* for the usual share */
    LONGEST_TURN = 25000000,
    LONGEST_TURN_PER_ITEM = 40,
    EARLY_TURN_PER_ITEM = 400 /* a little less than a first walk takes */
};

enum {
    CLOCK_SCALE = 1 << 12,
    RATE_BITS = 32,   /* a rate is the gain in 2^32 steps */
    WEIGHT_UNIT = 16, /* the weight of a share that has not been gaining */
    WEIGHT_OF_GAINS = 3 * WEIGHT_UNIT,
    MOST_IDLE_TURNS = 8
};

/* See standing_of. */
enum {
    FULL_STANDING = 16,
    TURNS_AHEAD = 8,
    BOUND_PER_EXCUSED_LAG = 24,
    WEIGHT_OF_LAG = 3
};

static uint64_t length_of_turn(const uhc_part *part, uint32_t share, uint64_t granted) {
    const uint64_t size = uhc_part_size(part);
    const uint64_t first = FIRST_TURN_PER_ITEM * size * share / UHC_USUAL_SHARE;
    const uint64_t length = first > granted ? first : granted;
    const uint64_t longest =
        LONGEST_TURN_PER_ITEM * size > LONGEST_TURN ? LONGEST_TURN_PER_ITEM * size : LONGEST_TURN;
    return length < longest ? length : longest;
}

static void look_at_shape(uhc_roster *roster) {
    roster->part->sprawls = uhc_sprawls(roster->part);
    roster->shape_known = true;
}

uhc_roster *uhc_roster_new(uhc_part *part, const uhc_method_list *methods, bool proving,
                           const uhc_budget *budget, uint64_t seed) {
    uhc_roster *const roster = uhc_array(1, sizeof *roster + methods->count * sizeof(uhc_seat));
    if (!roster) {
        uhc_part_free(part);
        return NULL;
    }
    *roster =
        (uhc_roster){.part = part, .board = uhc_board_new(part), .seat_count = methods->count};
    if (uhc_is_large(part))
        look_at_shape(roster);
    const uint64_t first_turn =
        length_of_turn(part, UHC_USUAL_SHARE, 0) * (CLOCK_SCALE / (UHC_USUAL_SHARE * WEIGHT_UNIT));
    for (size_t i = 0; i < methods->count; i++)
        roster->seats[i] = (uhc_seat){.method = methods->rows[i],
                                      .clock = methods->rows[i]->delay * first_turn,
                                      .turn = {.board = &roster->board,
                                               .part = part,
                                               .proving = proving,
                                               .budget = *budget,
                                               .random = {seed},
                                               .cost_met = UHC_NO_COST}};
    return roster;
}

static void release(uhc_seat *seat) {
    if (seat->turn.state)
        seat->method->release(&seat->turn);
    seat->turn.state = NULL;
}

void uhc_roster_rest(uhc_roster *roster) {
    for (size_t i = 0; i < roster->seat_count; i++)
        release(&roster->seats[i]);
}

void uhc_roster_free(uhc_roster *roster) {
    uhc_roster_rest(roster);
    uhc_board_free(&roster->board);
    uhc_part_free(roster->part);
    free(roster);
}

static uint32_t share_of(const uhc_seat *seat) {
    const uhc_turn *const turn = &seat->turn;
    if (turn->retired || turn->budget.late ||
        (seat->method->needs_walk && !turn->board->walk.times))
        return UHC_NO_SHARE;
    return seat->method->share(turn);
}

static uhc_seat *call(uhc_seat *seat, uint32_t share, const uhc_seat *beside) {
    seat->called = true;
    seat->share = share;
    seat->length = share == UHC_OPENING_SHARE || share == UHC_NO_SHARE ? 0
                   : beside                                            ? beside->length
                            : length_of_turn(seat->turn.part, share, seat->granted);
    return seat;
}

/* The first walk of a large map takes seconds, and the others wait for it. */
uhc_seat *uhc_call_early(uhc_roster *roster) {
    if (roster->board.walk.times || !uhc_is_large_map(&roster->board))
        return NULL;
    for (uhc_seat *seat = roster->seats; seat < roster->seats + roster->seat_count; seat++)
        if (seat->method->starts_early && !seat->called && !seat->turn.retired &&
            seat->turn.number == 0) {
            call(seat, UHC_USUAL_SHARE, NULL);
            seat->length = EARLY_TURN_PER_ITEM * uhc_part_size(roster->part);
            return seat;
        }
    return NULL;
}

uhc_seat *uhc_call_next(uhc_roster *roster, bool opening_only, const uhc_seat *beside) {
    if (uhc_board_solved(&roster->board))
        return NULL;
    opening_only |= beside && beside->length == 0;
    /* Most small parts are solved in the opening, so only now is their shape worth a look. */
    if (!opening_only && !roster->shape_known)
        look_at_shape(roster);
    uhc_seat *next = NULL;
    uint32_t next_share = UHC_NO_SHARE;
    for (uhc_seat *seat = roster->seats; seat < roster->seats + roster->seat_count; seat++) {
        const uint32_t share = seat->called ? UHC_NO_SHARE : share_of(seat);
        if (share == UHC_OPENING_SHARE)
            return call(seat, share, beside);
        /* A method saves up no turns while it does not apply. */
        if (seat->clock < roster->clock)
            seat->clock = roster->clock;
        if (share != UHC_NO_SHARE && (!next || seat->clock < next->clock)) {
            next = seat;
            next_share = share;
        }
    }
    /* Where no method opens with a walk, the first makes any walk at all. */
    if (!roster->board.walk.times)
        return beside ? NULL : call(roster->seats, UHC_NO_SHARE, NULL);
    if (!next || opening_only)
        return NULL;
    if (!beside)
        roster->clock = next->clock;
    return call(next, next_share, beside);
}

void uhc_take_turn(uhc_seat *seat) {
    uhc_turn *const turn = &seat->turn;
    seat->first_step = turn->budget.steps;
    seat->first_bound = turn->own_bound;
    turn->limit = seat->first_step + seat->length;
    const uint32_t cost = turn->cost = turn->board->walk.cost;
    turn->bound = turn->board->bound.value;
    if (seat->share == UHC_NO_SHARE) {
        uhc_offer_any_walk(turn);
        return;
    }
    seat->method->take_turn(turn);
    turn->number++;
    turn->cost_met = cost;
    if (turn->retired)
        release(seat);
}

/* The rate of one gain in all the steps so far is added to the best, so that old gains fade. */
static uint64_t weight_of(const uhc_roster *roster, const uhc_seat *seat) {
    uint64_t best = 0;
    for (size_t i = 0; i < roster->seat_count; i++)
        best = roster->seats[i].rate > best ? roster->seats[i].rate : best;
    best += ((uint64_t)1 << RATE_BITS) / (roster->steps + 1) + 1;
    return seat->share * (WEIGHT_UNIT + WEIGHT_OF_GAINS * seat->rate / best);
}

/* A method whose own bound is behind the board's gains nothing until it has caught up. It counts
 * for less, the further behind it will still be after a few more turns like the last. */
static uint64_t standing_of(const uhc_board *board, const uhc_seat *seat) {
    const uint64_t own = seat->turn.own_bound;
    const uint64_t ahead = own + TURNS_AHEAD * (own - seat->first_bound);
    if (own == 0 || ahead >= board->bound.value)
        return FULL_STANDING;
    const uint64_t gap = (uint64_t)board->walk.cost - board->bound.value + 2 +
                         board->bound.value / BOUND_PER_EXCUSED_LAG;
    return 1 + (FULL_STANDING - 1) * gap / (gap + WEIGHT_OF_LAG * (board->bound.value - ahead));
}

uhc_offer_verdict uhc_end_turn(uhc_roster *roster, uhc_seat *seat, char fault[UHC_FAULT_SIZE]) {
    uhc_board *const board = &roster->board;
    const uint32_t gap = board->walk.cost - board->bound.value;
    const uhc_offer_verdict verdict =
        uhc_board_take(board, &seat->turn.offers, seat->method->description.name, fault);
    const uint64_t steps = seat->turn.budget.steps - seat->first_step;
    roster->steps += steps;
    seat->called = false;
    if (seat->length == 0 || seat->turn.cost_met == UHC_NO_COST || verdict != UHC_OFFER_TAKEN)
        return verdict;

    /* A turn that ends early counts in full, or it would be called again at once. */
    const uint64_t charged = steps > seat->length ? steps : seat->length;
    const uint64_t gain = gap - (board->walk.cost - board->bound.value);
    const uint64_t standing = standing_of(board, seat);
    const uint64_t headway = seat->first_bound > 0 ? (seat->turn.own_bound - seat->first_bound) *
                                                         standing / FULL_STANDING
                                                   : 0;
    seat->rate = (seat->rate + ((gain > headway ? gain : headway) << RATE_BITS) / charged) / 2;
    seat->idle_turns = gain + headway > 0 ? 0 : seat->idle_turns + 1;
    seat->granted += charged;
    seat->clock += charged * CLOCK_SCALE / weight_of(roster, seat) * FULL_STANDING / standing;
    return verdict;
}

bool uhc_roster_has_hope(const uhc_roster *roster) {
    if (!roster->board.walk.times)
        return true;
    for (size_t i = 0; i < roster->seat_count && !uhc_board_solved(&roster->board); i++) {
        const uhc_seat *const seat = &roster->seats[i];
        if (share_of(seat) != UHC_NO_SHARE &&
            (seat->method->proves || seat->idle_turns < MOST_IDLE_TURNS ||
             isfinite(seat->turn.budget.deadline)))
            return true;
    }
    return false;
}

bool uhc_roster_lacked_memory(const uhc_roster *roster) {
    for (size_t i = 0; i < roster->seat_count; i++)
        if (roster->seats[i].turn.lacks_memory)
            return true;
    return false;
}
