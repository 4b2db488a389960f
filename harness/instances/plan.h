/* The numbered list of an experiment's runs: by instance, then seed, repeat and solver. It is
 * computed rather than stored, so that workers stay small. */
#ifndef BENCH_INSTANCES_PLAN_H
#define BENCH_INSTANCES_PLAN_H

#include "instances/identity.h"

#define MAX_RUNS 100000000

typedef struct {
    uint64_t first_run;
    uint64_t first_instance;
    size_t group_number;
    struct stat file;              /* as it was when its graphs were counted */
    instance_identity *identities; /* of each graph of a file or set */
} source_span;

typedef struct {
    config config;
    source_span *spans; /* one for each source */
    uint64_t run_count;
    uint64_t instance_count;
    size_t group_count;
    solver_identity solvers[MAX_SOLVERS];
    /* Covers the config, and the key and name of every run. */
    digest digest;
} plan;

typedef struct {
    uint64_t run;
    uint64_t instance; /* counted over the whole experiment */
    const graph_source *source;
    uint64_t index; /* within the source */
    size_t group_number;
    uint64_t seed; /* the solver's; graphs have the config's */
    uint64_t repeat;
    const solver_entry *solver;
    size_t solver_number;
} task;

/* Reads the config, fetches its sets and reads its files once, so that every fault shows before the
 * first run. Exits on any fault. */
plan make_plan(const char *config_path, uint64_t samples);
void free_plan(plan *runs);

task task_at(const plan *runs, uint64_t run);
instance_identity identity_of(const plan *runs, const task *job);
tag key_of(const plan *runs, const task *job);

/* These return a string that the caller frees. */
char *series_name(const uhc_generator *generator, const double *values);
char *generated_name(const uhc_generator *generator, const double *values, uint64_t index);
char *instance_name(const plan *runs, const task *job);

/* What sets apart the names of relabelled graphs, and of paths among cycles. */
const char *variant_suffix(const config *experiment, const graph_source *source);

/* Keeps the last graph, and its place in a file of many. Starts as {0}. */
typedef struct {
    uhc_graph *graph;
    uint64_t instance;
    uhc_reader *reader;
    const graph_source *reading;
    uint64_t next_index;
} graph_loader;

/* The task's graph, which belongs to the loader. Exits on failure. */
const uhc_graph *load_graph(graph_loader *loader, const plan *runs, const task *job);
void close_loader(graph_loader *loader);

/* Downloads a source's set if the cache lacks that graph of it. Other sources need nothing. */
void fetch_if_missing(const graph_source *source, uint64_t index);

/* Takes over a graph that was just made or read, and returns it as the entry wants it, or NULL. The
 * plan takes this step too, so that it identifies what the solvers get. `left_out` may be NULL. */
uhc_graph *adapt_graph(const config *experiment, const graph_source *source, uhc_graph *graph,
                       omission *left_out, uhc_error *error);

#endif
