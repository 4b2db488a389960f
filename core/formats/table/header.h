/* Telling a table's title and header rows from its data. */
#ifndef UHC_FORMATS_TABLE_HEADER_H
#define UHC_FORMATS_TABLE_HEADER_H

#include "formats/table/sample.h"
#include "formats/table/titles.h"

typedef struct {
    const uhc_sample *sample;
    const uhc_sample_row *header; /* or NULL */
    size_t first;                 /* the first row of data; `sample->count` if there is none */
    uhc_pair pair;                /* the ends, if the header names them */
} uhc_heading;

/* The sample must have a row. `blanks` tells whether those separate its cells. */
uhc_heading uhc_find_heading(const uhc_sample *sample, bool blanks);

#endif
