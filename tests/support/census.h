/* Every small graph, from nauty, and the known answers in tests/data/known. */
#ifndef TESTS_SUPPORT_CENSUS_H
#define TESTS_SUPPORT_CENSUS_H

#include "support/testing.h"

typedef void graph_visitor(const uhc_graph *graph, void *context);

/* These return how many graphs they visited: one of each shape with that many vertices. */
size_t for_each_connected_graph(uint32_t vertex_count, graph_visitor *visit, void *context);
size_t for_each_tree(uint32_t vertex_count, graph_visitor *visit, void *context);

/* The solver proves m on every connected graph of 1 to `most_vertices` vertices (8 at most), and
 * as many graphs have each m as census.csv says. */
void assert_matches_census(const char *solver, uint32_t most_vertices, bool path);

/* The solver proves the m of optima.csv on each of its graphs of up to `most_vertices` vertices.
 * Returns how many those are. */
size_t assert_matches_optima(const char *solver, uint32_t most_vertices);

#endif
