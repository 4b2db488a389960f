#include "part/complete.h"

#include "support/sets.h"

#include <stdlib.h>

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

typedef struct {
    uint32_t degree;
    uint32_t edges; /* combined by exclusive or: a leaf reads off its only one */
} tree_vertex;

/* A breadth-first search from all the odd vertices at once. Its regions join where they first
 * meet, so the tree has short paths between odd vertices that are near each other. */
static void grow_tree(const draft *walk, tree_vertex *tree, uhc_set *regions, uhc_vertex *queue) {
    const uhc_graph *const graph = walk->part->graph;
    uint32_t met = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (walk->degree[vertex] % 2 == 1)
            queue[met++] = vertex;
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = queue[next];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            if (neighbour == walk->part->apex || !uhc_set_join(regions, vertex, neighbour))
                continue;
            if (tree[neighbour].degree++ == 0 && walk->degree[neighbour] % 2 == 0)
                queue[met++] = neighbour;
            tree[vertex].degree++;
            tree[vertex].edges ^= walk->part->edge_of[arc];
            tree[neighbour].edges ^= walk->part->edge_of[arc];
        }
    }
}

/* Passes each odd degree inwards from the leaves of the tree, until it cancels another. */
static void peel_tree(draft *walk, tree_vertex *tree) {
    const uhc_graph *const graph = walk->part->graph;
    for (uhc_vertex start = 0; start < graph->vertex_count; start++)
        for (uhc_vertex leaf = start; tree[leaf].degree == 1;) {
            const uint32_t edge = tree[leaf].edges;
            if (walk->degree[leaf] % 2 == 1)
                set_times(walk, edge, !walk->times[edge]);
            tree[leaf].degree = 0;
            leaf = uhc_far_end(graph->edges[edge], leaf);
            tree[leaf].degree--;
            tree[leaf].edges ^= edge;
        }
}

static bool make_degrees_even(draft *walk) {
    const uint32_t count = walk->part->graph->vertex_count;
    uhc_budget *const budget = walk->trail->budget;
    tree_vertex *const tree = uhc_noted_zeros(budget, count, sizeof *tree);
    uhc_set *const regions = uhc_noted_zeros(budget, count, sizeof *regions);
    uhc_vertex *const queue = uhc_noted_zeros(budget, count, sizeof *queue);
    const bool allocated = tree && regions && queue;
    if (allocated) {
        grow_tree(walk, tree, regions, queue);
        peel_tree(walk, tree);
    }
    free(tree);
    free(regions);
    free(queue);
    return allocated;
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
        walk->trail->budget->steps += edge_count;
    }
}

/* The trail's edges, changed until every degree is even. False when out of memory. The caller frees
 * the draft's arrays either way. */
static bool start_draft(draft *walk, const uhc_trail *trail) {
    const uhc_graph *const graph = trail->part->graph;
    *walk = (draft){trail, trail->part,
                    uhc_noted_zeros(trail->budget, graph->edge_count, sizeof *walk->times),
                    uhc_noted_zeros(trail->budget, graph->vertex_count, sizeof *walk->degree)};
    if (!walk->times || !walk->degree)
        return false;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (walk->trail->used[edge])
            set_times(walk, edge, 1);
    if (walk->part->apex != UHC_NO_VERTEX)
        give_apex_two_edges(walk);
    uint32_t odd = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        odd |= walk->degree[vertex] % 2;
    return !odd || make_degrees_even(walk);
}

/* Returns how often the walk takes each edge, for the caller to free. NULL when out of memory. */
static uint8_t *complete(const uhc_trail *trail, uint32_t *cost) {
    const uhc_part *const part = trail->part;
    const uhc_graph *const graph = part->graph;
    uhc_budget *const budget = trail->budget;
    draft walk;
    uhc_set *const components = uhc_noted_zeros(budget, graph->vertex_count, sizeof *components);
    const bool completed = start_draft(&walk, trail) && components;
    *cost = 0;
    if (completed) {
        join_components(&walk, components);
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            *cost += walk.degree[vertex] > 2 && part->role[vertex] != UHC_ROLE_FREE;
    }
    budget->steps += 2 * uhc_part_size(part);
    free(walk.degree);
    free(components);
    if (completed)
        return walk.times;
    free(walk.times);
    return NULL;
}

void uhc_offer_trail(uhc_turn *turn, const uhc_trail *trail) {
    uint32_t cost;
    uint8_t *const times = complete(trail, &cost);
    if (times)
        uhc_offer_walk(turn, times, cost);
}

void uhc_complete_trail(uhc_turn *turn, uhc_trail *trail) {
    uint32_t cost;
    uint8_t *const times = complete(trail, &cost);
    if (!times)
        return;
    if (cost > turn->bound && !uhc_must_stop(trail->budget))
        uhc_trail_load(trail, times);
    uhc_offer_walk(turn, times, cost);
}

void uhc_offer_any_walk(uhc_turn *turn) {
    uhc_trail trail;
    uhc_trail_init(&trail, turn->part, &turn->budget, 0);
    if (trail.used && trail.vertices && trail.suspects) {
        uhc_trail_clear(&trail);
        uhc_offer_trail(turn, &trail);
    }
    uhc_trail_free(&trail);
}

/* A vertex of even degree has a flaw if it is bounded with too many edges, or has none and no
 * neighbour to hang from. */
static void excuse_flaw(uhc_trail *trail, uhc_vertex vertex) {
    const uhc_graph *const graph = trail->part->graph;
    const uhc_trail_vertex *const state = &trail->vertices[vertex];
    if (uhc_flaw(state, state->degree) > 0)
        uhc_flip_vertex(trail,
                        state->degree > 0 ? vertex : graph->neighbours[graph->first[vertex]]);
}

void uhc_mend_trail(uhc_trail *trail) {
    const uhc_graph *const graph = trail->part->graph;
    draft walk;
    if (start_draft(&walk, trail)) {
        for (uint32_t edge = 0; edge < graph->edge_count; edge++)
            if (walk.times[edge] != trail->used[edge])
                uhc_flip_edge(trail, edge);
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            excuse_flaw(trail, vertex);
    }
    trail->budget->steps += 2 * uhc_part_size(trail->part);
    free(walk.times);
    free(walk.degree);
}
