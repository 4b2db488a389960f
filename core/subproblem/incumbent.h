/* The incumbent of one subproblem: its best walk and its best lower bound so far. Methods read it,
 * and submit their results as offers. Only uhc_incumbent_take changes it, after checking the
 * offer. */
#ifndef UHC_SUBPROBLEM_INCUMBENT_H
#define UHC_SUBPROBLEM_INCUMBENT_H

#include "subproblem/subproblem.h"

#define UHC_FAULT_SIZE 256

/* A core is a set of vertices, none of them free, of which every walk repeats at least one. So k
 * disjoint cores prove a cost of k. */
typedef struct {
    uint32_t *core_of; /* for each vertex: its core, counted from 1, or 0; NULL for no cores */
    uint32_t count;
    uint32_t end_allowance; /* for a path: how many cores may fail because of one of its ends */
    uhc_log proof;          /* the lines for each core, in their order */
} uhc_cores;

void uhc_cores_free(uhc_cores *cores);
uint32_t uhc_cores_bound(const uhc_subproblem *subproblem, const uhc_cores *cores);

/* A walk that has been checked. */
typedef struct {
    uint8_t *multiplicity; /* how often it takes each edge: 0, 1 or 2; NULL for no walk */
    bool *repeats;         /* for each vertex: the walk repeats it, or it is free */
    uint32_t cost; /* the vertices that it repeats, free ones aside; UHC_NO_COST for no walk */
    const char *method;
} uhc_subproblem_walk;

/* No walk costs less than `value`. */
typedef struct {
    uint32_t value;
    const char *reason; /* the kind of proof */
    const char *method;
} uhc_bound;

/* What one slice of a method has found. The arrays are the offer's own, or NULL. */
typedef struct {
    uint8_t *multiplicity;
    uhc_bound bound;
    uhc_log proof; /* of that bound; off if there is none */
    uhc_cores cores;
    const char *refuted; /* what the method itself saw the witness contradict, or NULL */
} uhc_offers;

typedef struct {
    const uhc_subproblem *subproblem;
    uhc_subproblem_walk walk;
    uhc_bound bound;
    uint32_t logged_bound; /* the highest that came with a proof, or that needs none */
    uhc_log proof;
    uhc_cores cores;             /* the best, for methods that build on it */
    uhc_subproblem_walk witness; /* for tests: no bound, core or cut may contradict it */
} uhc_incumbent;

typedef enum {
    UHC_OFFER_TAKEN, /* also for a valid offer that is no improvement */
    UHC_OFFER_FALSE,
    UHC_OFFER_UNCHECKED /* for lack of memory */
} uhc_offer_verdict;

/* No walk, and the bound that the subproblem's two-sided cut vertices give. */
uhc_incumbent uhc_incumbent_new(const uhc_subproblem *subproblem);
void uhc_incumbent_free(uhc_incumbent *incumbent);

/* Takes what is at least as good as the incumbent's, and leaves `offers` empty. A false offer is
 * explained in `fault`, and leaves the incumbent of no further use. O(size of the subproblem). */
uhc_offer_verdict uhc_incumbent_take(uhc_incumbent *incumbent, uhc_offers *offers,
                                     const char *method, char fault[UHC_FAULT_SIZE]);

/* Takes over `multiplicity`, a walk of the subproblem. False when out of memory. */
bool uhc_incumbent_set_witness(uhc_incumbent *incumbent, uint8_t *multiplicity);

static inline bool uhc_has_valid_walk(const uhc_incumbent *incumbent) {
    return incumbent->walk.cost < incumbent->subproblem->never_cost;
}

static inline bool uhc_is_infeasible(const uhc_incumbent *incumbent) {
    return incumbent->bound.value >= incumbent->subproblem->never_cost;
}

static inline bool uhc_incumbent_solved(const uhc_incumbent *incumbent) {
    return incumbent->walk.cost <= incumbent->bound.value || uhc_is_infeasible(incumbent);
}

#endif
