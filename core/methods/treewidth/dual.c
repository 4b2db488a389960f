#include "methods/treewidth/dual.h"

#include "methods/treewidth/multipliers.h"

#include <string.h>

enum {
    MAX_PORTS_IN_LOOKAHEAD = 12, /* a vertex in more tables than this adds nothing to a lookahead */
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
            uhc_cost *const min = &sum.of[uhc_add_degrees(i, j, false)];
            *min = lesser(*min, one[i] + other[j]);
        }
    return sum;
}

/* For each degree that one port might add, the least cost of the vertex with its other ports. */
static uhc_costs cost_with_others(const uhc_dual *dual, uhc_vertex vertex, uint32_t left_out) {
    const uhc_reduced *const reduced = dual->reduced;
    const bool is_free = reduced->is_free[vertex];
    const uint32_t *const ports = dual->ports_at + reduced->first[vertex];
    uhc_costs multipliers = {{0, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE, UHC_IMPOSSIBLE}};
    bool any = false;
    for (uint32_t i = 0; i < dual->vertices[vertex].port_count; i++) {
        if (ports[i] == left_out)
            continue;
        const uhc_costs *const more = &dual->ports[ports[i]].multipliers;
        multipliers = any ? add_costs(&multipliers, more, is_free) : *more;
        any = true;
    }
    uhc_costs own, total = NOTHING_POSSIBLE;
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++)
        own.of[degree] = uhc_vertex_cost(reduced, vertex, is_free ? degree % 2 : degree);
#pragma GCC unroll 5
    for (uint32_t i = 0; i < UHC_DEGREES; i++)
#pragma GCC unroll 5
        for (uint32_t j = 0; j < UHC_DEGREES; j++)
            total.of[i] =
                lesser(total.of[i], multipliers.of[j] + own.of[uhc_add_degrees(i, j, false)]);
    return total;
}

/* Once impossible, a sum stays so without growing. */
static void add_to_bound(uhc_dual *dual, uhc_cost cost) {
    dual->bound =
        uhc_is_possible(dual->bound) && uhc_is_possible(cost) ? dual->bound + cost : UHC_IMPOSSIBLE;
}

/* Starts the bound with the open vertices, and with the constant term of the multiplier on a path's
 * ends. */
static void count_vertices(uhc_dual *dual) {
    const uhc_reduced *const reduced = dual->reduced;
    dual->bound = -(uhc_cost)reduced->end_multiplier * reduced->max_path_ends;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++) {
        uhc_open_vertex *const facts = &dual->vertices[vertex];
        if (facts->port_count == 0)
            continue;
        facts->min = cost_with_others(dual, vertex, UINT32_MAX).of[0];
        add_to_bound(dual, facts->min);
        dual->budget->steps += STEPS_PER_PORT;
    }
}

static const uhc_port *current_port(uhc_dual *dual, uint32_t number) {
    uhc_port *const port = &dual->ports[number];
    if (port->is_current)
        return port;
    const uhc_vertex vertex = uhc_vertex_of_port(dual, number);
    port->is_current = true;
    port->vertex_reduced_cost = (uhc_costs){{0}};
    if (dual->vertices[vertex].port_count > MAX_PORTS_IN_LOOKAHEAD)
        return port;
    const uhc_costs total = cost_with_others(dual, vertex, number);
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++)
        port->vertex_reduced_cost.of[degree] =
            !uhc_is_possible(port->multipliers.of[degree])
                ? 0
                : port->multipliers.of[degree] + total.of[degree] - dual->vertices[vertex].min;
    dual->budget->steps += STEPS_PER_PORT;
    return port;
}

static uhc_cost cheapest_configuration(const uhc_reduced *reduced, uint32_t superedge) {
    uhc_cost min = UHC_IMPOSSIBLE;
    for (uint32_t configuration = 0;
         configuration < reduced->superedges[superedge].configuration_count; configuration++)
        min = lesser(min, uhc_lagrangian_cost(reduced, superedge, configuration));
    return min;
}

static void open_ports(uhc_dual *dual) {
    const uhc_reduced *const reduced = dual->reduced;
    for (uhc_vertex vertex = 0; vertex < reduced->vertex_count; vertex++) {
        dual->vertices[vertex].port_count = reduced->first[vertex + 1] - reduced->first[vertex];
        for (uint32_t i = reduced->first[vertex]; i < reduced->first[vertex + 1]; i++) {
            const uint32_t half = dual->ports_at[i] = reduced->halves[i];
            const uhc_superedge *const superedge = &reduced->superedges[half / 2];
            uhc_port *const port = &dual->ports[half];
            *port = (uhc_port){.multipliers = NOTHING_POSSIBLE, .place = i};
            for (uint32_t configuration = superedge->first_configuration;
                 configuration < superedge->first_configuration + superedge->configuration_count;
                 configuration++) {
                const uint8_t degree = reduced->configurations[configuration].degree[half % 2];
                port->multipliers.of[degree] = reduced->multipliers[half].of[degree];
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

static size_t table_count(const uhc_dual *dual) {
    return (size_t)dual->reduced->superedge_count + dual->join_tree->join_count;
}

bool uhc_dual_start(uhc_dual *dual, const uhc_reduced *reduced, const uhc_join_tree *join_tree) {
    uhc_budget *const budget = dual->budget;
    const size_t halves = 2 * (size_t)reduced->superedge_count;
    dual->reduced = reduced;
    dual->join_tree = join_tree;
    bool fits = true;
    dual->ports = with_room(budget, dual->ports, halves, sizeof *dual->ports, &fits);
    dual->ports_at = with_room(budget, dual->ports_at, halves, sizeof *dual->ports_at, &fits);
    dual->vertices =
        with_room(budget, dual->vertices, reduced->vertex_count, sizeof *dual->vertices, &fits);
    dual->tables =
        with_room(budget, dual->tables, table_count(dual), sizeof(uhc_join_table *), &fits);
    if (!fits)
        return false;
    memset(dual->tables, 0, table_count(dual) * sizeof(uhc_join_table *));
    open_ports(dual);
    count_vertices(dual);
    for (uint32_t superedge = 0; superedge < reduced->superedge_count; superedge++)
        add_to_bound(dual, cheapest_configuration(reduced, superedge));
    budget->steps += 2 * halves;
    return true;
}

void uhc_drop_table(uhc_dual *dual, uint32_t number) {
    uhc_budget_free(dual->budget, dual->tables[number]);
    dual->tables[number] = NULL;
}

void uhc_dual_finish(uhc_dual *dual) {
    for (uint32_t number = 0; number < table_count(dual); number++)
        if (dual->tables[number])
            uhc_drop_table(dual, number);
}

void uhc_dual_free(uhc_dual *dual) {
    uhc_budget_free(dual->budget, dual->ports);
    uhc_budget_free(dual->budget, dual->ports_at);
    uhc_budget_free(dual->budget, dual->vertices);
    uhc_budget_free(dual->budget, dual->tables);
}

static uhc_join_table *new_table(uhc_dual *dual, uint32_t number, uint32_t count) {
    uhc_join_table *const table = dual->tables[number] =
        uhc_try_array(dual->budget, 1, sizeof *table + count * sizeof *table->rows);
    if (table)
        table->count = count;
    dual->budget->steps += STEPS_PER_TABLE + count / 2;
    return table;
}

uhc_join_table *uhc_table_of(uhc_dual *dual, uint32_t number) {
    if (dual->tables[number])
        return dual->tables[number];
    const uhc_reduced *const reduced = dual->reduced;
    const uhc_superedge *const superedge = &reduced->superedges[number];
    uhc_join_table *const table = new_table(dual, number, superedge->configuration_count);
    if (!table)
        return NULL;
    table->open = table->ordinary = table->never = 0;
    table->name = superedge->name;
    uint32_t slots[2] = {0};
    for (uint32_t side = 0; side < 2 && superedge->end[side] != UHC_OUTSIDE; side++) {
        slots[side] = dual->join_tree->slot[superedge->end[side]];
        table->ports[slots[side]] = 2 * number + side;
        dual->ports[2 * number + side].table = table;
        table->open |= uhc_slot(slots[side]);
        table->ordinary |= reduced->is_free[superedge->end[side]] ? 0 : uhc_slot(slots[side]);
        table->never |= reduced->is_never[superedge->end[side]] ? uhc_slot(slots[side]) : 0;
    }
    table->base = cheapest_configuration(reduced, number);
    for (uint32_t i = 0; i < superedge->configuration_count; i++) {
        const uhc_configuration *const configuration =
            &reduced->configurations[superedge->first_configuration + i];
        const int32_t reduced_cost =
            uhc_clamp_reduced_cost(uhc_lagrangian_cost(reduced, number, i) - table->base);
        table->rows[i] =
            (uhc_join_row){uhc_state_of_configuration(configuration, slots[0], slots[1]),
                           configuration->cost,
                           reduced_cost,
                           reduced_cost,
                           {i, 0}};
    }
    return table;
}

static void merge_ports(uhc_dual *dual, uint32_t kept, uint32_t gone) {
    const uhc_vertex vertex = uhc_vertex_of_port(dual, kept);
    uhc_port *const ports = dual->ports;
    ports[kept].multipliers = add_costs(&ports[kept].multipliers, &ports[gone].multipliers,
                                        dual->reduced->is_free[vertex]);
    ports[kept].is_current = false;
    const uint32_t last =
        dual->ports_at[dual->reduced->first[vertex] + --dual->vertices[vertex].port_count];
    dual->ports_at[ports[last].place = ports[gone].place] = last;
}

static void set_terms(uhc_join_rules *rules, uint32_t slot, const uhc_port *port) {
    for (uint32_t degree = 0; degree < UHC_DEGREES; degree++) {
        rules->terms[slot][uhc_degree_code(degree)].reduced_cost = -port->multipliers.of[degree];
        rules->terms[slot][uhc_degree_code(degree)].lookahead =
            port->vertex_reduced_cost.of[degree] - port->multipliers.of[degree];
    }
}

void uhc_prepare_join(uhc_dual *dual, uhc_join_table *const tables[2], uint32_t ports[UHC_SLOTS],
                      uhc_join_rules *rules) {
    const uhc_slots first = tables[0]->open, second = tables[1] ? tables[1]->open : 0;
    rules->open = (first | second) & ~rules->forgotten;
    rules->ordinary = tables[0]->ordinary | (tables[1] ? tables[1]->ordinary : 0);
    rules->never = tables[0]->never | (tables[1] ? tables[1]->never : 0);
    rules->never_surcharge = dual->reduced->never_surcharge;
    rules->base = tables[0]->base + (tables[1] ? tables[1]->base : 0);
    for (uhc_slots rest = first | second; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        const uhc_join_table *const holder =
            tables[1] && !(first & uhc_slot(slot)) ? tables[1] : tables[0];
        const uint32_t port = ports[slot] = holder->ports[slot];
        if (rules->forgotten & uhc_slot(slot)) {
            const uhc_vertex vertex = uhc_vertex_of_port(dual, port);
            uhc_open_vertex *const forgotten = &dual->vertices[vertex];
            rules->end_costs[slot] = dual->reduced->end_costs[vertex];
            rules->base += forgotten->min;
            forgotten->port_count = 0;
            continue;
        }
        if (tables[1] && first & second & uhc_slot(slot))
            merge_ports(dual, port, tables[1]->ports[slot]);
        set_terms(rules, slot, current_port(dual, port));
    }
}

bool uhc_enter_table(uhc_dual *dual, uint32_t number, const uhc_join_buffer *buffer,
                     const uint32_t ports[UHC_SLOTS], const uhc_join_rules *rules) {
    uhc_join_table *const table = new_table(dual, number, buffer->count);
    if (!table)
        return false;
    uhc_cost gain = UHC_IMPOSSIBLE;
    for (uint32_t row = 0; row < buffer->count; row++)
        gain = lesser(gain, buffer->rows[row].reduced_cost);
    add_to_bound(dual, gain);
    table->open = rules->open;
    table->ordinary = rules->ordinary & rules->open;
    table->never = rules->never & rules->open;
    table->base = rules->base + gain;
    memcpy(table->ports, ports, sizeof table->ports);
    for (uhc_slots rest = rules->open; rest; rest &= rest - 1)
        dual->ports[ports[uhc_first_slot(rest)]].table = table;
    for (uint32_t row = 0; row < buffer->count; row++) {
        table->rows[row] = buffer->rows[row];
        table->rows[row].reduced_cost -= (int32_t)gain;
        table->rows[row].lookahead -= (int32_t)gain;
        table->rows[row].from[0] = row;
    }
    return true;
}

/* A row's Lagrangian cost. Unless `vertex_reduced_cost` is NULL, the reduced costs of its open
 * vertices are added there. */
static uhc_cost lagrangian_row_cost(const uhc_dual *dual, const uhc_join_table *table,
                                    const uhc_join_row *row, uhc_cost *vertex_reduced_cost) {
    uhc_cost cost =
        row->cost + (uhc_cost)uhc_path_ends(row->state.degrees) * dual->reduced->end_multiplier;
    for (uhc_slots rest = table->open; rest; rest &= rest - 1) {
        const uint32_t slot = uhc_first_slot(rest);
        const uhc_port *const port = &dual->ports[table->ports[slot]];
        const uint8_t degree = uhc_degree_of_code(uhc_in_slot(row->state.degrees, slot));
        cost -= port->multipliers.of[degree];
        if (vertex_reduced_cost)
            *vertex_reduced_cost += port->vertex_reduced_cost.of[degree];
    }
    return cost;
}

static void prune_rows(uhc_dual *dual, uhc_join_table *table, uhc_cost slack) {
    for (uhc_slots rest = table->open; rest; rest &= rest - 1) {
        dual->ports[table->ports[uhc_first_slot(rest)]].is_current = false;
        current_port(dual, table->ports[uhc_first_slot(rest)]);
    }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < table->count; i++) {
        uhc_join_row row = table->rows[i];
        uhc_cost vertex_reduced_cost = 0;
        const uhc_cost reduced_cost =
            lagrangian_row_cost(dual, table, &row, &vertex_reduced_cost) - table->base;
        row.reduced_cost = uhc_clamp_reduced_cost(reduced_cost);
        row.lookahead = uhc_clamp_reduced_cost(reduced_cost + vertex_reduced_cost);
        if (reduced_cost + vertex_reduced_cost <= slack)
            table->rows[kept++] = row;
    }
    table->count = kept;
    if (kept == 0)
        dual->bound = UHC_IMPOSSIBLE;
}

void uhc_dual_recompute(uhc_dual *dual, uhc_cost cutoff) {
    count_vertices(dual);
    for (uint32_t number = 0; number < table_count(dual); number++) {
        uhc_join_table *const table = dual->tables[number];
        if (!table)
            continue;
        table->base = UHC_IMPOSSIBLE;
        for (uint32_t row = 0; row < table->count; row++)
            table->base =
                lesser(table->base, lagrangian_row_cost(dual, table, &table->rows[row], NULL));
        add_to_bound(dual, table->base);
        dual->budget->steps += (uint64_t)table->count * uhc_slot_count(table->open) / 3;
    }
    for (uint32_t number = 0; number < table_count(dual) && dual->bound <= cutoff; number++)
        if (dual->tables[number])
            prune_rows(dual, dual->tables[number], cutoff - dual->bound);
}
