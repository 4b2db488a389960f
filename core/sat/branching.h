/* Which literal to decide next: the variable most active in recent conflicts (VSIDS), with the
 * value that it last had. */
#ifndef UHC_SAT_BRANCHING_H
#define UHC_SAT_BRANCHING_H

#include "sat/clauses.h"
#include "support/random.h"

typedef struct {
    double *activity;
    uint32_t *heap;  /* from position 1, most active first; holds every unassigned variable */
    uint32_t *place; /* of each variable in the heap, or 0 */
    bool *phase;
    uint32_t variable_count, heap_count;
    double increment;
    uhc_random random;
} uhc_branching;

/* False when out of memory or time. Free the result either way. */
bool uhc_branching_start(uhc_branching *branching, uint32_t variable_count, uint64_t seed,
                         uhc_budget *budget);
void uhc_branching_free(uhc_branching *branching, uhc_budget *budget);

void uhc_branching_bump(uhc_branching *branching, uint32_t variable);

/* After each conflict. */
void uhc_branching_decay(uhc_branching *branching);

/* Replaces the remembered values with random ones. */
void uhc_branching_rephase(uhc_branching *branching);

/* Takes back every assignment above `level`. */
void uhc_backtrack(uhc_branching *branching, uhc_clauses *clauses, uint32_t level);

/* Assigns a literal on a new level. False when every variable has a value. */
bool uhc_decide(uhc_branching *branching, uhc_clauses *clauses);

#endif
