/* Seeded graphs with the structures that the solver's bounds depend on. The caller frees them. */
#ifndef TESTS_SUPPORT_FAMILIES_H
#define TESTS_SUPPORT_FAMILIES_H

#include "support/testing.h"

/* The largest component of a square grid that has lost some streets, and has a stop on others. */
uhc_graph *town_graph(uint32_t side, uint64_t seed);

/* Grown from one edge by adding pendant chains and ears (chains between two earlier vertices). It
 * has many two-sided cut vertices, and blocks in which a path's end saves several repeats. */
uhc_graph *ear_graph(uint32_t vertices, uint64_t seed);

/* Sparse, bipartite and unbalanced, so that Hall's condition fails in many places. */
uhc_graph *unbalanced_graph(uint32_t vertices, uint64_t seed);

/* Of any of these kinds, or random, or of low treewidth, with about this many vertices. */
uhc_graph *seeded_graph(uint32_t vertices, uint64_t seed);

#endif
