/* Whether a change has cut a trail apart, found without going through all of it. */
#ifndef UHC_METHODS_LOCAL_SURVEY_H
#define UHC_METHODS_LOCAL_SURVEY_H

#include "part/trail.h"
#include "support/sets.h"

typedef struct {
    uhc_trail *trail;
    uhc_vertex *queue; /* the members met, those that the change touched first */
    uint32_t met, touched;
    uint32_t *source; /* for each vertex met, one more than the touched vertex it was met from */
    uhc_set *groups;  /* of touched vertices known to be connected */
    uint32_t *queued; /* for each group */
    uint32_t island;  /* the first group to run out of vertices */
} uhc_survey;

/* A failure is noted in the trail's budget. Free the survey either way. */
void uhc_survey_init(uhc_survey *survey, uhc_trail *trail);
void uhc_survey_free(uhc_survey *survey);

/* One less than the number of components that hold a member touched by a change in the journal.
 * It stops counting at `enough`, which it also returns when the search must stop. */
uint32_t uhc_count_islands(uhc_survey *survey, uint32_t enough);

/* After a count above zero: a random arc out of a small component, as its tail and its number.
 * False when a few tries find none. */
bool uhc_arc_off_island(uhc_survey *survey, uhc_vertex *tail, uint32_t *arc);

#endif
