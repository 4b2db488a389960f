/* A table of text cells, and the ways that bench itself prints one. */
#ifndef BENCH_REPORT_TABLE_H
#define BENCH_REPORT_TABLE_H

#include "support/text.h"

/* What a cell shows when there is no number. */
#define NO_VALUE "-"

typedef struct {
    size_t columns;
    text_list cells; /* row by row, the headings first */
} table;

/* From headings with | between them. The caller frees `cells`. */
table new_table(const char *headings);

void add_cell(table *sheet, const char *format, ...) PRINTF_LIKE(2);

/* Each takes NAN, and add_count also a negative number, for no value. */
void add_count(table *sheet, int64_t count);
void add_number(table *sheet, double value, int decimals);
void add_time(table *sheet, double value); /* to three significant digits */

/* Without the headings. */
size_t row_count(const table *sheet);
const char *cell_at(const table *sheet, size_t row, size_t column);

/* In aligned columns. */
void print_table(FILE *stream, const table *sheet, bool markdown);

void write_table_csv(FILE *stream, const table *sheet);
void write_table_html(FILE *stream, const table *sheet);

/* A list of objects with these keys, which have spaces between them. After the first
 * `text_columns`, a cell that is a number is written as one, and NO_VALUE as null. */
void write_table_json(FILE *stream, const table *sheet, const char *keys, size_t text_columns);

#endif
