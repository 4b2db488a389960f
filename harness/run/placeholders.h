/* Turning a config's command into the argument vector of one run. */
#ifndef BENCH_RUN_PLACEHOLDERS_H
#define BENCH_RUN_PLACEHOLDERS_H

#include "instances/plan.h"

/* What {tour} stands for, in the scratch folder. */
#define TOUR_FILE "instance.tour"

/* Writes the graph into `scratch` and returns the command with its placeholders filled in. */
text_list prepare_command(const config *experiment, const task *job, const uhc_graph *graph,
                          const char *scratch);

#endif
