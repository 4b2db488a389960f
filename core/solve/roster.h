/* One part, its board, and whose turn it is there.
 *
 * Each method has a clock, which its turns advance by their length over its share. The method whose
 * clock is furthest behind goes next, and a method that has been gaining counts for more. */
#ifndef UHC_SOLVE_ROSTER_H
#define UHC_SOLVE_ROSTER_H

#include "solve/solvers.h"

typedef struct {
    const uhc_method_row *method;
    uhc_turn turn;
    uint64_t clock;
    uint64_t granted;    /* steps, in all its turns since the opening */
    uint64_t rate;       /* of its recent gains */
    uint32_t idle_turns; /* in a row */

    /* Of the turn that it has been called for. */
    bool called;
    uint32_t share;
    uint64_t length, first_step;
    uint32_t first_bound; /* its own */
} uhc_seat;

typedef struct {
    uhc_part *part;
    uhc_board board;
    uint64_t clock; /* of the last method called */
    uint64_t steps; /* of all the turns that are over */
    bool shape_known;
    size_t seat_count;
    uhc_seat seats[];
} uhc_roster;

/* Takes over `part`, even when it fails. NULL when out of memory. */
uhc_roster *uhc_roster_new(uhc_part *part, const uhc_method_list *methods, bool proving,
                           const uhc_budget *budget, uint64_t seed);
void uhc_roster_free(uhc_roster *roster);

/* Frees the methods' memory and what they have learned. Turns can go on. */
void uhc_roster_rest(uhc_roster *roster);

/* Calls the method whose turn is next, among those not yet called, or only one that opens. The turn
 * is as long as that of `beside`, unless that is NULL. NULL when there is none to call. */
uhc_seat *uhc_call_next(uhc_roster *roster, bool opening_only, const uhc_seat *beside);

/* Calls a method that can work beside the making of the first walk. NULL if there is none. */
uhc_seat *uhc_call_early(uhc_roster *roster);

/* Takes the turn. Any thread may, beside the other turns that have been called. */
void uhc_take_turn(uhc_seat *seat);

/* After all those turns: gives the offers to the board, as uhc_board_take does. */
uhc_offer_verdict uhc_end_turn(uhc_roster *roster, uhc_seat *seat, char fault[UHC_FAULT_SIZE]);

/* Whether more turns are of any use. With no deadline to end them, they are only while a method
 * may still prove the optimum or has gained of late. */
bool uhc_roster_has_hope(const uhc_roster *roster);

/* Whether a method that could have proved it has given up for lack of memory. */
bool uhc_roster_lacked_memory(const uhc_roster *roster);

#endif
