/* The order in which the dynamic programme joins a network's tables: a tree decomposition.
 *
 * Each link starts as a table. Eliminating a vertex joins the tables that it is in, and a vertex is
 * closed as soon as one table holds all its links. */
#ifndef UHC_METHODS_NARROW_PLAN_H
#define UHC_METHODS_NARROW_PLAN_H

#include "methods/narrow/state.h"

#define UHC_NO_TABLE UINT32_MAX

typedef struct {
    /* Tables: a link's number, or the number of links plus that of a join. The second may be
     * UHC_NO_TABLE. */
    uint32_t tables[2];
    uhc_slots closing;
} uhc_join;

typedef struct {
    uint32_t join_count;
    uint32_t widest; /* the most vertices in one join */
    uint64_t weight; /* a guess at the work: the sum of 3 to the power of each join's vertices */
    uint8_t *slot;   /* for each vertex, the same in all its tables */
    uhc_join joins[];
} uhc_plan;

/* The lightest of several orders, as one block for the caller to free. NULL if each is too wide, or
 * when the budget stops it. */
uhc_plan *uhc_plan_new(const uhc_network *network, uint32_t tries, uint64_t seed,
                       uhc_budget *budget);

#endif
