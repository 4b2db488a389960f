/* Printing the optimal hub sets of --all-optima. */
#ifndef BENCH_COMMANDS_HUB_SETS_H
#define BENCH_COMMANDS_HUB_SETS_H

#include "uhc.h"

/* `shorten` and `numbers` are as in labels.h. The JSON is further members of an object. */
void print_hub_sets(const uhc_graph *graph, const uhc_hub_sets *sets, bool shorten);
void print_hub_sets_json(const uhc_graph *graph, const uhc_hub_sets *sets, bool numbers);

#endif
