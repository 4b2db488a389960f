#include "formats/table/table.h"

#include "support/array.h"

#include <stdlib.h>

#define ROWS_FOR_KIND 100

static bool fail_memory(const uhc_table *table) {
    return uhc_fail_memory(uhc_input_error(table->input));
}

bool uhc_start_row(uhc_table *table, uint64_t line) {
    if (table->count > UHC_MAX_EDGES)
        return UHC_FAIL(uhc_input_error(table->input), UHC_ERROR_LIMIT, line,
                        "the file has more rows than the limit of %u", UHC_MAX_EDGES);
    uhc_table_row *const rows =
        uhc_grow(table->rows, &table->row_capacity, table->count + 1, sizeof *rows);
    if (!rows)
        return fail_memory(table);
    table->rows = rows;
    rows[table->count++] = (uhc_table_row){.start = table->cell_count, .line = line};
    return table->texts.count > 0 || uhc_labels_add(&table->texts, uhc_text_of("")) == 0 ||
           fail_memory(table);
}

bool uhc_add_cell(uhc_table *table, uhc_text text) {
    uhc_table_row *const row = &table->rows[table->count - 1];
    if (row->width >= UHC_MAX_LINE_BYTES || table->texts.count > UHC_MAX_EDGES)
        return UHC_FAIL(uhc_input_error(table->input), UHC_ERROR_LIMIT, row->line,
                        "the table is past the limit of %u cells in a row or %u different cells",
                        UHC_MAX_LINE_BYTES, UHC_MAX_EDGES);
    uhc_cell *const cells =
        uhc_grow(table->cells, &table->cell_capacity, table->cell_count + 1, sizeof *cells);
    if (!cells)
        return fail_memory(table);
    table->cells = cells;
    table->cell_count++;
    row->width++;
    if (!uhc_is_empty(text))
        row->filled = row->width;
    return (uhc_labels_append(&table->pending, text) || fail_memory(table)) &&
           (table->pending.count < UHC_LABEL_BATCH || uhc_number_cells(table));
}

bool uhc_number_cells(uhc_table *table) {
    return table->pending.count == 0 ||
           uhc_labels_add_batch(&table->texts, &table->pending,
                                table->cells + table->cell_count - table->pending.count) ||
           fail_memory(table);
}

bool uhc_add_cells(uhc_table *table, const uhc_text_row *row) {
    for (size_t column = 0; column < row->width; column++)
        if (!uhc_add_cell(table, uhc_cell_at(row, column)))
            return false;
    return true;
}

bool uhc_is_missing_value(uhc_text cell) {
    return uhc_length(cell) <= sizeof "#DIV/0!" && uhc_is_one_of(uhc_first(cell), "Nn#") &&
           uhc_is_among(cell, "NA N/A #N/A NaN NULL None #REF! #VALUE! #NAME? #DIV/0!");
}

static uhc_cell_facts facts_of(uhc_text text) {
    uhc_cell_facts facts = {.number = UHC_NO_NUMBER, .kind = UHC_KIND_TEXT};
    const char *at = text.at;
    while (uhc_is_letter(*at) || uhc_is_digit(*at) || *at == '_' || (unsigned char)*at > 127 ||
           (at > text.at && (*at == '.' || *at == '-' || *at == ' ')))
        at++;
    facts.is_plain = at == text.end;
    int64_t value;
    if (uhc_is_whole_number(text, &value)) {
        facts.kind = UHC_KIND_WHOLE;
        if (value >= 0 && value < UHC_NO_NUMBER)
            facts.number = (uint32_t)value;
    } else if (uhc_is_number(text)) {
        facts.kind =
            uhc_contains(text, '.') || uhc_contains(text, ',') ? UHC_KIND_FRACTION : UHC_KIND_WHOLE;
    } else if (uhc_first(text) == '{' && uhc_last(text) == '}') {
        facts.kind = UHC_KIND_FRACTION;
    } else if (uhc_is_empty(text) || uhc_is_missing_value(text)) {
        facts.kind = UHC_KIND_EMPTY;
    }
    return facts;
}

static bool same_cells(const uhc_table *table, const uhc_table_row *one,
                       const uhc_table_row *other) {
    return one->filled == other->filled &&
           memcmp(table->cells + one->start, table->cells + other->start,
                  one->filled * sizeof *table->cells) == 0;
}

/* A header that is repeated does not recur by that. */
static void find_recurring(uhc_table *table) {
    uint32_t *const first_row = uhc_fresh_scratch(table); /* of each text, counted from 1 */
    for (uint32_t number = 1; number <= table->count; number++) {
        const uhc_table_row *const row = &table->rows[number - 1];
        const uint32_t earlier =
            row->filled ? first_row[uhc_cell_in(table, row, row->filled - 1)] : 0;
        if (earlier > 0 && same_cells(table, row, &table->rows[earlier - 1]))
            continue;
        for (size_t column = 0; column < row->filled; column++) {
            const uhc_cell cell = uhc_cell_in(table, row, column);
            if (first_row[cell] == 0)
                first_row[cell] = number;
            table->facts[cell].recurs |= cell != 0 && first_row[cell] != number;
        }
    }
}

bool uhc_study_table(uhc_table *table) {
    if (!uhc_number_cells(table))
        return false;
    table->facts = uhc_array(table->texts.count, sizeof *table->facts);
    table->scratch = uhc_array(table->texts.count, sizeof *table->scratch);
    if (!table->facts || !table->scratch)
        return fail_memory(table);
    for (uhc_cell cell = 0; cell < table->texts.count; cell++)
        table->facts[cell] = facts_of(uhc_labels_at(&table->texts, cell));
    find_recurring(table);
    return true;
}

void uhc_table_free(uhc_table *table) {
    free(table->rows);
    free(table->cells);
    uhc_labels_free(&table->texts);
    uhc_labels_free(&table->pending);
    free(table->facts);
    free(table->scratch);
}

uhc_kind uhc_column_kind(const uhc_table *table, const uhc_table_row *first, size_t column) {
    uhc_kind widest = UHC_KIND_EMPTY;
    for (const uhc_table_row *row = first;
         row < uhc_table_end(table) && row - first < ROWS_FOR_KIND; row++)
        if (uhc_facts_in(table, row, column).kind > widest)
            widest = uhc_facts_in(table, row, column).kind;
    return widest;
}

uint32_t *uhc_fresh_scratch(const uhc_table *table) {
    return memset(table->scratch, 0, table->texts.count * sizeof *table->scratch);
}
