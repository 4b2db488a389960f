/* Collects the edges that a reader finds, and warns of the loops and duplicates among them. */
#ifndef UHC_FORMATS_BUILDER_H
#define UHC_FORMATS_BUILDER_H

#include "formats/input.h"
#include "formats/labels.h"

typedef struct {
    uhc_input *input;
    uhc_reading *reading;
    uint32_t vertex_count;
    uint32_t first_label;
    bool both_ways; /* the format lists an edge from both ends, so duplicates are no news */
    bool one_line;  /* the edges need no lines: all stand on the one just read */

    uhc_edge *edges;
    uint64_t *lines; /* where each edge stood; NULL for `one_line` */
    size_t edge_count, edge_capacity, line_capacity;

    double *lengths; /* of the first edges, if the hints ask for them */
    size_t length_count, length_capacity;

    uhc_labels labels;     /* empty unless the file names its vertices */
    uhc_graph *attributes; /* NULL, or a graph without edges that has those of the vertices */
} uhc_builder;

/* Takes the sizes that a header declares, or refuses them. It allocates nothing, so a header that
 * overstates its edges costs nothing. */
bool uhc_declare_size(uhc_builder *builder, uint64_t vertex_count, uint64_t edge_count);

/* Takes a vertex numbered from 1 off the front of `line`, or rejects the line. */
bool uhc_take_vertex(uhc_builder *builder, uhc_text *line, uhc_vertex *vertex);

/* The vertex of that name, which is added if it is new. */
bool uhc_named_vertex(uhc_builder *builder, uhc_text name, uhc_vertex *vertex);

/* Makes room for `count` edges in all, or refuses that many. */
bool uhc_reserve_edges(uhc_builder *builder, size_t count);

/* Amortised O(1). */
static inline bool uhc_add_edge_at(uhc_builder *builder, uint64_t line, uhc_vertex from,
                                   uhc_vertex to) {
    if (builder->edge_count == builder->edge_capacity &&
        !uhc_reserve_edges(builder, builder->edge_count + 1))
        return false;
    if (builder->lines)
        builder->lines[builder->edge_count] = line;
    builder->edges[builder->edge_count++] = (uhc_edge){from, to};
    return true;
}

/* An edge on the line just read. */
static inline bool uhc_add_edge(uhc_builder *builder, uhc_vertex from, uhc_vertex to) {
    return uhc_add_edge_at(builder, uhc_line_number(builder->input), from, to);
}

/* Takes the length of the last edge, or rejects `line`. */
bool uhc_add_length(uhc_builder *builder, uint64_t line, uhc_text length, bool decimal_comma);

/* Takes two vertices as uhc_take_vertex does, and adds their edge. */
bool uhc_take_edge(uhc_builder *builder, uhc_text *line);

/* Warns if the file does not list as many edges as `line` declared. */
void uhc_check_edge_count(uhc_builder *builder, uint64_t declared, uint64_t line);

/* Warns if the edges do not name as many vertices as `line` declared. */
void uhc_check_vertex_count(uhc_builder *builder, uint64_t declared, uint64_t line);

/* The line of the vertex's first edge, or 0. O(E). */
uint64_t uhc_first_line_of(const uhc_builder *builder, uhc_vertex vertex);

/* Adds a clause to the account of how the file was read. */
void uhc_describe(uhc_builder *builder, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

void uhc_warn_of_weights(uhc_input *input, uint64_t line);
void uhc_warn_of_directions(uhc_input *input, uint64_t line);

/* The graph, which the caller frees, or NULL with the input's error set. O(N + E). */
uhc_graph *uhc_build_graph(uhc_builder *builder);

void uhc_builder_free(uhc_builder *builder);

#endif
