/* Finds the subtours (small components) that a move has split off, without a pass over the whole
 * graph. */
#ifndef UHC_METHODS_LOCAL_SUBTOURS_H
#define UHC_METHODS_LOCAL_SUBTOURS_H

#include "subproblem/partial.h"
#include "support/union_find.h"

typedef struct {
    uhc_partial *partial;
    uhc_vertex *queue; /* the non-pendant vertices met, those that the change touched first */
    uint32_t met, touched;
    uint32_t max_visits; /* at which a count gives up */
    uint32_t *source;    /* for each vertex met, one more than the touched vertex it was met from */
    uhc_union_find *groups; /* of touched vertices known to be connected */
    uint32_t *queued;       /* for each group */
    uint32_t subtour;       /* the first group to run out of vertices */
} uhc_subtour_search;

/* A failure is noted in the partial solution's budget. Free the search either way. */
void uhc_subtour_search_init(uhc_subtour_search *subtours, uhc_partial *partial);
void uhc_subtour_search_free(uhc_subtour_search *subtours);

/* One less than the number of components that hold a non-pendant vertex touched by a change in the
 * undo log. It stops counting at `enough`, which it also returns when it gives up or must stop. */
uint32_t uhc_count_subtours(uhc_subtour_search *subtours, uint32_t enough);

/* After a count above zero: a random arc out of a small component, as its tail and its number.
 * False when a few tries find none. */
bool uhc_arc_off_subtour(uhc_subtour_search *subtours, uhc_vertex *tail, uint32_t *arc);

#endif
