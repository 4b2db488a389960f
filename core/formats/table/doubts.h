/* Rows that may or may not be edges. They are read as edges, and judged when the whole file has
 * shown which names are vertices. */
#ifndef UHC_FORMATS_TABLE_DOUBTS_H
#define UHC_FORMATS_TABLE_DOUBTS_H

#include "formats/builder.h"

typedef enum {
    UHC_DOUBT_TITLE,  /* it seemed to be a title */
    UHC_DOUBT_HEADER, /* it seemed to be the header */
    UHC_DOUBT_MARKED, /* it starts with #, % or // */
    UHC_DOUBT_FIRST   /* it is the first in a table without a header */
} uhc_doubt_kind;

typedef struct {
    size_t edge;
    uhc_doubt_kind kind;
} uhc_doubt;

/* Start from {0}, and free `rows`. */
typedef struct {
    uhc_doubt *rows;
    size_t count, capacity;
    bool blanks;          /* separate the cells */
    size_t first_width;   /* the cells in the first row of a table without a header */
    uint64_t first_third; /* the third of them, if it is a whole number */
    bool first_has_value; /* one after its ends is a number, which no header has */
    uint64_t later_cells; /* in all rows after it */
} uhc_doubts;

/* Puts the edge just added in doubt. */
bool uhc_doubt_last_edge(uhc_builder *builder, uhc_doubts *doubts, uhc_doubt_kind kind);

void uhc_warn_of_title(uhc_input *input, uint64_t line);

/* Removes the rows that are no edges, but not their names. O(N + E). */
bool uhc_judge_doubts(uhc_builder *builder, const uhc_doubts *doubts);

#endif
