/* An experiment's times for whole processes: hyperfine.json and hyperfine.csv. */
#ifndef BENCH_RUN_TIMINGS_H
#define BENCH_RUN_TIMINGS_H

#include "instances/plan.h"
#include "results/folder.h"

/* Times each solver on each instance that it solved, one at a time, and writes hyperfine.json and
 * hyperfine.csv. Times that the folder already has are kept. */
void time_experiment(const plan *runs, const results *all);

/* The folder's timings, a JSON array that is empty if it has none. */
json_t *read_timings(const char *folder);
void save_timings(const char *folder, const json_t *timings);
void forget_timings(const char *folder);
void forget_timings_of(const char *folder, const char *solver);

/* The content of hyperfine.csv, from hyperfine.json. */
void write_timings_csv(FILE *stream, const json_t *timings);

/* The row for that run, or NULL. */
json_t *find_timing(const json_t *timings, const record *run);

#endif
