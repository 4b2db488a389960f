#include "paper/heuristic/finish.h"

#include "graph/graph.h"
#include "graph/walk.h"
#include "support/array.h"

#include <stdlib.h>
#include <string.h>

bool uhc_trim_path(const uhc_graph *graph, uhc_walk *path) {
    uint32_t *const visits = uhc_zeros(graph->vertex_count, sizeof *visits);
    if (!visits)
        return false;
    for (size_t i = 0; i < path->length; i++)
        visits[path->vertices[i]]++;
    size_t dropped = 0;
    while (visits[path->vertices[dropped]] > 1)
        visits[path->vertices[dropped++]]--;
    while (visits[path->vertices[path->length - 1]] > 1)
        visits[path->vertices[--path->length]]--;
    path->length -= dropped;
    memmove(path->vertices, path->vertices + dropped, path->length * sizeof *path->vertices);
    free(visits);
    return true;
}

/* Appends `root` and a depth-first tour, there and back, of the vertices that it reaches through
 * others without a parent. */
static bool append_detours(const uhc_graph *graph, uhc_vertex root, uhc_vertex *parent,
                           uint32_t *next_arc, uhc_walk *walk) {
    uhc_vertex vertex = root;
    while (uhc_walk_push(walk, vertex)) {
        const uint32_t end = graph->first[vertex + 1];
        uint32_t *const arc = &next_arc[vertex];
        while (*arc < end && parent[graph->neighbours[*arc]] != UHC_NO_VERTEX)
            ++*arc;
        if (*arc < end) {
            parent[graph->neighbours[*arc]] = vertex;
            vertex = graph->neighbours[*arc];
        } else if (vertex == root) {
            return true;
        } else {
            vertex = parent[vertex];
        }
    }
    return false;
}

static bool visit_the_rest(const uhc_graph *graph, uhc_walk *walk, uhc_vertex *parent,
                           uint32_t *next_arc) {
    memset(parent, 0xFF, graph->vertex_count * sizeof *parent);
    memcpy(next_arc, graph->first, graph->vertex_count * sizeof *next_arc);
    for (size_t i = 0; i < walk->length; i++)
        parent[walk->vertices[i]] = walk->vertices[i];
    uhc_walk whole = {0};
    bool fits = true;
    for (size_t i = 0; fits && i < walk->length; i++)
        fits = append_detours(graph, walk->vertices[i], parent, next_arc, &whole);
    uhc_walk_free(walk);
    *walk = whole;
    return fits;
}

/* Returns to the first vertex by the fewest edges, found by breadth-first search. */
static bool walk_home(const uhc_graph *graph, uhc_walk *walk, uhc_vertex *parent,
                      uhc_vertex *queue) {
    const uhc_vertex home = walk->vertices[0];
    const uhc_vertex last = walk->vertices[walk->length - 1];
    if (last == home) {
        walk->length -= walk->length > 1;
        return true;
    }
    memset(parent, 0xFF, graph->vertex_count * sizeof *parent);
    parent[home] = queue[0] = home;
    for (uint32_t head = 0, tail = 1; head < tail && parent[last] == UHC_NO_VERTEX; head++) {
        const uhc_vertex vertex = queue[head];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            if (parent[graph->neighbours[arc]] == UHC_NO_VERTEX) {
                parent[graph->neighbours[arc]] = vertex;
                queue[tail++] = graph->neighbours[arc];
            }
        }
    }
    for (uhc_vertex vertex = parent[last]; vertex != home; vertex = parent[vertex])
        if (!uhc_walk_push(walk, vertex))
            return false;
    return true;
}

bool uhc_complete_walk(const uhc_graph *graph, uhc_walk *walk, bool path) {
    uhc_vertex *const parent = uhc_array(graph->vertex_count, sizeof *parent);
    uint32_t *const scratch = uhc_array(graph->vertex_count, sizeof *scratch);
    const bool completed = parent && scratch && (walk->length > 0 || uhc_walk_push(walk, 0)) &&
                           visit_the_rest(graph, walk, parent, scratch) &&
                           (path ? uhc_trim_path(graph, walk) //
                                 : walk_home(graph, walk, parent, scratch));
    free(parent);
    free(scratch);
    return completed;
}
