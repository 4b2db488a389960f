/* The method `hamiltonian`: decides whether the subproblem has a Hamiltonian cycle. A cycle is a
 * walk of cost 0, and a refutation is a bound of 1.
 *
 * Three techniques work together (search.c). Presolve fixes edges by degree rules (presolve.c). A
 * DP over a tree decomposition replaces narrow pieces of the graph by tables (pieces.h).
 * Conflict-driven clause learning (Marques-Silva and Sakallah, 1999) solves what is left, with
 * subtour clauses added lazily (learning.c).
 *
 * Invariant: if the graph is Hamiltonian, some Hamiltonian cycle survives every step. The time is
 * linear in N for a fixed treewidth, and exponential otherwise. */
#include "methods/hamiltonian/search.h"
#include "methods/methods.h"

static bool applies(const uhc_slice *slice) {
    return uhc_may_be_hamiltonian(slice->incumbent);
}

static void run_slice(uhc_slice *slice) {
    uhc_budget *const budget = &slice->budget;
    if (!slice->state)
        slice->state =
            uhc_checked(budget, uhc_hamiltonian_new(slice->subproblem->graph,
                                                    uhc_random_next(&slice->random), budget));
    if (!slice->state)
        return;
    uhc_walk cycle = {0};
    const uhc_hamiltonian_verdict verdict =
        uhc_hamiltonian_run(slice->state, slice->limit - budget->steps, &cycle, &budget->steps);
    if (verdict == UHC_HAMILTONIAN_FOUND)
        uhc_offer_cycle(slice, &cycle);
    if (verdict == UHC_HAMILTONIAN_NONE &&
        uhc_offer_bound(slice, 1, "the lack of a Hamiltonian cycle"))
        uhc_log_free(&slice->offers.proof); /* solve/second_pass.c proves it again */
    slice->retired = verdict != UHC_HAMILTONIAN_OPEN;
    slice->lacks_memory = verdict == UHC_HAMILTONIAN_STUCK;
    uhc_walk_free(&cycle);
}

static void release(uhc_slice *slice) {
    uhc_hamiltonian_free(slice->state);
}

const uhc_method_plugin uhc_hamiltonian_method = {
    .description = {"hamiltonian", "walks and bounds: finds a Hamiltonian cycle or refutes it"},
    .proves = true,
    .applies = applies,
    .run_slice = run_slice,
    .release = release,
};
