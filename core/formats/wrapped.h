/* TSPLIB lets the numbers of an edge list run across line ends, and people put a weight after each
 * edge. A line with an odd count of numbers could be either. The reader takes it for an edge and a
 * weight, and keeps the rival reading here until the whole list can decide. */
#ifndef UHC_FORMATS_WRAPPED_H
#define UHC_FORMATS_WRAPPED_H

#include "formats/builder.h"

/* Start from {0}. */
typedef struct {
    uint64_t first_line; /* with a weight, or 0 */
    size_t edges_above;  /* that both readings share */
    bool irregular;      /* a line has other than two ends and one weight */
    bool ruled_out;      /* a value is no vertex */
    uhc_builder pairs;   /* the rival's edges, from that line on */
    bool has_half;
    uhc_vertex half;
} uhc_wrapped;

/* Call it for each line of edges, before the builder gets them. */
bool uhc_note_wrapped(uhc_wrapped *rival, const uhc_builder *builder, uhc_text line,
                      bool has_weight);

/* Leaves the builder with the reading that holds, or rejects the file. */
bool uhc_settle_wrapped(uhc_wrapped *rival, uhc_builder *builder);

#endif
