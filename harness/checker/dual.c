/* A lower bound on the solutions of a region, from Lagrange multipliers.
 *
 * Each port has a multiplier for each degree. It is subtracted from the rows that give the vertex
 * that degree, and charged to the vertex instead, so no solution's cost changes. Each end of a path
 * is charged `end_multiplier`, and the most that this can come to is subtracted. The dual bound is
 * then the least cost of each table plus the least cost of each open vertex. Any multipliers do. */
#include "tables.h"

#define MAX_PORTS_IN_LOOKAHEAD 12 /* to save time, a vertex with more prunes nothing */

static const degree_costs nothing_possible = {
    {IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE, IMPOSSIBLE}};

/* For each degree, the least sum over the two degrees that add up to it. */
degree_costs convolve(const table_set *set, const degree_costs *first, const degree_costs *second,
                      bool is_free) {
    degree_costs sum = nothing_possible;
    for (int i = 0; i < DEGREES; i++)
        for (int j = 0; j < DEGREES && first->of[i] != IMPOSSIBLE; j++)
            if (second->of[j] != IMPOSSIBLE) {
                int64_t *const least = &sum.of[add_degrees(i, j, is_free)];
                *least = smaller(*least, checked_sum(set->run, first->of[i], second->of[j]));
            }
    return sum;
}

/* A vertex of degree 0 is not connected. At a free vertex, 0 stands for any even degree. */
static int64_t cost_of_degree(const table_set *set, const table_vertex *vertex, uint8_t degree) {
    if (degree % 2 == 1 ? set->max_ends == 0 : degree == 0 && !vertex->is_free)
        return IMPOSSIBLE;
    const int64_t end_cost = vertex->end_cost + set->end_multiplier;
    return (degree > 2) * vertex->repeat_cost + degree % 2 * end_cost;
}

/* For each degree at `left_out`: the vertex's least cost, with its other ports' multipliers. */
static degree_costs cost_without_port(const table_set *set, const table_vertex *vertex,
                                      int32_t left_out) {
    degree_costs others = nothing_possible, total = nothing_possible;
    others.of[0] = 0;
    for (int32_t place = vertex->first; place < vertex->first + vertex->port_count; place++)
        if (set->ports_at[place] != left_out)
            others = convolve(set, &others, &set->ports[set->ports_at[place]].multipliers,
                              vertex->is_free);
    for (int i = 0; i < DEGREES; i++)
        for (int j = 0; j < DEGREES; j++) {
            const int64_t own = cost_of_degree(set, vertex, add_degrees(i, j, vertex->is_free));
            if (own != IMPOSSIBLE && others.of[j] != IMPOSSIBLE)
                total.of[i] = smaller(total.of[i], own + others.of[j]);
        }
    return total;
}

/* For each degree at the port: a lower bound on how far the vertex then is above its least. */
degree_costs vertex_reduced_costs(const table_set *set, int32_t port) {
    const table_vertex *const vertex = &set->vertices[set->ports[port].vertex];
    if (vertex->port_count > MAX_PORTS_IN_LOOKAHEAD)
        return (degree_costs){{0}};
    degree_costs costs = cost_without_port(set, vertex, port);
    for (int degree = 0; degree < DEGREES; degree++)
        costs.of[degree] =
            smaller(costs.of[degree] + set->ports[port].multipliers.of[degree] - vertex->least,
                    LARGEST_NUMBER);
    return costs;
}

/* A degree that no row gives at a port is impossible there. Each other degree has a multiplier. */
static void find_least_row(table_set *set, edge_table *table) {
    bool occurs[SLOTS][DEGREES] = {{false}};
    table->least = IMPOSSIBLE;
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        row->reduced_cost = row->cost + row->ends * set->end_multiplier;
        for (int slot = 1; slot <= table->open_count; slot++) {
            row->reduced_cost -= set->ports[table->port[slot]].multipliers.of[row->degree[slot]];
            occurs[slot][row->degree[slot]] = true;
        }
        table->least = smaller(table->least, checked_sum(set->run, row->reduced_cost, 0));
    }
    for (int slot = 1; slot <= table->open_count; slot++)
        for (int degree = 0; degree < DEGREES; degree++)
            if (!occurs[slot][degree])
                set->ports[table->port[slot]].multipliers.of[degree] = IMPOSSIBLE;
    note_work(set->run, table->row_count);
}

static void add_to_bound(table_set *set, int64_t least) {
    set->dual_bound = least == IMPOSSIBLE || set->dual_bound == IMPOSSIBLE
                          ? IMPOSSIBLE
                          : checked_sum(set->run, set->dual_bound, least);
}

/* A solution with this row costs at least the dual bound, plus the row's reduced cost, plus the
 * reduced costs of its open vertices. The row is dropped if that is above the cutoff. */
static void prune_rows(table_set *set, edge_table *table) {
    degree_costs at_vertex[SLOTS];
    for (int slot = 1; slot <= table->open_count; slot++)
        at_vertex[slot] = vertex_reduced_costs(set, table->port[slot]);
    int32_t kept = 0;
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        row->lookahead = row->reduced_cost -= table->least;
        for (int slot = 1; slot <= table->open_count; slot++)
            row->lookahead += at_vertex[slot].of[row->degree[slot]];
        if (set->dual_bound + row->lookahead <= set->cutoff)
            table->rows[kept++] = *row;
    }
    table->row_count = kept;
    if (kept == 0)
        set->dual_bound = IMPOSSIBLE;
}

/* Works out the bound and all reduced costs afresh, and prunes. */
void compute_dual_bound(table_set *set) {
    set->dual_bound = -set->end_multiplier * set->max_ends;
    for (int32_t i = 0; i < set->region_tables.count; i++) {
        edge_table *const table = &set->tables[set->region_tables.items[i]];
        if (table->open_count >= 0) {
            find_least_row(set, table);
            add_to_bound(set, table->least);
        }
    }
    for (int32_t i = 0; i < set->region_vertices.count; i++) {
        table_vertex *const vertex = &set->vertices[set->region_vertices.items[i]];
        if (vertex->is_open) {
            vertex->least = cost_without_port(set, vertex, -1).of[0];
            add_to_bound(set, vertex->least);
        }
    }
    for (int32_t i = 0; i < set->region_tables.count && set->dual_bound <= set->cutoff; i++)
        if (set->tables[set->region_tables.items[i]].open_count >= 0)
            prune_rows(set, &set->tables[set->region_tables.items[i]]);
}
