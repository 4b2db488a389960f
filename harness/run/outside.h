/* Running a solver that is a command of the user's. */
#ifndef BENCH_RUN_OUTSIDE_H
#define BENCH_RUN_OUTSIDE_H

#include "run/outcome.h"

/* Writes the graph into `scratch` and returns the command with its placeholders filled in. */
text_list prepare_command(const config *experiment, const task *job, const uhc_graph *graph,
                          const char *scratch);

/* Runs the command under the limits, ends all that it started, and checks its walk. The caller is a
 * subreaper with no other children. SIGTERM ends the solver, and then the caller. */
void run_outside(const config *experiment, const task *job, const uhc_graph *graph,
                 const char *scratch, outcome *run);

#endif
