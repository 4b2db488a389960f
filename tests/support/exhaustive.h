/* The true answers for a small graph with roles and lengths, by a search that shares nothing with
 * the solvers. A set of vertices is a bit mask. */
#ifndef TESTS_SUPPORT_EXHAUSTIVE_H
#define TESTS_SUPPORT_EXHAUSTIVE_H

#include "support/testing.h"

#define MOST_EXHAUSTIVE_VERTICES 10U

typedef struct {
    uint32_t m;      /* UHC_NO_WALK if the roles allow no walk */
    double shortest; /* among the optimal walks; an edge without a length counts 1 */
    size_t set_count;
    bool is_optimal_set[1U << MOST_EXHAUSTIVE_VERTICES];
} true_answer;

true_answer search_exhaustively(const uhc_graph *graph, bool path);

/* A random connected graph, bipartite for odd seeds, in which about so many per cent of the
 * vertices are free and never. The caller frees it. */
uhc_graph *graph_with_roles(uint32_t vertices, uint32_t free_percent, uint32_t never_percent,
                            uint64_t seed);

#endif
