/* A file that does not say what it is, held whole as rows of cells. Each reading of it is then
 * tried against all of the file, and not against a sample. */
#ifndef UHC_FORMATS_TABLE_TABLE_H
#define UHC_FORMATS_TABLE_TABLE_H

#include "formats/labels.h"
#include "formats/rows.h"

/* Equal texts have equal numbers, and empty text has 0. */
typedef uint32_t uhc_cell;

/* From narrow to wide. */
typedef enum {
    UHC_KIND_EMPTY, /* or a mark such as NA */
    UHC_KIND_WHOLE,
    UHC_KIND_FRACTION, /* or NetworkX's {...} */
    UHC_KIND_TEXT
} uhc_kind;

#define UHC_NO_NUMBER UINT32_MAX

typedef struct {
    uint32_t number; /* its value if it is a whole number that fits, or UHC_NO_NUMBER */
    uint8_t kind;
    bool is_plain; /* it has no marks, but for "_", and for ".", "-" or blanks after its start */
    bool is_end; /* it names a vertex of the edge list that is being held against the lookalikes */
    bool recurs; /* it stands in two rows that are not copies of each other */
} uhc_cell_facts;

typedef struct {
    size_t start; /* of its cells in the table's */
    uint64_t line;
    uint32_t filled;     /* cells up to the last that is not empty */
    unsigned width : 30; /* cells, with empty ones */
    bool quoted : 1;     /* its first cell is */
    bool marked : 1;     /* it starts like "#text" */
} uhc_table_row;

/* What the comments say. A line is 0 where they do not. */
typedef struct {
    uhc_table_row last_above; /* the last comment above the first row, which may be a header */
    uint64_t directed_line;
    uint64_t two_sides_line; /* KONECT numbers the two sides of a bipartite graph separately */
    uint64_t vertex_count, vertex_count_line;
    bool from_networkx; /* its adjacency lists carry a time stamp */
    uint64_t bare_line; /* of a comment without text between two rows, as in TGF */
} uhc_remarks;

typedef enum {
    UHC_SYNTAX_SEPARATED, /* a b c, or a,b,c */
    UHC_SYNTAX_KEYED,     /* a: b c, or {a: [b, c]} */
    UHC_SYNTAX_BRACKETED  /* [(a, b), (b, c)] */
} uhc_syntax;

/* Start from {.input = ...}. */
typedef struct {
    uhc_input *input;
    uhc_syntax syntax;
    bool from_showg;     /* it is one graph of the output of nauty's showg */
    char separator;      /* NUL unless the syntax is UHC_SYNTAX_SEPARATED */
    uhc_table_row *rows; /* without comments and blank lines */
    size_t count, row_capacity;
    uhc_cell *cells;
    size_t cell_count, cell_capacity;
    uhc_labels texts;
    uhc_labels pending; /* the texts of the last cells, until uhc_number_cells */
    uhc_remarks remarks;

    uhc_cell_facts *facts; /* of each text */
    uint32_t *scratch;
} uhc_table;

/* ---- Loading. Each function that can fail sets the input's error. ---- */

/* Whether the file starts in that syntax. They use up no input. */
bool uhc_is_keyed(uhc_input *input);
bool uhc_is_bracketed(uhc_input *input);

/* Each reads the file, or one graph of nauty's showg. Linear in time and memory. */
bool uhc_load_separated(uhc_table *table, bool allow_blanks);
bool uhc_load_keyed(uhc_table *table);
bool uhc_load_bracketed(uhc_table *table);

/* For those: a new row, a further cell of the last row, and both for the cells of a line. */
bool uhc_start_row(uhc_table *table, uint64_t line);
bool uhc_add_cell(uhc_table *table, uhc_text text);
bool uhc_add_cells(uhc_table *table, const uhc_text_row *row);
bool uhc_number_cells(uhc_table *table);

/* Works out the facts, once the table is loaded. */
bool uhc_study_table(uhc_table *table);

void uhc_table_free(uhc_table *table);

/* ---- Looking at it ---- */

/* 0 for a column that the row does not have. */
static inline uhc_cell uhc_cell_in(const uhc_table *table, const uhc_table_row *row,
                                   size_t column) {
    return column < row->filled ? table->cells[row->start + column] : 0;
}

static inline uhc_text uhc_text_in(const uhc_table *table, const uhc_table_row *row,
                                   size_t column) {
    return uhc_labels_at(&table->texts, uhc_cell_in(table, row, column));
}

static inline uhc_cell_facts uhc_facts_in(const uhc_table *table, const uhc_table_row *row,
                                          size_t column) {
    return table->facts[uhc_cell_in(table, row, column)];
}

static inline const uhc_table_row *uhc_table_end(const uhc_table *table) {
    return table->rows + table->count;
}

/* The widest kind in a column, over the hundred rows from `first`. */
uhc_kind uhc_column_kind(const uhc_table *table, const uhc_table_row *first, size_t column);

/* A zero for each text. The array lasts until the next call. */
uint32_t *uhc_fresh_scratch(const uhc_table *table);

/* Whether the cell is NA, #REF! or the like. */
bool uhc_is_missing_value(uhc_text cell);

#endif
