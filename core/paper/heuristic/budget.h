/* The time and memory that a heuristic may still use. */
#ifndef UHC_PAPER_HEURISTIC_BUDGET_H
#define UHC_PAPER_HEURISTIC_BUDGET_H

#include "graph/problem.h"

/* The first limit that is hit stays in `status`, and from then on uhc_budget_spend fails. So an
 * inner loop may ignore a failed allocation, as long as it spends before it uses the outcome. */
typedef struct {
    uhc_status status; /* UHC_FEASIBLE, UHC_TIMEOUT or UHC_MEMOUT */
    double deadline;
    int64_t effort_until_clock;
    size_t bytes_left;
} uhc_budget;

/* Tables get half of what the graph leaves of the memory limit, or of the machine's memory when
 * there is no limit. The other half is room for the process, the walk and arrays on the move. */
uhc_budget uhc_budget_of(const uhc_problem *problem);

/* Records that a limit was hit, and returns false. */
bool uhc_budget_exhaust(uhc_budget *budget, uhc_status status);

/* Forgets the limit that was hit, and goes on until `deadline`. */
void uhc_budget_resume(uhc_budget *budget, double deadline);

bool uhc_budget_read_clock(uhc_budget *budget);

/* Whether work may go on after `effort`, which is about the number of array entries touched. */
static inline bool uhc_budget_spend(uhc_budget *budget, size_t effort) {
    budget->effort_until_clock -= (int64_t)effort;
    return budget->effort_until_clock > 0 || uhc_budget_read_clock(budget);
}

/* uhc_array, uhc_zeros and uhc_grow, charged to the budget. NULL exhausts it. */
void *uhc_budget_array(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_budget_zeros(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_budget_grow(uhc_budget *budget, void *items, size_t *capacity, size_t needed,
                      size_t item_size);

/* Frees an array of `count` items and refunds it. Accepts NULL. */
void uhc_budget_free(uhc_budget *budget, void *items, size_t count, size_t item_size);

#endif
