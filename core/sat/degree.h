/* The clauses that give a vertex degree two. */
#ifndef UHC_SAT_DEGREE_H
#define UHC_SAT_DEGREE_H

#include "sat/clauses.h"

/* Requires that exactly two of the literals are true. Once two are, unit propagation makes the
 * others false. A literal may occur twice, or be a constant. Overwrites the array. O(count). */
void uhc_require_two(uhc_clauses *clauses, uint32_t *literals, uint32_t count);

#endif
