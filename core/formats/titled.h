/* A CSV file whose first row holds titles, such as a table of vertices or a file of a GTFS feed.
 * Each function that can fail sets the input's error. */
#ifndef UHC_FORMATS_TITLED_H
#define UHC_FORMATS_TITLED_H

#include "formats/rows.h"

#define UHC_NO_COLUMN SIZE_MAX /* its cells are empty */

typedef struct {
    uhc_input *input;
    uhc_text_row titles, row;
} uhc_titled;

/* Reads the titles. Free the table either way. */
bool uhc_titled_start(uhc_titled *table, uhc_input *input, char separator);
void uhc_titled_free(uhc_titled *table);

/* The column that has one of `titles`, a list such as "id stop_id". The first of these that is
 * there wins. A column that is `needed` must be there. */
size_t uhc_titled_column(const uhc_titled *table, const char *titles, bool needed);

/* Reads the next row. False at the end and on failure. */
bool uhc_titled_next(uhc_titled *table);

/* The row's coordinates, which are NAN if both cells are empty. */
bool uhc_titled_point(const uhc_titled *table, size_t x, size_t y, bool degrees, uhc_point *point);

#endif
