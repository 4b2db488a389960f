/* Running a solver that is a command of the user's. */
#ifndef BENCH_RUN_EXTERNAL_H
#define BENCH_RUN_EXTERNAL_H

#include "results/trace.h"
#include "run/outcome.h"

/* Runs the command under the limits, ends all that it started, and returns the best walk that it
 * gave, which is checked, may be empty, and is the caller's to free. The caller is a subreaper with
 * no other children. SIGTERM ends the solver, and then the caller. */
uhc_walk run_external(const config *experiment, const task *job, const uhc_graph *graph,
                      const char *scratch, outcome *run, trace *history);

#endif
