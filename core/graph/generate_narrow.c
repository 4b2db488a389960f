/* Narrow graphs, like transit networks: random partial k-trees whose edges are drawn out to chains.
 *
 * A k-tree starts as a clique of k + 1 vertices, and each further vertex is joined to k members of
 * an earlier such clique. It has treewidth k, which neither dropping an edge nor subdividing one
 * can raise. Each vertex keeps at least one of its edges to earlier ones, so the graph is
 * connected. The k-tree's vertices come first, in their order of growth, and those within chains
 * follow. */
#include "graph/generators.h"
#include "support/array.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_WIDTH = 64,
    LONGEST_CHAIN = 4 /* inner vertices */
};

/* Drawn afresh for each graph, so that one series holds many kinds. */
typedef struct {
    uint32_t kept_percent;    /* of the edges that the graph could do without */
    uint32_t chained_percent; /* of the edges that are kept */
    uint32_t reach;           /* a vertex picks among this many latest cliques; 1 gives a strip */
} shape;

static shape draw_shape(uint32_t count, uhc_random *random) {
    shape drawn;
    drawn.kept_percent = 25 + uhc_random_below(random, 76);
    drawn.chained_percent = 10 + uhc_random_below(random, 51);
    const uint32_t reaches[] = {1, 2, 8, count};
    drawn.reach = reaches[uhc_random_below(random, sizeof reaches / sizeof *reaches)];
    return drawn;
}

static void add_chain(uhc_vertex from, uhc_vertex to, uint32_t inner, uhc_graph_size *size,
                      uhc_edge *edges) {
    for (; inner > 0; inner--) {
        const uhc_vertex next = (uhc_vertex)size->vertices++;
        edges[size->edges++] = (uhc_edge){from, next};
        from = next;
    }
    edges[size->edges++] = (uhc_edge){from, to};
}

/* Writes the clique that `vertex` completes, with itself last, and returns how many others it has.
 */
static uint32_t grow_clique(uhc_vertex *cliques, uint32_t width, uhc_vertex vertex, uint32_t reach,
                            uhc_random *random) {
    const size_t stride = (size_t)width + 1;
    uhc_vertex *const clique = cliques + vertex * stride;
    if (vertex <= width) {
        for (uhc_vertex member = 0; member <= vertex; member++)
            clique[member] = member;
        return vertex;
    }
    const uint32_t earlier = vertex - width;
    const uhc_vertex parent =
        vertex - 1 - uhc_random_below(random, reach < earlier ? reach : earlier);
    memcpy(clique, cliques + parent * stride, stride * sizeof *clique);
    clique[uhc_random_below(random, width + 1)] = parent;
    clique[width] = vertex;
    return width;
}

static bool fill(const double *values, uhc_graph_size *size, uhc_random *random, uhc_edge *edges) {
    const uint32_t count = (uint32_t)values[0];
    const uint32_t width = (uint32_t)values[1];
    const size_t stride = (size_t)width + 1;
    uhc_vertex *const cliques = uhc_array(count * stride, sizeof *cliques);
    if (!cliques)
        return false;
    const shape drawn = draw_shape(count, random);
    *size = (uhc_graph_size){count, 0};
    for (uhc_vertex vertex = 1; vertex < count; vertex++) {
        const uint32_t others = grow_clique(cliques, width, vertex, drawn.reach, random);
        const uint32_t anchor = uhc_random_below(random, others);
        for (uint32_t i = 0; i < others; i++) {
            if (i != anchor && uhc_random_below(random, 100) >= drawn.kept_percent)
                continue;
            const bool chained = uhc_random_below(random, 100) < drawn.chained_percent;
            add_chain(cliques[vertex * stride + i], vertex,
                      chained ? 1 + uhc_random_below(random, LONGEST_CHAIN) : 0, size, edges);
        }
    }
    free(cliques);
    return true;
}

static bool measure(const double *values, uhc_graph_size *size, uhc_error *error) {
    (void)error;
    const uint64_t count = (uint64_t)values[0];
    const uint64_t chains = (count - 1) * (uint64_t)values[1];
    *size = (uhc_graph_size){count + chains * LONGEST_CHAIN, chains * (LONGEST_CHAIN + 1)};
    return true;
}

const uhc_generator_row uhc_narrow_generator = {
    .description = {.name = "narrow",
                    .help = "a random graph of small treewidth, with chains added",
                    .seeded = true,
                    .parameter_count = 2,
                    .parameters = {{"vertices", "number of vertices", 1, UHC_MAX_VERTICES, true},
                                   {"width", "the most treewidth", 1, MOST_WIDTH, true}}},
    .measure = measure,
    .fill = fill,
};
