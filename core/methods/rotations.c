/* When the end of a path has only neighbours on the path, it can join one of them and the stretch
 * beyond that one turns round. The path has the same vertices and a new end. The repairs of the
 * local search reach further, but may split a cycle; a rotation never does. */
#include "methods/rotations.h"

#include "graph/walk.h"

#include <stdlib.h>

enum {
    ROTATIONS_AT_ONE_END = 32, /* on average */
    MOVES_PER_STEP = 4
};

typedef struct {
    const uhc_graph *graph;
    uhc_random *random;
    uhc_effort *effort;
    uhc_walk *path;
    uint32_t *place;   /* on the path, plus one; 0 off it */
    uint32_t *visited; /* neighbours on the path */
} rotator;

static void extend(rotator *search, uhc_vertex vertex) {
    const uhc_graph *const graph = search->graph;
    search->path->vertices[search->path->length++] = vertex;
    search->place[vertex] = (uint32_t)search->path->length;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        search->visited[graph->neighbours[arc]]++;
}

static void reverse_from(rotator *search, uint32_t start) {
    uhc_vertex *const path = search->path->vertices;
    for (uint32_t low = start, high = (uint32_t)search->path->length - 1; low < high;) {
        const uhc_vertex first = path[low], last = path[high];
        path[low] = last;
        path[high] = first;
        search->place[last] = ++low;
        search->place[first] = high-- + 1;
    }
    search->effort->steps += (search->path->length - start) / MOVES_PER_STEP;
}

static uint32_t unvisited(const rotator *search, uhc_vertex vertex) {
    return uhc_degree(search->graph, vertex) - search->visited[vertex];
}

/* The neighbour off the path that is most in danger of being stranded. */
static uhc_vertex best_extension(const rotator *search, uhc_vertex end) {
    const uhc_graph *const graph = search->graph;
    uhc_vertex best = UHC_NO_VERTEX;
    for (uint32_t arc = graph->first[end]; arc < graph->first[end + 1]; arc++) {
        const uhc_vertex neighbour = graph->neighbours[arc];
        if (search->place[neighbour] == 0 &&
            (best == UHC_NO_VERTEX || unvisited(search, neighbour) < unvisited(search, best)))
            best = neighbour;
    }
    return best;
}

/* Where to reverse from. A new end that can go on is best, and one of degree two worst, since it
 * can only turn back. The rest is chance. */
static uint32_t best_rotation(const rotator *search, uhc_vertex end) {
    const uhc_graph *const graph = search->graph;
    uint32_t best = 0;
    uint64_t highest = 0;
    for (uint32_t arc = graph->first[end]; arc < graph->first[end + 1]; arc++) {
        const uint32_t start = search->place[graph->neighbours[arc]];
        const uhc_vertex new_end = search->path->vertices[start];
        const uint64_t promise =
            unvisited(search, new_end) > 0 ? 2 : uhc_degree(graph, new_end) > 2;
        const uint64_t score = promise << 32 | uhc_random_next(search->random) >> 32;
        if (new_end != end && score >= highest) {
            best = start;
            highest = score;
        }
    }
    return best;
}

static bool grow_cycle(rotator *search, uint64_t limit) {
    const uhc_graph *const graph = search->graph;
    const uhc_walk *const path = search->path;
    extend(search, uhc_random_below(search->random, graph->vertex_count));
    while (uhc_may_continue(search->effort, limit)) {
        const uhc_vertex end = path->vertices[path->length - 1];
        search->effort->steps += 2 * (uint64_t)uhc_degree(graph, end);
        if (unvisited(search, end) > 0)
            extend(search, best_extension(search, end));
        else if (path->length == graph->vertex_count && uhc_adjacent(graph, end, path->vertices[0]))
            return true;
        else if (uhc_random_below(search->random, ROTATIONS_AT_ONE_END) == 0)
            reverse_from(search, 0);
        else
            reverse_from(search, best_rotation(search, end));
    }
    return false;
}

bool uhc_rotate(const uhc_graph *graph, uhc_random *random, uhc_effort *effort, uint64_t limit,
                uhc_walk *cycle) {
    const uint32_t count = graph->vertex_count;
    rotator search = {graph,
                      random,
                      effort,
                      cycle,
                      uhc_noted_zeros(effort, count, sizeof(uint32_t)),
                      uhc_noted_zeros(effort, count, sizeof(uint32_t))};
    effort->out_of_memory |= !uhc_walk_reserve(cycle, count);
    const bool found =
        search.place && search.visited && !effort->out_of_memory && grow_cycle(&search, limit);
    free(search.place);
    free(search.visited);
    return found;
}
