/* A worker process takes runs from a shared counter and sends their outcomes down a pipe. It lives
 * for many runs, and waits for its parent in none, which keeps the cost of a run to microseconds.
 */
#ifndef BENCH_RUN_WORKER_H
#define BENCH_RUN_WORKER_H

#include "run/channel.h"

#include <stdatomic.h>

/* Shared memory in which a worker shows what it is doing. Its parent reads the plain fields only
 * once the worker is stopped or dead. */
typedef struct {
    atomic_int_least64_t run; /* ABSENT between runs */
    /* Microseconds on the clock of now() at which a built-in solver started, or 0. */
    atomic_int_least64_t started;
    double cpu_before;
    outcome draft;
    char cause[MESSAGE_SIZE]; /* why it exited */
} worker_slot;

typedef struct {
    atomic_uint_least64_t next_ticket;
    worker_slot slots[];
} shared_state;

typedef struct {
    const plan *runs;
    const uint8_t *passes; /* the journal's */
    shared_state *shared;
    worker_slot *slot;
    const channel *link;
    size_t worker_index;
    pid_t parent;
    const char *scratch; /* a folder name of its own, which need not exist */
    const char *folder;  /* of the experiment */
} worker_setup;

/* To be called in a new child. It exits with 0 when no runs are left. */
_Noreturn void work(const worker_setup *setup);

#endif
