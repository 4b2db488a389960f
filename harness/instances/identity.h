/* What decides a run: its graph, its solver, its seed and its limits. Names, groups and positions
 * in the config do not, so a run keeps its key while the experiment around it changes. */
#ifndef BENCH_INSTANCES_IDENTITY_H
#define BENCH_INSTANCES_IDENTITY_H

#include "config/config.h"
#include "support/digest.h"

#include <sys/stat.h>

typedef struct {
    char *path;
    struct stat status;
    digest content;
} solver_file;

typedef struct {
    tag key;            /* of the entry, the files, the limits, and the build if that takes part */
    solver_file *files; /* a command's program, and those that its arguments or `depends` name */
    size_t file_count;
} solver_identity;

typedef struct {
    tag graph;
    tag problem; /* the graph, and the kind of walk that is wanted */
} instance_identity;

/* `seen`, a JSON object, counts what has been identified. The second of two equal solvers or graphs
 * gets another key than the first, so that no two runs of an experiment share one. */
solver_identity identify_solver(const config *experiment, const solver_entry *solver, json_t *seen);
instance_identity identify_loaded(const graph_source *source, const uhc_graph *graph, json_t *seen);

/* A generator gives the same graph in every release, so it need not run. */
instance_identity identify_generated(const config *experiment, const graph_source *source,
                                     uint64_t index);

tag run_key(const instance_identity *instance, const solver_identity *solver, uint64_t seed,
            uint64_t repeat);

/* Whether one of the solver's files has changed since it was identified. */
bool was_edited(const solver_identity *solver);

void free_solver_identity(solver_identity *solver);

#endif
