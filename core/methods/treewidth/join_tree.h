/* The join tree: the order in which the DP joins its tables. It is a tree decomposition, built by
 * bucket elimination from a minimum-fill order.
 *
 * Each super-edge starts as a table. Eliminating a vertex joins the tables that contain it. A
 * vertex is forgotten as soon as one table holds all its super-edges. */
#ifndef UHC_METHODS_TREEWIDTH_JOIN_TREE_H
#define UHC_METHODS_TREEWIDTH_JOIN_TREE_H

#include "methods/treewidth/state.h"

#define UHC_NO_TABLE UINT32_MAX

typedef struct {
    /* Tables: a super-edge's number, or the number of super-edges plus that of a join. The second
     * may be UHC_NO_TABLE. */
    uint32_t tables[2];
    uhc_slots forgotten;
} uhc_join;

typedef struct {
    uint32_t join_count;
    uint32_t widest; /* the most vertices in one join */
    uint64_t weight; /* its estimated cost: the sum of 3 to the power of each join's vertices */
    uint8_t *slot;   /* for each vertex, the same in all its tables */
    uhc_join joins[];
} uhc_join_tree;

/* The tree of least weight from several orders, as one allocation for the caller to free. NULL if
 * each is too wide, or when the budget stops it. */
uhc_join_tree *uhc_join_tree_new(const uhc_reduced *reduced, uint32_t tries, uint64_t seed,
                                 uhc_budget *budget);

#endif
