/* Counting true literals in clauses. */
#ifndef UHC_SAT_COUNTER_H
#define UHC_SAT_COUNTER_H

#include "sat/sat.h"

/* Returns the first of `most` new variables in a row, of which number k is true if at least k of
 * the literals are. `most` is from 1 to `count`, and `count` at least 2. 0 when out of memory. */
uhc_literal uhc_count_literals(uhc_sat *sat, const uhc_literal *literals, uint32_t count,
                               uint32_t most);

/* The converse: number k is true only if at least k of the literals are. `most` is at least 1. */
uhc_literal uhc_demand_literals(uhc_sat *sat, const uhc_literal *literals, uint32_t count,
                                uint32_t most);

#endif
