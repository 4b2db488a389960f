/* An experiment's config, checked and with its defaults filled in. docs/experiments.md describes
 * the keys. */
#ifndef BENCH_CONFIG_CONFIG_H
#define BENCH_CONFIG_CONFIG_H

#include "config/locate.h"
#include "instances/choices.h"
#include "instances/set.h"

#define MAX_SOLVERS 64
#define DEFAULT_SEED 1
#define DEFAULT_TIME_LIMIT 60
#define DEFAULT_GRACE 2

typedef struct {
    const char *name;
    const uhc_solver *builtin; /* NULL for an outside command */
    char *methods;             /* names between commas, or NULL for all */
    uint32_t threads;
    text_list command;
    text_list depends;  /* further files that identify its runs */
    const json_t *json; /* as the config has it */
} solver_entry;

/* Whether the solver's command has that placeholder. */
bool mentions(const solver_entry *solver, const char *placeholder);

/* Whose walks are stored. Each includes those before it. */
typedef enum {
    NO_WALKS,
    OUTSIDE_WALKS,
    ALL_WALKS
} walk_choice;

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
    size_t available;   /* graphs at those positions, over which `count` are spread */

    char *file;
    read_choices reading;
    char *vertices; /* the path that `reading` borrows */
    char *stem;     /* set by the plan, which also counts the file's graphs */
} graph_source;

/* The position in its set of a source's graph. */
size_t set_position(const graph_source *source, uint64_t index);

typedef struct {
    char *file;
    char *folder; /* that paths are relative to; NULL in a recalled config */
    char *source;
    json_t *json;

    const char *name;
    uint64_t samples; /* to which a count was lowered, or 0 */
    uint64_t seed;
    uint64_t seeds; /* how many, counting up from `seed` */
    double time_limit;
    double grace; /* seconds between SIGTERM and SIGKILL */
    uint64_t memory_limit_mb;
    uint64_t repeats;
    uint64_t hyperfine_runs;
    bool path;
    bool proofs;
    walk_choice walks;

    solver_entry solvers[MAX_SOLVERS];
    size_t solver_count;
    graph_source *sources;
    size_t source_count;
} config;

static inline bool keeps_proofs(const config *experiment, const solver_entry *solver) {
    return experiment->proofs && solver->builtin && solver->builtin->writes_proofs;
}

/* Reads a file, or a config that ships with bench by its name. `samples`, unless 0, caps the
 * "count" of each entry that has one. Exits on any fault. */
config load_config(const char *path, uint64_t samples);

/* The config that a run folder's `file` has stored, away from the folder that it was written in. It
 * lacks the entries of "files", and its commands need not exist. */
config recall_config(const json_t *stored, const char *file);

void free_config(config *experiment);

/* Exits with a message about one entry of "instances". */
_Noreturn void die_at_entry(const config *experiment, size_t entry, const char *message);

/* NULL if there is none of that name. */
const solver_entry *find_solver(const config *experiment, const char *name);

/* The most threads that any one run takes. A command counts as one. */
uint32_t most_threads(const config *experiment);

/* For config.c: these read "solvers", and add the sources of one entry of "instances". */
void read_solvers(config *experiment, const place *list);
void read_entry(config *experiment, const place *entry, uint64_t samples);

#endif
