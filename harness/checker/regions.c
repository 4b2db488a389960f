/* The section "tables": a bound by dynamic programming. See tables.h for its invariant.
 *
 *   tables = "tables", { reduce }, { crossing }, [ ends ], { split }, { region }
 *   region = "region", { multipliers | join }
 *
 * The rules rely on this order. Once tables are split, the graph falls into regions that share no
 * vertex, and the cheapest solutions of the regions add up. */
#include "tables.h"

/* "reduce T U" joins table U into T, where U may be 0. "reduce T U V" also forgets vertex V. */
static void check_reduce(table_set *set) {
    edge_table *const first = read_table(set, false), *const second = read_table(set, true);
    const int32_t forgotten = has_number(set->run) ? read_open_vertex(set) : -1;
    join_tables(set, first, second, forgotten);
    require(set->run, forgotten < 0 || !set->vertices[forgotten].is_open,
            "the vertex to forget is in neither table");
}

/* A row that connects its two vertices counts as one crossing. In a closed walk it counts as two if
 * it is even there. */
static void reward_crossings(table_set *set, edge_table *table, int64_t reward) {
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++)
        if (row->component[2] == 1)
            row->cost = checked_sum(set->run, row->cost,
                                    -reward * (set->max_ends || row->degree[1] % 2 ? 1 : 2));
}

/* "crossing Y / S". A closed walk crosses between the open vertices S and the others at least
 * twice. So adding Y * (2 - crossings) raises no solution's cost. For a path it is 1. */
static void check_crossing(table_set *set) {
    graph_part *const part = set->part;
    checker *const run = part->run;
    const int64_t reward = read_number(run, 0, LARGEST_NUMBER);
    expect_word(run, "/");
    int_list inside = {0};
    for (clear_marks(part); has_number(run);) {
        const int32_t vertex = read_open_vertex(set);
        require(run, !is_marked(part, vertex), "a vertex is listed twice");
        set_mark(part, vertex, 0);
        push_item(run, &inside, vertex);
    }
    require(run, inside.count > 0 && inside.count < set->open_count,
            "one side of the cut is empty");
    for (int32_t i = 0; i < inside.count; i++) {
        const table_vertex *const vertex = &set->vertices[inside.items[i]];
        for (int32_t place = vertex->first; place < vertex->first + vertex->port_count; place++) {
            edge_table *const table = &set->tables[set->ports[set->ports_at[place]].table];
            require(run, table->open_count <= 2, "a table at the cut has more than two vertices");
            if (table->open_count == 2 && !(is_marked(part, vertex_in_slot(set, table, 1)) &&
                                            is_marked(part, vertex_in_slot(set, table, 2))))
                reward_crossings(set, table, reward);
        }
    }
    set->constant = checked_sum(run, set->constant, (set->max_ends ? 1 : 2) * reward);
    free_array(run, inside.items);
}

/* "ends Y". Adding Y * (ends - max_ends) raises no solution's cost. */
static void check_ends(table_set *set) {
    checker *const run = set->run;
    set->end_cost = read_number(run, 0, LARGEST_NUMBER);
    set->constant = checked_sum(run, set->constant, -set->end_cost * set->max_ends);
    for (int32_t i = 0; i < 2 * set->part->graph.edge_count; i++)
        for (int32_t row = 0; row < set->tables[i].row_count; row++) {
            table_row *const changed = &set->tables[i].rows[row];
            changed->cost = checked_sum(run, changed->cost, changed->ends * set->end_cost);
        }
}

/* Each list "D E C N Y" gives the cost Y to the copy of the row that has degree D in slot `stays`,
 * degree E in the other, N ends, and C = 1 if it connects the two. */
static void read_shares(table_set *set, const edge_table *table, int stays, table_row *copies) {
    checker *const run = set->run;
    for (expect_word(run, "/"); has_number(run);) {
        const int64_t near = read_number(run, 0, DEGREES - 1),
                      far = read_number(run, 0, DEGREES - 1);
        const int64_t connects = read_number(run, 0, 1), ends = read_number(run, 0, 2);
        const int64_t share = read_number(run, -LARGEST_NUMBER, LARGEST_NUMBER);
        for (int32_t i = 0; i < table->row_count; i++) {
            const table_row *const row = &table->rows[i];
            if (row->degree[stays] == near && row->degree[3 - stays] == far &&
                (row->component[2] == 1) == connects && row->ends == ends)
                copies[i].cost = share;
        }
    }
}

/* "split T V / SHARES" cuts a table with two vertices in halves. T keeps vertex V and the ends of
 * the path, and -T gets the other vertex. A row that connected the two connects each to the
 * outside. Its cost is shared, so a solution gives one of the same cost with the halves. */
static void check_split(table_set *set) {
    checker *const run = set->run;
    edge_table *const table = read_table(set, false);
    const int stays = slot_of(set, table, read_open_vertex(set));
    require(run, table->open_count == 2 && stays > 0, "the table needs this vertex and one other");
    table_row *const copies = new_array(run, table->row_count, sizeof *copies);
    for (int32_t i = 0; i < table->row_count; i++)
        copies[i] = empty_row();
    read_shares(set, table, stays, copies);
    for (int32_t i = 0; i < table->row_count; i++) {
        table_row *const row = &table->rows[i];
        copies[i].degree[1] = row->degree[3 - stays];
        row->degree[1] = row->degree[stays];
        row->degree[2] = 0;
        row->component[1] = copies[i].component[1] = row->component[2] == 1 ? 0 : 1;
        row->component[2] = 2;
        row->cost = checked_sum(run, row->cost, -copies[i].cost);
    }
    /* Only a half has an odd number, and a half has one vertex. So the next place is this table's.
     */
    table[1] = (edge_table){1, {0, table->port[3 - stays]}, table->row_count, .rows = copies};
    set->ports[table[1].port[1]].table++;
    table->port[1] = table->port[stays];
    table->open_count = 1;
    set->has_outside = true;
}

/* Collects the tables and vertices that can be reached from `start`. */
static void find_region(table_set *set, int32_t start) {
    graph_part *const part = set->part;
    set->region++;
    set->region_vertices.count = set->region_tables.count = 0;
    clear_marks(part);
    set_mark(part, start, 0);
    push_item(part->run, &set->region_vertices, start);
    for (int32_t next = 0; next < set->region_vertices.count; next++) {
        const table_vertex *const vertex = &set->vertices[set->region_vertices.items[next]];
        for (int32_t place = vertex->first; place < vertex->first + vertex->port_count; place++) {
            const int32_t number = set->ports[set->ports_at[place]].table;
            edge_table *const table = &set->tables[number];
            if (table->region == set->region)
                continue;
            table->region = set->region;
            push_item(part->run, &set->region_tables, number);
            for (int slot = 1; slot <= table->open_count; slot++) {
                const int32_t other = vertex_in_slot(set, table, slot);
                if (!is_marked(part, other))
                    push_item(part->run, &set->region_vertices, other);
                set_mark(part, other, 0);
            }
        }
    }
}

/* "multipliers T V Y..." sets those of one port, for the degrees from 0 up. The rest become 0. */
static void read_multipliers(table_set *set) {
    checker *const run = set->run;
    const edge_table *const table = read_table(set, false);
    const int slot = slot_of(set, table, read_open_vertex(set));
    require(run, slot > 0, "the table does not have this vertex");
    for (int degree = 0; degree < DEGREES; degree++)
        set->ports[table->port[slot]].multipliers.of[degree] =
            has_number(run) ? read_number(run, -LARGEST_NUMBER, LARGEST_NUMBER) : 0;
}

/* Returns a bound on the region's solutions that are within the cutoff. Rows that are in no such
 * solution are dropped on the way. */
static int64_t follow_joins(table_set *set) {
    checker *const run = set->run;
    int64_t bound = -LARGEST_NUMBER;
    for (bool stale = true; bound <= set->cutoff; stale = false) {
        for (; accept_line(run, "multipliers"); stale = true)
            read_multipliers(set);
        if (stale)
            compute_dual_bound(set);
        bound = larger(bound, set->dual_bound);
        if (bound > set->cutoff || !accept_line(run, "join"))
            break;
        edge_table *const table = read_table(set, false);
        join_tables(set, table, read_table(set, true), -1);
        bound = larger(bound, set->dual_bound);
        if (table->open_count > 0)
            continue;
        bound = IMPOSSIBLE; /* All vertices are forgotten, so each row is a solution. */
        for (int32_t row = 0; row < table->row_count; row++)
            bound = smaller(bound, table->rows[row].cost);
        break;
    }
    while (accept_line(run, "multipliers") || accept_line(run, "join"))
        skip_rest_of_line(run);
    return bound;
}

/* "region V C Y": the region of vertex V, with the cutoff C and the multiplier Y on a path's ends.
 * `all` is the number of vertices in all regions. */
static void check_region(table_set *set, int32_t all, int64_t closed_bound) {
    checker *const run = set->run;
    find_region(set, read_open_vertex(set));
    require(run, !set->has_outside || set->region_vertices.count < all,
            "tables are split, but the region has nothing outside it");
    set->cutoff = read_number(run, -LARGEST_NUMBER, LARGEST_NUMBER);
    set->end_multiplier = read_number(run, 0, LARGEST_NUMBER);
    const bool costs_are_true =
        !set->has_outside && set->end_cost == 0 && set->constant == 0 && closed_bound > 0;
    set->closed_walk_margin = costs_are_true ? larger(UNIT * closed_bound - set->cutoff - 1, 0) : 0;
    const int64_t bound = follow_joins(set);
    set->constant = checked_sum(run, set->constant, smaller(bound, set->cutoff + 1));
    for (int32_t i = 0; i < set->region_vertices.count; i++) {
        set->open_count -= set->vertices[set->region_vertices.items[i]].is_open;
        set->vertices[set->region_vertices.items[i]].is_open = false;
    }
}

int64_t check_tables(graph_part *part, bool path, int64_t closed_bound) {
    checker *const run = part->run;
    enter_scope(run);
    table_set set = {.run = run, .part = part, .max_ends = path ? 2 : 0};
    start_tables(&set);
    while (accept_line(run, "reduce"))
        check_reduce(&set);
    while (accept_line(run, "crossing"))
        check_crossing(&set);
    if (accept_line(run, "ends"))
        check_ends(&set);
    while (accept_line(run, "split"))
        check_split(&set);
    for (const int32_t all = set.open_count; set.open_count > 0;) {
        expect_line(run, "region");
        check_region(&set, all, closed_bound);
    }
    leave_scope(run);
    return set.constant > 0 ? (set.constant + UNIT - 1) / UNIT : 0;
}
