/* The method `rotations`: a quick randomised search for a Hamiltonian cycle, by rotation and
 * extension (Pósa, 1976).
 *
 * Extend a path while its end has an unvisited neighbour. Otherwise rotate: join the end to a
 * neighbour on the path, and reverse the part after that neighbour, which gives a new end.
 *
 * Invariant: the path is simple and never loses a vertex, until a restart. A rotation takes O(N).
 * The method gives no bounds. */
#include "graph/walk.h"
#include "methods/methods.h"

#include <stdlib.h>
#include <string.h>

enum {
    ROTATIONS_AT_ONE_END = 32, /* on average */
    MOVES_PER_STEP = 4
};

typedef struct {
    const uhc_graph *graph;
    uhc_random *random;
    uhc_budget *budget;
    uint64_t restart_at; /* the step at which the path is given up for a new one */
    uhc_walk path;
    uint32_t *place;   /* on the path, plus one; 0 off it */
    uint32_t *visited; /* neighbours on the path */
} rotator;

static void extend(rotator *search, uhc_vertex vertex) {
    const uhc_graph *const graph = search->graph;
    search->path.vertices[search->path.length++] = vertex;
    search->place[vertex] = (uint32_t)search->path.length;
    for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
        search->visited[graph->neighbours[arc]]++;
}

static void reverse_from(rotator *search, uint32_t start) {
    uhc_vertex *const path = search->path.vertices;
    for (uint32_t low = start, high = (uint32_t)search->path.length - 1; low < high;) {
        const uhc_vertex first = path[low], last = path[high];
        path[low] = last;
        path[high] = first;
        search->place[last] = ++low;
        search->place[first] = high-- + 1;
    }
    search->budget->steps += (search->path.length - start) / MOVES_PER_STEP;
}

static uint32_t unvisited(const rotator *search, uhc_vertex vertex) {
    return uhc_degree(search->graph, vertex) - search->visited[vertex];
}

/* The unvisited neighbour with the fewest unvisited neighbours of its own. */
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

/* Where to reverse from. The best new end has an unvisited neighbour. The worst has degree two,
 * since it can only undo the rotation. Ties are broken at random. */
static uint32_t best_rotation(const rotator *search, uhc_vertex end) {
    const uhc_graph *const graph = search->graph;
    uint32_t best = 0;
    uint64_t highest = 0;
    for (uint32_t arc = graph->first[end]; arc < graph->first[end + 1]; arc++) {
        const uint32_t start = search->place[graph->neighbours[arc]];
        const uhc_vertex new_end = search->path.vertices[start];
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
    const uhc_walk *const path = &search->path;
    while (uhc_may_continue(search->budget, limit)) {
        const uhc_vertex end = path->vertices[path->length - 1];
        search->budget->steps += 2 * (uint64_t)uhc_degree(graph, end);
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

static rotator *new_rotator(uhc_slice *slice) {
    const uhc_graph *const graph = slice->subproblem->graph;
    uhc_budget *const budget = &slice->budget;
    rotator *const search = uhc_checked_zeros(budget, 1, sizeof *search);
    if (!search)
        return NULL;
    *search =
        (rotator){.graph = graph,
                  .random = &slice->random,
                  .budget = budget,
                  .place = uhc_checked_zeros(budget, graph->vertex_count, sizeof(uint32_t)),
                  .visited = uhc_checked_zeros(budget, graph->vertex_count, sizeof(uint32_t))};
    budget->out_of_memory |= !uhc_walk_reserve(&search->path, graph->vertex_count);
    return search;
}

/* Each path gets about half as long as all those before it. */
static void restart(rotator *search) {
    const uint32_t count = search->graph->vertex_count;
    memset(search->place, 0, count * sizeof *search->place);
    memset(search->visited, 0, count * sizeof *search->visited);
    search->path.length = 0;
    search->restart_at = search->budget->steps + search->budget->steps / 2;
    extend(search, uhc_random_below(search->random, count));
}

static bool applies(const uhc_slice *slice) {
    return !slice->proving && uhc_may_be_hamiltonian(slice->incumbent);
}

static void run_slice(uhc_slice *slice) {
    if (!slice->state)
        slice->state = new_rotator(slice);
    if (slice->budget.out_of_memory)
        return;
    rotator *const search = slice->state;
    if (slice->budget.steps >= search->restart_at)
        restart(search);
    if (grow_cycle(search, slice->limit))
        uhc_offer_cycle(slice, &search->path);
}

static void release(uhc_slice *slice) {
    rotator *const search = slice->state;
    uhc_walk_free(&search->path);
    free(search->place);
    free(search->visited);
    free(search);
}

const uhc_method_plugin uhc_rotations_method = {
    .description = {"rotations", "walks: a Hamiltonian cycle by rotating a path; in auto only"},
    .applies = applies,
    .run_slice = run_slice,
    .release = release,
};
