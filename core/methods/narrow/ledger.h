/* The tables that wait to be joined, the prices that they pay their open vertices, and the bound
 * that all this gives: the sum of each table's and each open vertex's least cost at those prices.
 */
#ifndef UHC_METHODS_NARROW_LEDGER_H
#define UHC_METHODS_NARROW_LEDGER_H

#include "methods/narrow/plan.h"
#include "methods/narrow/table.h"

typedef struct {
    uhc_cost of[UHC_DEGREES]; /* UHC_IMPOSSIBLE, or near it, for a degree that cannot be */
} uhc_costs;

static inline bool uhc_is_possible(uhc_cost cost) {
    return cost < UHC_IMPOSSIBLE / 2;
}

/* Each row has its number, which it keeps when others are dropped, in `from[0]`. */
typedef struct {
    uhc_slots open, costly;
    uint32_t ports[UHC_SLOTS];
    uhc_cost base; /* its least cost at the prices */
    uint32_t count;
    uhc_row rows[];
} uhc_waiting_table;

/* Where a table meets one of its open vertices. It has the number of a half that it started as. */
typedef struct {
    uhc_waiting_table *table; /* NULL for a link whose table is not made yet */
    uhc_costs paid;           /* for each degree that the table adds */
    uhc_costs beyond;         /* what the vertex then costs above its least */
    uint32_t place;           /* in `ports_at` */
    bool looked;              /* `beyond` is worked out */
} uhc_port;

typedef struct {
    uhc_cost least;
    uint32_t port_count; /* 0 once it is closed */
} uhc_open_vertex;

/* Start from {.budget = ...}. Its arrays are reused from one network to the next. */
typedef struct {
    uhc_budget *budget;
    const uhc_network *network;
    const uhc_plan *plan;
    uhc_port *ports;
    uint32_t *ports_at; /* each vertex's, in the places of its halves */
    uhc_open_vertex *vertices;
    uhc_waiting_table **tables; /* by their numbers in the plan; NULL unless made and waiting */
    uhc_cost bound;             /* near UHC_IMPOSSIBLE if there is no walk */
} uhc_ledger;

/* Starts with the links and their prices. False when out of memory. Close it only if it opens. */
bool uhc_open_ledger(uhc_ledger *ledger, const uhc_network *network, const uhc_plan *plan);
void uhc_close_ledger(uhc_ledger *ledger);
void uhc_ledger_free(uhc_ledger *ledger);

static inline uhc_vertex uhc_vertex_of_port(const uhc_ledger *ledger, uint32_t port) {
    return ledger->network->links[port / 2].end[port % 2];
}

/* Makes it first, if it is a link's. NULL when out of memory. */
uhc_waiting_table *uhc_waiting(uhc_ledger *ledger, uint32_t number);

/* Merges the ports of two tables, of which the second may be NULL. Fills in the rules' slots, base
 * and terms, apart from `closing`, which it reads. */
void uhc_prepare_join(uhc_ledger *ledger, uhc_waiting_table *const tables[2],
                      uint32_t ports[UHC_SLOTS], uhc_join_rules *rules);

/* Enters the joiner's rows as table `number`, and raises the bound by the least excess among them.
 * False when out of memory. */
bool uhc_enter_table(uhc_ledger *ledger, uint32_t number, const uhc_joiner *joiner,
                     const uint32_t ports[UHC_SLOTS], const uhc_join_rules *rules);

void uhc_drop_table(uhc_ledger *ledger, uint32_t number);

/* After the prices have changed, and with every link's table made: works out the bound and each
 * row's excess afresh, and drops the rows that belong to no walk of at most `most_cost`. */
void uhc_balance_ledger(uhc_ledger *ledger, uhc_cost most_cost);

/* Fits the prices to the tables as they are now, and balances the ledger. False when out of
 * memory. */
bool uhc_reprice(uhc_ledger *ledger, uhc_cost most_cost);

#endif
