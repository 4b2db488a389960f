#include "subproblem/edge_counts.h"

#include "support/array.h"
#include "support/random.h"

#include <stdlib.h>

/* Where the key is, or the empty place where it belongs. */
static size_t place_of(const uhc_edge_counts *counts, uint64_t key) {
    size_t place = uhc_mix(key, 0) % counts->places;
    while (counts->keys[place] != key && counts->keys[place] != 0)
        place = (place + 1) % counts->places;
    return place;
}

bool uhc_count_edges(const uhc_graph *graph, const uhc_walk *walk, bool path,
                     uhc_edge_counts *counts) {
    *counts = (uhc_edge_counts){0};
    if (!walk)
        return true;
    /* A path that ends where it began does as well without its last step. */
    const size_t length = walk->length - (walk->vertices[0] == walk->vertices[walk->length - 1]);
    const size_t places = 2 * (length < graph->edge_count ? length : graph->edge_count) + 1;
    *counts = (uhc_edge_counts){uhc_zeros(places, sizeof *counts->keys),
                                uhc_zeros(places, sizeof *counts->multiplicity),
                                places,
                                {walk->vertices[0], walk->vertices[length - 1]}};
    if (!counts->keys || !counts->multiplicity)
        return false;
    for (size_t i = path; i < length; i++) {
        const uint64_t key =
            uhc_edge_key(walk->vertices[i], walk->vertices[(i + length - 1) % length]);
        const size_t place = place_of(counts, key);
        counts->keys[place] = key;
        counts->multiplicity[place] = counts->multiplicity[place] == 1 ? 2 : 1;
    }
    return true;
}

void uhc_edge_counts_free(uhc_edge_counts *counts) {
    free(counts->keys);
    free(counts->multiplicity);
}

uint8_t *uhc_multiplicity_in_subproblem(const uhc_edge_counts *counts,
                                        const uhc_subproblem *subproblem) {
    const uhc_graph *const graph = subproblem->graph;
    uint8_t *const multiplicity = uhc_array(graph->edge_count, sizeof *multiplicity);
    for (uint32_t edge = 0; multiplicity && edge < graph->edge_count; edge++) {
        const uhc_vertex from = subproblem->original[graph->edges[edge].from];
        const uhc_vertex to = subproblem->original[graph->edges[edge].to];
        multiplicity[edge] = edge < uhc_real_edge_count(subproblem)
                                 ? counts->multiplicity[place_of(counts, uhc_edge_key(from, to))]
                                 : from == counts->ends[0] || from == counts->ends[1];
    }
    return multiplicity;
}
