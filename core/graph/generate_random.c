/* Uniform random trees, and the random graphs of section 6.4.1, which are built on them.
 *
 * The paper does not state its model. This one fits its N = 20 table: a uniform labelled tree, plus
 * floor(N * d / 2) - (N - 1) distinct vertex pairs drawn without regard to the tree. A pair that is
 * already a tree edge adds nothing, so the real average degree is a little under d. */
#include "graph/generators.h"
#include "graph/graph.h"
#include "support/array.h"
#include "support/error.h"

#include <stdlib.h>

/* Decodes a random Prüfer code in linear time. Each entry is joined to the smallest leaf left,
 * which is either the entry just freed or the next leaf after `scan`. */
static bool fill_tree(uint32_t count, uhc_random *random, uhc_edge *edges) {
    if (count < 2)
        return true;
    uint32_t *const mentions = uhc_zeros(count, sizeof *mentions);
    if (!mentions)
        return false;
    for (uint32_t i = 0; i + 2 < count; i++) {
        edges[i].to = uhc_random_below(random, count);
        mentions[edges[i].to]++;
    }
    uhc_vertex scan = 0;
    while (mentions[scan] > 0)
        scan++;
    uhc_vertex leaf = scan;
    for (uint32_t i = 0; i + 2 < count; i++) {
        edges[i].from = leaf;
        leaf = edges[i].to;
        if (--mentions[leaf] > 0 || leaf > scan) {
            do
                scan++;
            while (mentions[scan] > 0);
            leaf = scan;
        }
    }
    edges[count - 2] = (uhc_edge){leaf, count - 1};
    free(mentions);
    return true;
}

/* Draws pairs until `wanted` distinct ones are found, keeping them in an open-addressed set. */
static bool fill_pairs(uint32_t count, size_t wanted, uhc_random *random, uhc_edge *edges) {
    size_t slot_count = 2;
    while (slot_count < 2 * wanted)
        slot_count *= 2;
    uint64_t *const drawn = uhc_zeros(slot_count, sizeof *drawn);
    if (!drawn)
        return false;
    for (size_t found = 0; found < wanted;) {
        const uhc_vertex from = uhc_random_below(random, count);
        const uhc_vertex to = uhc_random_below(random, count);
        const uint64_t key = uhc_edge_key(from, to);
        size_t slot = uhc_mix(0, key) & (slot_count - 1);
        while (drawn[slot] != 0 && drawn[slot] != key)
            slot = (slot + 1) & (slot_count - 1);
        if (from != to && drawn[slot] == 0) {
            drawn[slot] = key;
            edges[found++] = (uhc_edge){from, to};
        }
    }
    free(drawn);
    return true;
}

static bool fill(const double *values, uhc_graph_size *size, uhc_random *random, uhc_edge *edges) {
    (void)values;
    const uint32_t count = (uint32_t)size->vertices;
    return fill_tree(count, random, edges) &&
           fill_pairs(count, size->edges - (count - 1), random, edges + (count - 1));
}

static bool measure_tree(const double *values, uhc_graph_size *size, uhc_error *error) {
    (void)error;
    *size = (uhc_graph_size){(uint64_t)values[0], (uint64_t)values[0] - 1};
    return true;
}

static bool measure_random(const double *values, uhc_graph_size *size, uhc_error *error) {
    const uint64_t count = (uint64_t)values[0];
    const uint64_t degree = uhc_millionths(values[1]);
    *size = (uhc_graph_size){count, count * degree / 2000000};
    if (size->edges < count - 1)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "degree %.15g is too low to connect %.15g vertices; use 2 or more",
                        values[1], values[0]);
    if (degree > (count - 1) * 1000000)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "degree %.15g is too high for %.15g vertices; use %.15g or less", values[1],
                        values[0], values[0] - 1);
    return true;
}

const uhc_generator_row uhc_random_generator = {
    .description = {.name = "random",
                    .help = "the paper's model: a random tree plus random vertex pairs",
                    .seeded = true,
                    .parameter_count = 2,
                    .parameters = {{"vertices", "number of vertices", 1, UHC_MAX_VERTICES, true},
                                   {"degree", "average degree", 0, 100000, false}}},
    .measure = measure_random,
    .fill = fill,
};

const uhc_generator_row uhc_tree_generator = {
    .description = {.name = "tree",
                    .help = "a uniform random labelled tree",
                    .seeded = true,
                    .parameter_count = 1,
                    .parameters = {{"vertices", "number of vertices", 1, UHC_MAX_VERTICES, true}}},
    .measure = measure_tree,
    .fill = fill,
};
