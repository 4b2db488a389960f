/* The tables of a dynamic programme, which the checker runs itself in the order that a proof gives.
 *
 * A table stands for a set of edges, and each edge is in one table. A vertex is "open" until one
 * table has all its edges and "forgets" it. A row is one way to take the table's edges, such that
 * each forgotten vertex is connected to an open one. A "solution" is a row of each table, such that
 * all vertices are connected, and even apart from at most `max_ends`. It costs the sum of its rows,
 * plus `repeat_cost` for each open vertex of degree above 2, plus `end_cost` for each odd one.
 *
 * Invariant: no walk costs less than `constant` plus the cheapest solution. */
#ifndef CHECKER_TABLES_H
#define CHECKER_TABLES_H

#include "graph.h"

#define UNIT 1024 /* the cost of one repeated vertex */
#define IMPOSSIBLE ((int64_t)1 << 60)
#define SLOTS 16 /* slot 0 is the outside of a region, and the others hold open vertices */
#define DEGREES                                                                                    \
    5 /* 0, 1, 2, higher and odd, higher and even; at a free vertex, just the parity               \
       */

static inline uint8_t add_degrees(int first, int second, bool is_free) {
    const uint8_t sum = (uint8_t)(first + second);
    return (uint8_t)(is_free ? sum & 1 : sum <= 4 ? sum : 4 - (sum & 1));
}

typedef struct {
    uint8_t degree[SLOTS];
    uint8_t component[SLOTS]; /* the lowest slot that each is connected to */
    int64_t cost;
    int64_t reduced_cost, lookahead; /* during a join: see join.c */
    int32_t next;                    /* likewise */
    uint16_t odd;                    /* likewise */
    uint8_t ends;                    /* of the path, among the forgotten vertices */
} table_row;

typedef struct {
    int32_t open_count;  /* in slots 1 and up; -1 for a table that does not exist */
    int32_t port[SLOTS]; /* of each slot */
    int32_t row_count;
    table_row *rows;
    int32_t region;            /* from 1, once its region has begun */
    int64_t least, flipped_at; /* see dual.c, and `check_crossing` */
} edge_table;

typedef struct {
    int64_t of[DEGREES];
} degree_costs;

/* Where a table meets one of its open vertices. */
typedef struct {
    int32_t vertex, table;
    int32_t place; /* in `ports_at` */
    degree_costs multipliers;
} table_port;

typedef struct {
    int32_t first, port_count; /* its ports are in `ports_at` */
    bool is_free, is_open;
    int64_t repeat_cost, end_cost, least; /* for the last, see dual.c */
} table_vertex;

typedef struct {
    checker *run;
    graph_part *part;
    int32_t *merged_into; /* adjacent free vertices count as one */
    table_vertex *vertices;
    edge_table *tables; /* the proof's table T is 2T - 2 here, and -T is 2T - 1 */
    table_port *ports;
    int32_t *ports_at;
    int32_t open_count;
    int32_t max_ends;
    int64_t constant;
    bool has_outside; /* tables have been split, so it is enough to be connected to the outside */

    /* Of the region that is being solved. */
    int32_t region; /* 0 before the first */
    int_list region_vertices, region_tables;
    int64_t cutoff, end_multiplier, closed_walk_margin;
    int64_t dual_bound;

    table_row *scratch_rows;
    int32_t *scratch_heads;
} table_set;

static inline table_row empty_row(void) {
    return (table_row){.component = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}};
}

static inline int32_t vertex_in_slot(const table_set *set, const edge_table *table, int slot) {
    return set->ports[table->port[slot]].vertex;
}

/* tables.c */
void start_tables(table_set *set);
int32_t read_open_vertex(table_set *set);
edge_table *read_table(table_set *set, bool optional);
int slot_of(const table_set *set, const edge_table *table, int32_t vertex); /* 0 if it has none */

/* join.c: joins `second`, which may be NULL, into `first`. Outside a region, it forgets only the
 * vertex `forgotten`, unless that is -1. In a region, it forgets each vertex that it can. */
void join_tables(table_set *set, edge_table *first, edge_table *second, int32_t forgotten);

/* dual.c */
degree_costs convolve(const table_set *set, const degree_costs *first, const degree_costs *second,
                      bool is_free);
degree_costs vertex_reduced_costs(const table_set *set, int32_t port);
void compute_dual_bound(table_set *set);

#endif
