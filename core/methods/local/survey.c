/* Searches start from all the touched vertices at once, and merge when they meet. A search that
 * ends has gone round a component. When only one is left, the rest of the trail is its own and
 * need not be seen. */
#include "methods/local/survey.h"

#include <stdlib.h>

enum {
    TRIES_FOR_AN_ARC = 32
};

void uhc_survey_init(uhc_survey *survey, uhc_trail *trail) {
    const size_t count = trail->part->graph->vertex_count;
    uhc_budget *const budget = trail->budget;
    *survey = (uhc_survey){.trail = trail,
                           .queue = uhc_noted_zeros(budget, count, sizeof *survey->queue),
                           .source = uhc_noted_zeros(budget, count, sizeof *survey->source),
                           .groups = uhc_noted_zeros(budget, count, sizeof *survey->groups),
                           .queued = uhc_noted_zeros(budget, count, sizeof *survey->queued)};
}

void uhc_survey_free(uhc_survey *survey) {
    free(survey->queue);
    free(survey->source);
    free(survey->groups);
    free(survey->queued);
}

static void touch(uhc_survey *survey, uhc_vertex vertex) {
    if (survey->source[vertex] > 0 || !uhc_is_member(survey->trail, vertex) ||
        vertex == survey->trail->part->apex)
        return;
    survey->groups[survey->met] = 0;
    survey->queued[survey->met] = 1;
    survey->queue[survey->met++] = vertex;
    survey->source[vertex] = survey->met;
}

static void touch_changes(uhc_survey *survey) {
    const uhc_trail *const trail = survey->trail;
    const uhc_graph *const graph = trail->part->graph;
    while (survey->met > 0)
        survey->source[survey->queue[--survey->met]] = 0;
    for (size_t i = 0; i < trail->journal_length; i++) {
        const uint32_t change = trail->journal[i];
        if (change < graph->edge_count) {
            touch(survey, graph->edges[change].from);
            touch(survey, graph->edges[change].to);
            continue;
        }
        const uhc_vertex vertex = change - graph->edge_count;
        touch(survey, vertex);
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            if (trail->vertices[graph->neighbours[arc]].unbounded)
                touch(survey, graph->neighbours[arc]);
    }
    survey->touched = survey->met;
}

static uint32_t group_of(const uhc_survey *survey, uhc_vertex vertex) {
    return uhc_set_root(survey->groups, survey->source[vertex] - 1);
}

/* Returns the vertex's group, and takes those that it has met off the number `searching`. */
static uint32_t visit(uhc_survey *survey, uhc_vertex vertex, uint32_t *searching) {
    const uhc_trail *const trail = survey->trail;
    const uhc_part *const part = trail->part;
    const uhc_vertex *const neighbours = part->graph->neighbours;
    const uint32_t *const edge_of = part->edge_of;
    const uint32_t first = part->graph->first[vertex], end = part->graph->first[vertex + 1];
    uint32_t *const source = survey->source;
    uint32_t group = group_of(survey, vertex);
    for (uint32_t arc = first; arc < end; arc++) {
        const uhc_vertex neighbour = neighbours[arc];
        if (!uhc_links(trail, edge_of[arc], vertex, neighbour) || source[neighbour] == group + 1 ||
            neighbour == part->apex)
            continue;
        if (source[neighbour] == 0) {
            source[neighbour] = group + 1;
            survey->queue[survey->met++] = neighbour;
            survey->queued[group]++;
            continue;
        }
        const uint32_t other = group_of(survey, neighbour);
        if (other != group) {
            const uint32_t queued = survey->queued[group] + survey->queued[other];
            uhc_set_join(survey->groups, group, other);
            group = uhc_set_root(survey->groups, group);
            survey->queued[group] = queued;
            --*searching;
        }
    }
    trail->budget->steps += end - first;
    return group;
}

uint32_t uhc_count_islands(uhc_survey *survey, uint32_t enough) {
    touch_changes(survey);
    uint32_t islands = 0;
    for (uint32_t next = 0, searching = survey->touched; searching > 1 && islands < enough;) {
        if (uhc_must_stop(survey->trail->budget))
            return enough;
        const uint32_t group = visit(survey, survey->queue[next++], &searching);
        if (--survey->queued[group] == 0 && searching > 1) {
            searching--;
            if (islands++ == 0)
                survey->island = group;
        }
    }
    return islands;
}

bool uhc_arc_off_island(uhc_survey *survey, uhc_vertex *tail, uint32_t *arc) {
    uhc_trail *const trail = survey->trail;
    const uhc_graph *const graph = trail->part->graph;
    /* Bring the island to the front of the queue. */
    uint32_t size = 0;
    for (uint32_t i = 0; i < survey->met; i++) {
        const uhc_vertex vertex = survey->queue[i];
        if (group_of(survey, vertex) == survey->island) {
            survey->queue[i] = survey->queue[size];
            survey->queue[size++] = vertex;
        }
    }
    for (uint32_t tries = 0; size > 0 && tries < TRIES_FOR_AN_ARC; tries++) {
        *tail = survey->queue[uhc_random_below(&trail->random, size)];
        *arc = graph->first[*tail] + uhc_random_below(&trail->random, uhc_degree(graph, *tail));
        const uhc_vertex head = graph->neighbours[*arc];
        if (head != trail->part->apex &&
            (survey->source[head] == 0 || group_of(survey, head) != survey->island))
            return true;
    }
    return false;
}
