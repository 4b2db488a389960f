#include "formats/builder.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdarg.h>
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
        return UHC_REJECT(builder->input, "vertex %s is outside the range 1 to %" PRIu32 "%s",
                          word.string, builder->vertex_count,
                          number == 0 ? "; this format counts from 1" : "");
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

bool uhc_reserve_edges(uhc_builder *builder, size_t count) {
    uhc_error *const error = uhc_input_error(builder->input);
    if (count > UHC_MAX_EDGES)
        return uhc_declare_size(builder, builder->vertex_count, count);
    uhc_edge *const edges = uhc_grow(builder->edges, &builder->edge_capacity, count, sizeof *edges);
    if (!edges)
        return uhc_fail_memory(error);
    builder->edges = edges;
    if (builder->edge_capacity > UHC_MAX_EDGES)
        builder->edge_capacity = UHC_MAX_EDGES;
    if (builder->one_line)
        return true;
    uint64_t *const lines =
        uhc_grow(builder->lines, &builder->line_capacity, builder->edge_capacity, sizeof *lines);
    if (!lines)
        return uhc_fail_memory(error);
    builder->lines = lines;
    return true;
}

bool uhc_add_length(uhc_builder *builder, uint64_t line, uhc_text length, bool decimal_comma) {
    uhc_input *const input = builder->input;
    const uhc_excerpt title = uhc_excerpt_of(uhc_text_of(input->hints.length));
    length = uhc_trim(length);
    const double value = uhc_real_of(length, decimal_comma);
    if (uhc_is_empty(length))
        return UHC_REJECT_AT(input, line, "this edge has no length \"%s\"", title.string);
    if (!(value >= 0 && value <= UHC_MAX_LENGTH))
        return UHC_REJECT_AT(input, line, "this edge's length \"%s\" is \"%s\", which is %s",
                             title.string, uhc_excerpt_of(length).string,
                             value < 0   ? "negative"
                             : value > 0 ? "above 1e15"
                                         : "not a number");
    double *const lengths = uhc_grow(builder->lengths, &builder->length_capacity,
                                     builder->length_count + 1, sizeof *lengths);
    if (!lengths)
        return uhc_fail_memory(uhc_input_error(input));
    builder->lengths = lengths;
    lengths[builder->length_count++] = value;
    return true;
}

bool uhc_take_edge(uhc_builder *builder, uhc_text *line) {
    uhc_vertex from;
    uhc_vertex to;
    return uhc_take_vertex(builder, line, &from) && uhc_take_vertex(builder, line, &to) &&
           uhc_add_edge(builder, from, to);
}

void uhc_check_edge_count(uhc_builder *builder, uint64_t declared, uint64_t line) {
    if (declared != builder->edge_count)
        uhc_warn(builder->input, UHC_WARN_COUNT, line,
                 "the declared edge count is %" PRIu64 ", but the file lists %zu", declared,
                 builder->edge_count);
}

void uhc_check_vertex_count(uhc_builder *builder, uint64_t declared, uint64_t line) {
    if (declared != builder->vertex_count)
        uhc_warn(builder->input, UHC_WARN_COUNT, line,
                 "the declared vertex count is %" PRIu64 ", but the edges name %" PRIu32, declared,
                 builder->vertex_count);
}

uint64_t uhc_first_line_of(const uhc_builder *builder, uhc_vertex vertex) {
    for (size_t i = 0; i < builder->edge_count; i++)
        if (builder->edges[i].from == vertex || builder->edges[i].to == vertex)
            return builder->lines[i];
    return 0;
}

void uhc_describe(uhc_builder *builder, const char *format, ...) {
    char *const layout = builder->reading->layout;
    char clause[sizeof builder->reading->layout];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    const size_t used = strlen(layout);
    if (used + strlen(clause) + sizeof "; " <= sizeof clause)
        memcpy(stpcpy(layout + used, used > 0 ? "; " : ""), clause, strlen(clause) + 1);
}

void uhc_warn_of_weights(uhc_input *input, uint64_t line) {
    uhc_warn(input, UHC_WARN_WEIGHT, line, "weights and other extra values are ignored");
}

void uhc_warn_of_directions(uhc_input *input, uint64_t line) {
    uhc_warn(input, UHC_WARN_DIRECTION, line,
             "directions are ignored: every edge can be walked both ways");
}

typedef struct {
    size_t count;
    uint64_t first_line;
} tally;

static uint64_t line_of_edge(const uhc_builder *builder, size_t edge) {
    return builder->lines ? builder->lines[edge] : uhc_line_number(builder->input);
}

static tally count_loops(const uhc_builder *builder) {
    tally loops = {0};
    for (size_t i = 0; i < builder->edge_count; i++)
        if (builder->edges[i].from == builder->edges[i].to && loops.count++ == 0)
            loops.first_line = line_of_edge(builder, i);
    return loops;
}

/* The graph's edges are the file's in the same order, less those dropped, so the first duplicate
 * is where the two lists part. */
static size_t first_duplicate(const uhc_builder *builder, const uhc_graph *graph) {
    size_t listed = 0;
    for (uint32_t kept = 0; builder->edges; listed++) {
        const uhc_edge edge = builder->edges[listed];
        if (edge.from == edge.to)
            continue;
        if (kept == graph->edge_count || graph->edges[kept].from != edge.from ||
            graph->edges[kept].to != edge.to)
            break;
        kept++;
    }
    return listed;
}

static void warn_of_dropped_edges(const uhc_builder *builder, const uhc_graph *graph, tally loops) {
    const size_t duplicates = builder->edge_count - loops.count - graph->edge_count;
    builder->reading->loops = loops.count;
    builder->reading->duplicates = builder->both_ways ? 0 : duplicates;
    if (loops.count > 0)
        uhc_warn(builder->input, UHC_WARN_LOOP, loops.first_line,
                 "dropped %zu loop%s from a vertex to itself", loops.count,
                 loops.count == 1 ? "" : "s");
    if (duplicates > 0 && !builder->both_ways)
        uhc_warn(builder->input, UHC_WARN_DUPLICATE,
                 line_of_edge(builder, first_duplicate(builder, graph)),
                 "dropped %zu duplicate edge%s", duplicates, duplicates == 1 ? "" : "s");
}

/* The list is copied only if it may be needed to find a duplicate's line. */
static uhc_graph *graph_of(uhc_builder *builder) {
    uhc_error *const error = &builder->input->error;
    uhc_edge *const edges = builder->edges;
    if (builder->lines || !edges)
        return uhc_graph_new(builder->vertex_count, edges, builder->edge_count, error);
    builder->edges = NULL;
    return uhc_graph_adopt(builder->vertex_count, edges, builder->edge_count, error);
}

uhc_graph *uhc_build_graph(uhc_builder *builder) {
    const tally loops = count_loops(builder);
    if (builder->input->hints.length && builder->length_count != builder->edge_count)
        uhc_set_error(uhc_input_error(builder->input), UHC_ERROR_INPUT, 0,
                      "the format %s gives no lengths: --length NAME is for a table of edges, "
                      "GraphML or TNTP, and --length geo for coordinates",
                      builder->reading->format);
    uhc_graph *const graph = uhc_input_ok(builder->input) ? graph_of(builder) : NULL;
    if (!graph)
        return NULL;
    warn_of_dropped_edges(builder, graph, loops);
    graph->first_label = builder->first_label;
    if (builder->labels.count > 0)
        uhc_labels_give(&builder->labels, graph);
    uhc_error *const error = &builder->input->error;
    if ((!builder->attributes || uhc_copy_attributes(builder->attributes, NULL, graph) ||
         uhc_fail_memory(error)) &&
        (!builder->input->hints.length ||
         uhc_graph_set_lengths(graph, builder->edges, builder->lengths, builder->length_count,
                               error)))
        return graph;
    uhc_graph_free(graph);
    return NULL;
}

void uhc_builder_free(uhc_builder *builder) {
    free(builder->edges);
    free(builder->lines);
    free(builder->lengths);
    uhc_graph_free(builder->attributes);
    uhc_labels_free(&builder->labels);
}
