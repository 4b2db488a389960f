/* What a graph is made of, and its largest component as a graph of its own. */
#include "graph/blocks.h"

#include "support/array.h"
#include "support/error.h"

#include <stdlib.h>
#include <string.h>

/* The search lists each component's vertices together, with its root first. */
static uint32_t size_of_component(const uhc_graph *graph, const uhc_blocks *blocks,
                                  uint32_t start) {
    uint32_t end = start + 1;
    while (end < graph->vertex_count && blocks->parent[blocks->order[end]] != UHC_NO_VERTEX)
        end++;
    return end - start;
}

static int by_falling_size(const void *first, const void *second) {
    const uint32_t one = *(const uint32_t *)first;
    const uint32_t other = *(const uint32_t *)second;
    return (one < other) - (one > other);
}

bool uhc_graph_structure(const uhc_graph *graph, uhc_structure *structure, uhc_error *error) {
    uhc_blocks blocks;
    uint32_t *const sizes =
        uhc_find_blocks(graph, &blocks) ? uhc_array(blocks.components, sizeof *sizes) : NULL;
    *structure = (uhc_structure){0};
    if (sizes) {
        for (uint32_t i = 0, start = 0; i < blocks.components; start += sizes[i++])
            sizes[i] = size_of_component(graph, &blocks, start);
        qsort(sizes, blocks.components, sizeof *sizes, by_falling_size);
        *structure =
            (uhc_structure){blocks.components, sizes, blocks.cut_vertices, blocks.block_count};
    }
    uhc_blocks_free(&blocks);
    return sizes || uhc_fail_memory(error);
}

void uhc_structure_free(uhc_structure *structure) {
    free(structure->component_sizes);
    *structure = (uhc_structure){0};
}

/* Numbers the largest component's vertices in their own order, and gives UHC_NO_VERTEX to the
 * others. Returns how many it has. */
static uint32_t number_largest(const uhc_graph *graph, const uhc_blocks *blocks,
                               uhc_vertex *numbers) {
    uint32_t best_start = 0;
    uint32_t best_size = 0;
    for (uint32_t start = 0, size; start < graph->vertex_count; start += size) {
        size = size_of_component(graph, blocks, start);
        if (size > best_size) {
            best_start = start;
            best_size = size;
        }
    }
    for (uhc_vertex vertex = 0, next = 0; vertex < graph->vertex_count; vertex++)
        numbers[vertex] = blocks->rank[vertex] - best_start < best_size ? next++ : UHC_NO_VERTEX;
    return best_size;
}

static uhc_graph *subgraph(const uhc_graph *graph, const uhc_vertex *numbers, uint32_t count) {
    uhc_edge *const edges = uhc_array(graph->edge_count, sizeof *edges);
    if (!edges)
        return NULL;
    size_t kept = 0;
    for (const uhc_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (numbers[edge->from] != UHC_NO_VERTEX)
            edges[kept++] = (uhc_edge){numbers[edge->from], numbers[edge->to]};
    return uhc_graph_adopt(count, edges, kept, NULL);
}

static bool copy_labels(const uhc_graph *graph, const uhc_vertex *numbers, uhc_graph *component) {
    component->first_label = graph->first_label;
    if (!graph->label_text && component->vertex_count == graph->vertex_count)
        return true;
    component->label_offsets = uhc_array(component->vertex_count, sizeof *component->label_offsets);
    if (!component->label_offsets)
        return false;
    size_t size = 0;
    size_t capacity = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (numbers[vertex] == UHC_NO_VERTEX)
            continue;
        char buffer[UHC_LABEL_BUFFER];
        const char *const label = uhc_graph_label(graph, vertex, buffer);
        const size_t length = strlen(label) + 1;
        char *const text = uhc_grow(component->label_text, &capacity, size + length, 1);
        if (!text)
            return false;
        component->label_text = text;
        component->label_offsets[numbers[vertex]] = size;
        memcpy(text + size, label, length);
        size += length;
    }
    return true;
}

uhc_graph *uhc_graph_largest_component(const uhc_graph *graph, uhc_error *error) {
    uhc_blocks blocks;
    uhc_vertex *const numbers =
        uhc_find_blocks(graph, &blocks) ? uhc_array(graph->vertex_count, sizeof *numbers) : NULL;
    const uint32_t count = numbers ? number_largest(graph, &blocks, numbers) : 0;
    uhc_blocks_free(&blocks);
    uhc_graph *component = numbers ? subgraph(graph, numbers, count) : NULL;
    if (!component || !copy_labels(graph, numbers, component) ||
        !uhc_copy_attributes(graph, numbers, component) ||
        !uhc_graph_set_name(component, uhc_graph_name(graph))) {
        uhc_graph_free(component);
        component = NULL;
        uhc_fail_memory(error);
    }
    free(numbers);
    return component;
}
