/* Timing whole processes with hyperfine. */
#ifndef BENCH_RUN_HYPERFINE_H
#define BENCH_RUN_HYPERFINE_H

#include "config/config.h"
#include "run/export.h"

/* Runs the command from `folder`, which may be NULL. False if the command fails. If hyperfine
 * itself does, or gives no time, this removes `scratch` and exits with EXIT_UNFINISHED. */
bool time_command(const text_list *command, const char *folder, uint64_t runs, bool warm_up,
                  const char *scratch, timing *result);

/* `bench solve` by `program`, with the experiment's settings, before the files are added. */
text_list solve_invocation(const char *program, const config *experiment,
                           const solver_entry *solver, bool path);

#endif
