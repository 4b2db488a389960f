#include "commands/hub_sets.h"

#include "commands/labels.h"
#include "support/fail.h"

#include <stdlib.h>

static uhc_walk set_at(const uhc_hub_sets *sets, size_t position) {
    return (uhc_walk){.vertices = sets->vertices + position * sets->size, .length = sets->size};
}

/* The vertices that are in every set, of which there is at least one. The caller frees them. */
static uhc_walk common_vertices(const uhc_graph *graph, const uhc_hub_sets *sets) {
    size_t *const occurrences = allocate(uhc_graph_vertex_count(graph), sizeof *occurrences);
    for (size_t i = 0; i < sets->count * sets->size; i++)
        occurrences[sets->vertices[i]]++;
    uhc_walk common = {.vertices = allocate(sets->size, sizeof *common.vertices)};
    for (uint32_t i = 0; i < sets->size; i++)
        if (occurrences[sets->vertices[i]] == sets->count)
            common.vertices[common.length++] = sets->vertices[i];
    free(occurrences);
    return common;
}

static void print_set(const uhc_graph *graph, uhc_walk set, bool shorten) {
    if (set.length == 0)
        puts("(no vertex)");
    else
        print_labels(graph, &set, shorten);
}

void print_hub_sets(const uhc_graph *graph, const uhc_hub_sets *sets, bool shorten) {
    if (sets->count == 0) {
        puts("optimal sets: none listed, since the minimum is not proven");
        return;
    }
    printf("optimal sets: %zu, %s\n", sets->count,
           sets->all_found ? "proven to be all" : "and there may be more");
    for (size_t i = 0; i < sets->count; i++) {
        fputs("  ", stdout);
        print_set(graph, set_at(sets, i), shorten);
    }
    if (!sets->all_found)
        return;
    const uhc_walk common = common_vertices(graph, sets);
    fputs("in every set: ", stdout);
    print_set(graph, common, shorten);
    free(common.vertices);
}

void print_hub_sets_json(const uhc_graph *graph, const uhc_hub_sets *sets, bool numbers) {
    fputs(", \"optimal_sets\": [", stdout);
    for (size_t i = 0; i < sets->count; i++) {
        const uhc_walk set = set_at(sets, i);
        fputs(i ? ", " : "", stdout);
        print_json_list(graph, &set, numbers);
    }
    printf("], \"all_found\": %s", sets->all_found ? "true" : "false");
    if (!sets->all_found || sets->count == 0)
        return;
    const uhc_walk common = common_vertices(graph, sets);
    print_json_labels("in_every_set", graph, &common, numbers);
    free(common.vertices);
}
