/* All the methods for one part, taking turns. */
#ifndef UHC_SOLVE_PORTFOLIO_H
#define UHC_SOLVE_PORTFOLIO_H

#include "methods/hamiltonian/search.h"
#include "methods/prover.h"

/* What sets `exact` and `auto` apart. */
typedef struct {
    uint32_t proof_share; /* steps of SAT for each step of local search */
    bool restarts;        /* try rotations, and start the local search afresh when it stalls */
} uhc_strategy;

typedef struct {
    const uhc_strategy *strategy;
    uhc_part *part;
    uhc_effort *effort;
    uhc_random seeds;
    size_t memory_limit; /* for each of the two solvers that may be alive at once; 0 for none */
    uint32_t turns;
    bool stalled;            /* the local search gained nothing in its last turn */
    uint32_t packed_at_cost; /* of the part, when its cores were last packed */

    /* Each is made when first needed. */
    uhc_local_search *search;
    uhc_packing packing;
    uhc_prover *prover;
    uhc_hamiltonian_search *hamiltonian;

    bool prover_stuck, hamiltonian_stuck; /* for lack of memory or time */
} uhc_portfolio;

/* Finds a first walk and the cheap bounds. Unless memory runs out, the part then has a walk. */
void uhc_portfolio_start(uhc_portfolio *portfolio);

/* Gives each method a turn, twice as long as its last. */
void uhc_portfolio_turn(uhc_portfolio *portfolio);

/* False when only luck could close the gap, because no method of proof fits in memory. */
bool uhc_portfolio_can_prove(const uhc_portfolio *portfolio);

/* Frees the methods' memory and what they have learned. The part stays, and turns can go on. */
void uhc_portfolio_rest(uhc_portfolio *portfolio);

#endif
