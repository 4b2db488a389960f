/* Walks and graphs as lines of a run folder. Each vertex takes the fewest bits that N allows, and
 * six bits make a digit of base64. docs/experiments.md gives the format. */
#ifndef BENCH_RESULTS_PACKING_H
#define BENCH_RESULTS_PACKING_H

#include "uhc.h"

#include <jansson.h>

/* The members of a JSON object, without its braces. The caller frees them. */
char *pack_walk(const uhc_walk *walk, uint32_t vertex_count);
char *pack_graph(const uhc_graph *graph);

/* From such an object. If it is damaged they give an empty walk, or NULL. The caller frees them. */
uhc_walk unpack_walk(const json_t *line);
uhc_graph *unpack_graph(const json_t *line);

#endif
