/* Searches start from all the touched vertices at once, and merge when they meet. A search that
 * ends has gone round a component. When only one is left, the rest of the partial solution is its
 * own and need not be seen. */
#include "methods/local/subtours.h"

#include <stdlib.h>

enum {
    TRIES_FOR_AN_ARC = 32
};

void uhc_subtour_search_init(uhc_subtour_search *subtours, uhc_partial *partial) {
    const size_t count = partial->subproblem->graph->vertex_count;
    uhc_budget *const budget = partial->budget;
    *subtours =
        (uhc_subtour_search){.partial = partial,
                             .max_visits = UINT32_MAX,
                             .queue = uhc_checked_zeros(budget, count, sizeof *subtours->queue),
                             .source = uhc_checked_zeros(budget, count, sizeof *subtours->source),
                             .groups = uhc_checked_zeros(budget, count, sizeof *subtours->groups),
                             .queued = uhc_checked_zeros(budget, count, sizeof *subtours->queued)};
}

void uhc_subtour_search_free(uhc_subtour_search *subtours) {
    free(subtours->queue);
    free(subtours->source);
    free(subtours->groups);
    free(subtours->queued);
}

static void touch(uhc_subtour_search *subtours, uhc_vertex vertex) {
    if (subtours->source[vertex] > 0 || !uhc_is_nonpendant(subtours->partial, vertex) ||
        vertex == subtours->partial->subproblem->apex)
        return;
    subtours->groups[subtours->met] = 0;
    subtours->queued[subtours->met] = 1;
    subtours->queue[subtours->met++] = vertex;
    subtours->source[vertex] = subtours->met;
}

static void touch_changes(uhc_subtour_search *subtours) {
    const uhc_partial *const partial = subtours->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    while (subtours->met > 0)
        subtours->source[subtours->queue[--subtours->met]] = 0;
    for (size_t i = 0; i < partial->undo_length; i++) {
        const uint32_t change = partial->undo_log[i];
        if (change < graph->edge_count) {
            touch(subtours, graph->edges[change].from);
            touch(subtours, graph->edges[change].to);
            continue;
        }
        const uhc_vertex vertex = change - graph->edge_count;
        touch(subtours, vertex);
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (partial->vertices[graph->neighbours[arc]].unbounded)
                touch(subtours, graph->neighbours[arc]);
    }
    subtours->touched = subtours->met;
}

static uint32_t group_of(const uhc_subtour_search *subtours, uhc_vertex vertex) {
    return uhc_find_root(subtours->groups, subtours->source[vertex] - 1);
}

/* Returns the vertex's group, and takes those that it has met off the number `searching`. */
static uint32_t visit(uhc_subtour_search *subtours, uhc_vertex vertex, uint32_t *searching) {
    const uhc_partial *const partial = subtours->partial;
    const uhc_subproblem *const subproblem = partial->subproblem;
    const uhc_vertex *const neighbours = subproblem->graph->neighbours;
    const uint32_t *const edge_of = subproblem->edge_of;
    const uint32_t first = subproblem->graph->first[vertex],
                   end = subproblem->graph->first[vertex + 1];
    uint32_t *const source = subtours->source;
    uint32_t group = group_of(subtours, vertex);
    for (uint32_t arc = first; arc < end; arc++) {
        const uhc_vertex neighbour = neighbours[arc];
        if (!uhc_edge_connects(partial, edge_of[arc], vertex, neighbour) ||
            source[neighbour] == group + 1 || neighbour == subproblem->apex)
            continue;
        if (source[neighbour] == 0) {
            source[neighbour] = group + 1;
            subtours->queue[subtours->met++] = neighbour;
            subtours->queued[group]++;
            continue;
        }
        const uint32_t other = group_of(subtours, neighbour);
        if (other != group) {
            const uint32_t queued = subtours->queued[group] + subtours->queued[other];
            uhc_unite(subtours->groups, group, other);
            group = uhc_find_root(subtours->groups, group);
            subtours->queued[group] = queued;
            --*searching;
        }
    }
    partial->budget->steps += end - first;
    return group;
}

uint32_t uhc_count_subtours(uhc_subtour_search *subtours, uint32_t enough) {
    touch_changes(subtours);
    uint32_t found = 0;
    for (uint32_t next = 0, searching = subtours->touched; searching > 1 && found < enough;) {
        if (uhc_must_stop(subtours->partial->budget) || next > subtours->max_visits)
            return enough;
        const uint32_t group = visit(subtours, subtours->queue[next++], &searching);
        if (--subtours->queued[group] == 0 && searching > 1) {
            searching--;
            if (found++ == 0)
                subtours->subtour = group;
        }
    }
    return found;
}

bool uhc_arc_off_subtour(uhc_subtour_search *subtours, uhc_vertex *tail, uint32_t *arc) {
    uhc_partial *const partial = subtours->partial;
    const uhc_graph *const graph = partial->subproblem->graph;
    /* Bring the subtour to the front of the queue. */
    uint32_t size = 0;
    for (uint32_t i = 0; i < subtours->met; i++) {
        const uhc_vertex vertex = subtours->queue[i];
        if (group_of(subtours, vertex) == subtours->subtour) {
            subtours->queue[i] = subtours->queue[size];
            subtours->queue[size++] = vertex;
        }
    }
    for (uint32_t tries = 0; size > 0 && tries < TRIES_FOR_AN_ARC; tries++) {
        *tail = subtours->queue[uhc_random_below(&partial->random, size)];
        *arc = graph->first[*tail] + uhc_random_below(&partial->random, uhc_degree(graph, *tail));
        const uhc_vertex head = graph->neighbours[*arc];
        if (head != partial->subproblem->apex &&
            (subtours->source[head] == 0 || group_of(subtours, head) != subtours->subtour))
            return true;
    }
    return false;
}
