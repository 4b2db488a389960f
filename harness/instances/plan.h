/* The numbered list of an experiment's runs: by instance, then repeat, then solver. It is computed
 * rather than stored, so that workers stay small. */
#ifndef BENCH_INSTANCES_PLAN_H
#define BENCH_INSTANCES_PLAN_H

#include "config/config.h"
#include "support/digest.h"

#include <sys/stat.h>

#define MAX_RUNS 100000000

typedef struct {
    uint64_t first_run;
    uint64_t first_instance;
    struct stat file; /* as it was when its graphs were counted */
} source_span;

typedef struct {
    config config;
    source_span *spans; /* one for each source */
    uint64_t run_count;
    uint64_t instance_count;
    /* Covers the config, the graphs in its files and the files that its commands name. */
    digest digest;
} plan;

typedef struct {
    uint64_t run;
    uint64_t instance; /* counted over the whole experiment */
    const graph_source *source;
    uint64_t index; /* within the source */
    uint64_t repeat;
    const solver_entry *solver;
} task;

/* Reads the config, fetches its sets and reads its files once, so that every fault shows before the
 * first run. Exits on any fault. */
plan make_plan(const char *config_path, uint64_t samples);
void free_plan(plan *runs);

task task_at(const plan *runs, uint64_t run);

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

#endif
