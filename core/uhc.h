/* libuhc: k-unbounded Hamiltonian cycles and paths.
 *
 * A walk visits every vertex of an undirected graph. A vertex that it visits more than once is
 * "unbounded", and m is the fewest unbounded vertices of any walk. A closed walk is written
 * without repeating its first vertex.
 *
 * The library has no global state, so threads may call it at once and may share a const graph.
 * It writes only to streams that it is given, and never exits. Below, N and E are the numbers of
 * vertices and edges. Start each struct that you fill from its defaults function or from {0}:
 * later releases may add fields at the end. */
#ifndef UHC_H
#define UHC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

#define UHC_VERSION "1.0.0"

/* ---- Errors ---- */

typedef enum {
    UHC_OK,
    UHC_ERROR_INPUT,  /* a broken or ambiguous file, or a bad argument */
    UHC_ERROR_LIMIT,  /* past a stated size limit */
    UHC_ERROR_MEMORY, /* an allocation failed */
    UHC_ERROR_SYSTEM  /* a read or write failed */
} uhc_error_code;

/* Filled in by a function that fails. Every `error` parameter may be NULL. */
typedef struct {
    uhc_error_code code;
    uint64_t line; /* counts from 1; 0 when no line is at fault */
    char message[320];
} uhc_error;

/* ---- Graphs ---- */

#define UHC_MAX_VERTICES 50000000U
#define UHC_MAX_EDGES 500000000U
#define UHC_NO_VERTEX UINT32_MAX
#define UHC_LABEL_BUFFER 16

typedef uint32_t uhc_vertex; /* 0 to N-1 */

typedef struct {
    uhc_vertex from, to;
} uhc_edge;

typedef struct uhc_graph uhc_graph;

/* Builds a graph of at least one vertex from a copy of `edges`, without loops and duplicates.
 * Edges and neighbours keep the order given, which the paper's heuristics depend on. Vertices are
 * labelled 1 to N. The caller frees the graph. NULL on failure. O(N + E). */
uhc_graph *uhc_graph_new(uint32_t vertex_count, const uhc_edge *edges, size_t edge_count,
                         uhc_error *error);

/* Accepts NULL. */
void uhc_graph_free(uhc_graph *graph);

/* These take O(1). What they return belongs to the graph. */
uint32_t uhc_graph_vertex_count(const uhc_graph *graph);
uint32_t uhc_graph_edge_count(const uhc_graph *graph);
const uhc_edge *uhc_graph_edges(const uhc_graph *graph);
uint32_t uhc_graph_degree(const uhc_graph *graph, uhc_vertex vertex);
const uhc_vertex *uhc_graph_neighbours(const uhc_graph *graph, uhc_vertex vertex);
const char *uhc_graph_name(const uhc_graph *graph);

/* Copies `name`. False when out of memory. */
bool uhc_graph_set_name(uhc_graph *graph, const char *name);

/* The input's own name for a vertex, in UTF-8. It lies in `buffer` or belongs to the graph. O(1).
 */
const char *uhc_graph_label(const uhc_graph *graph, uhc_vertex vertex,
                            char buffer[UHC_LABEL_BUFFER]);

/* A copy with vertices, edges and edge ends in a seeded random order, labelled 1 to N. The caller
 * frees it. NULL on failure. O(N + E). */
uhc_graph *uhc_graph_shuffle(const uhc_graph *graph, uint64_t seed, uhc_error *error);

/* ---- Generators ---- */

#define UHC_MAX_PARAMETERS 2

typedef struct {
    const char *name;
    const char *help;
    double minimum, maximum;
    bool whole; /* takes whole numbers only */
} uhc_parameter;

typedef struct {
    const char *name;
    const char *help;
    bool seeded; /* false when the seed and index have no effect */
    size_t parameter_count;
    uhc_parameter parameters[UHC_MAX_PARAMETERS];
} uhc_generator;

/* Static descriptions. NULL past the last generator, or for an unknown name. */
const uhc_generator *uhc_generator_at(size_t position);
const uhc_generator *uhc_generator_find(const char *name);

/* Whether `values`, one for each parameter in order, describe a graph. O(1). */
bool uhc_generator_accepts(const uhc_generator *generator, const double *values, uhc_error *error);

/* Graph number `index` of the series that `values` and `seed` define: the same on every platform.
 * The caller frees it. NULL on failure. Expected O(N + E). */
uhc_graph *uhc_generate(const uhc_generator *generator, const double *values, uint64_t seed,
                        uint64_t index, uhc_error *error);

/* ---- Walks ---- */

typedef struct {
    uhc_vertex *vertices;
    size_t length;
    size_t capacity;
} uhc_walk;

/* Frees the vertices and leaves an empty walk. */
void uhc_walk_free(uhc_walk *walk);

/* Checks that a walk visits every vertex along edges and, unless `path`, that its ends are
 * adjacent. On success it counts the unbounded vertices and, unless `repeated` is NULL, flags them
 * in that array of N. An invalid walk gives UHC_ERROR_INPUT with its first fault. The checker
 * shares no code with the solvers. O(N + E + length). */
bool uhc_check_walk(const uhc_graph *graph, const uhc_walk *walk, bool path, uint32_t *unbounded,
                    bool *repeated, uhc_error *error);

/* ---- Solvers ---- */

typedef enum {
    UHC_OPTIMAL,    /* the walk meets a proven lower bound */
    UHC_FEASIBLE,   /* a valid walk that may not be the best */
    UHC_INFEASIBLE, /* the graph is disconnected */
    UHC_TIMEOUT,    /* cut short by the time limit; there may still be a walk */
    UHC_MEMOUT,     /* cut short by the memory limit; there may still be a walk */
    UHC_CRASHED,    /* for callers that run solvers in other processes */
    UHC_INVALID,    /* the checker rejected the answer */
    UHC_REFUSED     /* the solver does not take this graph */
} uhc_status;

#define UHC_STATUS_COUNT 8

/* "optimal", "feasible" and so on. Static. */
const char *uhc_status_name(uhc_status status);

typedef struct {
    const char *name;
    const char *help;
    double default_time_limit; /* seconds; 0 for none */
} uhc_solver;

/* Static descriptions. NULL past the last solver, or for an unknown name. */
const uhc_solver *uhc_solver_at(size_t position);
const uhc_solver *uhc_solver_find(const char *name);

typedef struct {
    double time_limit;   /* wall seconds; 0 for the solver's default, INFINITY for none */
    size_t memory_limit; /* bytes for the solver's own tables; 0 for none */
    uint64_t seed;       /* for solvers that make random choices */
    bool path;           /* find an open path instead of a closed walk */
    bool portable;       /* use no vector instructions; the walk is the same */
} uhc_options;

/* A closed walk, seed 1, and the solver's default limits. */
uhc_options uhc_default_options(void);

typedef struct {
    uhc_status status;
    uhc_walk walk;          /* has passed uhc_check_walk; empty when there is none */
    uint32_t unbounded;     /* vertices that the walk repeats */
    uint32_t lower_bound;   /* proven: no walk repeats fewer */
    uint32_t cut_vertices;  /* of the graph */
    uint32_t components;    /* of the graph */
    uhc_vertex unreachable; /* from vertex 0, or UHC_NO_VERTEX in a connected graph */
    bool hamiltonian_path;  /* the paper's heuristics: the path repeated nothing before closing */
    uint64_t work;          /* search steps; the same in every run that no limit cuts short */
    double seconds;         /* the solver and the cut-vertex search, without the check */
    char note[320];         /* why the solver refused or stopped, or what the checker found */
} uhc_result;

/* Runs a solver and checks its walk. `options` may be NULL. Every outcome, running out of memory
 * included, is a status. The caller passes the result to uhc_result_free. */
uhc_result uhc_solve(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options);

/* Judges a walk found elsewhere as uhc_solve judges its own, against the bound that cut vertices
 * give. `walk` may be empty. The result takes it over, and `*walk` is left empty.
 * O(N + E + length). */
uhc_result uhc_judge_walk(const uhc_graph *graph, uhc_walk *walk, bool path);

void uhc_result_free(uhc_result *result);

#include "formats/public.h"
#include "theory/public.h"

#ifdef __cplusplus
}
#endif

#endif
