#include "formats/builder.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

bool uhc_declare_size(uhc_builder *builder, uint64_t vertex_count, uint64_t edge_count) {
    uhc_input *const input = builder->input;
    if (vertex_count == UINT64_MAX || edge_count == UINT64_MAX)
        return UHC_FAIL(uhc_input_error(input), UHC_ERROR_LIMIT, uhc_line_number(input),
                        "the size is far past the limit of %u vertices and %u edges",
                        UHC_MAX_VERTICES, UHC_MAX_EDGES);
    if (!uhc_graph_size_allowed(vertex_count, edge_count, uhc_line_number(input),
                                uhc_input_error(input)))
        return false;
    builder->vertex_count = (uint32_t)vertex_count;
    return vertex_count > 0 || UHC_REJECT(input, "the graph has no vertices");
}

bool uhc_take_vertex(uhc_builder *builder, uhc_text *line, uhc_vertex *vertex) {
    uhc_text before = *line;
    uint64_t number;
    const bool is_number = uhc_take_number(line, &number);
    if (is_number && number >= 1 && number <= builder->vertex_count) {
        *vertex = (uhc_vertex)(number - 1);
        return true;
    }
    const uhc_excerpt word = uhc_excerpt_of(uhc_take_word(&before));
    if (is_number)
        return UHC_REJECT(builder->input, "vertex %s is outside the range 1 to %" PRIu32,
                          word.string, builder->vertex_count);
    if (word.string[0] == '\0')
        return UHC_REJECT(builder->input, "the line ends inside an edge");
    return UHC_REJECT(builder->input, "expected a vertex number, not \"%s\"", word.string);
}

bool uhc_named_vertex(uhc_builder *builder, uhc_text name, uhc_vertex *vertex) {
    uhc_input *const input = builder->input;
    *vertex = uhc_labels_add(&builder->labels, name);
    if (*vertex == UHC_NO_VERTEX)
        return uhc_fail_memory(uhc_input_error(input));
    return *vertex < builder->vertex_count || uhc_declare_size(builder, builder->labels.count, 0);
}

static bool grow_edges(uhc_builder *builder) {
    const size_t needed = builder->edge_count + 1;
    uhc_edge *const edges =
        uhc_grow(builder->edges, &builder->edge_capacity, needed, sizeof *edges);
    if (!edges)
        return false;
    builder->edges = edges;
    uint64_t *const lines =
        uhc_grow(builder->lines, &builder->line_capacity, builder->edge_capacity, sizeof *lines);
    if (lines)
        builder->lines = lines;
    return lines != NULL;
}

bool uhc_add_edge(uhc_builder *builder, uhc_vertex from, uhc_vertex to) {
    uhc_input *const input = builder->input;
    if (builder->edge_count == UHC_MAX_EDGES)
        return uhc_declare_size(builder, builder->vertex_count, builder->edge_count + 1);
    if (builder->edge_count == builder->edge_capacity && !grow_edges(builder))
        return uhc_fail_memory(uhc_input_error(input));
    builder->edges[builder->edge_count] = (uhc_edge){from, to};
    builder->lines[builder->edge_count++] = uhc_line_number(input);
    return true;
}

void uhc_warn_of_weights(uhc_input *input) {
    uhc_warn(input, UHC_WARN_WEIGHT, uhc_line_number(input),
             "weights and other extra values are ignored");
}

void uhc_warn_of_directions(uhc_input *input, uint64_t line) {
    uhc_warn(input, UHC_WARN_DIRECTION, line,
             "directions are ignored: every edge can be walked both ways");
}

typedef struct {
    size_t count;
    uint64_t first_line;
} tally;

/* The graph's edges are the file's in the same order, less those dropped, so one pass over both
 * lists finds what is missing. */
static void warn_of_dropped_edges(const uhc_builder *builder, const uhc_graph *graph) {
    tally loops = {0};
    tally duplicates = {0};
    uint32_t kept = 0;
    for (size_t i = 0; i < builder->edge_count; i++) {
        const uhc_edge edge = builder->edges[i];
        if (kept < graph->edge_count && graph->edges[kept].from == edge.from &&
            graph->edges[kept].to == edge.to) {
            kept++;
            continue;
        }
        tally *const dropped = edge.from == edge.to ? &loops : &duplicates;
        if (dropped->count++ == 0)
            dropped->first_line = builder->lines[i];
    }
    if (loops.count > 0)
        uhc_warn(builder->input, UHC_WARN_LOOP, loops.first_line,
                 "dropped %zu loop%s from a vertex to itself", loops.count,
                 loops.count == 1 ? "" : "s");
    if (duplicates.count > 0 && !builder->both_ways)
        uhc_warn(builder->input, UHC_WARN_DUPLICATE, duplicates.first_line,
                 "dropped %zu duplicate edge%s", duplicates.count,
                 duplicates.count == 1 ? "" : "s");
}

uhc_graph *uhc_build_graph(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    if (!uhc_input_ok(input))
        return NULL;
    uhc_graph *const graph =
        uhc_graph_new(builder->vertex_count, builder->edges, builder->edge_count, &input->error);
    if (!graph)
        return NULL;
    if (graph->edge_count < builder->edge_count)
        warn_of_dropped_edges(builder, graph);
    graph->first_label = builder->first_label;
    if (builder->labels.count > 0)
        uhc_labels_give(&builder->labels, graph);
    return graph;
}

void uhc_builder_free(uhc_builder *builder) {
    free(builder->edges);
    free(builder->lines);
    uhc_labels_free(&builder->labels);
}
