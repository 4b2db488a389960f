/* What the titles of a table's columns tell. Letter case, blanks and punctuation do not matter. */
#ifndef UHC_FORMATS_TABLE_EDGES_TITLES_H
#define UHC_FORMATS_TABLE_EDGES_TITLES_H

#include "formats/table/table.h"

/* Titles and ends are looked for in this many columns. --columns reaches any. */
#define UHC_TITLED_COLUMNS 128U

/* How surely two titles name the ends of an edge. */
typedef enum {
    UHC_PAIR_NONE,
    UHC_PAIR_LOOSE,    /* "Origin city" and "Destination" */
    UHC_PAIR_TWINS,    /* "node1" and "node2", or "u" and "v" */
    UHC_PAIR_MATCHING, /* "start_station" and "end_station" */
    UHC_PAIR_EXACT     /* "source" and "target", or "from" and "to" */
} uhc_pair_kind;

typedef struct {
    uhc_pair_kind kind;
    size_t from, to; /* columns */
} uhc_pair;

/* The best pair among at most UHC_TITLED_COLUMNS titles. */
uhc_pair uhc_find_pair(const uhc_text *titles, size_t count);

typedef enum {
    UHC_TITLE_VALUE,    /* "weight" */
    UHC_TITLE_INDEX,    /* "id", or none */
    UHC_TITLE_VERTEX,   /* "city" */
    UHC_TITLE_COUNT,    /* the "nodes" of "12 nodes" */
    UHC_TITLE_POSITION, /* "stop_sequence" */
    UHC_TITLE_PERIOD,   /* "start", which may be a year as well as a vertex */
    UHC_TITLE_PEER      /* "friend", a vertex of the same kind as the other end */
} uhc_title_kind;

bool uhc_titles(uhc_text title, uhc_title_kind kind);

/* Whether it is what a row of sums starts with. */
bool uhc_titles_total(uhc_text title);

/* uhc_find_pair on a row's cells. */
uhc_pair uhc_pair_in(const uhc_table *table, const uhc_table_row *row);

/* Whether --columns gives two numbers from 1, rather than titles. */
bool uhc_are_column_numbers(const char *const columns[2]);

#endif
