#include "subproblem/complete.h"

#include "support/union_find.h"

#include <stdlib.h>

/* The cost of doubling an edge is the sum of these over its two ends. Attaching a vertex that has
 * no edge yet repeats nothing, but is tried after the edges between unbounded vertices. */
enum {
    COST_OF_UNBOUNDED = 0,
    COST_OF_HANGING = 1,
    COST_OF_REPEATING = 2,
    COST_OF_NEVER = 5
};

typedef struct {
    const uhc_partial *partial;
    const uhc_subproblem *subproblem;
    uint8_t *multiplicity;
    uint32_t *degree;
} draft;

static void set_multiplicity(draft *walk, uint32_t edge, uint8_t multiplicity) {
    const uhc_edge ends = walk->subproblem->graph->edges[edge];
    const uint32_t change = (uint32_t)multiplicity - walk->multiplicity[edge];
    walk->degree[ends.from] += change;
    walk->degree[ends.to] += change;
    walk->multiplicity[edge] = multiplicity;
}

static void give_apex_two_edges(draft *walk) {
    const uint32_t *const degree = &walk->degree[walk->subproblem->apex];
    for (uint32_t edge = uhc_real_edge_count(walk->subproblem); *degree != 2; edge++)
        set_multiplicity(walk, edge, *degree < 2);
}

typedef struct {
    uint32_t degree;
    uint32_t edges; /* the XOR of its edges' numbers, which for a leaf is its only edge */
} tree_vertex;

/* A spanning tree, by breadth-first search from all odd vertices at once. The searches join where
 * they first meet, so odd vertices that are near each other are near in the tree. */
static void grow_tree(const draft *walk, tree_vertex *tree, uhc_union_find *regions,
                      uhc_vertex *queue) {
    const uhc_graph *const graph = walk->subproblem->graph;
    uint32_t met = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (walk->degree[vertex] % 2 == 1)
            queue[met++] = vertex;
    for (uint32_t next = 0; next < met; next++) {
        const uhc_vertex vertex = queue[next];
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++) {
            const uhc_vertex neighbour = graph->neighbours[arc];
            if (neighbour == walk->subproblem->apex || !uhc_unite(regions, vertex, neighbour))
                continue;
            if (tree[neighbour].degree++ == 0 && walk->degree[neighbour] % 2 == 0)
                queue[met++] = neighbour;
            tree[vertex].degree++;
            tree[vertex].edges ^= walk->subproblem->edge_of[arc];
            tree[neighbour].edges ^= walk->subproblem->edge_of[arc];
        }
    }
}

/* Flips the edges of the tree's T-join, where T is the odd vertices: each odd degree moves inwards
 * from the leaves until it cancels another. */
static void peel_tree(draft *walk, tree_vertex *tree) {
    const uhc_graph *const graph = walk->subproblem->graph;
    for (uhc_vertex start = 0; start < graph->vertex_count; start++)
        for (uhc_vertex leaf = start; tree[leaf].degree == 1;) {
            const uint32_t edge = tree[leaf].edges;
            if (walk->degree[leaf] % 2 == 1)
                set_multiplicity(walk, edge, !walk->multiplicity[edge]);
            tree[leaf].degree = 0;
            leaf = uhc_far_end(graph->edges[edge], leaf);
            tree[leaf].degree--;
            tree[leaf].edges ^= edge;
        }
}

static bool make_degrees_even(draft *walk) {
    const uint32_t count = walk->subproblem->graph->vertex_count;
    uhc_budget *const budget = walk->partial->budget;
    tree_vertex *const tree = uhc_checked_zeros(budget, count, sizeof *tree);
    uhc_union_find *const regions = uhc_checked_zeros(budget, count, sizeof *regions);
    uhc_vertex *const queue = uhc_checked_zeros(budget, count, sizeof *queue);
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

static uint32_t doubling_cost(const draft *walk, uhc_vertex vertex) {
    if (walk->partial->vertices[vertex].unbounded || walk->degree[vertex] > 2)
        return COST_OF_UNBOUNDED;
    if (walk->degree[vertex] == 0)
        return COST_OF_HANGING;
    return uhc_is_never(walk->subproblem, vertex) ? COST_OF_NEVER : COST_OF_REPEATING;
}

/* Kruskal's algorithm, with doubled edges. The apex is left out: a path is connected without it. */
static void join_components(draft *walk, uhc_union_find *components) {
    const uhc_graph *const graph = walk->subproblem->graph;
    const uint32_t edge_count = uhc_real_edge_count(walk->subproblem);
    uint32_t missing = graph->vertex_count - 1 - (walk->subproblem->apex != UHC_NO_VERTEX);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        if (walk->multiplicity[edge] > 0)
            missing -= uhc_unite(components, graph->edges[edge].from, graph->edges[edge].to);
    for (uint32_t limit = 0; missing > 0; limit++) {
        for (uint32_t edge = 0; edge < edge_count && missing > 0; edge++) {
            const uhc_edge ends = graph->edges[edge];
            if (walk->multiplicity[edge] == 0 &&
                doubling_cost(walk, ends.from) + doubling_cost(walk, ends.to) <= limit &&
                uhc_unite(components, ends.from, ends.to)) {
                set_multiplicity(walk, edge, 2);
                missing--;
            }
        }
        walk->partial->budget->steps += edge_count;
    }
}

/* The partial solution's edges, changed until every degree is even. False when out of memory. The
 * caller frees the draft's arrays either way. */
static bool start_draft(draft *walk, const uhc_partial *partial) {
    const uhc_graph *const graph = partial->subproblem->graph;
    *walk =
        (draft){partial, partial->subproblem,
                uhc_checked_zeros(partial->budget, graph->edge_count, sizeof *walk->multiplicity),
                uhc_checked_zeros(partial->budget, graph->vertex_count, sizeof *walk->degree)};
    if (!walk->multiplicity || !walk->degree)
        return false;
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        if (walk->partial->used[edge])
            set_multiplicity(walk, edge, 1);
    if (walk->subproblem->apex != UHC_NO_VERTEX)
        give_apex_two_edges(walk);
    uint32_t odd = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        odd |= walk->degree[vertex] % 2;
    return !odd || make_degrees_even(walk);
}

/* Returns how often the walk takes each edge, for the caller to free. NULL when out of memory. */
static uint8_t *complete(const uhc_partial *partial, uint32_t *cost) {
    const uhc_subproblem *const subproblem = partial->subproblem;
    const uhc_graph *const graph = subproblem->graph;
    uhc_budget *const budget = partial->budget;
    draft walk;
    uhc_union_find *const components =
        uhc_checked_zeros(budget, graph->vertex_count, sizeof *components);
    const bool completed = start_draft(&walk, partial) && components;
    *cost = 0;
    if (completed) {
        join_components(&walk, components);
        *cost = uhc_cost_of_degrees(subproblem, walk.degree);
    }
    budget->steps += 2 * uhc_subproblem_size(subproblem);
    free(walk.degree);
    free(components);
    if (completed)
        return walk.multiplicity;
    free(walk.multiplicity);
    return NULL;
}

void uhc_offer_partial(uhc_slice *slice, const uhc_partial *partial) {
    uint32_t cost;
    uint8_t *const multiplicity = complete(partial, &cost);
    if (multiplicity)
        uhc_offer_walk(slice, multiplicity, cost);
}

void uhc_complete_partial(uhc_slice *slice, uhc_partial *partial) {
    uint32_t cost;
    uint8_t *const multiplicity = complete(partial, &cost);
    if (!multiplicity)
        return;
    if (cost > slice->bound && !uhc_must_stop(partial->budget))
        uhc_partial_load(partial, multiplicity);
    uhc_offer_walk(slice, multiplicity, cost);
}

/* A vertex of even degree has a violation if it is bounded with too many edges, or has none and no
 * neighbour to hang from. */
static void absorb_violation(uhc_partial *partial, uhc_vertex vertex) {
    const uhc_graph *const graph = partial->subproblem->graph;
    const uhc_partial_vertex *const state = &partial->vertices[vertex];
    if (uhc_violation(state, state->degree) > 0)
        uhc_flip_vertex(partial,
                        state->degree > 0 ? vertex : graph->neighbours[graph->first[vertex]]);
}

void uhc_remove_violations(uhc_partial *partial) {
    const uhc_graph *const graph = partial->subproblem->graph;
    draft walk;
    if (start_draft(&walk, partial)) {
        for (uint32_t edge = 0; edge < graph->edge_count; edge++)
            if (walk.multiplicity[edge] != partial->used[edge])
                uhc_flip_edge(partial, edge);
        for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
            absorb_violation(partial, vertex);
    }
    partial->budget->steps += 2 * uhc_subproblem_size(partial->subproblem);
    free(walk.multiplicity);
    free(walk.degree);
}
