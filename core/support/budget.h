/* What one piece of work may use: steps, time and memory, and whether its caller still wants it.
 *
 * Work is shared out in steps, a step being about one look at an edge. The clock and the caller
 * only ever end it, so runs that they do not end are all the same. One thread uses a budget. */
#ifndef UHC_SUPPORT_BUDGET_H
#define UHC_SUPPORT_BUDGET_H

#include "support/array.h"
#include "support/clock.h"

#include <stdbool.h>
#include <stdint.h>

#define UHC_STEPS_BETWEEN_POLLS 32768U
#define UHC_STEPS_PER_MICROSECOND 100U /* roughly, for work that is counted in another way */

typedef struct {
    double deadline;                  /* on the clock of uhc_now; INFINITY for none */
    bool (*cancelled)(void *context); /* may be NULL */
    void *context;
    size_t memory_limit, memory; /* bytes that may be charged, and that are */
    uint64_t steps, next_poll;

    /* Each of these stops the work for good. */
    bool late; /* the deadline has passed, or the caller has cancelled */
    bool out_of_memory;
} uhc_budget;

/* A budget with the same deadline and caller, that has spent nothing. */
static inline uhc_budget uhc_budget_like(const uhc_budget *other, size_t memory_limit) {
    return (uhc_budget){.deadline = other->deadline,
                        .cancelled = other->cancelled,
                        .context = other->context,
                        .memory_limit = memory_limit};
}

/* Whether the caller has cancelled, or the deadline is less than `margin` seconds away. */
bool uhc_time_is_up(const uhc_budget *budget, double margin);

/* Looks at the clock and the caller now. False when the work must stop. */
bool uhc_poll(uhc_budget *budget);

static inline bool uhc_must_stop(uhc_budget *budget) {
    return budget->steps >= budget->next_poll ? !uhc_poll(budget)
                                              : budget->late || budget->out_of_memory;
}

/* Counts work. False when it must stop. */
static inline bool uhc_spend(uhc_budget *budget, uint64_t steps) {
    budget->steps += steps;
    return !uhc_must_stop(budget);
}

/* Whether a task that may run until step `limit` can go on. */
static inline bool uhc_may_continue(uhc_budget *budget, uint64_t limit) {
    return budget->steps < limit && !uhc_must_stop(budget);
}

/* Stops the work, and returns false. */
static inline bool uhc_run_out_of_memory(uhc_budget *budget) {
    budget->out_of_memory = true;
    return false;
}

/* Passes on the result of an allocation, and stops the work if it failed. */
static inline void *uhc_checked(uhc_budget *budget, void *allocation) {
    budget->out_of_memory |= !allocation;
    return allocation;
}

/* For arrays that are linear in the graph, which the memory limit does not cover. */
static inline void *uhc_checked_zeros(uhc_budget *budget, size_t count, size_t item_size) {
    return uhc_checked(budget, uhc_zeros(count, item_size));
}

/* ---- Arrays that are charged to the memory limit. Each knows its own capacity. ---- */

static inline size_t uhc_memory_left(const uhc_budget *budget) {
    return budget->memory < budget->memory_limit ? budget->memory_limit - budget->memory : 0;
}

/* NULL past the limit or when out of memory, and the work may go on in some other way. Growing
 * starts from NULL or a charged array, which a failure leaves as it was. */
void *uhc_try_array(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_try_zeros(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_try_grow(uhc_budget *budget, void *items, size_t needed, size_t item_size);

/* The same, but a failure stops the work. */
void *uhc_budget_array(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_budget_zeros(uhc_budget *budget, size_t count, size_t item_size);
void *uhc_budget_grow(uhc_budget *budget, void *items, size_t *capacity, size_t needed,
                      size_t item_size);

size_t uhc_charged_bytes(const void *items);

/* Accepts NULL. */
void uhc_budget_free(uhc_budget *budget, void *items);

#endif
