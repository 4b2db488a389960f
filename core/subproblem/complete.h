/* Turns any partial solution into a walk: a T-join in a spanning tree makes the degrees even, and
 * doubled edges then connect the components. */
#ifndef UHC_SUBPROBLEM_COMPLETE_H
#define UHC_SUBPROBLEM_COMPLETE_H

#include "subproblem/method.h"
#include "subproblem/partial.h"

/* Offers the walk that completes a copy of the partial solution. If that is connected and has no
 * violation, the walk costs no more than it does. It ignores the deadline. Nearly linear. */
void uhc_offer_partial(uhc_slice *slice, const uhc_partial *partial);

/* The same, and the partial solution itself becomes that walk, unless the search is over. */
void uhc_complete_partial(uhc_slice *slice, uhc_partial *partial);

/* Removes every violation by letting more vertices repeat. It does not connect the components.
 * Nearly linear. */
void uhc_remove_violations(uhc_partial *partial);

#endif
