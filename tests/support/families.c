#include "support/families.h"

#include "support/random.h"

#include <stdlib.h>

/* Frees `edges`. */
static uhc_graph *largest_component_of(uint32_t vertices, uhc_edge *edges, uint32_t count) {
    uhc_graph *const all = graph_of_edges(vertices, edges, count);
    uhc_graph *const largest = uhc_graph_largest_component(all, NULL);
    assert_non_null(largest);
    uhc_graph_free(all);
    free(edges);
    return largest;
}

uhc_graph *town_graph(uint32_t side, uint64_t seed) {
    uhc_random random = {seed};
    const uint32_t lost = 5 + uhc_random_below(&random, 25), stops = uhc_random_below(&random, 60);
    uhc_edge *const edges = calloc(4 * (size_t)side * side, sizeof *edges);
    assert_non_null(edges);
    uint32_t vertices = side * side, count = 0;
    for (uhc_vertex corner = 0; corner < side * side; corner++)
        for (int down = 0; down < 2; down++) {
            const uhc_vertex next = corner + (down ? side : 1);
            if ((down ? next >= side * side : next % side == 0) ||
                uhc_random_below(&random, 100) < lost)
                continue;
            const uhc_vertex stop = uhc_random_below(&random, 100) < stops ? vertices++ : next;
            edges[count++] = (uhc_edge){corner, stop};
            if (stop != next)
                edges[count++] = (uhc_edge){stop, next};
        }
    return largest_component_of(vertices, edges, count);
}

uhc_graph *ear_graph(uint32_t vertices, uint64_t seed) {
    uhc_random random = {seed};
    const uint32_t pendant_percent = uhc_random_below(&random, 70),
                   longest = 2 + uhc_random_below(&random, 4);
    uhc_edge *const edges = calloc(2 * (size_t)vertices, sizeof *edges);
    assert_non_null(edges);
    uint32_t count = 0;
    for (uhc_vertex next = 1; next < vertices;) {
        const uhc_vertex from = uhc_random_below(&random, next);
        const uhc_vertex near = from - uhc_random_below(&random, from < 6 ? from + 1 : 6);
        uhc_vertex last = from;
        for (uint32_t left = 1 + uhc_random_below(&random, longest); left > 0 && next < vertices;
             left--) {
            edges[count++] = (uhc_edge){last, next};
            last = next++;
        }
        if (uhc_random_below(&random, 100) >= pendant_percent)
            edges[count++] = (uhc_edge){last, near};
    }
    return largest_component_of(vertices, edges, count);
}

uhc_graph *unbalanced_graph(uint32_t vertices, uint64_t seed) {
    uhc_random random = {seed};
    const uint32_t left = 1 + vertices * (30 + uhc_random_below(&random, 20)) / 100;
    uhc_edge *const edges = calloc(3 * (size_t)vertices, sizeof *edges);
    assert_non_null(edges);
    uint32_t count = 0;
    for (uhc_vertex right = left; right < vertices; right++)
        for (uint32_t degree = 2 + uhc_random_below(&random, 2); degree > 0; degree--)
            edges[count++] = (uhc_edge){uhc_random_below(&random, left), right};
    return largest_component_of(vertices, edges, count);
}

uhc_graph *seeded_graph(uint32_t vertices, uint64_t seed) {
    uhc_random random = {seed};
    const uint32_t third = vertices / 3;
    uint32_t side = 2;
    switch (uhc_random_below(&random, 6)) {
    case 0:
        return generated_graph("random", vertices, 2.2 + 0.2 * uhc_random_below(&random, 8), seed);
    case 1:
        return generated_graph("narrow", 1 + third, 2 + uhc_random_below(&random, 3), seed);
    case 2:
        while (3 * (side + 1) * (side + 1) <= 2 * vertices)
            side++;
        return town_graph(side, seed);
    case 3:
        return unbalanced_graph(vertices, seed);
    default:
        return ear_graph(vertices, seed);
    }
}
