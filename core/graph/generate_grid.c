/* Rectangular grids, numbered row by row. */
#include "graph/generators.h"

static bool measure(const double *values, uhc_graph_size *size, uhc_error *error) {
    (void)error;
    const uint64_t rows = (uint64_t)values[0];
    const uint64_t columns = (uint64_t)values[1];
    *size = (uhc_graph_size){rows * columns, 2 * rows * columns - rows - columns};
    return true;
}

static bool fill(const double *values, uhc_graph_size *size, uhc_random *random, uhc_edge *edges) {
    (void)random;
    const uint32_t columns = (uint32_t)values[1];
    for (uhc_vertex vertex = 0; vertex < size->vertices; vertex++) {
        if ((vertex + 1) % columns != 0)
            *edges++ = (uhc_edge){vertex, vertex + 1};
        if (vertex + columns < size->vertices)
            *edges++ = (uhc_edge){vertex, vertex + columns};
    }
    return true;
}

const uhc_generator_row uhc_grid_generator = {
    .description = {.name = "grid",
                    .help = "a rectangular grid",
                    .parameter_count = 2,
                    .parameters = {{"rows", "number of rows", 1, UHC_MAX_VERTICES, true},
                                   {"columns", "number of columns", 1, UHC_MAX_VERTICES, true}}},
    .measure = measure,
    .fill = fill,
};
