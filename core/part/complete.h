/* From any trail to a walk. */
#ifndef UHC_PART_COMPLETE_H
#define UHC_PART_COMPLETE_H

#include "part/method.h"
#include "part/trail.h"

/* Turns a copy of the trail into a walk, whatever its flaws and components, and offers that. A
 * connected trail without flaws gives a walk of at most its own cost. It ignores the deadline.
 * Nearly linear. */
void uhc_offer_trail(uhc_turn *turn, const uhc_trail *trail);

/* The same, and the trail itself becomes that walk, unless the search is over. */
void uhc_complete_trail(uhc_turn *turn, uhc_trail *trail);

/* Offers the walk that is made of no edges at all: a spanning tree, taken twice. */
void uhc_offer_any_walk(uhc_turn *turn);

/* Removes every flaw, with as many more unbounded vertices as that takes, and leaves the components
 * apart. Nearly linear. */
void uhc_mend_trail(uhc_trail *trail);

#endif
