#include "paper/dp/table.h"

enum {
    FIRST_CAPACITY = 256
};

static uhc_dp_row *slot_of(const uhc_dp_table *table, uhc_vertex_set visited) {
    size_t slot = (size_t)(visited * UINT64_C(0x9E3779B97F4A7C15) >> 32);
    for (;; slot++) {
        uhc_dp_row *const row = &table->rows[slot & (table->capacity - 1)];
        if (row->round != table->round || row->visited == visited)
            return row;
    }
}

/* The old rows and the new exist side by side for a moment, so both count against the limit. */
static bool grow(uhc_dp_table *table) {
    uhc_dp_table grown = *table;
    grown.capacity = table->capacity ? 2 * table->capacity : FIRST_CAPACITY;
    grown.rows = uhc_try_zeros(table->budget, grown.capacity, sizeof *grown.rows);
    if (!grown.rows)
        return false;
    for (size_t slot = 0; slot < table->capacity; slot++)
        if (table->rows[slot].round == table->round)
            *slot_of(&grown, table->rows[slot].visited) = table->rows[slot];
    uhc_budget_free(table->budget, table->rows);
    table->rows = grown.rows;
    table->capacity = grown.capacity;
    return true;
}

uhc_vertex_set *uhc_dp_table_ends(uhc_dp_table *table, uhc_vertex_set visited) {
    if (4 * table->count >= 3 * table->capacity && !grow(table))
        return NULL;
    uhc_dp_row *const row = slot_of(table, visited);
    if (row->round != table->round) {
        *row = (uhc_dp_row){.visited = visited, .round = table->round};
        table->count++;
    }
    return &row->ends;
}

void uhc_dp_table_free(uhc_dp_table *table) {
    uhc_budget_free(table->budget, table->rows);
    *table = (uhc_dp_table){0};
}
