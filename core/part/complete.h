/* From any trail to a walk. */
#ifndef UHC_PART_COMPLETE_H
#define UHC_PART_COMPLETE_H

#include "part/trail.h"

/* Turns a copy of the trail into a walk, whatever its flaws and components, and makes that the
 * part's best if it costs no more. A connected trail without flaws gives a walk of at most its own
 * cost. It ignores the deadline. Nearly linear. */
void uhc_offer_trail(const uhc_trail *trail);

/* The same, and the trail itself becomes that walk, unless the search is over. */
void uhc_complete_trail(uhc_trail *trail);

/* Removes every flaw, with as many more unbounded vertices as that takes, and leaves the components
 * apart. Nearly linear. */
void uhc_mend_trail(uhc_trail *trail);

#endif
