/* The walk checker. It stands apart from the solvers on purpose: it reads the edge list as it was
 * given, not the adjacency lists that they search, and calls none of their helpers. */
#include "support/error.h"
#include "uhc.h"

#include <stdlib.h>

/* An open-addressed set of edges. No edge is a loop, so 0 is free to mean an empty slot. */
typedef struct {
    uint64_t *slots;
    unsigned bits;
} edge_set;

static uint64_t edge_key(uhc_vertex a, uhc_vertex b) {
    return a < b ? (uint64_t)a << 32 | b : (uint64_t)b << 32 | a;
}

static uint64_t *slot_for(const edge_set *set, uint64_t key) {
    const uint64_t mask = (UINT64_C(1) << set->bits) - 1;
    uint64_t slot = (key ^ key >> 29) * 0x9E3779B97F4A7C15U >> (64 - set->bits);
    while (set->slots[slot] != 0 && set->slots[slot] != key)
        slot = (slot + 1) & mask;
    return &set->slots[slot];
}

static edge_set collect_edges(const uhc_graph *graph) {
    const uint32_t count = uhc_graph_edge_count(graph);
    const uhc_edge *const edges = uhc_graph_edges(graph);
    edge_set set = {.bits = 1};
    while ((UINT64_C(1) << set.bits) < 2 * (uint64_t)count)
        set.bits++;
    set.slots = calloc((size_t)1 << set.bits, sizeof *set.slots);
    for (uint32_t i = 0; set.slots && i < count; i++) {
        const uint64_t key = edge_key(edges[i].from, edges[i].to);
        *slot_for(&set, key) = key;
    }
    return set;
}

/* Counts visits up to 2, which is all that matters. */
static bool count_visits(const uhc_graph *graph, const uhc_walk *walk, uint8_t *visits,
                         uhc_error *error) {
    for (size_t i = 0; i < walk->length; i++) {
        const uhc_vertex vertex = walk->vertices[i];
        if (vertex >= uhc_graph_vertex_count(graph))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "entry %zu is not a vertex of the graph",
                            i + 1);
        if (visits[vertex] < 2)
            visits[vertex]++;
    }
    return true;
}

static bool follows_edges(const uhc_graph *graph, const edge_set *edges, const uhc_walk *walk,
                          bool path, uhc_error *error) {
    for (size_t step = 1; step <= walk->length; step++) {
        const bool closing = step == walk->length;
        if (closing && (path || walk->length == 1))
            break;
        const uhc_vertex from = walk->vertices[step - 1];
        const uhc_vertex to = walk->vertices[closing ? 0 : step];
        if (*slot_for(edges, edge_key(from, to)) != 0)
            continue;
        char from_buffer[UHC_LABEL_BUFFER];
        char to_buffer[UHC_LABEL_BUFFER];
        return UHC_FAIL(
            error, UHC_ERROR_INPUT, 0, "step %zu%s goes from %s to %s, which is no edge", step,
            closing ? ", back to the start," : "", uhc_graph_label(graph, from, from_buffer),
            uhc_graph_label(graph, to, to_buffer));
    }
    return true;
}

static bool covers_graph(const uhc_graph *graph, const uint8_t *visits, uint32_t *unbounded,
                         bool *repeated, uhc_error *error) {
    *unbounded = 0;
    for (uhc_vertex vertex = 0; vertex < uhc_graph_vertex_count(graph); vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        if (visits[vertex] == 0)
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "vertex %s is never visited",
                            uhc_graph_label(graph, vertex, buffer));
        const uhc_hub hub = uhc_graph_hub(graph, vertex);
        if (visits[vertex] > 1 && hub == UHC_HUB_NEVER)
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "vertex %s is repeated, but may never be a hub",
                            uhc_graph_label(graph, vertex, buffer));
        const bool counts = visits[vertex] > 1 && hub != UHC_HUB_FREE;
        *unbounded += counts;
        if (repeated)
            repeated[vertex] = counts;
    }
    return true;
}

bool uhc_check_walk(const uhc_graph *graph, const uhc_walk *walk, bool path, uint32_t *unbounded,
                    bool *repeated, uhc_error *error) {
    uint8_t *const visits = calloc(uhc_graph_vertex_count(graph), sizeof *visits);
    const edge_set edges = collect_edges(graph);
    const bool valid = visits && edges.slots
                           ? count_visits(graph, walk, visits, error) &&
                                 follows_edges(graph, &edges, walk, path, error) &&
                                 covers_graph(graph, visits, unbounded, repeated, error)
                           : uhc_fail_memory(error);
    free(visits);
    free(edges.slots);
    return valid;
}
