/* The work that a search has done, and whether it must stop.
 *
 * Every budget is a number of steps, a step being about one look at an edge. The clock only ever
 * ends a search, so runs that it does not end are all the same. */
#ifndef UHC_SUPPORT_EFFORT_H
#define UHC_SUPPORT_EFFORT_H

#include "support/array.h"
#include "support/clock.h"

#include <stdbool.h>
#include <stdint.h>

/* Converts the work of the SAT solver and of the Hamiltonian search, which is in microseconds. */
#define UHC_STEPS_PER_UNIT 100U
#define UHC_STEPS_BETWEEN_POLLS 8192U

typedef struct {
    uint64_t steps;
    uint64_t next_poll;
    double deadline;
    bool late;
    bool out_of_memory;
} uhc_effort;

/* Once true, true for good. */
static inline bool uhc_must_stop(uhc_effort *effort) {
    if (effort->steps >= effort->next_poll) {
        effort->next_poll = effort->steps + UHC_STEPS_BETWEEN_POLLS;
        effort->late = uhc_now() >= effort->deadline;
    }
    return effort->late || effort->out_of_memory;
}

/* Whether a task that may run until step `limit` can go on. */
static inline bool uhc_may_continue(uhc_effort *effort, uint64_t limit) {
    return effort->steps < limit && !uhc_must_stop(effort);
}

/* Passes on the result of an allocation, and stops the search if it failed. */
static inline void *uhc_noted(uhc_effort *effort, void *allocation) {
    effort->out_of_memory |= !allocation;
    return allocation;
}

static inline void *uhc_noted_zeros(uhc_effort *effort, size_t count, size_t item_size) {
    return uhc_noted(effort, uhc_zeros(count, item_size));
}

#endif
