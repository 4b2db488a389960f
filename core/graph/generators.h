/* What a graph generator provides. A new one is one file, and one row in generators.c. */
#ifndef UHC_GRAPH_GENERATORS_H
#define UHC_GRAPH_GENERATORS_H

#include "support/random.h"
#include "uhc.h"

#include <math.h>

typedef struct {
    uint64_t vertices;
    uint64_t edges; /* duplicates included */
} uhc_graph_size;

typedef struct {
    uhc_generator description;
    /* Gets values that are each in range. Fails when together they describe no graph. */
    bool (*measure)(const double *values, uhc_graph_size *size, uhc_error *error);
    /* Writes `size->edges` edges. Where the size is random too, `measure` gave the most that it can
     * be, and this lowers it. False when out of memory. */
    bool (*fill)(const double *values, uhc_graph_size *size, uhc_random *random, uhc_edge *edges);
} uhc_generator_row;

extern const uhc_generator_row uhc_random_generator;
extern const uhc_generator_row uhc_tree_generator;
extern const uhc_generator_row uhc_narrow_generator;
extern const uhc_generator_row uhc_grid_generator;
extern const uhc_generator_row uhc_petersen_generator;
extern const uhc_generator_row uhc_petersen_half_generator;

/* Parameters count to six decimal places. In whole millionths, 2.3 is exact on every platform. */
static inline uint64_t uhc_millionths(double value) {
    return (uint64_t)llround(value * 1e6);
}

#endif
