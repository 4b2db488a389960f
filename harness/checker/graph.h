/* Graphs, their blocks, and the part of the graph that a section of the proof is about. */
#ifndef CHECKER_GRAPH_H
#define CHECKER_GRAPH_H

#include "support.h"

typedef struct {
    int32_t vertex_count, edge_count;
    const int32_t *ends; /* two for each edge */
    /* The arcs from v are first[v] up to first[v + 1], in the order of the edges. */
    int32_t *first, *neighbour, *edge;
} adjacency;

#define FOR_ARCS(arc, graph, vertex)                                                               \
    for (int32_t arc = (graph)->first[vertex]; (arc) < (graph)->first[(vertex) + 1]; (arc)++)

adjacency list_arcs(checker *run, int32_t vertex_count, int32_t edge_count, const int32_t *ends);

static inline int32_t degree_of(const adjacency *graph, int32_t vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

/* From a depth-first search of a connected graph, which starts at vertex 0. A block is named by its
 * first vertex below its top, the vertex at which the search entered it. */
typedef struct {
    int32_t *order, *rank; /* the vertices as the search met them, and each one's position there */
    int32_t *parent;
    int32_t *block;  /* of the edge to the parent */
    int32_t *pieces; /* the components that are left without the vertex */
} block_tree;

block_tree find_blocks(checker *run, const adjacency *graph);

/* Of an edge between these two vertices. */
static inline int32_t block_between(const block_tree *tree, int32_t one, int32_t other) {
    return tree->block[tree->rank[one] > tree->rank[other] ? one : other];
}

/* For each vertex: the most other `marked` vertices on a path from it in the block-cut tree. */
int32_t *count_farthest(checker *run, const block_tree *tree, int32_t count, const bool *marked);

/* For each vertex, the lowest that it is connected to through free vertices alone, or itself. */
int32_t *merge_free_vertices(checker *run, const adjacency *graph, const bool *is_free);

/* A graph whose walks can give the same visits to the vertices that are not free. */
adjacency presolve(checker *run, const adjacency *graph, const bool *is_free);

/* One block for closed walks, or the whole graph for paths. Its cost is the number of repeated
 * vertices that are not free. It is connected, and has at least three vertices. So a bound above
 * their number shows that no walk is allowed. */
typedef struct {
    checker *run;
    adjacency graph;
    const int32_t *name;   /* each vertex's number in the whole graph, from 0 */
    const int32_t *number; /* the converse, for those vertices that the part has */
    const bool *is_free, *is_never;
    bool path;

    /* For paths. A cut vertex that is not free leaves two components, and is "two-sided". */
    const bool *two_sided;
    const int32_t *visited_once_from;      /* the most that a path with this end visits only once */
    int32_t max_visited_once, cut_repeats; /* the most of any path, and how many others there are */

    /* The cores so far: see cores.c. */
    int32_t core_count;
    int32_t *core_of;         /* for each vertex, from 1; or 0 */
    int32_t *voided_by_end;   /* for each vertex: how many cores fail if the path ends there */
    int32_t max_voided_cores; /* by both ends together */

    /* A set of vertices, as scratch for one rule at a time, with a number for each member. */
    int64_t *stamp, current_stamp;
    int32_t *value;
} graph_part;

static inline void clear_marks(graph_part *part) {
    part->current_stamp++;
}

static inline bool is_marked(const graph_part *part, int32_t vertex) {
    return part->stamp[vertex] == part->current_stamp;
}

static inline void set_mark(graph_part *part, int32_t vertex, int32_t value) {
    part->stamp[vertex] = part->current_stamp;
    part->value[vertex] = value;
}

/* Appends a list of vertices that are not marked yet, and marks each with its position. */
void read_new_vertices(graph_part *part, int_list *vertices);

/* Reads a list of edges between the marked `vertices`, and returns their ends as positions there.
 * At each of the first `inner_count` vertices, the edges must be exactly the part's. */
int_list read_edges(graph_part *part, const int_list *vertices, int32_t inner_count);
int32_t read_vertex(graph_part *part);

/* The rules of a part. Each reads on from just after its keyword. */
void check_hall(graph_part *part);
void check_window(graph_part *part);
int64_t bound_of_cores(const graph_part *part);

/* Each checks a section, and returns its bound. No closed walk costs less than `closed_bound`. */
int64_t check_weights(graph_part *part);
int64_t check_formula(graph_part *part);
int64_t check_tables(graph_part *part, bool path, int64_t closed_bound);

#endif
