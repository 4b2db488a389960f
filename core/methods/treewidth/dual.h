/* The DP's dual bound, and the tables that are not yet joined.
 *
 * Each table has a Lagrange multiplier for each degree that it can add at each of its open
 * vertices. The multiplier is subtracted from the table's rows and added to the vertex, which
 * leaves the cost of every walk unchanged. So the least cost of each table plus the least cost of
 * each open vertex is a lower bound, for any multipliers. A row's reduced cost is its Lagrangian
 * cost minus its table's least. */
#ifndef UHC_METHODS_TREEWIDTH_DUAL_H
#define UHC_METHODS_TREEWIDTH_DUAL_H

#include "methods/treewidth/join.h"
#include "methods/treewidth/join_tree.h"

typedef struct {
    uhc_cost of[UHC_DEGREES]; /* UHC_IMPOSSIBLE, or near it, for a degree that cannot be */
} uhc_costs;

static inline bool uhc_is_possible(uhc_cost cost) {
    return cost < UHC_IMPOSSIBLE / 2;
}

/* Each row has its number, which it keeps when others are dropped, in `from[0]`. */
typedef struct {
    uhc_slots open, ordinary, never;
    uint32_t ports[UHC_SLOTS];
    uhc_cost base; /* the least Lagrangian cost of a row */
    int32_t name;  /* in a proof: that of the first table of its join */
    uint32_t count;
    uhc_join_row rows[];
} uhc_join_table;

/* A port is a pair of a table and one of its open vertices. It keeps the number of the half-edge
 * that it started as. */
typedef struct {
    uhc_join_table *table;         /* NULL for a super-edge whose table is not made yet */
    uhc_costs multipliers;         /* for each degree that the table adds */
    uhc_costs vertex_reduced_cost; /* for each such degree: the vertex's least cost with it, minus
                                      its least of all */
    uint32_t place;                /* in `ports_at` */
    bool is_current;               /* `vertex_reduced_cost` is up to date */
} uhc_port;

typedef struct {
    uhc_cost min;
    uint32_t port_count; /* 0 once it is forgotten */
} uhc_open_vertex;

/* Start from {.budget = ...}. Its arrays are reused from one reduced graph to the next. */
typedef struct {
    uhc_budget *budget;
    const uhc_reduced *reduced;
    const uhc_join_tree *join_tree;
    uhc_port *ports;
    uint32_t *ports_at; /* each vertex's ports, at the positions of its half-edges */
    uhc_open_vertex *vertices;
    uhc_join_table **tables; /* by their numbers in the join tree; NULL before one is made and after
                              it is joined */
    uhc_cost bound;          /* near UHC_IMPOSSIBLE if there is no walk */
} uhc_dual;

/* Starts with the super-edges and their multipliers. False when out of memory, and then it needs no
 * uhc_dual_finish. */
bool uhc_dual_start(uhc_dual *dual, const uhc_reduced *reduced, const uhc_join_tree *join_tree);
void uhc_dual_finish(uhc_dual *dual);
void uhc_dual_free(uhc_dual *dual);

static inline uhc_vertex uhc_vertex_of_port(const uhc_dual *dual, uint32_t port) {
    return dual->reduced->superedges[port / 2].end[port % 2];
}

/* The table with this number. That of a super-edge is made on first use. NULL when out of
 * memory. */
uhc_join_table *uhc_table_of(uhc_dual *dual, uint32_t number);

/* Merges the ports of two tables, of which the second may be NULL. Fills in the rules' slots, base
 * and terms, apart from `forgotten`, which it reads. */
void uhc_prepare_join(uhc_dual *dual, uhc_join_table *const tables[2], uint32_t ports[UHC_SLOTS],
                      uhc_join_rules *rules);

/* Enters the buffer's rows as table `number`, and raises the bound by the least reduced cost among
 * them. False when out of memory. */
bool uhc_enter_table(uhc_dual *dual, uint32_t number, const uhc_join_buffer *buffer,
                     const uint32_t ports[UHC_SLOTS], const uhc_join_rules *rules);

void uhc_drop_table(uhc_dual *dual, uint32_t number);

/* After the multipliers have changed, and with every super-edge's table made: works out the bound
 * and each row's reduced cost afresh, and drops the rows that belong to no walk of at most
 * `cutoff`. */
void uhc_dual_recompute(uhc_dual *dual, uhc_cost cutoff);

/* Fits the multipliers to the current tables, and calls uhc_dual_recompute. False when out of
 * memory. */
bool uhc_refit_multipliers(uhc_dual *dual, uhc_cost cutoff);

#endif
