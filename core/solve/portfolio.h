/* The portfolio of one subproblem: its incumbent, and one subsolver for each method. It chooses
 * which subsolver runs next.
 *
 * The rule is weighted fair queueing (Demers, Keshav and Shenker, 1989). A slice advances its
 * subsolver's virtual time by steps / weight, and the slice that would end first runs next.
 * Invariant: over time, the methods that apply get steps in proportion to their weights. A weight
 * is the table's for the subproblem's class, times a reward for progress. Each choice takes
 * O(methods^2). */
#ifndef UHC_SOLVE_PORTFOLIO_H
#define UHC_SOLVE_PORTFOLIO_H

#include "solve/solvers.h"

typedef struct {
    const uhc_method_row *method;
    uhc_slice slice;
    uint64_t virtual_time;
    uint64_t total_steps;        /* that it has been charged since the opening */
    uint64_t rate;               /* at which it has recently closed the gap */
    uint32_t idle_slices;        /* consecutive slices without a gain */
    uint32_t own_bound;          /* that of its slice, before the last one */
    bool assigned;               /* it has a slice in the current batch */
    uint64_t length, first_step; /* of that slice */
} uhc_subsolver;

typedef struct {
    uhc_subproblem *subproblem;
    uhc_incumbent incumbent;
    bool opening;
    bool lacked_memory;     /* a method has given up for lack of it */
    uhc_class shape;        /* UHC_CLASS_OPENING until its features are measured */
    uint64_t virtual_time;  /* at the start of the slice that was chosen last */
    uint64_t slices, steps; /* that are over */
    size_t subsolver_count; /* the last is the fallback */
    uhc_subsolver subsolvers[];
} uhc_portfolio;

/* Takes over `subproblem`, which may be NULL, even when it fails. Each subsolver's slice starts as
 * a copy of `pattern`. NULL when out of memory. */
uhc_portfolio *uhc_portfolio_new(uhc_subproblem *subproblem, const uhc_method_list *methods,
                                 uhc_slice pattern);
void uhc_portfolio_free(uhc_portfolio *portfolio);

/* Frees the methods' memory and what they have learned. Slices can go on. */
void uhc_portfolio_release(uhc_portfolio *portfolio);

/* Call it before each slice. It measures the features and ends the opening once it is time. */
void uhc_review_opening(uhc_portfolio *portfolio, bool must_end, uhc_budget *budget);

/* Assigns the next slice to a subsolver that has none in this batch. Unless `beside` is NULL, the
 * slice is as long as that subsolver's, and goes to one that holds its state already unless
 * `may_start`. If none applies it is NULL, or the fallback's while there is no walk. */
uhc_subsolver *uhc_assign_next_slice(uhc_portfolio *portfolio, const uhc_subsolver *beside,
                                     bool may_start);

/* Runs the assigned slice. Any thread may, at the same time as the other slices of the batch. */
void uhc_run_slice(uhc_subsolver *subsolver);

/* After the batch: gives the slice's offers to the incumbent, as uhc_incumbent_take does. */
uhc_offer_verdict uhc_end_slice(uhc_portfolio *portfolio, uhc_subsolver *subsolver,
                                char fault[UHC_FAULT_SIZE]);

/* Whether further slices can help. Without a deadline, they can only while a complete method
 * applies or some method has gained recently. */
bool uhc_portfolio_can_improve(const uhc_portfolio *portfolio);

#endif
