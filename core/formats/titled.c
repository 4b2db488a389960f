#include "formats/titled.h"

#include "graph/graph.h"

#include <math.h>

bool uhc_titled_start(uhc_titled *table, uhc_input *input, char separator) {
    const uhc_text_row empty = {.separator = separator, .strict = true};
    *table = (uhc_titled){input, empty, empty};
    return uhc_next_row(input, &table->titles) || UHC_REJECT_AT(input, 0, "the file is empty");
}

void uhc_titled_free(uhc_titled *table) {
    uhc_text_row_free(&table->titles);
    uhc_text_row_free(&table->row);
}

size_t uhc_titled_column(const uhc_titled *table, const char *titles, bool needed) {
    uhc_text rest = uhc_text_of(titles);
    size_t found = UHC_NO_COLUMN;
    while (found == UHC_NO_COLUMN && !uhc_is_empty(rest)) {
        const uhc_excerpt title = uhc_excerpt_of(uhc_take_word(&rest));
        for (size_t column = 0; column < table->titles.filled; column++) {
            if (!uhc_is_among(uhc_cell_at(&table->titles, column), title.string))
                continue;
            if (found != UHC_NO_COLUMN)
                uhc_set_error(uhc_input_error(table->input), UHC_ERROR_INPUT, table->titles.line,
                              "two columns have the title \"%s\"", title.string);
            found = column;
        }
    }
    if (needed && found == UHC_NO_COLUMN)
        uhc_set_error(uhc_input_error(table->input), UHC_ERROR_INPUT, table->titles.line,
                      "no column has the title \"%.*s\"", (int)strcspn(titles, " "), titles);
    return found;
}

bool uhc_titled_next(uhc_titled *table) {
    return uhc_next_row(table->input, &table->row) &&
           (table->row.filled <= table->titles.width ||
            UHC_REJECT_AT(table->input, table->row.line,
                          "the row has %zu cells for %zu titles; put quotes round a cell that "
                          "holds a separator",
                          table->row.filled, table->titles.width));
}

bool uhc_titled_point(const uhc_titled *table, size_t x, size_t y, bool degrees, uhc_point *point) {
    const uhc_text cells[] = {uhc_cell_at(&table->row, x), uhc_cell_at(&table->row, y)};
    *point = (uhc_point){uhc_real_of(cells[0], true), uhc_real_of(cells[1], true)};
    return (uhc_is_empty(cells[0]) && uhc_is_empty(cells[1])) ||
           (degrees ? uhc_is_on_globe(*point)
                    : fabs(point->x) <= UHC_MAX_LENGTH && fabs(point->y) <= UHC_MAX_LENGTH) ||
           UHC_REJECT_AT(table->input, table->row.line, "\"%s\" and \"%s\" are no %s",
                         uhc_excerpt_of(cells[0]).string, uhc_excerpt_of(cells[1]).string,
                         degrees ? "longitude and latitude" : "coordinates");
}
