#include "methods/narrow/ledger.h"

#include "methods/narrow/prices.h"

#include <string.h>

enum {
    MOST_PORTS_LOOKED_AT = 12, /* a hub in more tables than this adds nothing to an outlook */
    STEPS_PER_TABLE = 10,
    STEPS_PER_PORT = 6
};

static const uhc_costs NOTHING_POSSIBLE = {
    {UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE}};

static uhc_cost lesser(uhc_cost first, uhc_cost second) {
    return first < second ? first : second;
}

static uhc_costs add_costs(const uhc_costs *first, const uhc_costs *second, bool is_free) {
    const uhc_cost *const one = first->of, *const other = second->of;
    uhc_costs sum = NOTHING_POSSIBLE;
    if (is_free) {
        for (uint32_t i = 0; i < 2; i++)
            sum.of[i] = lesser(sum.of[i], lesser(one[0] + other[i], one[1] + other[1 - i]));
        return sum;
    }
#pragma GCC unroll 5
    for (uint32_t i = 0; i < UHC_DEGREES; i++)
#pragma GCC unroll 5
        for (uint32_t j = 0; j < UHC_DEGREES; j++) {
            uhc_cost *const least = &sum.of[uhc_add_degrees(i, j, false)];
            *least = lesser(*least, one[i] + other[j]);
        }
    return sum;
}

/* For each degree that one port might add, the least cost of the vertex with its other ports. */
static uhc_costs cost_with_others(const uhc_ledger *ledger, uhc_vertex vertex, uint32_t left_out) {
    const uhc_network *const network = ledger->network;
    const bool is_free = network->is_free[vertex];
    const uint32_t *const ports = ledger->ports_at + network->first[vertex];
    uhc_costs paid = {{0, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE}};
    bool any = false;
    for (uint32_t i = 0; i < ledger->vertices[vertex].port_count; i++) {
        if (ports[i] == left_out)
            continue;
        const uhc_costs *const more = &ledger->ports[ports[i]].paid;
        paid = any ? add_costs(&paid, more, is_free) : *more;
        any = true;
    }
    uhc_costs own, total = NOTHING_POSSIBLE;
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++)
        own.of[degree] = uhc_vertex_cost(network, is_free, is_free ? degree % 2 : degree);
#pragma GCC unroll 5
    for (uint32_t i = 0; i < UHC_DEGREES; i++)
#pragma GCC unroll 5
        for (uint32_t j = 0; j < UHC_DEGREES; j++)
            total.of[i] = lesser(total.of[i], paid.of[j] + own.of[uhc_add_degrees(i, j, false)]);
    return total;
}

/* Once impossible, a sum stays so without growing. */
static void add_to_bound(uhc_ledger *ledger, uhc_cost cost) {
    ledger->bound = uhc_is_possible(ledger->bound) && uhc_is_possible(cost) ? ledger->bound + cost
                                                                            : UHC_IMPOSSIBLE;
}

/* Starts the bound with the open vertices, and the refund for the ends of a path. */
static void count_vertices(uhc_ledger *ledger) {
    const uhc_network *const network = ledger->network;
    ledger->bound = -(uhc_cost)network->end_price * network->most_path_ends;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++) {
        uhc_open_vertex *const facts = &ledger->vertices[vertex];
        if (facts->port_count == 0)
            continue;
        facts->least = cost_with_others(ledger, vertex, UINT32_MAX).of[0];
        add_to_bound(ledger, facts->least);
        ledger->budget->steps += STEPS_PER_PORT;
    }
}

static const uhc_port *looked_at(uhc_ledger *ledger, uint32_t number) {
    uhc_port *const port = &ledger->ports[number];
    if (port->looked)
        return port;
    const uhc_vertex vertex = uhc_vertex_of_port(ledger, number);
    port->looked = true;
    port->beyond = (uhc_costs){{0}};
    if (ledger->vertices[vertex].port_count > MOST_PORTS_LOOKED_AT)
        return port;
    const uhc_costs total = cost_with_others(ledger, vertex, number);
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++)
        port->beyond.of[degree] =
            !uhc_is_possible(port->paid.of[degree])
                ? 0
                : port->paid.of[degree] + total.of[degree] - ledger->vertices[vertex].least;
    ledger->budget->steps += STEPS_PER_PORT;
    return port;
}

static uhc_cost cheapest_way(const uhc_network *network, uint32_t link) {
    uhc_cost least = UHC_IMPOSSIBLE;
    for (uint32_t way = 0; way < network->links[link].way_count; way++)
        least = lesser(least, uhc_priced_way(network, link, way));
    return least;
}

static void open_ports(uhc_ledger *ledger) {
    const uhc_network *const network = ledger->network;
    for (uhc_vertex vertex = 0; vertex < network->vertex_count; vertex++) {
        ledger->vertices[vertex].port_count = network->first[vertex + 1] - network->first[vertex];
        for (uint32_t i = network->first[vertex]; i < network->first[vertex + 1]; i++) {
            const uint32_t half = ledger->ports_at[i] = network->halves[i];
            const uhc_link *const link = &network->links[half / 2];
            uhc_port *const port = &ledger->ports[half];
            *port = (uhc_port){.paid = NOTHING_POSSIBLE, .place = i};
            for (uint32_t way = link->first_way; way < link->first_way + link->way_count; way++) {
                const uint8_t degree = network->ways[way].degree[half % 2];
                port->paid.of[degree] = network->prices[half].of[degree];
            }
        }
    }
}

/* The array, larger if there is memory for that. */
static void *with_room(uhc_budget *budget, void *items, size_t count, size_t item_size,
                       bool *fits) {
    void *const larger = uhc_try_grow(budget, items, count, item_size);
    *fits &= larger != NULL;
    return larger ? larger : items;
}

static size_t table_count(const uhc_ledger *ledger) {
    return (size_t)ledger->network->link_count + ledger->plan->join_count;
}

bool uhc_open_ledger(uhc_ledger *ledger, const uhc_network *network, const uhc_plan *plan) {
    uhc_budget *const budget = ledger->budget;
    const size_t halves = 2 * (size_t)network->link_count;
    ledger->network = network;
    ledger->plan = plan;
    bool fits = true;
    ledger->ports = with_room(budget, ledger->ports, halves, sizeof *ledger->ports, &fits);
    ledger->ports_at = with_room(budget, ledger->ports_at, halves, sizeof *ledger->ports_at, &fits);
    ledger->vertices =
        with_room(budget, ledger->vertices, network->vertex_count, sizeof *ledger->vertices, &fits);
    ledger->tables =
        with_room(budget, ledger->tables, table_count(ledger), sizeof(uhc_waiting_table *), &fits);
    if (!fits)
        return false;
    memset(ledger->tables, 0, table_count(ledger) * sizeof(uhc_waiting_table *));
    open_ports(ledger);
    count_vertices(ledger);
    for (uint32_t link = 0; link < network->link_count; link++)
        add_to_bound(ledger, cheapest_way(network, link));
    budget->steps += 2 * halves;
    return true;
}

void uhc_drop_table(uhc_ledger *ledger, uint32_t number) {
    uhc_budget_free(ledger->budget, ledger->tables[number]);
    ledger->tables[number] = NULL;
}

void uhc_close_ledger(uhc_ledger *ledger) {
    for (uint32_t number = 0; number < table_count(ledger); number++)
        if (ledger->tables[number])
            uhc_drop_table(ledger, number);
}

void uhc_ledger_free(uhc_ledger *ledger) {
    uhc_budget_free(ledger->budget, ledger->ports);
    uhc_budget_free(ledger->budget, ledger->ports_at);
    uhc_budget_free(ledger->budget, ledger->vertices);
    uhc_budget_free(ledger->budget, ledger->tables);
}

static uhc_waiting_table *new_table(uhc_ledger *ledger, uint32_t number, uint32_t count) {
    uhc_waiting_table *const table = ledger->tables[number] =
        uhc_try_array(ledger->budget, 1, sizeof *table + count * sizeof *table->rows);
    if (table)
        table->count = count;
    ledger->budget->steps += STEPS_PER_TABLE + count / 2;
    return table;
}

uhc_waiting_table *uhc_waiting(uhc_ledger *ledger, uint32_t number) {
    if (ledger->tables[number])
        return ledger->tables[number];
    const uhc_network *const network = ledger->network;
    const uhc_link *const link = &network->links[number];
    uhc_waiting_table *const table = new_table(ledger, number, link->way_count);
    if (!table)
        return NULL;
    table->open = table->costly = 0;
    uint32_t slots[2] = {0};
    for (uint32_t side = 0; side < 2 && link->end[side] != UHC_OUTSIDE; side++) {
        slots[side] = ledger->plan->slot[link->end[side]];
        table->ports[slots[side]] = 2 * number + side;
        ledger->ports[2 * number + side].table = table;
        table->open |= uhc_slot(slots[side]);
        table->costly |= network->is_free[link->end[side]] ? 0 : uhc_slot(slots[side]);
    }
    table->base = cheapest_way(network, number);
    for (uint32_t i = 0; i < link->way_count; i++) {
        const uhc_way *const way = &network->ways[link->first_way + i];
        const int32_t excess = uhc_as_excess(uhc_priced_way(network, number, i) - table->base);
        table->rows[i] = (uhc_row){uhc_state_of_way(way, slots[0], slots[1]),
                                   way->cost + (uhc_cost)way->path_ends * network->end_cost,
                                   excess,
                                   excess,
                                   {i, 0}};
    }
    return table;
}

static void merge_ports(uhc_ledger *ledger, uint32_t kept, uint32_t gone) {
    const uhc_vertex vertex = uhc_vertex_of_port(ledger, kept);
    uhc_port *const ports = ledger->ports;
    ports[kept].paid =
        add_costs(&ports[kept].paid, &ports[gone].paid, ledger->network->is_free[vertex]);
    ports[kept].looked = false;
    const uint32_t last =
        ledger->ports_at[ledger->network->first[vertex] + --ledger->vertices[vertex].port_count];
    ledger->ports_at[ports[last].place = ports[gone].place] = last;
}

static void set_terms(uhc_join_rules *rules, uint32_t slot, const uhc_port *port) {
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        rules->terms[slot][uhc_degree_code(degree)].excess = -port->paid.of[degree];
        rules->terms[slot][uhc_degree_code(degree)].outlook =
            port->beyond.of[degree] - port->paid.of[degree];
    }
}

void uhc_prepare_join(uhc_ledger *ledger, uhc_waiting_table *const tables[2],
                      uint32_t ports[UHC_SLOTS], uhc_join_rules *rules) {
    const uhc_slots first = tables[0]->open, second = tables[1] ? tables[1]->open : 0;
    rules->open = (first | second) & ~rules->closing;
    rules->costly = tables[0]->costly | (tables[1] ? tables[1]->costly : 0);
    rules->base = tables[0]->base + (tables[1] ? tables[1]->base : 0);
    for (uhc_slots rest = first | second; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        const uhc_waiting_table *const holder =
            tables[1] && !(first & uhc_slot(slot)) ? tables[1] : tables[0];
        const uint32_t port = ports[slot] = holder->ports[slot];
        if (rules->closing & uhc_slot(slot)) {
            uhc_open_vertex *const closed = &ledger->vertices[uhc_vertex_of_port(ledger, port)];
            rules->base += closed->least;
            closed->port_count = 0;
            continue;
        }
        if (tables[1] && first & second & uhc_slot(slot))
            merge_ports(ledger, port, tables[1]->ports[slot]);
        set_terms(rules, slot, looked_at(ledger, port));
    }
}

bool uhc_enter_table(uhc_ledger *ledger, uint32_t number, const uhc_joiner *joiner,
                     const uint32_t ports[UHC_SLOTS], const uhc_join_rules *rules) {
    uhc_waiting_table *const table = new_table(ledger, number, joiner->count);
    if (!table)
        return false;
    uhc_cost gain = UHC_IMPOSSIBLE;
    for (uint32_t row = 0; row < joiner->count; row++)
        gain = lesser(gain, joiner->rows[row].excess);
    add_to_bound(ledger, gain);
    table->open = rules->open;
    table->costly = rules->costly & rules->open;
    table->base = rules->base + gain;
    memcpy(table->ports, ports, sizeof table->ports);
    for (uhc_slots rest = rules->open; rest; rest &= rest - 1)
        ledger->ports[ports[uhc_first_slot(rest)]].table = table;
    for (uint32_t row = 0; row < joiner->count; row++) {
        table->rows[row] = joiner->rows[row];
        table->rows[row].excess -= (int32_t)gain;
        table->rows[row].outlook -= (int32_t)gain;
        table->rows[row].from[0] = row;
    }
    return true;
}

/* A row's cost at the prices. Unless `beyond` is NULL, what its vertices cost is added there. */
static uhc_cost priced_row(const uhc_ledger *ledger, const uhc_waiting_table *table,
                           const uhc_row *row, uhc_cost *beyond) {
    uhc_cost cost =
        row->cost + (uhc_cost)uhc_path_ends(row->state.degrees) * ledger->network->end_price;
    for (uhc_slots rest = table->open; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        const uhc_port *const port = &ledger->ports[table->ports[slot]];
        const uint8_t degree = uhc_degree_of_code(uhc_in_slot(row->state.degrees, slot));
        cost -= port->paid.of[degree];
        if (beyond)
            *beyond += port->beyond.of[degree];
    }
    return cost;
}

static void drop_dear_rows(uhc_ledger *ledger, uhc_waiting_table *table, uhc_cost slack) {
    for (uhc_slots rest = table->open; rest; rest &= rest - 1) {
        ledger->ports[table->ports[uhc_first_slot(rest)]].looked = false;
        looked_at(ledger, table->ports[uhc_first_slot(rest)]);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        uhc_row row = table->rows[i];
        uhc_cost beyond = 0;
        const uhc_cost excess = priced_row(ledger, table, &row, &beyond) - table->base;
        row.excess = uhc_as_excess(excess);
        row.outlook = uhc_as_excess(excess + beyond);
        if (excess + beyond <= slack)
            table->rows[kept++] = row;
    }
    table->count = kept;
    if (kept == 0)
        ledger->bound = UHC_IMPOSSIBLE;
}

void uhc_balance_ledger(uhc_ledger *ledger, uhc_cost most_cost) {
    count_vertices(ledger);
    for (uint32_t number = 0; number < table_count(ledger); number++) {
        uhc_waiting_table *const table = ledger->tables[number];
        if (!table)
            continue;
        table->base = UHC_IMPOSSIBLE;
        for (uint32_t row = 0; row < table->count; row++)
            table->base = lesser(table->base, priced_row(ledger, table, &table->rows[row], NULL));
        add_to_bound(ledger, table->base);
        ledger->budget->steps += (uint64_t)table->count * uhc_slot_count(table->open) / 3;
    }
    for (uint32_t number = 0; number < table_count(ledger) && ledger->bound <= most_cost; number++)
        if (ledger->tables[number])
            drop_dear_rows(ledger, ledger->tables[number], most_cost - ledger->bound);
}
