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

/* The library hides whatever is not declared here. */
#ifdef __GNUC__
#pragma GCC visibility push(default)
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

/* Whether a vertex may repeat. Counts and bounds leave out the free vertices, and a walk that
 * repeats one with UHC_HUB_NEVER is invalid. */
typedef enum {
    UHC_HUB_ANY,
    UHC_HUB_FREE,
    UHC_HUB_NEVER
} uhc_hub;

/* Setting fails for a vertex or role that does not exist, and when out of memory. */
uhc_hub uhc_graph_hub(const uhc_graph *graph, uhc_vertex vertex);
bool uhc_graph_set_hub(uhc_graph *graph, uhc_vertex vertex, uhc_hub hub);

/* Whether any vertex has been made free or never. */
bool uhc_graph_has_roles(const uhc_graph *graph);

/* What a table of vertices or a GTFS feed says of a vertex. The name is "" and the coordinates are
 * NAN where it says nothing. */
typedef struct {
    double x, y; /* longitude and latitude, or plane coordinates */
} uhc_point;

const char *uhc_graph_vertex_name(const uhc_graph *graph, uhc_vertex vertex);
uhc_point uhc_graph_point(const uhc_graph *graph, uhc_vertex vertex);

/* Fails, naming a vertex, unless all have coordinates, and with `degrees` ones on the globe. O(N).
 */
bool uhc_graph_has_points(const uhc_graph *graph, bool degrees, uhc_error *error);

#define UHC_MAX_LENGTH 1e15

/* A length for each of uhc_graph_edges, or NULL. They belong to the graph. */
const double *uhc_graph_lengths(const uhc_graph *graph);

/* Takes a length from 0 to UHC_MAX_LENGTH for each of `edges`, which must list every edge of the
 * graph. The shortest of duplicates counts, and other pairs are passed over. O(N + E + count). */
bool uhc_graph_set_lengths(uhc_graph *graph, const uhc_edge *edges, const double *lengths,
                           size_t count, uhc_error *error);

/* Sets each length to the great-circle metres between the edge's ends. O(N + E). */
bool uhc_graph_set_geo_lengths(uhc_graph *graph, uhc_error *error);

/* Copies `name`. False when out of memory. */
bool uhc_graph_set_name(uhc_graph *graph, const char *name);

/* Copies a label in UTF-8 for each vertex. False when out of memory. */
bool uhc_graph_set_labels(uhc_graph *graph, const char *const *labels);

/* The input's own name for a vertex, in UTF-8. It lies in `buffer` or belongs to the graph. O(1).
 */
const char *uhc_graph_label(const uhc_graph *graph, uhc_vertex vertex,
                            char buffer[UHC_LABEL_BUFFER]);

/* A copy with vertices, edges and edge ends in a seeded random order, labelled 1 to N. It keeps
 * roles and lengths. The caller frees it. NULL on failure. O(N + E). */
uhc_graph *uhc_graph_shuffle(const uhc_graph *graph, uint64_t seed, uhc_error *error);

typedef struct {
    uint32_t components;
    uint32_t *component_sizes; /* the vertices of each, largest first */
    uint32_t cut_vertices;
    uint32_t blocks; /* a bridge is a block, and an isolated vertex is not */
} uhc_structure;

/* The caller passes `*structure` to uhc_structure_free. It is empty on failure. O(N + E), and
 * sorting the components. */
bool uhc_graph_structure(const uhc_graph *graph, uhc_structure *structure, uhc_error *error);
void uhc_structure_free(uhc_structure *structure);

/* A copy of the component with the most vertices, or the first of several such. It keeps the name,
 * the labels, roles, coordinates and lengths, and the order of vertices and edges. The caller frees
 * it. NULL on failure. O(N + E). */
uhc_graph *uhc_graph_largest_component(const uhc_graph *graph, uhc_error *error);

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

/* Turns a valid closed walk so that it starts at `vertex`. O(length). */
void uhc_start_walk_at(uhc_walk *walk, uhc_vertex vertex);

/* ---- Solvers ---- */

typedef enum {
    UHC_OPTIMAL,    /* the walk meets a proven lower bound */
    UHC_FEASIBLE,   /* a valid walk that may not be the best */
    UHC_INFEASIBLE, /* the graph is disconnected, or its roles allow no walk */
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
    bool has_methods;          /* it takes `methods`, `threads` and `step_limit` */
    bool writes_proofs;        /* it takes `proof` */
} uhc_solver;

/* Static descriptions. NULL past the last solver, or for an unknown name. */
const uhc_solver *uhc_solver_at(size_t position);
const uhc_solver *uhc_solver_find(const char *name);

/* One of the ways in which `auto` and `exact` find walks or prove bounds. */
typedef struct {
    const char *name;
    const char *help;
} uhc_method;

/* Static descriptions. NULL past the last method, or for an unknown name. */
const uhc_method *uhc_method_at(size_t position);
const uhc_method *uhc_method_find(const char *name);

#define UHC_MAX_THREADS 256U

/* A gain: a better walk, or a higher bound, for the whole graph. */
typedef struct {
    double seconds;
    uint32_t unbounded;
    uint32_t lower_bound;
    const char *method; /* static: a method, "start", "fallback", or a solver without methods */
} uhc_progress;

typedef struct {
    double time_limit;   /* wall seconds; 0 for the solver's default, INFINITY for none */
    size_t memory_limit; /* bytes for the solver's own tables; 0 for the machine's memory */
    uint64_t seed;       /* for solvers that make random choices */
    bool path;           /* find an open path instead of a closed walk */
    bool portable;       /* use no vector instructions; the walk is the same */

    const char *methods; /* names between commas; NULL for all */
    uint32_t threads;    /* 0 counts as 1. The walk depends on it as on the seed. */

    /* Valid walks, or NULL. The result is no worse than `start`. The `witness` is for testing a
     * method: the first bound, core or cut that it contradicts ends the run as UHC_INVALID. */
    const uhc_walk *start, *witness;

    /* Either may be NULL. `progress` is called for each gain from the first walk on, on the thread
     * that called uhc_solve. `cancelled` is asked about every millisecond, on any thread that
     * works. Once true it must stay true, and the solver then ends as at a time limit. */
    void (*progress)(void *context, const uhc_progress *gain);
    bool (*cancelled)(void *context);
    void *context;

    /* For a solver with methods: end as at a time limit once `work` has reached this; 0 for no
     * limit. Unlike a time limit, it gives the same answer on every machine. */
    uint64_t step_limit;

    /* For `auto`, `exact` and `tree`: keep a proof of the bound, and have it checked. That may take
     * the time limit again, and memory beyond the limit. The walk and `work` stay the same. */
    bool proof;
} uhc_options;

/* A closed walk, seed 1, and the solver's default limits. */
uhc_options uhc_default_options(void);

typedef struct uhc_proof uhc_proof;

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
    bool cancelled;         /* by the caller, before the answer was proven */

    /* With the option `proof`, and a walk or roles that allow none. */
    uhc_proof *proof;
    uint32_t certified_bound; /* what the proof checker accepted */
    char proof_note[320];     /* why that is below `lower_bound`; else empty */

    double length; /* of the walk, if the graph has lengths. The status says nothing of it. */
} uhc_result;

/* Runs a solver and checks its walk. `options` may be NULL. Every outcome, running out of memory
 * included, is a status: UHC_REFUSED for a NULL solver or graph, or options that make no sense. A
 * copy of a description will do for `solver`. The caller passes the result to uhc_result_free.
 * If the graph has lengths, `auto` and `exact` go on to shorten the walk without adding a hub. */
uhc_result uhc_solve(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options);

/* Judges a walk found elsewhere as uhc_solve judges its own, against the bound that cut vertices
 * give. `walk` may be empty. The result takes it over, and `*walk` is left empty.
 * O(N + E + length). */
uhc_result uhc_judge_walk(const uhc_graph *graph, uhc_walk *walk, bool path);

void uhc_result_free(uhc_result *result);

/* Optimal hub sets: each is the set of unbounded vertices of some optimal walk. */
typedef struct {
    uhc_vertex *vertices; /* the sets one after another, each in ascending order */
    uint32_t size;        /* of each set: m */
    size_t count;
    bool all_found; /* it is proven that there are no more */
} uhc_hub_sets;

/* Lists up to `most` different sets, starting with that of `result`, which is what uhc_solve gave
 * for the same solver, graph and options. There are none unless it is optimal. The solver must have
 * methods. The time and step limits apply once more, to the whole list. Each set comes from a
 * checked walk. The caller passes `*sets` to uhc_hub_sets_free; it is empty on failure. */
bool uhc_optimal_sets(const uhc_solver *solver, const uhc_graph *graph, const uhc_options *options,
                      const uhc_result *result, size_t most, uhc_hub_sets *sets, uhc_error *error);
void uhc_hub_sets_free(uhc_hub_sets *sets);

/* ---- Proofs. docs/proofs.md gives their format. ---- */

/* Writes the walk and the proof of a result. It does not flush the stream. */
bool uhc_write_proof(FILE *stream, const uhc_result *result, uhc_error *error);

/* No walk repeats fewer than `lower` vertices, and the proof's walk repeats `upper`. Both are
 * UHC_NO_WALK if the proof shows that the roles allow no walk. */
#define UHC_NO_WALK UINT32_MAX
typedef struct {
    uint32_t lower, upper;
} uhc_certified;

/* Checks a proof, with the code of the program uhc-check. One that is rejected gives
 * UHC_ERROR_INPUT, with its line. One that needs more than `memory_limit` bytes, or 4 GB if that is
 * 0, gives UHC_ERROR_LIMIT. */
bool uhc_check_proof(const uhc_graph *graph, FILE *proof, bool path, size_t memory_limit,
                     uhc_certified *bounds, uhc_error *error);

typedef enum {
    UHC_CUT_VERTICES, /* every walk repeats all the `vertices` */
    UHC_TWO_SIDED,    /* cut vertices between two components, of which a path repeats `adds` */
    UHC_PART,         /* the `vertices` are a block, or for a path all; its reasons follow */
    UHC_HALL_CORE,    /* one of the `vertices` repeats, or `scope` gets too few edges */
    UHC_WINDOW_CORE,  /* one of them repeats, by a SAT search over `scope` */
    UHC_SAT_CORE,     /* one of them repeats, by a SAT search over the part */
    UHC_SAT_SEARCH,   /* the part's bound is from core-guided MaxSAT */
    UHC_DP_SEARCH,    /* it is from a dynamic programme */
    UHC_CYCLE_SEARCH, /* it is from a search that found no Hamiltonian cycle, and has no proof */
    UHC_PRESOLVED, /* every walk repeats all the `vertices`: they are cut vertices after presolve */
    UHC_WEIGHTED_COUNT /* the part's bound is from weighing the edges that `scope` needs */
} uhc_reason_kind;

/* For a path, a core with a `scope` may fail if the path ends there. */
typedef struct {
    uhc_reason_kind kind;
    uint32_t adds; /* to the bound, for the first three kinds and UHC_PRESOLVED; else 0 */
    uhc_walk vertices, scope; /* as sets */
} uhc_reason;

/* Calls `visit` with each reason for a result's lower bound. Without a proof in the result, there
 * is only that of the cut vertices. A reason lasts for the call. False when out of memory. */
bool uhc_explain(const uhc_graph *graph, const uhc_result *result, bool path,
                 void (*visit)(void *context, const uhc_reason *reason), void *context);

/* ---- Reading and writing ---- */

#define UHC_MAX_LINE_BYTES 268435456U
#define UHC_MAX_NESTING 256U      /* elements, brackets or subgraphs inside one another */
#define UHC_MAX_PACKING_LAYERS 4U /* a .tar.gz has two */

/* A packed file may unpack to this many bytes, or to this many times its size if that is more. */
#define UHC_FREE_UNPACKED_BYTES 268435456U
#define UHC_MAX_UNPACKED_RATIO 100U

typedef struct {
    const char *name;
    const char *help;
    bool readable, writable;
    bool many; /* a file may hold several graphs */
} uhc_format;

/* Static descriptions. NULL past the last format, or for an unknown name. */
const uhc_format *uhc_format_at(size_t position);
const uhc_format *uhc_format_find(const char *name);

typedef struct uhc_reader uhc_reader;

typedef struct {
    const char *format; /* NULL to detect it from the content */
    /* Called once a file for each kind of thing that is dropped or assumed, with its first line or
     * 0. May be NULL. */
    void (*warn)(void *context, uint64_t line, const char *message);
    void *context;
} uhc_read_options;

/* Opens a file of graphs, packed or not, or a GTFS feed; "-" is standard input. `options` may be
 * NULL. The caller closes the reader. NULL on failure. No error message names the file. */
uhc_reader *uhc_reader_open(const char *path, const uhc_read_options *options, uhc_error *error);

/* The same for bytes in memory, which must outlive the reader. */
uhc_reader *uhc_reader_open_memory(const void *bytes, size_t size, const uhc_read_options *options,
                                   uhc_error *error);

typedef enum {
    UHC_HEADER_DETECT,
    UHC_HEADER_PRESENT, /* a table's first row holds titles */
    UHC_HEADER_ABSENT   /* it holds data */
} uhc_header;

/* What settles a file that could be read in more than one way. Messages name these by bench's
 * flags: --columns, --header, --no-header, --skip and --length. */
typedef struct {
    const char *columns[2]; /* a table's two ends, as titles or as numbers from 1; or both NULL */
    uhc_header header;
    uint64_t skip;      /* lines at the top that are no part of the graph */
    const char *length; /* the column or attribute that holds the edges' lengths, or NULL */
    bool may_be_empty;  /* a file without a graph is no failure */
} uhc_read_hints;

/* Call it before the first graph is read. The strings must outlive the reader. */
void uhc_reader_set_hints(uhc_reader *reader, const uhc_read_hints *hints);

/* The next graph, named after its file's stem, which the caller frees. NULL with UHC_OK after the
 * last one, and NULL with another code on failure, which ends the file. A file without a graph is
 * a failure. Linear in time and memory. */
uhc_graph *uhc_reader_next(uhc_reader *reader, uhc_error *error);

/* Whether uhc_reader_next has another graph or a new failure to give. It reads one line ahead. */
bool uhc_reader_has_more(uhc_reader *reader);

/* As uhc_reader_next, but a file that has further graphs is a failure. */
uhc_graph *uhc_reader_only(uhc_reader *reader, uhc_error *error);

/* How a graph was read. */
typedef struct {
    const char *format;
    const char *packing;  /* such as "tar in gzip"; empty for a plain file */
    const char *encoding; /* such as "UTF-8" */
    char layout[320];     /* the choices made within the format, in words; may be empty */

    /* What was dropped. An edge that the format lists from both ends is no duplicate. */
    uint64_t loops, duplicates;
    bool weights; /* or other values */
    bool directions;

    /* Where a table had further columns, the two that were used, from 1; else 0. */
    struct {
        size_t column;
        char title[56]; /* may be empty */
    } ends[2];

    /* For graph6 and sparse6, the graph's line, without its end or a NUL; else NULL. It lasts until
     * the reader is next asked for a graph, or whether it has more. */
    const char *line;
    size_t line_length;
} uhc_reading;

/* Of the graph that was given last. It belongs to the reader. */
const uhc_reading *uhc_reader_reading(const uhc_reader *reader);

/* Accepts NULL. */
void uhc_reader_close(uhc_reader *reader);

/* The one graph in a file, which the caller frees. NULL on failure, or if there are several. */
uhc_graph *uhc_read_graph(const char *path, const uhc_read_options *options, uhc_error *error);

/* Reads a CSV table with the column "id", and any of "name", "lon", "lat" and "hub", into the
 * graph. Of `options`, which may be NULL, only the warnings apply. A failure may leave some rows
 * read. O(N + the file's size). */
bool uhc_read_vertices(const char *path, uhc_graph *graph, const uhc_read_options *options,
                       uhc_error *error);

/* Writes a graph in a writable format. One that the format cannot hold is refused before anything
 * is written. Like the other writers, it does not flush the stream. Linear in the output. */
bool uhc_write_graph(FILE *stream, const uhc_graph *graph, const char *format, uhc_error *error);

/* Whether every label is a plainly written integer that JSON carries exactly. O(N). */
bool uhc_graph_has_number_labels(const uhc_graph *graph);

/* Reads a walk: a list of the graph's labels, a JSON object with such a list as "walk", a TSPLIB
 * tour or a Concorde solution. `*walk` is overwritten, and empty on failure; the caller frees it.
 * O(N + the file's size). */
bool uhc_read_walk(const char *path, const uhc_graph *graph, uhc_walk *walk, uhc_error *error);

/* The same for a solver that was given a TSPLIB file: a list holds the numbers 1 to `vertex_count`
 * in place of labels. */
bool uhc_read_tour(const char *path, uint32_t vertex_count, uhc_walk *walk, uhc_error *error);

/* The vertices that `text` lists by label, between blanks or commas, in double quotes where needed.
 * The list may be empty. `*vertices` is as for uhc_read_walk. */
bool uhc_find_vertices(const uhc_graph *graph, const char *text, uhc_walk *vertices,
                       uhc_error *error);

/* Writes a walk as a TSPLIB tour, in which vertex v is v + 1 whatever its label. O(length). */
bool uhc_write_tour(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, uhc_error *error);

/* Writes a Graphviz drawing with the walk and its unbounded vertices marked. The walk must be valid
 * or empty. O(N + E + length). */
bool uhc_write_dot(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                   uhc_error *error);

/* The same. Of the unbounded vertices, it tells those that are flagged in `forced` from the others.
 */
bool uhc_write_dot_forced(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                          const bool *forced, uhc_error *error);

/* Writes the graph as "graphml", with how often the walk visits each vertex and takes each edge,
 * or as "csv", with a row for each vertex and its visits. "geojson" and "svg" are maps, which need
 * coordinates. "itinerary" is a CSV row for each step. The walk must be valid. O(N + E + length).
 */
bool uhc_write_annotated(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                         const char *format, uhc_error *error);

/* The same. A map tells the unbounded vertices that are flagged in `forced` from the others. */
bool uhc_write_annotated_forced(FILE *stream, const uhc_graph *graph, const uhc_walk *walk,
                                bool path, const char *format, const bool *forced,
                                uhc_error *error);

/* A whole text file as UTF-8 with LF line ends and a final NUL, whatever encoding it was saved in.
 * `size` may be NULL. The caller frees the text. NULL on failure. */
char *uhc_read_text(const char *path, size_t *size, uhc_error *error);

/* ---- The paper's constructions and conversions ---- */

/* Section 3.1: a closed walk of G(n, k), numbered as by the generator "petersen". It repeats one
 * vertex for k = 2 and n = 5, 11, 17, ..., two for G(8, 4), and three for k = n / 2 and
 * n = 12, 16, 20, ... Any other n and k are UHC_ERROR_INPUT. The caller frees the walk, which is
 * empty on failure. O(n). */
bool uhc_petersen_walk(uint32_t n, uint32_t k, uhc_walk *walk, uhc_error *error);

#define UHC_MAX_CONVERSION_BYTES 1000000000U

typedef enum {
    UHC_HCP_GADGET, /* section 5.1: Hamiltonian if a closed walk repeats only the given vertices */
    UHC_ATSP        /* section 5.2: the lightest tour weighs m */
} uhc_conversion_kind;

typedef struct {
    uhc_conversion_kind kind;
    const bool *unbounded; /* for UHC_HCP_GADGET: N flags, or NULL for none */
    bool paper_copies;     /* N copies of a vertex, instead of the deg(v) that suffice */
} uhc_conversion;

/* Whole numbers that can pass 2^64. They are exact below 2^53. */
typedef struct {
    double vertices;
    double edges; /* for UHC_ATSP, the arcs of weight 0 or 1 */
    double bytes; /* of the file */
} uhc_converted_size;

/* The size of a conversion, without building it. O(N + E). */
uhc_converted_size uhc_conversion_size(const uhc_graph *graph, const uhc_conversion *conversion);

/* Writes the converted graph as a TSPLIB file, and flushes the stream. Past
 * UHC_MAX_CONVERSION_BYTES it writes nothing and gives UHC_ERROR_LIMIT, with the size. Its memory
 * is linear in the vertices written. */
bool uhc_write_conversion(FILE *stream, const uhc_graph *graph, const uhc_conversion *conversion,
                          uhc_error *error);

/* Reads a tour of the converted graph from a file, as uhc_read_tour does, and turns it into a
 * closed walk of `graph`. A tour that misses or repeats a vertex, or takes an edge or arc that the
 * conversion lacks, is UHC_ERROR_INPUT. The caller frees the walk, which is empty on failure. */
bool uhc_restore_walk(const uhc_graph *graph, const uhc_conversion *conversion,
                      const char *tour_path, uhc_walk *walk, uhc_error *error);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
