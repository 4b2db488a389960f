#include "methods/regions/bundle.h"

#include "methods/treewidth/mplp.h"

#include <stdlib.h>

enum {
    ENTRIES_PER_STEP = 4,
    MAX_BOOST = 1023
};

struct uhc_bundle_row {
    double value; /* before it is clipped */
    double least; /* to which it is clipped */
    double step;
    double scratch; /* 0, except in `curvature` */
    uhc_multiplier *multiplier;
    size_t last_entry;
    int32_t constant;
};

struct uhc_bundle_column {
    double cost;
    double *weight;
    size_t first, end; /* of its entries */
    bool starts_block;
};

struct uhc_bundle_entry {
    uint32_t row;
    float coefficient;
};

void uhc_bundle_free(uhc_bundle *bundle) {
    free(bundle->rows);
    free(bundle->columns);
    free(bundle->entries);
}

void uhc_bundle_clear(uhc_bundle *bundle) {
    bundle->row_count = bundle->column_count = bundle->entry_count = 0;
}

uint32_t uhc_bundle_add_row(uhc_bundle *bundle, uhc_multiplier *multiplier, bool is_inequality) {
    uhc_bundle_row *const rows =
        uhc_checked(bundle->budget, uhc_grow(bundle->rows, &bundle->row_capacity,
                                             bundle->row_count + 1, sizeof *rows));
    if (!rows)
        return 0;
    bundle->rows = rows;
    rows[bundle->row_count] = (uhc_bundle_row){.least = is_inequality ? 0 : -UHC_LARGEST_MULTIPLIER,
                                               .multiplier = multiplier,
                                               .last_entry = SIZE_MAX};
    return (uint32_t)bundle->row_count++;
}

void uhc_bundle_add_constant(uhc_bundle *bundle, uint32_t row, int32_t amount) {
    if (!bundle->budget->out_of_memory)
        bundle->rows[row].constant += amount;
}

void uhc_bundle_add_column(uhc_bundle *bundle, bool starts_block, double cost, double *weight) {
    uhc_bundle_column *const columns =
        uhc_checked(bundle->budget, uhc_grow(bundle->columns, &bundle->column_capacity,
                                             bundle->column_count + 1, sizeof *columns));
    if (!columns)
        return;
    bundle->columns = columns;
    uhc_bundle_column *const column = &columns[bundle->column_count++];
    column->cost = cost;
    column->weight = weight;
    column->first = column->end = bundle->entry_count;
    column->starts_block = starts_block;
}

void uhc_bundle_add_entry(uhc_bundle *bundle, uint32_t row, int32_t amount) {
    if (amount == 0 || bundle->budget->out_of_memory)
        return;
    uhc_bundle_column *const column = &bundle->columns[bundle->column_count - 1];
    size_t *const last = &bundle->rows[row].last_entry;
    if (column->first <= *last && *last < column->end) {
        bundle->entries[*last].coefficient += (float)amount;
        return;
    }
    uhc_bundle_entry *const entries =
        uhc_checked(bundle->budget, uhc_grow(bundle->entries, &bundle->entry_capacity,
                                             bundle->entry_count + 1, sizeof *entries));
    if (!entries)
        return;
    bundle->entries = entries;
    entries[ *last = bundle->entry_count++] = (uhc_bundle_entry){row, (float)amount};
    column->end++;
}

/* A multiplier that keeps moving the same way at speed has far to go, so its step grows. */
void uhc_bundle_recentre(uhc_bundle *bundle) {
    for (size_t row = 0; row < bundle->row_count; row++) {
        uhc_multiplier *const multiplier = bundle->rows[row].multiplier;
        const int32_t move = multiplier->value - multiplier->centre;
        const bool onward = (int64_t)move * multiplier->move > 0 &&
                            4.0 * abs(move) > bundle->step * (multiplier->boost + 1);
        multiplier->boost =
            onward ? (2 * multiplier->boost + 1) & MAX_BOOST : multiplier->boost / 2;
        multiplier->move = move;
        multiplier->centre = multiplier->value;
    }
}

static double clipped(const uhc_bundle_row *row) {
    return row->value > row->least ? row->value : row->least;
}

static double cost_at_values(const uhc_bundle *bundle, const uhc_bundle_column *column) {
    double cost = column->cost;
    for (size_t i = column->first; i < column->end; i++)
        cost += bundle->entries[i].coefficient * clipped(&bundle->rows[bundle->entries[i].row]);
    return cost;
}

static void change_values(uhc_bundle *bundle, const uhc_bundle_column *column, double weight) {
    for (size_t i = column->first; i < column->end; i++) {
        uhc_bundle_row *const row = &bundle->rows[bundle->entries[i].row];
        row->value += weight * bundle->entries[i].coefficient * row->step;
    }
}

/* How fast the costs of two columns approach each other as weight moves between them. */
static double curvature(uhc_bundle *bundle, const uhc_bundle_column *const pair[2]) {
    for (size_t side = 0; side < 2; side++)
        for (size_t i = pair[side]->first; i < pair[side]->end; i++)
            bundle->rows[bundle->entries[i].row].scratch +=
                side ? bundle->entries[i].coefficient : -bundle->entries[i].coefficient;
    double sum = 0;
    for (size_t side = 0; side < 2; side++)
        for (size_t i = pair[side]->first; i < pair[side]->end; i++) {
            uhc_bundle_row *const row = &bundle->rows[bundle->entries[i].row];
            sum += row->scratch * row->scratch * row->step;
            row->scratch = 0;
        }
    return sum;
}

/* Moves weight from the dearest column that has any to the cheapest, until they cost the same. */
static void balance_block(uhc_bundle *bundle, const uhc_bundle_column *first,
                          const uhc_bundle_column *end) {
    const uhc_bundle_column *dearest = NULL, *cheapest = NULL;
    double most = 0, least = 0;
    for (const uhc_bundle_column *column = first; column < end; column++) {
        const double cost = cost_at_values(bundle, column);
        if (!cheapest || cost < least) {
            cheapest = column;
            least = cost;
        }
        if (*column->weight > 0 && (!dearest || cost > most)) {
            dearest = column;
            most = cost;
        }
    }
    if (!dearest || most - least < 1)
        return;
    const double rate = curvature(bundle, (const uhc_bundle_column *const[]){dearest, cheapest});
    const double moved =
        most - least < rate * *dearest->weight ? (most - least) / rate : *dearest->weight;
    *dearest->weight -= moved;
    *cheapest->weight += moved;
    change_values(bundle, dearest, -moved);
    change_values(bundle, cheapest, moved);
}

/* The model's bound at the rows' values. */
static double evaluate(const uhc_bundle *bundle) {
    double sum = 0, least = 0; /* of the blocks before this one, and in this one */
    for (size_t row = 0; row < bundle->row_count; row++)
        sum += bundle->rows[row].value * bundle->rows[row].constant;
    for (size_t i = 0; i < bundle->column_count; i++) {
        const double cost = cost_at_values(bundle, &bundle->columns[i]);
        sum += bundle->columns[i].starts_block ? least : 0;
        least = bundle->columns[i].starts_block || cost < least ? cost : least;
    }
    return sum + least;
}

double uhc_bundle_gain(uhc_bundle *bundle) {
    for (size_t row = 0; row < bundle->row_count; row++)
        bundle->rows[row].value = bundle->rows[row].multiplier->centre;
    const double at_centres = evaluate(bundle);
    for (size_t row = 0; row < bundle->row_count; row++)
        bundle->rows[row].value = bundle->rows[row].multiplier->value;
    return evaluate(bundle) - at_centres;
}

void uhc_bundle_return(uhc_bundle *bundle) {
    for (size_t row = 0; row < bundle->row_count; row++)
        bundle->rows[row].multiplier->value = bundle->rows[row].multiplier->centre;
}

void uhc_bundle_step(uhc_bundle *bundle, uint32_t sweeps) {
    for (uhc_bundle_row *row = bundle->rows; row < bundle->rows + bundle->row_count; row++) {
        row->step = bundle->step * (row->multiplier->boost + 1);
        row->value = row->multiplier->centre + row->step * row->constant;
    }
    const uhc_bundle_column *const end = bundle->columns + bundle->column_count;
    for (const uhc_bundle_column *column = bundle->columns; column < end; column++)
        change_values(bundle, column, *column->weight);
    while (sweeps-- > 0 && uhc_spend(bundle->budget, (bundle->entry_count + bundle->column_count) /
                                                         ENTRIES_PER_STEP))
        for (const uhc_bundle_column *first = bundle->columns, *next = first; first < end;
             first = next) {
            while (++next < end && !next->starts_block)
                continue;
            balance_block(bundle, first, next);
        }
    for (const uhc_bundle_row *row = bundle->rows; row < bundle->rows + bundle->row_count; row++)
        row->multiplier->value = uhc_clamp_multiplier((uhc_cost)clipped(row));
}
