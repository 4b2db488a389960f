/* The contract of a method, which is a heuristic or a bounding procedure of `auto` and `exact`. A
 * method runs in time slices that are measured in steps. A new one is one file or folder in
 * methods/, and one row in solve/methods.c. */
#ifndef UHC_SUBPROBLEM_METHOD_H
#define UHC_SUBPROBLEM_METHOD_H

#include "subproblem/incumbent.h"
#include "support/budget.h"
#include "support/random.h"

/* The context of one method on one subproblem, and of its current time slice. It keeps its address
 * until the method's state is released. Other methods may run at the same time, so a method writes
 * only to this struct and its own state. */
typedef struct {
    const uhc_incumbent *incumbent;
    const uhc_subproblem *subproblem;
    bool proving; /* the solver is `exact`, which puts proof before a good walk */

    bool separable; /* the subproblem has small separators, so a change seldom reaches far */
    bool logging;   /* each bound is wanted with its proof */
    uhc_budget budget;
    uhc_random random; /* each method has its own, so adding a method changes no other's choices */
    void *state;       /* the method's own; NULL at first, and after each release */
    uint32_t number;   /* slices that this method has finished */
    uint32_t last_cost_seen; /* the incumbent's cost at the start of the previous slice, or
                                UHC_NO_COST */
    bool retired;            /* set by a method that needs no further slice */
    bool lacks_memory;       /* it retired because of the memory limit */

    uint64_t limit;       /* the step at which this slice should end */
    uint32_t cost, bound; /* the best known: the incumbent's, or this slice's own */
    uint32_t own_bound;   /* the highest that it has offered or expects to; only for its weight */
    uhc_offers offers;
} uhc_slice;

typedef struct {
    uhc_method description;
    bool proves;     /* a complete method: with enough steps it closes the gap or stops applying */
    bool needs_walk; /* it waits for the first walk */

    /* Whether it can do anything for the current incumbent; NULL for always. How many steps it then
     * gets is up to the table in solve/methods.c. O(1). */
    bool (*applies)(const uhc_slice *slice);
    void (*run_slice)(uhc_slice *slice);
    void (*release)(uhc_slice *slice); /* frees a state that is not NULL; NULL if it keeps none */
} uhc_method_plugin;

/* Takes over `multiplicity`, a heap array. It is dropped if a better walk is known. */
void uhc_offer_walk(uhc_slice *slice, uint8_t *multiplicity, uint32_t cost);

/* Offers a simple cycle through all the subproblem's vertices, or through all but one. A missing
 * vertex is attached to a neighbour by a doubled edge. */
void uhc_offer_cycle(uhc_slice *slice, const uhc_walk *cycle);

/* `reason` is static, and names the kind of proof. Returns NULL, or an empty log if the bound is
 * the best so far and its proof is wanted. The method then writes the lines of a part there
 * (docs/proofs.md) before its slice ends, or frees the log if it has none. */
uhc_log *uhc_offer_bound(uhc_slice *slice, uint32_t bound, const char *reason);

/* Offers the bound of these cores, with their proof. */
void uhc_offer_bound_of_cores(uhc_slice *slice, const uhc_cores *cores, const char *reason);

/* Offers a copy of the cores, and with them their bound. */
void uhc_offer_cores(uhc_slice *slice, const uhc_cores *cores);

/* The walk that costs `slice->cost`. */
static inline const uint8_t *uhc_best_multiplicity(const uhc_slice *slice) {
    return slice->offers.multiplicity ? slice->offers.multiplicity
                                      : slice->incumbent->walk.multiplicity;
}

static inline bool uhc_gap_closed(const uhc_slice *slice) {
    return slice->cost <= slice->bound || slice->bound >= slice->subproblem->never_cost;
}

static inline bool uhc_slice_goes_on(uhc_slice *slice) {
    return !uhc_gap_closed(slice) && uhc_may_continue(&slice->budget, slice->limit);
}

/* The step count after `steps_per_item` more steps for each vertex and edge. */
static inline uint64_t uhc_steps_ahead(const uhc_slice *slice, uint64_t steps_per_item) {
    return slice->budget.steps + steps_per_item * uhc_subproblem_size(slice->subproblem);
}

static inline bool uhc_may_be_hamiltonian(const uhc_incumbent *incumbent) {
    return incumbent->subproblem->free_count == 0 && incumbent->bound.value == 0;
}

static inline void uhc_retire_for_memory(uhc_slice *slice) {
    slice->retired = slice->lacks_memory = true;
}

#endif
