/* The method `hamiltonian`: a cycle gives a cost of 0, and a refutation a bound of 1. */
#include "methods/hamiltonian/search.h"
#include "methods/methods.h"

/* About nine times that of all the other methods. */
enum {
    SHARE = 100,
    SHARE_IN_PROVING = 300
};

static uint32_t share(const uhc_turn *turn) {
    if (!uhc_may_be_hamiltonian(turn->board))
        return UHC_NO_SHARE;
    return turn->proving ? SHARE_IN_PROVING : SHARE;
}

static void take_turn(uhc_turn *turn) {
    uhc_budget *const budget = &turn->budget;
    if (!turn->state)
        turn->state = uhc_noted(
            budget, uhc_hamiltonian_new(turn->part->graph, uhc_random_next(&turn->random), budget));
    if (!turn->state)
        return;
    uhc_walk cycle = {0};
    const uhc_hamiltonian_verdict verdict =
        uhc_hamiltonian_run(turn->state, turn->limit - budget->steps, &cycle, &budget->steps);
    if (verdict == UHC_HAMILTONIAN_FOUND)
        uhc_offer_cycle(turn, &cycle);
    if (verdict == UHC_HAMILTONIAN_NONE)
        uhc_offer_bound(turn, 1, "the lack of a Hamiltonian cycle");
    turn->retired = verdict != UHC_HAMILTONIAN_OPEN;
    turn->lacks_memory = verdict == UHC_HAMILTONIAN_STUCK;
    uhc_walk_free(&cycle);
}

static void release(uhc_turn *turn) {
    uhc_hamiltonian_free(turn->state);
}

const uhc_method_row uhc_hamiltonian_method = {
    .description = {"hamiltonian", "both: finds a Hamiltonian cycle, or proves that there is none"},
    .proves = true,
    .share = share,
    .take_turn = take_turn,
    .release = release,
};
