/* Merging the components of a partial solution. An edge out of a component is forced into use, and
 * the repair of its two ends nearly always ties the component to the rest by a second one. */

#include "methods/local/search.h"

#include <stdlib.h>
#include <string.h>

enum {
    TRIES_FOR_A_COMPONENT = 48,
    PASSES_OF_MERGING = 16,
    SMALLEST_BATCH = 32
};

typedef struct {
    uhc_local_search *search;
    uhc_union_find *components;
    uint8_t *failures; /* at the root of each component */
    uhc_vertex largest;
    uint32_t count;
    bool merged;
} merger;

static void join(merger *merge, uhc_vertex first, uhc_vertex second) {
    uhc_unite(merge->components, first, second);
    if (uhc_component_size(merge->components, first) >
        uhc_component_size(merge->components, merge->largest))
        merge->largest = first;
}

/* Forces an edge out of a component, and keeps the result if all that it touched is now one. */
static bool merge_along(merger *merge, uhc_vertex vertex, uint32_t edge) {
    uhc_local_search *const search = merge->search;
    search->partial.undo_length = 0;
    if (!uhc_force_edge(search, edge))
        return false;
    if (uhc_count_subtours(&search->subtours, 1) > 0) {
        uhc_partial_undo(&search->partial, 0);
        return false;
    }
    for (uint32_t i = 0; i < search->subtours.touched; i++)
        join(merge, vertex, search->subtours.queue[i]);
    return true;
}

static void find_components(merger *merge) {
    const uhc_partial *const partial = &merge->search->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    memset(merge->components, 0, graph->vertex_count * sizeof *merge->components);
    memset(merge->failures, 0, graph->vertex_count * sizeof *merge->failures);
    for (uint32_t edge = 0; edge < uhc_real_edge_count(partial->subproblem); edge++)
        if (uhc_edge_connects(partial, edge, graph->edges[edge].from, graph->edges[edge].to))
            join(merge, graph->edges[edge].from, graph->edges[edge].to);
    merge->count = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        merge->count += uhc_is_nonpendant(partial, vertex) && vertex != partial->subproblem->apex &&
                        uhc_find_root(merge->components, vertex) == vertex;
    partial->budget->steps += uhc_subproblem_size(partial->subproblem);
}

/* Whether the vertex is a non-pendant vertex outside the largest component, in one that has tries
 * left. */
static bool is_apart(const merger *merge, uhc_vertex vertex, uint32_t tries) {
    const uhc_partial *const partial = &merge->search->partial;
    partial->budget->steps++;
    if (!uhc_is_nonpendant(partial, vertex) || vertex == partial->subproblem->apex)
        return false;
    const uint32_t root = uhc_find_root(merge->components, vertex);
    return root != uhc_find_root(merge->components, merge->largest) &&
           merge->failures[root] < tries;
}

/* A random edge of the vertex if it leaves the component, or else UHC_NO_EDGE. */
static uint32_t random_way_out(const merger *merge, uhc_vertex vertex) {
    uhc_partial *const partial = &merge->search->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    const uint32_t arc =
        graph->first[vertex] + uhc_random_below(&partial->random, uhc_degree(graph, vertex));
    const uhc_vertex neighbour = graph->neighbours[arc];
    if (neighbour == partial->subproblem->apex ||
        partial->used[partial->subproblem->edge_of[arc]] ||
        uhc_find_root(merge->components, neighbour) == uhc_find_root(merge->components, vertex))
        return UHC_NO_EDGE;
    return partial->subproblem->edge_of[arc];
}

/* Forces an edge out of every component at once, without checking connectivity. Many violations
 * meet each other sooner, so repairing all of them takes about linear time. If the repair fails, it
 * is tried again with the forced edges unlocked. False if that fails too; nothing has then
 * changed. */
static bool merge_in_a_batch(merger *merge) {
    uhc_partial *const partial = &merge->search->partial;
    uhc_forest *const forest = &merge->search->forest;
    const uhc_graph *const graph = partial->subproblem->graph;
    const uhc_vertex start = uhc_random_below(&partial->random, graph->vertex_count);
    partial->undo_length = 0;
    for (uint32_t i = 0; i < graph->vertex_count; i++) {
        const uhc_vertex vertex = (start + i) % graph->vertex_count;
        const uint32_t edge =
            is_apart(merge, vertex, 1) ? random_way_out(merge, vertex) : UHC_NO_EDGE;
        if (edge != UHC_NO_EDGE && !partial->vertices[graph->edges[edge].from].listed &&
            !partial->vertices[graph->edges[edge].to].listed) {
            merge->failures[uhc_find_root(merge->components, vertex)] = 1;
            uhc_flip_edge(partial, edge);
            forest->locked[edge] = true;
        }
    }
    uhc_repair(forest);
    memset(forest->locked, 0, graph->edge_count * sizeof *forest->locked);
    if (uhc_repair(forest))
        return merge->merged = true;
    uhc_partial_undo(partial, 0);
    return false;
}

/* Tries one random edge of each non-pendant vertex that is apart. False when none is. */
static bool merge_one_by_one(merger *merge, uint64_t limit) {
    uhc_partial *const partial = &merge->search->partial;
    const uint32_t count = partial->subproblem->graph->vertex_count;
    const uhc_vertex start = uhc_random_below(&partial->random, count);
    bool tried = false;
    for (uint32_t i = 0; i < count && uhc_may_continue(partial->budget, limit); i++) {
        const uhc_vertex vertex = (start + i) % count;
        if (!is_apart(merge, vertex, TRIES_FOR_A_COMPONENT))
            continue;
        tried = true;
        const uint32_t edge = random_way_out(merge, vertex);
        if (edge == UHC_NO_EDGE)
            continue;
        const bool merged = merge_along(merge, vertex, edge);
        uint8_t *const failures = &merge->failures[uhc_find_root(merge->components, vertex)];
        merge->merged |= merged;
        *failures = merged ? 0 : *failures + 1;
    }
    return tried;
}

/* Batches go on while each removes a tenth of the components. After them the union-find is never
 * split, so it may wrongly show two components as one. That only loses a chance to merge:
 * completing the walk connects whatever is still apart. */
static void merge_components(merger *merge, uint64_t limit) {
    uhc_budget *const budget = merge->search->partial.budget;
    find_components(merge);
    for (uint32_t before = UINT32_MAX; merge->count >= SMALLEST_BATCH &&
                                       merge->count <= before - before / 10 &&
                                       uhc_may_continue(budget, limit);) {
        before = merge->count;
        if (!merge_in_a_batch(merge) && uhc_must_stop(budget))
            return;
        find_components(merge);
    }
    for (uint32_t pass = 0; merge->count > 1 && pass < PASSES_OF_MERGING; pass++)
        if (!merge_one_by_one(merge, limit))
            break;
}

bool uhc_connect(uhc_local_search *search, uint64_t limit) {
    uhc_partial *const partial = &search->partial;
    search->forest.ends_locked = partial->subproblem->max_visited_once > 0;
    const uint32_t count = partial->subproblem->graph->vertex_count;
    merger merge = {.search = search,
                    .components =
                        uhc_checked_zeros(partial->budget, count, sizeof *merge.components),
                    .failures = uhc_checked_zeros(partial->budget, count, sizeof *merge.failures)};
    if (merge.components && merge.failures && !uhc_must_stop(partial->budget) &&
        uhc_find_violations(partial) == 0)
        merge_components(&merge, limit);
    free(merge.components);
    free(merge.failures);

    return merge.merged;
}
