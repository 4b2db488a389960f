/* A run folder. runs.jsonl is the record of truth, and is only ever appended to or replaced whole.
 * runs.csv, instances.csv and the summaries are made from it, and summary.json, which comes last,
 * marks the end.
 */
#ifndef BENCH_RESULTS_FOLDER_H
#define BENCH_RESULTS_FOLDER_H

#include "results/record.h"

#define FORMAT_VERSION 1

typedef struct {
    char *folder;
    json_t *meta;
    record *records; /* in the order of the runs, each once */
    size_t count;
    json_t *strings; /* keeps each string once, so equal names have equal addresses */
} results;

/* Exits unless the folder has a meta.json that this release can read. */
json_t *read_meta(const char *folder);

/* "" or 0 when the key is absent. */
const char *meta_text(const json_t *meta, const char *key);
uint64_t meta_count(const json_t *meta, const char *key);

/* What keeps two folders' records apart, such as "a different build"; NULL if nothing does. */
const char *meta_difference(const json_t *first, const json_t *second);

bool same_config(const json_t *first, const json_t *second);
bool same_build(const json_t *first, const json_t *second);
bool same_sat_solver(const json_t *first, const json_t *second);
bool same_machine(const json_t *first, const json_t *second);

/* Calls `visit` on each record of the folder's file, if there is one, and returns the size of its
 * whole lines. A torn last line is passed over; any other fault ends the program. */
typedef void record_visitor(const record *run, void *context);
int64_t read_records(const char *folder, const char *name, uint64_t run_count,
                     record_visitor *visit, void *context);

/* Reads a folder, finished or not. */
results load_results(const char *folder);

/* The steps of loading, for joining several folders. new_results takes over `meta`, and keep_record
 * adds a copy of one record to the results that are its context. */
results new_results(const char *folder, json_t *meta);
record_visitor keep_record;
void add_records(results *all, const char *folder);
void order_records(results *all);

void free_results(results *all);

/* From the config that the runs were made with. The text is "" for a key that is absent. */
const char *config_text(const results *all, const char *key);
double config_number(const results *all, const char *key, double fallback);
double config_time_limit(const results *all);

/* Whether the solver is auto or exact, under whatever name that config gives it. */
bool has_methods(const results *all, const char *solver);

/* How many runs of the folder's share have no record. */
uint64_t missing_runs(const results *all);

/* Whether the run is its solver's first on its instance: the config's own seed, and repeat 0. */
bool is_first_try(const results *all, const record *run);

void write_runs_csv(FILE *stream, const results *all);

/* Replaces runs.jsonl. */
void save_journal(const results *all);

/* Replaces runs.jsonl and all that is made from it, which finishes the folder. */
void save_results(const results *all);

#endif
