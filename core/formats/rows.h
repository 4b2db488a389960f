/* Edge lists and CSV files as rows of cells. */
#ifndef UHC_FORMATS_ROWS_H
#define UHC_FORMATS_ROWS_H

#include "formats/input.h"

/* The separator that stands for any run of spaces and tabs. */
#define UHC_BLANKS ' '

/* A spreadsheet takes a cell that starts with one of these for a formula. */
#define UHC_FORMULA_STARTS "=+-@"

typedef enum {
    UHC_ROW_PLAIN,
    UHC_ROW_COMMENT, /* "# text"; the cells hold the text */
    UHC_ROW_MARKED   /* "#text", which may also be an edge from a vertex of that name */
} uhc_row_kind;

typedef struct {
    size_t start, end; /* in the row's text */
} uhc_span;

/* Start from {.separator = ...}, and free it when done. */
typedef struct {
    char separator;
    bool strict; /* plain CSV, in which only double quotes are special */
    bool stops_at_showg_title;
    uhc_row_kind kind;
    uint64_t line; /* where the row starts */
    size_t width;  /* cells, with empty ones */
    size_t filled; /* cells up to the last that is not empty */
    bool starts_quoted;
    uhc_span *cells;
    size_t cell_capacity;
    char *text; /* the cells, trimmed and without their quotes */
    size_t size, capacity;
} uhc_text_row;

/* The next comment, or row that holds anything. False at the end and on failure. Linear in the
 * row. */
bool uhc_next_row(uhc_input *input, uhc_text_row *row);

/* Splits a part of the line just read. The caller sets the row's line. */
bool uhc_split_row(uhc_input *input, uhc_text_row *row, uhc_text text);

void uhc_text_row_free(uhc_text_row *row);

/* Empty for a column that the row does not have. */
static inline uhc_text uhc_cell_at(const uhc_text_row *row, size_t column) {
    if (column >= row->filled)
        return (uhc_text){row->text, row->text};
    return (uhc_text){row->text + row->cells[column].start, row->text + row->cells[column].end};
}

/* nauty's showg starts each graph with "Graph 1, order 9." */
bool uhc_is_showg_title(uhc_text line);
bool uhc_take_showg_title(uhc_input *input);

void uhc_warn_of_title(uhc_input *input, uint64_t line);

/* Whether a name, after any apostrophes, starts like a formula. CSV has one more before it. */
bool uhc_is_like_formula(uhc_text name);

/* Whether a word is an arrow or a dash, as people put between the ends of an edge. */
bool uhc_is_arrow(uhc_text word);

/* The length of the (...), [...] or {...} that starts `text`, or 0. It looks only so far ahead. */
size_t uhc_group_length(uhc_text text);

/* Tells the separator from the first lines, and uses up only Excel's "sep=" line. */
char uhc_find_separator(uhc_input *input, bool allow_blanks);

#endif
