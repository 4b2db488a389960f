/* Refits the multipliers to the current tables, by MPLP with the tables in place of the
 * super-edges. That raises the dual bound towards the optimum. It costs a few passes over the rows,
 * and can prune most pairs of a large join. */
#include "methods/treewidth/dual.h"
#include "methods/treewidth/mplp.h"

#include <stdlib.h>

enum {
    STEPS_PER_PORT = 10,
    ROWS_PER_STEP = 4,
    SWEEPS = 6,
    LAST_TEMPERATURE = 50 /* the temperature falls by this much in each sweep */
};

/* The table's least cost for each degree at the port, without that port's own multipliers. */
static uhc_degree_costs message_of_table(const uhc_port *port, uint32_t slot) {
    const uhc_join_table *const table = port->table;
    int32_t min[UHC_DEGREE_CODES];
    for (uint32_t code = 0; code < UHC_DEGREE_CODES; code++)
        min[code] = INT32_MAX;
    for (uint32_t row = 0; row < table->count; row++) {
        const uint32_t code = uhc_in_slot(table->rows[row].state.degrees, slot);
        if (table->rows[row].reduced_cost < min[code])
            min[code] = table->rows[row].reduced_cost;
    }
    uhc_degree_costs message;
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        const int32_t reduced_cost = min[uhc_degree_code(degree)];
        message.of[degree] =
            reduced_cost == INT32_MAX
                ? UHC_INFINITE_MESSAGE
                : uhc_clamp_multiplier(reduced_cost + port->multipliers.of[degree]);
    }
    return message;
}

static void set_multipliers(uhc_port *port, uint32_t slot, const uhc_degree_costs *message,
                            const uhc_degree_costs *multiplier) {
    uhc_join_table *const table = port->table;
    uhc_cost change[UHC_DEGREE_CODES] = {0};
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        change[uhc_degree_code(degree)] = port->multipliers.of[degree] - multiplier->of[degree];
        port->multipliers.of[degree] =
            message->of[degree] == UHC_INFINITE_MESSAGE ? UHC_IMPOSSIBLE : multiplier->of[degree];
    }
    for (uint32_t row = 0; row < table->count; row++)
        table->rows[row].reduced_cost =
            uhc_clamp_reduced_cost(table->rows[row].reduced_cost +
                                   change[uhc_in_slot(table->rows[row].state.degrees, slot)]);
}

static void refit_vertex(uhc_dual *dual, uhc_mplp *mplp, uhc_vertex vertex) {
    const uint32_t *const ports = dual->ports_at + dual->reduced->first[vertex];
    const uint32_t count = dual->vertices[vertex].port_count, slot = dual->join_tree->slot[vertex];
    for (uint32_t i = 0; i < count; i++)
        mplp->halves[i].message = message_of_table(&dual->ports[ports[i]], slot);
    uhc_mplp_update(mplp, dual->reduced, vertex, count);
    for (uint32_t i = 0; i < count; i++) {
        uhc_port *const port = &dual->ports[ports[i]];
        set_multipliers(port, slot, &mplp->halves[i].message, &mplp->halves[i].multiplier);
        dual->budget->steps += STEPS_PER_PORT + port->table->count / ROWS_PER_STEP;
    }
}

static bool make_tables_of_superedges(uhc_dual *dual) {
    const uhc_reduced *const reduced = dual->reduced;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++)
        for (uint32_t i = 0; i < dual->vertices[vertex].port_count; i++) {
            const uint32_t port = dual->ports_at[reduced->first[vertex] + i];
            if (!dual->ports[port].table && !uhc_table_of(dual, port / 2))
                return false;
        }
    return true;
}

bool uhc_refit_multipliers(uhc_dual *dual, uhc_cost cutoff) {
    const uint32_t count = dual->reduced->vertex_count;
    uhc_mplp mplp;
    if (!make_tables_of_superedges(dual) || !uhc_mplp_init(&mplp, dual->reduced, dual->budget))
        return false;
    for (int32_t sweep = 0; sweep < SWEEPS; sweep++) {
        uhc_set_temperature(&mplp, LAST_TEMPERATURE * (SWEEPS - sweep));
        for (uint32_t i = 0; i < count && !uhc_must_stop(dual->budget); i++) {
            const uhc_vertex vertex = sweep % 2 ? count - 1 - i : i;
            if (dual->vertices[vertex].port_count > 0)
                refit_vertex(dual, &mplp, vertex);
        }
    }
    free(mplp.halves);
    uhc_dual_recompute(dual, cutoff);
    return true;
}
