#include "search/complete.h"

#include "search/sets.h"

#include <stdlib.h>
#include <string.h>

/* What it costs to double an edge is the sum over its ends. Hanging a vertex that has no edge yet
 * repeats nothing, but comes after the edges between unbounded vertices. */
enum {
    PRICE_OF_UNBOUNDED = 0,
    PRICE_OF_HANGING = 1,
    PRICE_OF_REPEATING = 2
};

typedef struct {
    const uhc_trail *trail;
    const uhc_part *part;
    uint8_t *times;
    uint32_t *degree;
} draft;

static void set_times(draft *walk, uint32_t edge, uint8_t times) {
    const uhc_edge ends = walk->part->graph->edges[edge];
    const uint32_t change = (uint32_t)times - walk->times[edge];
    walk->degree[ends.from] += change;
    walk->degree[ends.to] += change;
    walk->times[edge] = times;
}

static void give_apex_two_edges(draft *walk) {
    const uint32_t *const degree = &walk->degree[walk->part->apex];
    for (uint32_t edge = uhc_real_edge_count(walk->part); *degree != 2; edge++)
        set_times(walk, edge, *degree < 2);
}

/* Passes each odd degree up a breadth-first tree, where pairs of them cancel. */
static bool make_degrees_even(draft *walk) {
    const uhc_graph *const graph = walk->part->graph;
    const size_t count = graph->vertex_count;
    uhc_vertex *const queue = uhc_noted_zeros(walk->trail->effort, 2 * count, sizeof *queue);
    if (!queue)
        return false;
    uint32_t *const edge_up = queue + count; /* plus one; vertex 0 is the root */
    uint32_t met = 1;
    for (uint32_t next = 0; next < met; next++)
        for (uint32_t arc = graph->first[queue[next]]; arc < graph->first[queue[next] + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            if (neighbour != 0 && neighbour != walk->part->apex && edge_up[neighbour] == 0) {
                edge_up[neighbour] = walk->part->edge_of[arc] + 1;
                queue[met++] = neighbour;
            }
        }
    while (--met > 0)
        if (walk->degree[queue[met]] % 2 == 1) {
            const uint32_t edge = edge_up[queue[met]] - 1;
            set_times(walk, edge, !walk->times[edge]);
        }
    free(queue);
    return true;
}

static uint32_t price(const draft *walk, uhc_vertex vertex) {
    if (walk->trail->vertices[vertex].unbounded || walk->degree[vertex] > 2)
        return PRICE_OF_UNBOUNDED;
    return walk->degree[vertex] == 0 ? PRICE_OF_HANGING : PRICE_OF_REPEATING;
}

/* Kruskal's algorithm, with doubled edges. The apex is left out: a path is connected without it. */
static void join_components(draft *walk, uhc_set *components) {
    const uhc_graph *const graph = walk->part->graph;
    const uint32_t edge_count = uhc_real_edge_count(walk->part);
    uint32_t missing = graph->vertex_count - 1 - (walk->part->apex != UHC_NO_VERTEX);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        if (walk->times[edge] > 0)
            missing -= uhc_set_join(components, graph->edges[edge].from, graph->edges[edge].to);
    for (uint32_t limit = 0; missing > 0; limit++) {
        for (uint32_t edge = 0; edge < edge_count && missing > 0; edge++) {
            const uhc_edge ends = graph->edges[edge];
            if (walk->times[edge] == 0 && price(walk, ends.from) + price(walk, ends.to) <= limit &&
                uhc_set_join(components, ends.from, ends.to)) {
                set_times(walk, edge, 2);
                missing--;
            }
        }
        walk->trail->effort->steps += edge_count;
    }
}

static bool complete(draft *walk, uhc_set *components) {
    const uhc_graph *const graph = walk->part->graph;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (walk->trail->used[edge])
            set_times(walk, edge, 1);
    if (walk->part->apex != UHC_NO_VERTEX)
        give_apex_two_edges(walk);
    uint32_t odd = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        odd |= walk->degree[vertex] % 2;
    if (odd && !make_degrees_even(walk))
        return false;
    join_components(walk, components);
    return true;
}

/* Returns how often the walk takes each edge, for the caller to free. NULL when out of memory. */
static uint8_t *offer(const uhc_trail *trail) {
    uhc_part *const part = trail->part;
    const uhc_graph *const graph = part->graph;
    uhc_effort *const effort = trail->effort;
    draft walk = {trail, part, uhc_noted_zeros(effort, graph->edge_count, sizeof *walk.times),
                  uhc_noted_zeros(effort, graph->vertex_count, sizeof *walk.degree)};
    uhc_set *const components = uhc_noted_zeros(effort, graph->vertex_count, sizeof *components);
    const bool completed = walk.times && walk.degree && components && complete(&walk, components);
    if (completed) {
        uint32_t cost = 0;
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            cost += walk.degree[vertex] > 2 && part->role[vertex] != UHC_ROLE_FREE;
        if (cost <= part->cost) {
            part->cost = cost;
            memcpy(part->times, walk.times, graph->edge_count * sizeof *walk.times);
        }
    }
    effort->steps += 2 * uhc_part_size(part);
    free(walk.degree);
    free(components);
    if (completed)
        return walk.times;
    free(walk.times);
    return NULL;
}

void uhc_offer_trail(const uhc_trail *trail) {
    free(offer(trail));
}

void uhc_complete_trail(uhc_trail *trail) {
    uint8_t *const times = offer(trail);
    if (times && !uhc_part_solved(trail->part) && !uhc_must_stop(trail->effort))
        uhc_trail_load(trail, times);
    free(times);
}
