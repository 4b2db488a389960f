/* The dynamic programme, which finds a network's cheapest walk.
 *
 * A table has a row for each state in which its links can leave the vertices that it shares with
 * the rest. Two kinds of row are dropped, and some cheapest walk uses neither: one that another row
 * dominates, and one that by the prices belongs to no walk that is cheap enough. The bound that the
 * prices give rises with each join, so the last and widest tables keep the fewest rows. */
#ifndef UHC_METHODS_NARROW_PROGRAMME_H
#define UHC_METHODS_NARROW_PROGRAMME_H

#include "methods/narrow/plan.h"

#define UHC_ANY_ROWS UINT32_MAX

typedef struct {
    uhc_cost most_cost; /* dearer walks are of no interest */
    uint32_t most_rows; /* in a table. A limit that cuts in makes the search a heuristic. */
    uint64_t limit;     /* the step at which to give up */

    /* For a path in a network without an outside: no closed walk costs less than this. 0 if that
     * is not known. */
    uhc_cost least_closed;
} uhc_goal;

typedef struct {
    bool found; /* a walk of at most `most_cost`, which is now the network's choice */
    uhc_cost cost;

    /* No walk costs less than the bound. If the search was complete, that is the cost of the walk
     * found, or else above `most_cost`. */
    bool complete;
    uhc_cost bound;
} uhc_outcome;

typedef struct uhc_programme uhc_programme;

/* Room for any number of runs, charged to `budget`. NULL when out of memory. */
uhc_programme *uhc_programme_new(uhc_budget *budget);

/* Accepts NULL. */
void uhc_programme_free(uhc_programme *programme);

/* Past the memory limit it gives up, as it does at the goal's limit. */
uhc_outcome uhc_run_programme(uhc_programme *programme, uhc_network *network, const uhc_plan *plan,
                              uhc_goal goal);

#endif
