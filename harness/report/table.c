#include "report/table.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

table new_table(const char *headings) {
    table sheet = {.cells = split(headings, '|')};
    sheet.columns = sheet.cells.count;
    return sheet;
}

void add_cell(table *sheet, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *const cell = text_from(format, arguments);
    va_end(arguments);
    make_printable(cell);
    list_add(&sheet->cells, "%s", cell);
    free(cell);
}

void add_count(table *sheet, int64_t count) {
    add_number(sheet, count < 0 ? (double)NAN : (double)count, 0);
}

void add_number(table *sheet, double value, int decimals) {
    if (isfinite(value))
        add_cell(sheet, "%.*f", decimals, value);
    else
        add_cell(sheet, NO_VALUE);
}

void add_time(table *sheet, double value) {
    add_number(sheet, value, value > 0 && value < 100 ? 2 - (int)floor(log10(value)) : 0);
}

size_t row_count(const table *sheet) {
    return sheet->cells.count / sheet->columns - 1;
}

const char *cell_at(const table *sheet, size_t row, size_t column) {
    return sheet->cells.items[(row + 1) * sheet->columns + column];
}

static size_t character_count(const char *string) {
    size_t count = 0;
    for (; *string; string++)
        count += ((unsigned char)*string & 0xC0U) != 0x80U;
    return count;
}

static void print_rule(FILE *stream, const size_t *widths, size_t columns) {
    for (size_t column = 0; column < columns; column++) {
        putc('|', stream);
        for (size_t i = 0; i < widths[column] + 2; i++)
            putc('-', stream);
    }
    fputs("|\n", stream);
}

void print_table(FILE *stream, const table *sheet, bool markdown) {
    size_t *const widths = allocate(sheet->columns, sizeof *widths);
    char **const cells = allocate(sheet->cells.count, sizeof *cells);
    for (size_t i = 0; i < sheet->cells.count; i++) {
        cells[i] =
            markdown ? markdown_text(sheet->cells.items[i]) : text("%s", sheet->cells.items[i]);
        if (character_count(cells[i]) > widths[i % sheet->columns])
            widths[i % sheet->columns] = character_count(cells[i]);
    }
    for (size_t i = 0; i < sheet->cells.count; i++) {
        const size_t column = i % sheet->columns;
        const int padding = (int)(widths[column] - character_count(cells[i]));
        fprintf(stream, "%s%s", markdown ? "| " : "", cells[i]);
        if (column + 1 < sheet->columns)
            fprintf(stream, "%*s", padding + (markdown ? 1 : 2), "");
        else
            fprintf(stream, "%*s\n", markdown ? padding + 2 : 0, markdown ? "|" : "");
        if (markdown && i + 1 == sheet->columns)
            print_rule(stream, widths, sheet->columns);
        free(cells[i]);
    }
    free(cells);
    free(widths);
}

void write_table_csv(FILE *stream, const table *sheet) {
    for (size_t i = 0; i < sheet->cells.count; i++) {
        write_csv_cell(stream, sheet->cells.items[i]);
        putc((i + 1) % sheet->columns ? ',' : '\n', stream);
    }
}

void write_table_html(FILE *stream, const table *sheet) {
    fputs("<div class=\"table\"><table>\n", stream);
    for (size_t first = 0; first < sheet->cells.count; first += sheet->columns) {
        const char *const tag = first == 0 ? "th" : "td";
        fputs("<tr>", stream);
        for (size_t column = 0; column < sheet->columns; column++) {
            const char *const cell = sheet->cells.items[first + column];
            fprintf(stream, "<%s%s>", tag, same_text(cell, "differs") ? " class=\"differs\"" : "");
            write_html(stream, cell);
            fprintf(stream, "</%s>", tag);
        }
        fputs("</tr>\n", stream);
    }
    fputs("</table></div>\n", stream);
}

void write_table_json(FILE *stream, const table *sheet, const char *keys, size_t text_columns) {
    text_list names = words(keys);
    putc('[', stream);
    for (size_t row = 0; row < row_count(sheet); row++)
        for (size_t column = 0; column < sheet->columns; column++) {
            const char *const cell = cell_at(sheet, row, column);
            fprintf(stream, "%s\"%s\": ",
                    column > 0 ? ", "
                    : row > 0  ? "}, {"
                               : "{",
                    names.items[column]);
            if (column < text_columns || cell[strspn(cell, "0123456789.e+-")])
                write_json_string(stream, cell);
            else
                fputs(same_text(cell, NO_VALUE) ? "null" : cell, stream);
        }
    fputs(row_count(sheet) > 0 ? "}]" : "]", stream);
    list_free(&names);
}
