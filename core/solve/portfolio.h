/* The portfolio of one subproblem: its incumbent, and one subsolver for each method. It chooses
 * which subsolver runs next.
 *
 * The rule is stride scheduling (Waldspurger and Weihl, 1995). Each slice advances its subsolver's
 * virtual time by steps / weight, and the subsolver with the least virtual time runs next.
 * Invariant: over time, the methods that apply get steps in proportion to their weights. A recent
 * gain raises a weight. Each choice takes O(methods). */
#ifndef UHC_SOLVE_PORTFOLIO_H
#define UHC_SOLVE_PORTFOLIO_H

#include "solve/solvers.h"

typedef struct {
    const uhc_method_plugin *method;
    uhc_slice slice;
    uint64_t virtual_time;
    uint64_t total_steps; /* steps, in all its slices since the initial phase */
    uint64_t rate;        /* of its recent gains */
    uint32_t idle_slices; /* consecutive slices without a gain */

    /* The slice that is assigned to it in the current batch. */
    bool assigned;
    uint32_t weight;
    uint64_t length, first_step;
    uint32_t first_bound; /* its own bound at the start of the slice */
} uhc_subsolver;

typedef struct {
    uhc_subproblem *subproblem;
    uhc_incumbent incumbent;
    uint64_t virtual_time; /* of the subsolver that was chosen last */
    uint64_t steps;        /* of all the slices that are over */
    bool separators_measured;
    size_t subsolver_count;
    uhc_subsolver subsolvers[];
} uhc_portfolio;

/* Takes over `subproblem`, even when it fails. NULL when out of memory. */
uhc_portfolio *uhc_portfolio_new(uhc_subproblem *subproblem, const uhc_method_list *methods,
                                 bool proving, bool logging, const uhc_budget *budget,
                                 uint64_t seed);
void uhc_portfolio_free(uhc_portfolio *portfolio);

/* Frees the methods' memory and what they have learned. Slices can go on. */
void uhc_portfolio_release(uhc_portfolio *portfolio);

/* Assigns the next slice to a subsolver that has none in this batch, or with `initial_only` to one
 * in its initial phase. Unless `beside` is NULL, the slice is as long as that subsolver's. NULL
 * when no subsolver applies. */
uhc_subsolver *uhc_assign_next_slice(uhc_portfolio *portfolio, bool initial_only,
                                     const uhc_subsolver *beside);

/* Assigns a slice that can run while the first walk is being built. NULL if there is none. */
uhc_subsolver *uhc_assign_early_slice(uhc_portfolio *portfolio);

/* Runs the assigned slice. Any thread may, at the same time as the other slices of the batch. */
void uhc_run_slice(uhc_subsolver *subsolver);

/* The name that the offers of the assigned slice are credited to. */
static inline const char *uhc_slice_author(const uhc_subsolver *subsolver) {
    return subsolver->weight == UHC_NO_WEIGHT ? "fallback" : subsolver->method->description.name;
}

/* After the batch: gives the slice's offers to the incumbent, as uhc_incumbent_take does. */
uhc_offer_verdict uhc_end_slice(uhc_portfolio *portfolio, uhc_subsolver *subsolver,
                                char fault[UHC_FAULT_SIZE]);

/* Whether further slices can help. Without a deadline, they can only while a complete method
 * applies or some method has gained recently. */
bool uhc_portfolio_can_improve(const uhc_portfolio *portfolio);

/* Whether a method that could have proved it has given up for lack of memory. */
bool uhc_portfolio_lacked_memory(const uhc_portfolio *portfolio);

#endif
