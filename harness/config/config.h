/* An experiment's config, checked and with its defaults filled in. docs/experiments.md describes
 * the keys. */
#ifndef BENCH_CONFIG_CONFIG_H
#define BENCH_CONFIG_CONFIG_H

#include "config/locate.h"
#include "instances/set.h"

#define MAX_SOLVERS 64
#define DEFAULT_SEED 1
#define DEFAULT_TIME_LIMIT 60

typedef struct {
    const char *name;
    const uhc_solver *builtin; /* NULL for an outside command */
    text_list command;
} solver_entry;

typedef enum {
    FROM_GENERATOR,
    FROM_SET,
    FROM_FILE
} source_kind;

/* Graphs that come from one place: a generator with fixed parameters, part of a set, or a file. An
 * entry of "instances" gives one or more of these. */
typedef struct {
    source_kind kind;
    size_t entry; /* its position in "instances" */
    char *group;  /* summaries have a row for each group and solver */
    uint64_t count;
    bool relabel;
    bool path;
    uint64_t solvers; /* bit i is set if solver i runs here */

    const uhc_generator *generator;
    double values[UHC_MAX_PARAMETERS];

    instance_set *set;
    size_t first, step; /* positions in the set */

    char *file;
    const char *format;
    char *stem; /* set by the plan, which also counts the file's graphs */
} graph_source;

typedef struct {
    char *file;
    char *folder; /* that paths are relative to */
    char *source;
    json_t *json;

    const char *name;
    uint64_t seed;
    double time_limit;
    uint64_t memory_limit_mb;
    uint64_t repeats;
    uint64_t hyperfine_runs;
    bool path;

    solver_entry solvers[MAX_SOLVERS];
    size_t solver_count;
    graph_source *sources;
    size_t source_count;
} config;

/* Reads a file, or a config that ships with bench by its name. `samples`, unless 0, caps the count
 * of each generator entry. Exits on any fault. */
config load_config(const char *path, uint64_t samples);
void free_config(config *experiment);

/* Exits with a message about one entry of "instances". */
_Noreturn void die_at_entry(const config *experiment, size_t entry, const char *message);

/* For config.c: adds the sources of one entry of "instances". */
void read_entry(config *experiment, const place *entry, uint64_t samples);

#endif
