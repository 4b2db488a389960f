/* What degrees alone decide: edges that every Hamiltonian cycle uses, and edges that none uses. */
#ifndef UHC_METHODS_HAMILTONIAN_PRESOLVE_H
#define UHC_METHODS_HAMILTONIAN_PRESOLVE_H

#include "graph/graph.h"
#include "methods/hamiltonian/search.h"
#include "support/vector.h"

/* The graph without its useless edges. It has the same vertices and Hamiltonian cycles. */
typedef struct {
    uint32_t vertex_count, edge_count;
    uhc_edge *edges;
    bool *forced;
    uint32_t *first; /* the edges at v are numbers incident[first[v]] up to first[v + 1] */
    uint32_t *incident;
} uhc_presolved;

static inline uint32_t uhc_presolved_degree(const uhc_presolved *graph, uhc_vertex vertex) {
    return graph->first[vertex + 1] - graph->first[vertex];
}

/* UHC_HAMILTONIAN_FOUND means that the forced edges are a Hamiltonian cycle and no other edge is
 * left. UHC_HAMILTONIAN_STUCK, here and in the other methods, is for lack of memory or of time.
 * Free the result whatever the verdict. */
uhc_hamiltonian_verdict uhc_presolve(const uhc_graph *graph, uhc_budget *budget,
                                     uhc_presolved *presolved);
void uhc_presolved_free(uhc_presolved *presolved, uhc_budget *budget);

/* Writes the Hamiltonian cycle whose edges `used` flags into an empty walk. False when out of
 * memory. */
bool uhc_presolved_cycle(const uhc_presolved *presolved, const bool *used, uhc_walk *cycle);

#endif
