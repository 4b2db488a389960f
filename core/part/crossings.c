#include "part/crossings.h"

#include "support/array.h"
#include "support/random.h"

#include <stdlib.h>

/* Where the key is, or the empty place where it belongs. */
static size_t place_of(const uhc_crossings *crossings, uint64_t key) {
    size_t place = uhc_mix(key, 0) % crossings->places;
    while (crossings->keys[place] != key && crossings->keys[place] != 0)
        place = (place + 1) % crossings->places;
    return place;
}

bool uhc_count_crossings(const uhc_graph *graph, const uhc_walk *walk, bool path,
                         uhc_crossings *crossings) {
    *crossings = (uhc_crossings){0};
    if (!walk)
        return true;
    /* A path that ends where it began does as well without its last step. */
    const size_t length = walk->length - (walk->vertices[0] == walk->vertices[walk->length - 1]);
    const size_t places = 2 * (length < graph->edge_count ? length : graph->edge_count) + 1;
    *crossings = (uhc_crossings){uhc_zeros(places, sizeof *crossings->keys),
                                 uhc_zeros(places, sizeof *crossings->times),
                                 places,
                                 {walk->vertices[0], walk->vertices[length - 1]}};
    if (!crossings->keys || !crossings->times)
        return false;
    for (size_t i = path; i < length; i++) {
        const uint64_t key =
            uhc_edge_key(walk->vertices[i], walk->vertices[(i + length - 1) % length]);
        const size_t place = place_of(crossings, key);
        crossings->keys[place] = key;
        crossings->times[place] = crossings->times[place] == 1 ? 2 : 1;
    }
    return true;
}

void uhc_crossings_free(uhc_crossings *crossings) {
    free(crossings->keys);
    free(crossings->times);
}

uint8_t *uhc_times_in_part(const uhc_crossings *crossings, const uhc_part *part) {
    const uhc_graph *const graph = part->graph;
    uint8_t *const times = uhc_array(graph->edge_count, sizeof *times);
    for (uint32_t edge = 0; times && edge < graph->edge_count; edge++) {
        const uhc_vertex from = part->original[graph->edges[edge].from];
        const uhc_vertex to = part->original[graph->edges[edge].to];
        times[edge] = edge < uhc_real_edge_count(part)
                          ? crossings->times[place_of(crossings, uhc_edge_key(from, to))]
                          : from == crossings->ends[0] || from == crossings->ends[1];
    }
    return times;
}
