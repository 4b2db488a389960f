/* The first tables, one for each edge, and how a proof names tables and vertices. */
#include "tables.h"

/* The edge with ports `port` and `port` + 1 is taken 0, 1 or 2 times. */
static void add_edge_table(table_set *set, int32_t port) {
    edge_table *const table = &set->tables[port];
    *table = (edge_table){.open_count = 2, .port = {0, port, port + 1}, .row_count = 3};
    table->rows = new_array(set->run, 3, sizeof *table->rows);
    table->rows[0] = table->rows[1] = table->rows[2] = empty_row();
    table->rows[1].component[2] = table->rows[2].component[2] = 1;
    for (int slot = 1; slot <= 2; slot++) {
        table_port *const end = &set->ports[table->port[slot]];
        table_vertex *const vertex = &set->vertices[end->vertex];
        end->table = port;
        end->place = vertex->first + vertex->port_count++;
        set->ports_at[end->place] = table->port[slot];
        table->rows[1].degree[slot] = 1;
        table->rows[2].degree[slot] = vertex->is_free ? 0 : 2;
    }
}

/* The line lists all the part's edges. The first is table 1, and so on. An edge between two free
 * vertices can be taken once or twice at no cost, so it is contracted. A vertex that may never
 * repeat does so at a high cost, which only relaxes the problem. */
void start_tables(table_set *set) {
    graph_part *const part = set->part;
    checker *const run = part->run;
    const int32_t count = part->graph.vertex_count;
    int_list all = {0};
    clear_marks(part);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        set_mark(part, vertex, vertex);
        push_item(run, &all, vertex);
    }
    const int_list ends = read_edges(part, &all, count);
    set->vertices = new_array(run, (int64_t)count + 1, sizeof *set->vertices);
    set->tables = new_array(run, ends.count, sizeof *set->tables);
    set->ports = new_array(run, ends.count, sizeof *set->ports);
    set->ports_at = new_array(run, ends.count, sizeof *set->ports_at);
    set->merged_into = merge_free_vertices(run, &part->graph, part->is_free);
    for (int32_t port = 0; port < ends.count; port++) {
        set->tables[port].open_count = -1;
        set->ports[port].vertex = set->merged_into[ends.items[port]];
        set->vertices[set->ports[port].vertex + 1].first++;
    }
    for (int32_t number = 0; number < count; number++) {
        table_vertex *const vertex = &set->vertices[number];
        vertex[1].first += vertex->first;
        vertex->is_free = part->is_free[number];
        vertex->repeat_cost = UNIT * (part->is_never[number] ? count + INT64_C(1) : 1);
        set->open_count += vertex->is_open = set->merged_into[number] == number;
    }
    for (int32_t port = 0; port < ends.count; port += 2)
        if (set->ports[port].vertex != set->ports[port + 1].vertex)
            add_edge_table(set, port);
}

int32_t read_open_vertex(table_set *set) {
    const int32_t vertex = set->merged_into[read_vertex(set->part)];
    require(set->run, set->vertices[vertex].is_open, "a vertex is no longer open");
    return vertex;
}

/* If `optional`, 0 stands for no table. */
edge_table *read_table(table_set *set, bool optional) {
    checker *const run = set->run;
    const int64_t name =
        read_number(run, -set->part->graph.edge_count, set->part->graph.edge_count);
    require(run, name != 0 || optional, "there is no table 0");
    if (name == 0)
        return NULL;
    edge_table *const table = &set->tables[name > 0 ? 2 * name - 2 : -2 * name - 1];
    require(run, table->open_count > 0 && table->region == set->region,
            "there is no such table here");
    return table;
}

int slot_of(const table_set *set, const edge_table *table, int32_t vertex) {
    int slot = table->open_count;
    while (slot > 0 && vertex_in_slot(set, table, slot) != vertex)
        slot--;
    return slot;
}
