/* Series-parallel reduction: turns a subproblem into a reduced graph (reduced.h) whose vertices
 * have three neighbours or more.
 *
 * First, adjacent free vertices are merged, since the edge between them can be taken once or twice
 * at no cost, unless edges have costs. Then, as for any series-parallel graph (Takamizawa,
 * Nishizeki and Saito, 1982), a vertex with one or two neighbours is absorbed into a super-edge,
 * and parallel super-edges are combined. So each chain, and for a path each pendant tree, is solved
 * only once.
 *
 * Last, the configurations are tightened, if three vertices are left. One that gives an end the
 * degree 2 and does not join the ends makes it repeat, since it needs another super-edge to be
 * connected. So that degree is stored as 4. One that joins with the degrees (2, 2) makes one end or
 * the other repeat, and is stored twice, as (4, 2) and (2, 4). This raises the Lagrangian bounds,
 * which do not see connectivity.
 *
 * Invariant: the least cost of a walk stays the same. The time is nearly linear. */
#ifndef UHC_METHODS_TREEWIDTH_REDUCTION_H
#define UHC_METHODS_TREEWIDTH_REDUCTION_H

#include "methods/treewidth/reduced.h"
#include "subproblem/method.h"

/* A super-edge at some stage of the reduction, made from two earlier ones. The first compositions
 * are the subproblem's edges. */
typedef struct {
    uhc_vertex end[2];
    uhc_vertex middle;    /* the vertex that went into it at this stage, or UHC_NO_VERTEX */
    uint32_t children[2]; /* the compositions that it was made of, or UHC_NO_EDGE */
    uint32_t first_configuration, configuration_count;
    uint32_t first_edge; /* that of its first child, which names its table in a proof */
} uhc_composition;

typedef struct {
    uhc_configuration configuration;
    uint8_t of_child[2]; /* the configurations of the two children that give it */
} uhc_composition_configuration;

typedef struct {
    uhc_vertex vertex;
    uint32_t edge; /* to its parent */
} uhc_merged;

typedef struct {
    const uhc_subproblem *subproblem;
    uhc_reduced *reduced;
    uhc_vertex *merged_into; /* for each vertex of the subproblem: itself, or a free one */
    uhc_merged *merged;      /* those that are not themselves: a forest, with parents first */
    uint32_t merged_count;
    uhc_composition *compositions; /* a super-edge's origin is its composition */
    uint32_t composition_count;
    uhc_composition_configuration *configurations;
} uhc_reduction;

static inline uhc_cost uhc_never_surcharge(const uhc_subproblem *subproblem) {
    return ((uhc_cost)subproblem->never_cost - 1) * UHC_UNIT;
}

/* False when the budget stops it. Free the reduction either way. */
bool uhc_reduction_init(uhc_reduction *reduction, const uhc_subproblem *subproblem,
                        uhc_budget *budget);
void uhc_reduction_free(uhc_reduction *reduction);

/* Writes the configurations of a composition that no other dominates, and returns their number. */
uint32_t
uhc_list_configurations(const uhc_reduction *reduction, const uhc_composition *composition,
                        uhc_composition_configuration configurations[UHC_MAX_CONFIGURATIONS]);

/* A configuration of the composition that dominates the given configurations of its children, which
 * come from a walk. */
uint8_t uhc_configuration_for_children(const uhc_reduction *reduction, uint32_t number,
                                       const uint8_t *configuration_of);

/* Makes the reduced graph's choice a walk that is no worse than this one. False when out of
 * memory. */
bool uhc_choose_walk(const uhc_reduction *reduction, const uint8_t *multiplicity,
                     uhc_budget *budget);

/* The multiplicities of the reduced graph's choice, which is a walk, and in `cost` what it repeats.
 * The caller frees them. NULL when out of memory. */
uint8_t *uhc_unfold_choice(const uhc_reduction *reduction, uhc_budget *budget, uint32_t *cost);

/* Offers that walk. */
void uhc_offer_choice(const uhc_reduction *reduction, uhc_slice *slice);

/* Offers a bound on the reduced graph's cost, rounded up to whole vertices. Returns what
 * uhc_offer_bound does. */
uhc_log *uhc_offer_cost_bound(uhc_slice *slice, uhc_cost bound, const char *reason);

/* Starts the section of a proof that has this keyword, with the edges, the cost of a path's
 * end, and the compositions. */
void uhc_log_reduction(uhc_log *log, const uhc_reduction *reduction, const char *keyword,
                       int32_t end_cost);

#endif
