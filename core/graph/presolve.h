/* One round of presolve: a smaller graph with the same best walks (docs/bounds.md, Lemma 13).
 *
 * Call a vertex free if repeating it adds nothing. Each connected set of free vertices is merged
 * into its lowest vertex, and the others stay as leaves of that one. The "home" of any other vertex
 * is its lowest free neighbour. An edge between two vertices with the same home is deleted, since a
 * walk can go by way of the home instead. In a social network that deletes most edges, and what is
 * left falls into small blocks.
 *
 * Invariant: a walk of either graph gives one of the other with the same visits to each vertex that
 * is not free. Everything here is nearly linear. */
#ifndef UHC_GRAPH_PRESOLVE_H
#define UHC_GRAPH_PRESOLVE_H

#include "graph/blocks.h"

typedef struct {
    const uhc_graph *whole;
    bool path;
    uhc_graph *graph;  /* the smaller one, with the same vertices, and with roles */
    uhc_edge *origins; /* for each of its edges: one of `whole` that it stands for */
    uhc_vertex *merged_into, *home;
    uhc_edge *forest; /* from each merged vertex to its parent; parents come first */
    uint32_t forest_size;
} uhc_contraction;

/* False if it would remove fewer than `fewest` edges, or when out of memory. Free the result either
 * way. */
bool uhc_contract(const uhc_graph *whole, const uhc_blocks *blocks, bool path, uint32_t fewest,
                  uhc_contraction *smaller);
void uhc_contraction_free(uhc_contraction *smaller);

/* From a walk of the whole graph to one of the smaller, and back. `*mapped` starts empty. False
 * when out of memory. */
bool uhc_presolve_walk(const uhc_contraction *smaller, const uhc_walk *walk, uhc_walk *mapped);
bool uhc_postsolve_walk(const uhc_contraction *smaller, const uhc_walk *walk, uhc_walk *mapped);

#endif
