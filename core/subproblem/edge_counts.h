/* Restricts a walk of the whole graph to each subproblem. */
#ifndef UHC_SUBPROBLEM_EDGE_COUNTS_H
#define UHC_SUBPROBLEM_EDGE_COUNTS_H

#include "subproblem/subproblem.h"

/* How often a walk takes each edge, as a hash table. Dropping two uses of an edge never adds a
 * repeat, so counts above 2 are stored as 1 or 2, with the same parity. */
typedef struct {
    uint64_t *keys; /* NULL for no walk */
    uint8_t *multiplicity;
    size_t places;
    uhc_vertex ends[2]; /* of a path */
} uhc_edge_counts;

/* `walk` is valid and has at least two vertices, or is NULL. False when out of memory. Free the
 * result either way. O(length). */
bool uhc_count_edges(const uhc_graph *graph, const uhc_walk *walk, bool path,
                     uhc_edge_counts *counts);
void uhc_edge_counts_free(uhc_edge_counts *counts);

/* The multiplicity of each edge of the subproblem, which the caller frees. NULL when out of
 * memory. */
uint8_t *uhc_multiplicity_in_subproblem(const uhc_edge_counts *counts,
                                        const uhc_subproblem *subproblem);

#endif
