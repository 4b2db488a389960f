/* Subtour elimination constraints, relaxed with Lagrange multipliers.
 *
 * A closed walk crosses every cut at least twice. So for any multiplier y >= 0, adding y * (2 -
 * crossings) raises the cost of no walk, and a bound on the new costs is a bound on the old. Each
 * crossing then costs y less, and 2y is a constant term. A cut is added when the regions' solutions
 * leave a set disconnected. For a path, the same holds with 1 in place of 2. */
#ifndef UHC_METHODS_REGIONS_CUTS_H
#define UHC_METHODS_REGIONS_CUTS_H

#include "methods/regions/partition.h"
#include "support/vector.h"

typedef struct uhc_cut uhc_cut;

/* Start from {0}. */
typedef struct {
    uhc_cut *cuts;
    uint32_t count;
    size_t capacity;
    uhc_vector superedges; /* that cross each, one cut after another */
} uhc_cuts;

/* The sum of the constant terms, which is added to the bound. */
uhc_cost uhc_cut_constant(const uhc_cuts *cuts, const uhc_reduced *whole);

/* After all regions have been solved: adds the violated cuts, and takes a subgradient step on each
 * multiplier. Returns how many multipliers changed. */
uint32_t uhc_step_cuts(uhc_cuts *cuts, uhc_partition *partition, int32_t step_size);

void uhc_log_cuts(uhc_log *log, const uhc_cuts *cuts, const uhc_reduced *whole);

void uhc_cuts_free(uhc_cuts *cuts, uhc_budget *budget);

#endif
