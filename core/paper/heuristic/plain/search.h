/* The tables of a 0-1 breadth-first search (section 6.1.3) whose nodes each hold a whole path. */
#ifndef UHC_PAPER_HEURISTIC_PLAIN_SEARCH_H
#define UHC_PAPER_HEURISTIC_PLAIN_SEARCH_H

#include "paper/heuristic/plain/plain.h"
#include "paper/heuristic/plain/pool.h"

/* The paper's d[v] or D[u][v], with its vis. All zeros stands for an infinite distance. */
typedef struct {
    uhc_vertex *vertices; /* of the stored path, until the node is visited */
    uint32_t length;
    unsigned distance : 30;
    bool reached : 1;
    bool visited : 1;
} uhc_plain_node;

typedef struct uhc_queue_entry {
    struct uhc_queue_entry *next;
    size_t node;
} uhc_queue_entry;

typedef struct {
    uhc_run *run;
    uhc_pool *pool; /* for the stored paths, or NULL to take them from the heap */
    uhc_plain_node *nodes;
    size_t node_count;
    uhc_queue_entry *front, *back; /* the paper's Q */
    uhc_walk current;              /* the paper's cur: the path of the node being visited */
    uint32_t distance;             /* and its dist */
} uhc_plain_search;

/* The ways to make the vertex at position i of the current path an end. */
typedef enum {
    UHC_PUSH_FRONT,
    UHC_PUSH_BACK,
    UHC_REVERSE_TO_END,    /* a rotation around the last vertex */
    UHC_REVERSE_FROM_START /* a rotation around the start vertex */
} uhc_plain_move;

/* Queues `source` at distance 0 with a copy of `path`. Close the search even if this fails. */
bool uhc_plain_open(uhc_plain_search *search, uhc_run *run, uhc_pool *pool, size_t node_count,
                    size_t source, const uhc_walk *path);

/* Makes the next unvisited node of the queue current. False once the budget is exhausted. */
bool uhc_plain_visit_next(uhc_plain_search *search);

/* Whether a move of `cost`, 0 or 1, from the current node shortens the distance to `node`. */
static inline bool uhc_plain_improves(const uhc_plain_search *search, size_t node, uint32_t cost) {
    return !search->nodes[node].reached || search->distance + cost < search->nodes[node].distance;
}

/* Stores for `node` the current path after a move, and queues it: at the front when `cost` is 0,
 * and otherwise at the back. Returns a view of what was stored, empty when out of memory. */
uhc_walk uhc_plain_store(uhc_plain_search *search, size_t node, uint32_t cost, uhc_plain_move move,
                         size_t i);

/* Frees the search. If it has `found` its goal, `path` first becomes the current path. Returns
 * whether it did. */
bool uhc_plain_close(uhc_plain_search *search, bool found, uhc_walk *path);

#endif
