#include "graph/presolve.h"

#include "graph/tour.h"
#include "graph/traversals.h"
#include "support/array.h"

#include <stdlib.h>

/* A breadth-first search through each set of free vertices, with the forest as its queue. A vertex
 * that is not free is merged into none. */
static void merge_free_vertices(uhc_contraction *smaller, const uhc_blocks *blocks) {
    const uhc_graph *const whole = smaller->whole;
    for (uhc_vertex vertex = 0; vertex < whole->vertex_count; vertex++)
        smaller->merged_into[vertex] = smaller->home[vertex] = UHC_NO_VERTEX;
    for (uhc_vertex root = 0; root < whole->vertex_count; root++) {
        if (smaller->merged_into[root] != UHC_NO_VERTEX ||
            !uhc_repeats_freely(whole, blocks, root, smaller->path))
            continue;
        smaller->merged_into[root] = root;
        uint32_t next = smaller->forest_size;
        for (uhc_vertex vertex = root;; vertex = smaller->forest[next++].from) {
            for (uint32_t arc = whole->first[vertex]; arc < whole->first[vertex + 1]; arc++) {
                const uhc_vertex other = whole->neighbours[arc];
                if (smaller->merged_into[other] != UHC_NO_VERTEX ||
                    smaller->home[other] != UHC_NO_VERTEX)
                    continue;
                if (!uhc_repeats_freely(whole, blocks, other, smaller->path)) {
                    smaller->home[other] = root;
                    continue;
                }
                smaller->merged_into[other] = root;
                smaller->forest[smaller->forest_size++] = (uhc_edge){other, vertex};
            }
            if (next == smaller->forest_size)
                break;
        }
    }
}

static bool is_bypassed(const uhc_contraction *smaller, uhc_vertex one, uhc_vertex other) {
    return smaller->home[one] != UHC_NO_VERTEX && smaller->home[one] == smaller->home[other];
}

/* Returns the number of edges. The leaves' edges come last. `joined_to` starts as zeros. */
static uint32_t list_edges(const uhc_contraction *smaller, uhc_edge *edges, uhc_vertex *joined_to) {
    const uhc_graph *const whole = smaller->whole;
    uint32_t count = 0;
    for (uhc_vertex vertex = 0; vertex < whole->vertex_count; vertex++) {
        if (smaller->merged_into[vertex] != UHC_NO_VERTEX)
            continue;
        for (uint32_t arc = whole->first[vertex]; arc < whole->first[vertex + 1]; arc++) {
            const uhc_vertex other = whole->neighbours[arc], root = smaller->merged_into[other];
            if (root == UHC_NO_VERTEX ? other < vertex || is_bypassed(smaller, vertex, other)
                                      : joined_to[root] == vertex + 1)
                continue;
            smaller->origins[count] = (uhc_edge){vertex, other};
            edges[count] = (uhc_edge){vertex, root == UHC_NO_VERTEX ? other : root};
            joined_to[edges[count++].to] = vertex + 1;
        }
    }
    for (const uhc_edge *edge = smaller->forest; edge < smaller->forest + smaller->forest_size;
         edge++)
        edges[count++] = (uhc_edge){edge->from, smaller->merged_into[edge->from]};
    return count;
}

bool uhc_contract(const uhc_graph *whole, const uhc_blocks *blocks, bool path, uint32_t fewest,
                  uhc_contraction *smaller) {
    const uint32_t count = whole->vertex_count;
    *smaller = (uhc_contraction){.whole = whole, .path = path};
    if ((blocks->cut_vertices == 0 && !whole->hubs) ||
        (uint64_t)fewest + count - 1 > whole->edge_count)
        return false;
    smaller->origins = uhc_array(whole->edge_count, sizeof *smaller->origins);
    smaller->merged_into = uhc_array(count, sizeof *smaller->merged_into);
    smaller->home = uhc_array(count, sizeof *smaller->home);
    smaller->forest = uhc_array(count, sizeof *smaller->forest);
    uhc_edge *const edges = uhc_array(whole->edge_count, sizeof *edges);
    uhc_vertex *const joined_to = uhc_zeros(count, sizeof *joined_to);
    const bool allocated = smaller->origins && smaller->merged_into && smaller->home &&
                           smaller->forest && edges && joined_to;
    uint32_t edge_count = 0;
    if (allocated) {
        merge_free_vertices(smaller, blocks);
        edge_count = list_edges(smaller, edges, joined_to);
    }
    free(joined_to);
    if (!allocated || whole->edge_count - edge_count < fewest) {
        free(edges);
        return false;
    }
    smaller->graph = uhc_graph_adopt(count, edges, edge_count, NULL);
    bool made = smaller->graph != NULL;
    for (uhc_vertex vertex = 0; made && vertex < count; vertex++)
        made = uhc_graph_set_hub(smaller->graph, vertex,
                                 smaller->merged_into[vertex] != UHC_NO_VERTEX
                                     ? UHC_HUB_FREE
                                     : uhc_graph_hub(whole, vertex));
    return made;
}

void uhc_contraction_free(uhc_contraction *smaller) {
    uhc_graph_free(smaller->graph);
    free(smaller->origins);
    free(smaller->merged_into);
    free(smaller->home);
    free(smaller->forest);
}

static uhc_vertex image_of(const uhc_contraction *smaller, uhc_vertex vertex) {
    return smaller->merged_into[vertex] == UHC_NO_VERTEX ? vertex : smaller->merged_into[vertex];
}

/* Takes over `steps`. */
static bool to_walk(const uhc_contraction *smaller, uhc_multigraph *steps, bool complete,
                    uhc_walk *walk) {
    const uint32_t count = smaller->whole->vertex_count;
    complete =
        complete && uhc_shorten(steps, count) && uhc_euler_tour(steps, count, smaller->path, walk);
    free(steps->edges);
    return complete;
}

bool uhc_presolve_walk(const uhc_contraction *smaller, const uhc_walk *walk, uhc_walk *mapped) {
    uhc_multigraph steps = {0};
    bool added = true;
    for (size_t i = 0; added && i + smaller->path < walk->length; i++) {
        const uhc_vertex from = image_of(smaller, walk->vertices[i]);
        const uhc_vertex to = image_of(smaller, walk->vertices[(i + 1) % walk->length]);
        added = is_bypassed(smaller, from, to)
                    ? uhc_add_edges(&steps, (uhc_edge){from, smaller->home[from]}, 1) &&
                          uhc_add_edges(&steps, (uhc_edge){smaller->home[from], to}, 1)
                    : from == to || uhc_add_edges(&steps, (uhc_edge){from, to}, 1);
    }
    for (uint32_t i = 0; added && i < smaller->forest_size; i++)
        added = uhc_add_edges(
            &steps, (uhc_edge){smaller->forest[i].from, image_of(smaller, smaller->forest[i].from)},
            2);
    return to_walk(smaller, &steps, added, mapped);
}

/* From the forest's leaves inwards, each of its edges is taken once or twice, whichever makes the
 * child's degree even. */
bool uhc_postsolve_walk(const uhc_contraction *smaller, const uhc_walk *walk, uhc_walk *mapped) {
    uhc_traversals *const taken = uhc_count_traversals(smaller->graph, walk, smaller->path);
    bool *const odd = uhc_zeros(smaller->whole->vertex_count, sizeof *odd);
    uhc_multigraph steps = {0};
    bool added = taken && odd;
    for (uint32_t i = 0; added && i < smaller->graph->edge_count - smaller->forest_size; i++) {
        const size_t times = taken[i].up + taken[i].down;
        odd[smaller->origins[i].to] ^= times % 2;
        added = times == 0 || uhc_add_edges(&steps, smaller->origins[i], times % 2 ? 1 : 2);
    }
    for (uint32_t i = smaller->forest_size; added && i-- > 0;) {
        const uhc_edge edge = smaller->forest[i];
        odd[edge.to] ^= odd[edge.from];
        added = uhc_add_edges(&steps, edge, odd[edge.from] ? 1 : 2);
    }
    free(taken);
    free(odd);
    return to_walk(smaller, &steps, added, mapped);
}
