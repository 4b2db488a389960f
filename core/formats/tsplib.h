/* The keyword lines that TSPLIB's graphs and tours share (Reinelt, TSPLIB 95). */
#ifndef UHC_FORMATS_TSPLIB_H
#define UHC_FORMATS_TSPLIB_H

#include "formats/text.h"

typedef struct {
    uhc_text key;   /* the letters and underscores that start the line; may be empty */
    uhc_text value; /* the rest, after any colon */
    bool has_colon;
} uhc_keyword;

uhc_keyword uhc_keyword_of(uhc_text line);

/* Takes the -1 that ends a list. */
bool uhc_take_terminator(uhc_text *line);

#endif
