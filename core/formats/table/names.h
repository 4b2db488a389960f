/* Settling the names of a table's vertices, once all of them are known. */
#ifndef UHC_FORMATS_TABLE_NAMES_H
#define UHC_FORMATS_TABLE_NAMES_H

#include "formats/builder.h"

/* Whether a cell is NA, NaN, #N/A or the like. */
bool uhc_is_missing_value(uhc_text cell);

/* Warns of names that look like mistakes: one that seems to be no name, and two that seem to be
 * the same. False when out of memory. Expected O(E + the names' length). */
bool uhc_warn_of_names(uhc_builder *builder);

/* Forgets names that no edge uses if `has_unused`, gives whole numbers one spelling, numbers the
 * vertices by name if those run from 0 or 1 without a gap, and warns of names that look like
 * mistakes. Expected O(N + E + the names' length). */
bool uhc_settle_names(uhc_builder *builder, bool has_unused);

#endif
