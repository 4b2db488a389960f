/* CaDiCaL for callers in C, who cannot catch the exception that a failed allocation throws. */
#ifndef UHC_SAT_CADICAL_H
#define UHC_SAT_CADICAL_H

#include <stdbool.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct uhc_cadical uhc_cadical;

typedef struct {
    void *state;
    bool (*should_terminate)(void *state);
    void (*conflict)(void *state);
    void (*out_of_memory)(void *state); /* from then on, calls do nothing */
} uhc_cadical_hooks;

/* NULL when out of memory. */
uhc_cadical *uhc_cadical_new(uhc_cadical_hooks hooks);

/* A solver that ran out of memory may be halfway through moving its tables, where its destructor
 * would crash. It is left as it is, and that memory is lost. */
void uhc_cadical_free(uhc_cadical *solver);

void uhc_cadical_option(uhc_cadical *solver, const char *name, int value);
/* From now on, writes its clauses to `stream` in binary DRAT. Only before the first clause. */
void uhc_cadical_trace(uhc_cadical *solver, FILE *stream);
void uhc_cadical_add(uhc_cadical *solver, int literal);
void uhc_cadical_freeze(uhc_cadical *solver, int literal);
void uhc_cadical_assume(uhc_cadical *solver, int literal);

/* 10, 20 or 0, as in IPASIR. `conflicts` is negative for no limit. */
int uhc_cadical_solve(uhc_cadical *solver, int conflicts);

/* Both are true once out of memory. */
bool uhc_cadical_value(uhc_cadical *solver, int variable);
bool uhc_cadical_failed(uhc_cadical *solver, int assumption);

#ifdef __cplusplus
}
#endif

#endif
