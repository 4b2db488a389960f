/* The rules that bound the cost of a part. Each function reads on from just after its keyword. */
#ifndef CHECKER_RULES_H
#define CHECKER_RULES_H

#include "graph.h"

/* cores.c: each of the first two adds a core. */
void check_hall(graph_part *part);
void check_window(graph_part *part);
int64_t bound_of_cores(const graph_part *part);

/* objective.c and regions.c: each reads a whole section, and returns the bound that it proves. For
 * `check_tables`, no closed walk of the part costs less than `closed_walk_bound`. */
int64_t check_formula(graph_part *part);
int64_t check_tables(graph_part *part, bool path, int64_t closed_walk_bound);

#endif
