/* Joining two tables: each row of one is added to each row of the other. A sum is dropped if it can
 * be in no solution, if another row dominates it, or if it is in no solution within the cutoff.
 *
 * For that last test, each row has a reduced cost: a solution with the row costs that much more
 * than the dual bound (dual.c). Its lookahead also has the reduced costs of its open vertices. */
#include "tables.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    table_set *set;
    /* The open vertices of the result come first, and then those that it forgets. */
    int open_count, slot_count;
    int32_t port[SLOTS];
    uint8_t is_free[SLOTS];
    int64_t repeat_cost[SLOTS], end_cost[SLOTS];
    uint16_t forgotten; /* a bit for each slot */
    int last_root;      /* each forgotten vertex must be connected to a slot up to this one */

    int64_t slack; /* rows with a higher lookahead are dropped */
    int64_t base;  /* the part of the dual bound that the new table replaces */
    degree_costs multipliers[SLOTS], at_vertex[SLOTS];

    /* The new rows lie in `scratch_rows`, from 1. Those with the same parities form a list. */
    int32_t used;
} table_join;

static void connect_slots(table_row *row, int one, int other) {
    const uint8_t first = row->component[one], second = row->component[other];
    const uint8_t low = first < second ? first : second, high = first < second ? second : first;
    for (int slot = 0; slot < SLOTS; slot++)
        row->component[slot] = row->component[slot] == high ? low : row->component[slot];
}

/* Whether `row` can replace `other`, which has the same parities, in any solution within the
 * cutoff. Each vertex to which it gives a higher degree might repeat, and must be paid for. If
 * `other` has both ends of a path and `row` has none, the result is a closed walk. So `row` may
 * then cost more, by the margin that closed walks have above the cutoff. */
static bool dominates(const table_join *join, const table_row *row, const table_row *other) {
    const int64_t margin = row->ends + 2 == other->ends ? join->set->closed_walk_margin : 0;
    int64_t saving = other->cost - row->cost + margin;
    for (int slot = 1; saving >= 0 && slot <= join->open_count; slot++) {
        saving -= row->degree[slot] > other->degree[slot] ? join->repeat_cost[slot] : 0;
        if (row->component[slot] != row->component[other->component[slot]])
            return false;
    }
    return saving >= 0 && row->ends <= other->ends;
}

/* A row that dominates another moves to the front, as it is likely to do so again. */
static void keep_unless_dominated(table_join *join, const table_row *candidate) {
    table_set *const set = join->set;
    int32_t *const head = &set->scratch_heads[candidate->odd >> 1], spare = 0;
    for (int32_t *place = head; *place != 0;) {
        const int32_t number = *place;
        table_row *const old = &set->scratch_rows[number];
        if (dominates(join, old, candidate)) {
            *place = old->next;
            old->next = *head;
            *head = number;
            return;
        }
        if (dominates(join, candidate, old)) {
            *place = old->next;
            spare = number;
        } else {
            place = &old->next;
        }
    }
    if (spare == 0) {
        require(set->run, join->used < INT32_MAX - 1, "a table has too many rows");
        spare = ++join->used;
        set->scratch_rows = grow_array(set->run, set->scratch_rows, spare + 1, sizeof *candidate);
    }
    set->scratch_rows[spare] = *candidate;
    set->scratch_rows[spare].next = *head;
    *head = spare;
}

static void add_rows(table_join *join, const table_row *first, const table_row *second) {
    const table_set *const set = join->set;
    table_row sum = *first;
    for (int slot = 0; slot < SLOTS; slot++)
        sum.degree[slot] =
            add_degrees(first->degree[slot], second->degree[slot], join->is_free[slot]);
    sum.cost += second->cost;
    sum.ends = (uint8_t)(sum.ends + second->ends);
    sum.odd = (uint16_t)((first->odd ^ second->odd) & ~join->forgotten);
    for (int slot = join->open_count + 1; slot < join->slot_count; slot++) {
        sum.cost += (sum.degree[slot] > 2) * join->repeat_cost[slot] +
                    sum.degree[slot] % 2 * join->end_cost[slot];
        sum.ends = (uint8_t)(sum.ends + sum.degree[slot] % 2);
        sum.degree[slot] = 0;
    }
    if (sum.ends > set->max_ends)
        return;
    if (set->region > 0) {
        int64_t at_vertices = 0;
        sum.reduced_cost = sum.cost + sum.ends * set->end_multiplier - join->base;
        for (int slot = 1; slot <= join->open_count; slot++) {
            sum.reduced_cost -= join->multipliers[slot].of[sum.degree[slot]];
            at_vertices += join->at_vertex[slot].of[sum.degree[slot]];
        }
        sum.lookahead = sum.reduced_cost + at_vertices;
        if (sum.lookahead > join->slack)
            return;
    }
    for (int slot = 1; slot < join->slot_count; slot++)
        if (second->component[slot] != slot)
            connect_slots(&sum, slot, second->component[slot]);
    for (int slot = join->open_count + 1; slot < join->slot_count; slot++) {
        if (sum.component[slot] > join->last_root)
            return;
        sum.component[slot] = (uint8_t)slot;
    }
    sum.cost = checked_sum(set->run, sum.cost, 0);
    keep_unless_dominated(join, &sum);
}

static int by_reduced_cost(const void *one, const void *other) {
    const table_row *const row = one, *const next = other;
    return (row->reduced_cost > next->reduced_cost) - (row->reduced_cost < next->reduced_cost);
}

/* Passes quickly over the pairs that are above the slack, or make an end too many. */
static void add_all_pairs(table_join *join, const edge_table *first, edge_table *second) {
    const table_row *const end = second->rows + second->row_count;
    qsort(second->rows, (size_t)second->row_count, sizeof *end, by_reduced_cost);
    for (const table_row *row = first->rows; row < first->rows + first->row_count; row++) {
        const int64_t room = join->slack - row->lookahead;
        const unsigned must_be_even = row->ends == join->set->max_ends ? join->forgotten : 0;
        for (const table_row *other = second->rows; other < end && other->reduced_cost <= room;
             other++)
            if (!((row->odd ^ other->odd) & must_be_even) &&
                row->reduced_cost + other->lookahead <= join->slack)
                add_rows(join, row, other);
        note_work(join->set->run, second->row_count);
    }
}

/* Moves the table's rows to the slots of the join. */
static void move_rows(const table_join *join, edge_table *table) {
    const table_port *const ports = join->set->ports;
    int new_slot[SLOTS] = {0};
    for (int slot = 1; slot <= table->open_count; slot++)
        do
            new_slot[slot]++;
        while (ports[join->port[new_slot[slot]]].vertex != ports[table->port[slot]].vertex);
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        table_row moved = empty_row();
        for (int slot = 1; slot <= table->open_count; slot++) {
            moved.degree[new_slot[slot]] = row->degree[slot];
            moved.odd = (uint16_t)(moved.odd | row->degree[slot] % 2 << new_slot[slot]);
            if (row->component[slot] != slot)
                connect_slots(&moved, new_slot[slot], new_slot[row->component[slot]]);
        }
        memcpy(row->degree, moved.degree, sizeof row->degree);
        memcpy(row->component, moved.component, sizeof row->component);
        row->odd = moved.odd;
    }
}

/* The merged port's multipliers are the least sums, so the vertex's least cost stays as it was. */
static void merge_ports(table_set *set, table_port *kept, const table_port *gone) {
    table_vertex *const vertex = &set->vertices[kept->vertex];
    if (set->region > 0)
        kept->multipliers = convolve(set, &kept->multipliers, &gone->multipliers, vertex->is_free);
    const int32_t last = set->ports_at[vertex->first + --vertex->port_count];
    set->ports[last].place = gone->place;
    set->ports_at[gone->place] = last;
}

/* Returns the number of ports that the two tables have once those at the same vertex are merged. */
static int list_ports(table_set *set, const edge_table *first, const edge_table *second,
                      int32_t ports[SLOTS]) {
    int count = first->open_count;
    memcpy(ports, first->port + 1, (size_t)count * sizeof *ports);
    for (int slot = 1; slot <= second->open_count; slot++) {
        const int shared = slot_of(set, first, set->ports[second->port[slot]].vertex);
        if (shared > 0) {
            merge_ports(set, &set->ports[first->port[shared]], &set->ports[second->port[slot]]);
        } else {
            require(set->run, count + 1 < SLOTS, "a join has more than 15 vertices");
            ports[count++] = second->port[slot];
        }
    }
    return count;
}

static void choose_slots(table_join *join, const int32_t *ports, int count, int32_t forgotten) {
    table_set *const set = join->set;
    join->slot_count = count + 1;
    for (int i = 0, last = count; i < count; i++) {
        const int32_t number = set->ports[ports[i]].vertex;
        table_vertex *const vertex = &set->vertices[number];
        require(set->run, number != forgotten || vertex->port_count == 1,
                "another table has the vertex");
        vertex->is_open = set->region > 0 ? vertex->port_count > 1 : number != forgotten;
        const int slot = vertex->is_open ? ++join->open_count : last--;
        join->port[slot] = ports[i];
        join->is_free[slot] = vertex->is_free;
        join->repeat_cost[slot] = vertex->repeat_cost;
        join->end_cost[slot] = vertex->end_cost;
        if (!vertex->is_open) {
            set->open_count--;
            join->forgotten = (uint16_t)(join->forgotten | 1 << slot);
            join->base += vertex->least;
        } else if (set->region > 0) {
            join->multipliers[slot] = set->ports[ports[i]].multipliers;
            join->at_vertex[slot] = vertex_reduced_costs(set, ports[i]);
        }
    }
    require(set->run, set->region > 0 || join->open_count > 0, "no vertex stays open");
    join->last_root = join->open_count > 0 || set->has_outside ? join->open_count : 1;
}

/* The least reduced cost of the new rows raises the dual bound. */
static void store_rows(const table_join *join, edge_table *table) {
    table_set *const set = join->set;
    table->open_count = join->open_count;
    memcpy(table->port, join->port, sizeof table->port);
    for (int slot = 1; slot <= join->open_count; slot++)
        set->ports[table->port[slot]].table = (int32_t)(table - set->tables);
    free_array(set->run, table->rows);
    table->rows = new_array(set->run, join->used, sizeof *table->rows);
    table->row_count = 0;
    int64_t gain = IMPOSSIBLE;
    for (int32_t parities = 0; parities < 1 << join->open_count; parities++)
        for (int32_t *head = &set->scratch_heads[parities]; *head != 0;
             *head = set->scratch_rows[*head].next) {
            table->rows[table->row_count++] = set->scratch_rows[*head];
            gain = smaller(gain, set->scratch_rows[*head].reduced_cost);
        }
    if (set->region == 0)
        return;
    if (gain == IMPOSSIBLE) {
        set->dual_bound = IMPOSSIBLE;
        return;
    }
    set->dual_bound = checked_sum(set->run, set->dual_bound, gain);
    table->least = checked_sum(set->run, join->base, gain);
    for (table_row *row = table->rows; row < table->rows + table->row_count; row++) {
        row->reduced_cost -= gain;
        row->lookahead -= gain;
    }
}

void join_tables(table_set *set, edge_table *first, edge_table *second, int32_t forgotten) {
    checker *const run = set->run;
    require(run, first != second, "a table cannot be joined to itself");
    table_row nothing = empty_row();
    edge_table no_table = {.row_count = 1, .rows = &nothing};
    edge_table *const other = second ? second : &no_table;
    table_join join = {
        .set = set, .slack = set->cutoff - set->dual_bound, .base = first->least + other->least};
    int32_t ports[SLOTS];
    choose_slots(&join, ports, list_ports(set, first, other, ports), forgotten);
    move_rows(&join, first);
    move_rows(&join, other);
    set->scratch_heads =
        grow_array(run, set->scratch_heads, (int64_t)1 << join.open_count, sizeof(int32_t));
    if (first->row_count >= other->row_count)
        add_all_pairs(&join, first, other);
    else
        add_all_pairs(&join, other, first);
    store_rows(&join, first);
    if (second) {
        free_array(run, second->rows);
        *second = (edge_table){.open_count = -1};
    }
}
