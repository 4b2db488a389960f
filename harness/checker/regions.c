/* The section "tables": a bound by dynamic programming. See tables.h for its invariant.
 *
 *   tables = "tables", { ends }, { reduce }, [ tighten ], { crossing }, { split }, { region }
 *   region = "region", { multipliers | join }
 *
 * The rules rely on this order. Once tables are split, the graph falls into regions that share no
 * vertex, and the cheapest solutions of the regions add up. */
#include "tables.h"

/* "ends Y". Adding Y * (ends - max_ends) raises no solution's cost. */
static void check_ends(table_set *set) {
    const int64_t end_cost = read_number(set->run, 0, LARGEST_NUMBER);
    set->constant = checked_sum(set->run, 0, -end_cost * set->max_ends);
    for (int32_t vertex = 0; vertex < set->part->graph.vertex_count; vertex++)
        set->vertices[vertex].end_cost = end_cost;
}

/* "reduce T U" joins table U into T, where U may be 0. "reduce T U V" also forgets vertex V. */
static void check_reduce(table_set *set) {
    edge_table *const first = read_table(set, false), *const second = read_table(set, true);
    const int32_t forgotten = has_number(set->run) ? read_open_vertex(set) : -1;
    join_tables(set, first, second, forgotten);
    require(set->run, forgotten < 0 || !set->vertices[forgotten].is_open,
            "the vertex to forget is in neither table");
}

/* "tighten". A vertex to which a row gives degree 2 repeats if another row reaches it, so the
 * degree may as well be 4. That holds for each such vertex of a row that does not connect its two,
 * as a solution is connected. Else it holds for one or the other, and each case gets a row. */
static void tighten_table(table_set *set, edge_table *table) {
    require(set->run, set->open_count > 2 && table->open_count <= 2, "a table cannot be tightened");
    for (int32_t i = 0, count = table->row_count; i < count; i++) {
        table->rows = grow_array(set->run, table->rows, table->row_count + 1, sizeof *table->rows);
        table_row *const row = &table->rows[i];
        for (int slot = 1; slot <= 2 && row->component[2] != 1; slot++)
            row->degree[slot] = row->degree[slot] == 2 ? 4 : row->degree[slot];
        if (row->degree[1] == 2 && row->degree[2] == 2) {
            table->rows[table->row_count] = *row;
            row->degree[1] = table->rows[table->row_count++].degree[2] = 4;
        }
    }
}

/* For a cut around the marked vertices. `flipped` is -1 in a cut without any T. */
static void reward_term(table_set *set, edge_table *table, int flipped, int64_t reward) {
    const bool first = is_marked(set->part, vertex_in_slot(set, table, 1));
    const bool second = is_marked(set->part, vertex_in_slot(set, table, table->open_count));
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        const int odd = (first * row->degree[1] + second * row->degree[2]) % 2;
        const bool joins = first != second && row->component[2] == 1;
        const int term = flipped >= 0 ? odd != flipped : odd ? 1 : 2 * joins;
        row->cost = checked_sum(set->run, row->cost, -reward * term);
    }
}

/* "crossing Y T... / S" adds Y * (required - terms) for a cut around the open vertices S. A table
 * is "odd" if it gives S an odd degree in all. Each odd table and odd vertex of S is a term of 1,
 * and their number is even. Without any T, 2 is required: some table connects S to the rest, and it
 * counts 2 if even. Else 1 is: the number of T is odd, and each counts when even instead. */
static void check_crossing(table_set *set) {
    graph_part *const part = set->part;
    checker *const run = part->run;
    const int64_t reward = read_number(run, 0, LARGEST_NUMBER);
    const bool parity = has_number(run);
    for (clear_marks(part); has_number(run);)
        read_table(set, false)->flipped_at = part->current_stamp;
    int_list inside = {0};
    for (expect_word(run, "/"); has_number(run);) {
        const int32_t vertex = read_open_vertex(set);
        require(run, !is_marked(part, vertex), "a vertex is listed twice");
        set_mark(part, vertex, 0);
        push_item(run, &inside, vertex);
    }
    int32_t flips = 0;
    for (int32_t i = 0; i < inside.count; i++) {
        table_vertex *const vertex = &set->vertices[inside.items[i]];
        vertex->end_cost = checked_sum(run, vertex->end_cost, -reward);
        for (int32_t place = vertex->first; place < vertex->first + vertex->port_count; place++) {
            edge_table *const table = &set->tables[set->ports[set->ports_at[place]].table];
            require(run, table->open_count <= 2, "a table at the cut has more than two vertices");
            const int32_t first = vertex_in_slot(set, table, 1);
            if (first != inside.items[i] && is_marked(part, first)) /* it counts there */
                continue;
            flips += table->flipped_at == part->current_stamp;
            reward_term(set, table, parity ? table->flipped_at == part->current_stamp : -1, reward);
        }
    }
    require(run, parity ? flips % 2 == 1 : inside.count > 0 && inside.count < set->open_count,
            parity ? "an even number of tables is flipped" : "one side of the cut is empty");
    set->constant = checked_sum(run, set->constant, (parity ? 1 : 2) * reward);
    free_array(run, inside.items);
}

/* Up to five numbers, for the degrees from 0 up. The rest are 0. */
static degree_costs read_degree_costs(checker *run) {
    degree_costs costs = {{0}};
    for (int degree = 0; degree < DEGREES && has_number(run); degree++)
        costs.of[degree] = read_number(run, -LARGEST_NUMBER, LARGEST_NUMBER);
    return costs;
}

/* "split T V Y... / Z..." cuts a table with two vertices in halves. T keeps vertex V and the ends
 * of the path, and -T gets the other vertex. A row that connected the two connects each to the
 * outside. Its cost is shared, so a solution gives one of the same cost with the halves. The share
 * of -T is the Z for its degree if the row connects, and else the Y. */
static void check_split(table_set *set) {
    checker *const run = set->run;
    edge_table *const table = read_table(set, false);
    const int stays = slot_of(set, table, read_open_vertex(set));
    require(run, table->open_count == 2 && stays > 0, "the table needs this vertex and one other");
    const degree_costs apart = read_degree_costs(run);
    expect_word(run, "/");
    const degree_costs connected = read_degree_costs(run);
    table_row *const copies = new_array(run, table->row_count, sizeof *copies);
    for (int32_t i = 0; i < table->row_count; i++) {
        table_row *const row = &table->rows[i];
        copies[i] = empty_row();
        copies[i].degree[1] = row->degree[3 - stays];
        copies[i].cost = (row->component[2] == 1 ? connected : apart).of[copies[i].degree[1]];
        row->degree[1] = row->degree[stays];
        row->degree[2] = 0;
        row->component[1] = copies[i].component[1] = row->component[2] == 1 ? 0 : 1;
        row->component[2] = 2;
        row->cost = checked_sum(run, row->cost, -copies[i].cost);
    }
    /* A table with two vertices is no half, so its number is even and the next place is its own. */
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

/* "multipliers T V Y..." sets those of one port. */
static void read_multipliers(table_set *set) {
    const edge_table *const table = read_table(set, false);
    const int slot = slot_of(set, table, read_open_vertex(set));
    require(set->run, slot > 0, "the table does not have this vertex");
    set->ports[table->port[slot]].multipliers = read_degree_costs(set->run);
}

/* Returns a bound on the solutions within the cutoff, and drops the rows that are in none. */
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
    set->closed_walk_margin =
        closed_bound > 0 ? larger(UNIT * closed_bound - set->cutoff - 1, 0) : 0;
    const int64_t bound = follow_joins(set);
    set->constant = checked_sum(run, set->constant, smaller(bound, set->cutoff + 1));
    for (int32_t i = 0; i < set->region_vertices.count; i++) {
        set->open_count -= set->vertices[set->region_vertices.items[i]].is_open;
        set->vertices[set->region_vertices.items[i]].is_open = false;
    }
}

/* The bound on closed walks is of no use once a rule has changed the costs. */
int64_t check_tables(graph_part *part, bool path, int64_t closed_bound) {
    checker *const run = part->run;
    enter_scope(run);
    table_set set = {.run = run, .part = part, .max_ends = path ? 2 : 0};
    start_tables(&set);
    for (; accept_line(run, "ends"); closed_bound = 0)
        check_ends(&set);
    while (accept_line(run, "reduce"))
        check_reduce(&set);
    if (accept_line(run, "tighten"))
        for (int32_t i = 0; i < 2 * part->graph.edge_count; i++)
            tighten_table(&set, &set.tables[i]);
    for (; accept_line(run, "crossing"); closed_bound = 0)
        check_crossing(&set);
    for (; accept_line(run, "split"); closed_bound = 0)
        check_split(&set);
    for (const int32_t all = set.open_count; set.open_count > 0;) {
        expect_line(run, "region");
        check_region(&set, all, closed_bound);
    }
    leave_scope(run);
    return set.constant > 0 ? (set.constant + UNIT - 1) / UNIT : 0;
}
