/* One move of a large neighbourhood search: re-solves some super-edges by the DP while the others
 * stay fixed. */
#ifndef UHC_METHODS_TREEWIDTH_IMPROVE_H
#define UHC_METHODS_TREEWIDTH_IMPROVE_H

#include "methods/treewidth/dp.h"
#include "support/random.h"

typedef struct {
    uhc_tree_dp *dp;
    uhc_budget *budget;
    uhc_random *random;
    int32_t scale;       /* a usual difference between costs, which noise and temperatures follow */
    uhc_cost least_gain; /* that is wanted; a positive one prunes far more than 0 */
} uhc_improver;

typedef struct {
    bool has_tree; /* the restriction had a join tree of low enough width */
    uhc_cost gain;
} uhc_improvement;

/* Chooses the configurations of these super-edges anew, and never for the worse. If the least
 * gain is 0, it prefers another walk of equal cost to the same one. */
uhc_improvement uhc_improve_superedges(const uhc_improver *improver, uhc_reduced *reduced,
                                       const uint32_t *superedges, uint32_t count);

#endif
