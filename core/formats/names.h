/* What becomes of the names that a builder has collected. Each function that can fail sets the
 * input's error. Afterwards no name can be looked up or added. */
#ifndef UHC_FORMATS_NAMES_H
#define UHC_FORMATS_NAMES_H

#include "formats/builder.h"

typedef struct {
    bool all_whole; /* as uhc_is_whole_number has it; the rest holds only then */
    bool all_plain;
    int64_t least, greatest;
} uhc_number_range;

uhc_number_range uhc_range_of_names(const uhc_labels *labels);

/* Makes the vertex named `first` + v vertex v. The names must be such numbers. */
bool uhc_number_by_name(uhc_builder *builder, uint32_t first);

/* Does that if the names are 0 to N-1 or 1 to N, so that the graph has the same vertex order as it
 * would in a numbered format. */
bool uhc_order_by_number(uhc_builder *builder);

/* Takes the vertex count that `line` declares, unless that is 0. If the names are numbers within so
 * many from 0 or 1, each number that no edge has becomes a vertex. Otherwise a count that is off
 * gives a warning. */
bool uhc_add_unlinked(uhc_builder *builder, uint64_t count, uint64_t line);

/* Makes `order[v]` vertex v, and drops the other vertices, which must have no edges. */
bool uhc_reorder_vertices(uhc_builder *builder, const uhc_vertex *order, uint32_t count);

/* Where every name is a whole number, makes 12.0 and 12 one vertex. */
bool uhc_merge_spellings(uhc_builder *builder);

/* Labels are for people, and need not differ. Offer them in vertex order; the builder adopts them
 * as names only if each vertex has one of its own. */
bool uhc_offer_label(uhc_builder *builder, uhc_labels *labels, uhc_text label);
void uhc_adopt_labels(uhc_builder *builder, uhc_labels *labels);

#endif
