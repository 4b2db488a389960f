/* What the two speed programs share. Each function ends the program with status 3 if it fails. */
#ifndef TESTS_SPEED_MEASURE_H
#define TESTS_SPEED_MEASURE_H

#include "solve/solvers.h"

_Noreturn void give_up(const char *subject, const char *cause);

/* Graph number `index` of the paper's random model, from seed 1. The caller frees it. */
uhc_graph *random_graph(double vertices, double degree, uint64_t index);

/* Gives up if there is none. */
const uhc_solver_plugin *solver_named(const char *name);

/* As uhc_solve, but `seconds` leaves out time spent waiting for a processor. */
uhc_result timed_solve(const uhc_solver_plugin *solver, const uhc_graph *graph,
                       const uhc_options *options);

/* Whether the solver ran to its end, with a checked walk. */
bool finished(const uhc_result *result);

/* Runs `job` in a new process, and so on a fresh heap, and brings back what it wrote to the `size`
 * bytes at `context`. Returns that process's peak resident memory, in MB of 2^20 bytes. */
double run_apart(void (*job)(void *context), void *context, size_t size);

#endif
