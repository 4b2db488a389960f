#include "graph/tour.h"

#include "graph/walk.h"
#include "support/array.h"
#include "support/union_find.h"

#include <stdlib.h>
#include <string.h>

bool uhc_add_edges(uhc_multigraph *steps, uhc_edge edge, uint32_t times) {
    if (steps->count + times > steps->capacity) {
        uhc_edge *const edges =
            uhc_grow(steps->edges, &steps->capacity, steps->count + times, sizeof *edges);
        if (!edges)
            return false;
        steps->edges = edges;
    }
    while (times-- > 0)
        steps->edges[steps->count++] = edge;
    return true;
}

typedef struct {
    uint32_t degree;       /* in the forest of spare steps */
    uhc_vertex neighbours; /* there, combined by exclusive or: a leaf reads off its only one */
    bool odd;              /* among the spare steps */
} spare_vertex;

static void note_spare_end(spare_vertex *end, uhc_vertex other, bool in_forest) {
    end->odd = !end->odd;
    if (in_forest) {
        end->degree++;
        end->neighbours ^= other;
    }
}

/* A spanning tree keeps the steps connected. The others are spare, and matter only for parity. A
 * spanning forest of them can give every vertex the same parity: peel off its leaves, and keep the
 * edge of each leaf that is odd. That makes at most N-1 steps twice over. */
bool uhc_shorten(uhc_multigraph *steps, uint32_t vertex_count) {
    uhc_union_find *const tree = uhc_zeros(2 * (size_t)vertex_count, sizeof *tree);
    spare_vertex *const spare = uhc_zeros(vertex_count, sizeof *spare);
    const bool allocated = tree && spare;
    if (allocated) {
        uhc_union_find *const forest = tree + vertex_count;
        size_t kept = 0;
        for (size_t i = 0; i < steps->count; i++) {
            const uhc_edge edge = steps->edges[i];
            if (uhc_unite(tree, edge.from, edge.to)) {
                steps->edges[kept++] = edge;
                continue;
            }
            const bool in_forest = uhc_unite(forest, edge.from, edge.to);
            note_spare_end(&spare[edge.from], edge.to, in_forest);
            note_spare_end(&spare[edge.to], edge.from, in_forest);
        }
        for (uhc_vertex start = 0; start < vertex_count; start++)
            for (uhc_vertex leaf = start; spare[leaf].degree == 1;) {
                const uhc_vertex parent = spare[leaf].neighbours;
                if (spare[leaf].odd)
                    steps->edges[kept++] = (uhc_edge){leaf, parent};
                spare[leaf].degree = 0;
                spare[parent].degree--;
                spare[parent].neighbours ^= leaf;
                spare[parent].odd ^= spare[leaf].odd;
                leaf = parent;
            }
        steps->count = kept;
    }
    free(tree);
    free(spare);
    return allocated;
}

/* Step i is arcs 2i+2 and 2i+3, linked into a list for each vertex. */
typedef struct {
    uint32_t next;
    uhc_vertex to; /* UHC_NO_VERTEX once the step is taken */
} arc;

enum {
    NO_ARC = 0
}; /* so that empty lists are zeros */

/* Hierholzer's algorithm. The unfinished trail grows from the front of `vertices` and the finished
 * tour from its back. Together they never hold more than the tour will. */
static void follow_arcs(uint32_t *head, arc *arcs, uhc_vertex start, uhc_walk *walk) {
    size_t open = 0, finished = walk->length;
    walk->vertices[open++] = start;
    while (open > 0) {
        const uhc_vertex vertex = walk->vertices[open - 1];
        const uint32_t taken = head[vertex];
        if (taken == NO_ARC) {
            open--;
            walk->vertices[--finished] = vertex;
            continue;
        }
        head[vertex] = arcs[taken].next;
        if (arcs[taken].to != UHC_NO_VERTEX) {
            walk->vertices[open++] = arcs[taken].to;
            arcs[taken ^ 1].to = UHC_NO_VERTEX;
        }
    }
}

/* `visits` starts as zeros. */
static void trim_ends(uhc_walk *walk, uint32_t *visits) {
    for (size_t i = 0; i < walk->length; i++)
        visits[walk->vertices[i]]++;
    while (visits[walk->vertices[walk->length - 1]] > 1)
        visits[walk->vertices[--walk->length]]--;
    size_t start = 0;
    while (visits[walk->vertices[start]] > 1)
        visits[walk->vertices[start++]]--;
    walk->length -= start;
    memmove(walk->vertices, walk->vertices + start, walk->length * sizeof *walk->vertices);
}

/* An odd vertex if there is one. `degree` starts and ends as zeros. */
static uhc_vertex find_start(const uhc_multigraph *steps, uint32_t vertex_count, uint32_t *degree) {
    for (size_t i = 0; i < steps->count; i++) {
        degree[steps->edges[i].from]++;
        degree[steps->edges[i].to]++;
    }
    uhc_vertex start = 0;
    for (uhc_vertex vertex = 0; vertex < vertex_count; vertex++) {
        if (degree[vertex] % 2 == 1)
            start = vertex;
        degree[vertex] = 0;
    }
    return start;
}

bool uhc_euler_tour(const uhc_multigraph *steps, uint32_t vertex_count, bool path, uhc_walk *walk) {
    uint32_t *const head = uhc_zeros(vertex_count, sizeof *head);
    arc *const arcs = uhc_array(2 * steps->count + 2, sizeof *arcs);
    const bool allocated = head && arcs && uhc_walk_reserve(walk, steps->count + 1);
    if (allocated) {
        const uhc_vertex start = path ? find_start(steps, vertex_count, head) : 0;
        for (uint32_t i = 0, index = 2; i < steps->count; i++) {
            const uhc_edge edge = steps->edges[i];
            arcs[index] = (arc){head[edge.from], edge.to};
            head[edge.from] = index++;
            arcs[index] = (arc){head[edge.to], edge.from};
            head[edge.to] = index++;
        }
        walk->length = steps->count + 1;
        follow_arcs(head, arcs, start, walk);
        if (path)
            trim_ends(walk, head);
        else
            walk->length--;
    }
    free(head);
    free(arcs);
    return allocated;
}

bool uhc_copy_shortened(const uhc_walk *walk, uint32_t vertex_count, bool path, uhc_walk *copy) {
    const size_t count = walk->length - path;
    if (vertex_count == 1 || count <= 2 * (size_t)vertex_count - 2)
        return uhc_walk_assign(copy, walk->vertices, walk->length);
    uhc_multigraph steps = {0};
    bool done = true;
    for (size_t i = 0; i < count && done; i++)
        done = uhc_add_edges(
            &steps, (uhc_edge){walk->vertices[i], walk->vertices[(i + 1) % walk->length]}, 1);
    done = done && uhc_shorten(&steps, vertex_count) &&
           uhc_euler_tour(&steps, vertex_count, path, copy);
    free(steps.edges);
    return done;
}

bool uhc_tour_depth_first(const uhc_blocks *blocks, uint32_t vertex_count, bool path,
                          uhc_walk *walk) {
    if (!uhc_walk_reserve(walk, 2 * (size_t)vertex_count - 1))
        return false;
    uhc_vertex here = walk->vertices[walk->length++] = blocks->order[0];
    for (uint32_t rank = 1; rank < vertex_count; rank++) {
        while (here != blocks->parent[blocks->order[rank]])
            here = walk->vertices[walk->length++] = blocks->parent[here];
        here = walk->vertices[walk->length++] = blocks->order[rank];
    }
    while (!path && blocks->parent[here] != blocks->order[0])
        here = walk->vertices[walk->length++] = blocks->parent[here];
    return true;
}
