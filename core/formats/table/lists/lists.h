/* What adjacency lists and METIS files share. */
#ifndef UHC_FORMATS_TABLE_LISTS_LISTS_H
#define UHC_FORMATS_TABLE_LISTS_LISTS_H

#include "formats/table/readings.h"

/* Whether the rows have the plan's shape, and list every edge from both ends. That is too much for
 * chance, so it confirms the plan. Unless that is keyed, it sets the first number. */
bool uhc_check_mirror(const uhc_table *table, uhc_list_plan *plan);

/* Whether a row has the plan's shape. */
bool uhc_is_list(const uhc_table *table, const uhc_list_plan *plan, const uhc_table_row *row);

#endif
