/* Generalized Petersen graphs G(n, k) of section 3.1. The outer vertex u_i is vertex i, and the
 * inner vertex v_i is vertex n + i. With k = n / 2 each inner edge comes twice and is kept once. */
#include "graph/generators.h"
#include "support/error.h"

static void fill_petersen(uint32_t n, uint32_t k, uhc_edge *edges) {
    for (uint32_t i = 0; i < n; i++) {
        *edges++ = (uhc_edge){i, (i + 1) % n};
        *edges++ = (uhc_edge){i, n + i};
        *edges++ = (uhc_edge){n + i, n + (i + k) % n};
    }
}

static bool measure(const double *values, uhc_graph_size *size, uhc_error *error) {
    *size = (uhc_graph_size){2 * (uint64_t)values[0], 3 * (uint64_t)values[0]};
    return 2 * values[1] <= values[0] ||
           UHC_FAIL(error, UHC_ERROR_INPUT, 0, "k must be at most n / 2, not %.15g with n = %.15g",
                    values[1], values[0]);
}

static bool fill(const double *values, uhc_graph_size *size, uhc_random *random, uhc_edge *edges) {
    (void)size, (void)random;
    fill_petersen((uint32_t)values[0], (uint32_t)values[1], edges);
    return true;
}

static bool measure_half(const double *values, uhc_graph_size *size, uhc_error *error) {
    if ((uint64_t)values[0] % 2 != 0)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "n must be even, not %.15g", values[0]);
    return measure((const double[]){values[0], values[0] / 2}, size, error);
}

static bool fill_half(const double *values, uhc_graph_size *size, uhc_random *random,
                      uhc_edge *edges) {
    return fill((const double[]){values[0], values[0] / 2}, size, random, edges);
}

const uhc_generator_row uhc_petersen_generator = {
    .description = {.name = "petersen",
                    .help = "the generalized Petersen graph G(n, k)",
                    .parameter_count = 2,
                    .parameters = {{"n", "vertices on the outer ring", 3, UHC_MAX_VERTICES, true},
                                   {"k", "step of the inner edges", 1, UHC_MAX_VERTICES, true}}},
    .measure = measure,
    .fill = fill,
};

const uhc_generator_row uhc_petersen_half_generator = {
    .description = {.name = "petersen-half",
                    .help = "G(n, n/2), for a series in which k follows n",
                    .parameter_count = 1,
                    .parameters = {{"n", "vertices on the outer ring", 4, UHC_MAX_VERTICES, true}}},
    .measure = measure_half,
    .fill = fill_half,
};
