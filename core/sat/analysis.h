/* Learning from a conflict: resolution up to the first unique implication point. */
#ifndef UHC_SAT_ANALYSIS_H
#define UHC_SAT_ANALYSIS_H

#include "sat/branching.h"

typedef struct {
    uhc_vector learned; /* the clause being built */
    uhc_vector marked, stack;
    uint8_t *marks;  /* of each variable */
    bool *has_level; /* whether the clause has a literal of each level */
} uhc_analysis;

/* False when out of memory. Free the result either way. */
bool uhc_analysis_start(uhc_analysis *analysis, const uhc_clauses *clauses);
void uhc_analysis_free(uhc_analysis *analysis, uhc_budget *budget);

/* `conflict` is false and has a literal of the current level, which is not 0. Learns a clause,
 * backtracks to where it is a unit, and assigns that.  */
void uhc_resolve_conflict(uhc_analysis *analysis, uhc_clauses *clauses, uhc_branching *branching,
                          uint32_t conflict);

/* `learned` holds a valid clause of false literals, perhaps with repeats. Adds it, backtracks to
 * its highest level, and returns it as a conflict. */
uint32_t uhc_add_conflict(uhc_analysis *analysis, uhc_clauses *clauses, uhc_branching *branching);

#endif
