/* The links' prices were found before any table was known. Fitting them to the waiting tables, in
 * the same way, lifts the bound by much of what the joins to come would add. That costs a few
 * passes over the rows, and can spare most of the pairs in a large join. */
#include "methods/narrow/ledger.h"
#include "methods/narrow/pricer.h"

#include <stdlib.h>

enum {
    STEPS_PER_PORT = 10,
    ROWS_PER_STEP = 4,
    SWEEPS = 6,
    LAST_BLUR = 50 /* each earlier sweep has as much more */
};

/* What each degree at a port costs its table, before the port is paid. */
static uhc_price hear_table(const uhc_port *port, uint32_t slot) {
    const uhc_waiting_table *const table = port->table;
    int32_t least[UHC_DEGREE_CODES];
    for (uint32_t code = 0; code < UHC_DEGREE_CODES; code++)
        least[code] = INT32_MAX;
    for (uint32_t row = 0; row < table->count; row++) {
        const uint32_t code = uhc_in_slot(table->rows[row].state.degrees, slot);
        if (table->rows[row].excess < least[code])
            least[code] = table->rows[row].excess;
    }
    uhc_price heard;
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        const int32_t excess = least[uhc_degree_code(degree)];
        heard.of[degree] =
            excess == INT32_MAX ? UHC_NEVER : uhc_as_price(excess + port->paid.of[degree]);
    }
    return heard;
}

static void pay_table(uhc_port *port, uint32_t slot, const uhc_price *heard,
                      const uhc_price *price) {
    uhc_waiting_table *const table = port->table;
    uhc_cost change[UHC_DEGREE_CODES] = {0};
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        change[uhc_degree_code(degree)] = port->paid.of[degree] - price->of[degree];
        port->paid.of[degree] = heard->of[degree] == UHC_NEVER ? UHC_IMPOSSIBLE : price->of[degree];
    }
    for (uint32_t row = 0; row < table->count; row++)
        table->rows[row].excess = uhc_as_excess(
            table->rows[row].excess + change[uhc_in_slot(table->rows[row].state.degrees, slot)]);
}

static void reprice_vertex(uhc_ledger *ledger, uhc_pricer *pricer, uhc_vertex vertex) {
    const uint32_t *const ports = ledger->ports_at + ledger->network->first[vertex];
    const uint32_t count = ledger->vertices[vertex].port_count, slot = ledger->plan->slot[vertex];
    for (uint32_t i = 0; i < count; i++)
        pricer->halves[i].heard = hear_table(&ledger->ports[ports[i]], slot);
    uhc_price_vertex(pricer, ledger->network, vertex, count);
    for (uint32_t i = 0; i < count; i++) {
        uhc_port *const port = &ledger->ports[ports[i]];
        pay_table(port, slot, &pricer->halves[i].heard, &pricer->halves[i].price);
        ledger->budget->steps += STEPS_PER_PORT + port->table->count / ROWS_PER_STEP;
    }
}

static bool make_tables_of_links(uhc_ledger *ledger) {
    const uhc_network *const network = ledger->network;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++)
        for (uint32_t i = 0; i < ledger->vertices[vertex].port_count; i++) {
            const uint32_t port = ledger->ports_at[network->first[vertex] + i];
            if (!ledger->ports[port].table && !uhc_waiting(ledger, port / 2))
                return false;
        }
    return true;
}

bool uhc_reprice(uhc_ledger *ledger, uhc_cost most_cost) {
    const uint32_t count = ledger->network->vertex_count;
    uhc_pricer pricer;
    if (!make_tables_of_links(ledger) || !uhc_pricer_init(&pricer, ledger->network, ledger->budget))
        return false;
    for (int32_t sweep = 0; sweep < SWEEPS; sweep++) {
        uhc_set_blur(&pricer, LAST_BLUR * (SWEEPS - sweep));
        for (uint32_t i = 0; i < count && !uhc_must_stop(ledger->budget); i++) {
            const uhc_vertex vertex = sweep % 2 ? count - 1 - i : i;
            if (ledger->vertices[vertex].port_count > 0)
                reprice_vertex(ledger, &pricer, vertex);
        }
    }
    free(pricer.halves);
    uhc_balance_ledger(ledger, most_cost);
    return true;
}
