/* Timing whole processes with hyperfine. */
#ifndef BENCH_RUN_HYPERFINE_H
#define BENCH_RUN_HYPERFINE_H

#include "instances/plan.h"
#include "results/folder.h"
#include "run/export.h"

/* Runs the command from `folder`, which may be NULL. False if the command fails. If hyperfine
 * itself does, or gives no time, this removes `scratch` and exits with EXIT_UNFINISHED. */
bool time_command(const text_list *command, const char *folder, uint64_t runs, bool warm_up,
                  const char *scratch, timing *result);

/* `bench solve` by `program`, with the experiment's settings, before the files are added. */
text_list solve_invocation(const char *program, const config *experiment, const char *solver,
                           bool path);

/* Times each solver on each instance that it solved, one at a time, and writes hyperfine.json and
 * hyperfine.csv. Times that the folder already has are kept. */
void time_experiment(const plan *runs, const results *all);

/* The folder's timings, a JSON array that is empty if it has none. */
json_t *read_timings(const char *folder);
void save_timings(const char *folder, const json_t *timings);
void forget_timings(const char *folder);

/* The row for that run, or NULL. */
json_t *find_timing(const json_t *timings, const record *run);

#endif
