/* The ATSP conversion of section 5.2. A vertex becomes a two-way chain a_1, b_1, c_1, a_2, ..., c_k
 * with one row (a, b, c) for each copy. As b_i has only two neighbours, a tour crosses each row
 * whole. It either goes up the entire chain in one visit, for nothing, or down every row, in as
 * many as k visits, and pays 1 for the arc from a_1 to b_1.
 *
 * TSPLIB's ATSP is a full matrix. A missing arc weighs N + 1, more than any tour that keeps to the
 * graph. Within the limit on bytes that is far below INT_MAX / 2 / PRECISION, which LKH allows. */
#include "paper/conversion/conversion.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define HEADER                                                                                     \
    "NAME : atsp\nTYPE : ATSP\nDIMENSION : %" PRIu64                                               \
    "\nEDGE_WEIGHT_TYPE : EXPLICIT\nEDGE_WEIGHT_FORMAT : FULL_MATRIX\nEDGE_WEIGHT_SECTION\n"
#define FOOTER "EOF\n"

enum {
    COLUMN_A,
    COLUMN_B,
    COLUMN_C,
    ROW_SIZE
};

typedef enum {
    FREE_ARC,
    PAID_ARC,
    MISSING_ARC
} arc_kind;

static uint32_t gadget_size(const uhc_graph *graph, const uhc_conversion *conversion,
                            uhc_vertex vertex) {
    return ROW_SIZE * uhc_copies(graph, conversion, vertex);
}

/* c_1 to c_k, and a_1. */
static bool is_exit(uhc_gadget_vertex vertex) {
    return vertex.index % ROW_SIZE == COLUMN_C || vertex.index == 0;
}

/* a_1 to a_k, and c_k. */
static bool is_entrance(uhc_gadget_vertex vertex) {
    return vertex.index % ROW_SIZE == COLUMN_A || vertex.index == vertex.size - 1;
}

/* A lone vertex counts as its own neighbour, so that its tour can close. */
static bool are_joined(const uhc_graph *graph, uhc_vertex from, uhc_vertex to) {
    return graph->vertex_count == 1 || uhc_adjacent(graph, from, to);
}

static arc_kind arc_between(uhc_gadget_vertex from, uhc_gadget_vertex to, bool joined) {
    if (from.owner == to.owner) {
        if (from.index == to.index)
            return MISSING_ARC;
        if (from.index == COLUMN_A && to.index == COLUMN_B)
            return PAID_ARC;
        if (from.index + 1 == to.index || to.index + 1 == from.index)
            return FREE_ARC;
    }
    return joined && is_exit(from) && is_entrance(to) ? FREE_ARC : MISSING_ARC;
}

static bool allows(const uhc_graph *graph, uhc_gadget_vertex from, uhc_gadget_vertex to) {
    return arc_between(from, to, are_joined(graph, from.owner, to.owner)) != MISSING_ARC;
}

/* Each entry of the matrix is a weight and a separator. */
static uhc_converted_size measure(const uhc_graph *graph, const uhc_conversion *conversion) {
    uint64_t vertices = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        vertices += gadget_size(graph, conversion, vertex);
    double arcs = 2 * (double)(vertices - graph->vertex_count) + (graph->vertex_count == 1 ? 2 : 0);
    for (uint32_t i = 0; i < graph->edge_count; i++)
        arcs += 2 * (uhc_copies(graph, conversion, graph->edges[i].from) + 1.0) *
                (uhc_copies(graph, conversion, graph->edges[i].to) + 1.0);
    const double missing = (double)vertices * (double)vertices - arcs;
    const double bytes = snprintf(NULL, 0, HEADER FOOTER, vertices) + 2 * arcs +
                         missing * snprintf(NULL, 0, "%" PRIu32 " ", graph->vertex_count + 1);
    return (uhc_converted_size){(double)vertices, arcs, bytes};
}

/* Fills `line` with one row of the matrix, and returns its length. */
static size_t format_line(const uhc_gadgets *gadgets, uhc_gadget_vertex from, char *line) {
    char weights[][UHC_LABEL_BUFFER] = {[FREE_ARC] = "0 ", [PAID_ARC] = "1 ", [MISSING_ARC] = ""};
    snprintf(weights[MISSING_ARC], sizeof *weights, "%" PRIu32 " ",
             gadgets->graph->vertex_count + 1);
    char *end = line;
    bool joined = false;
    for (uint32_t column = 0; column < gadgets->vertex_count; column++) {
        const uhc_gadget_vertex to = gadgets->vertices[column];
        if (to.index == 0)
            joined = are_joined(gadgets->graph, from.owner, to.owner);
        end = stpcpy(end, weights[arc_between(from, to, joined)]);
    }
    end[-1] = '\n';
    return (size_t)(end - line);
}

static bool write_file(FILE *stream, const uhc_gadgets *gadgets) {
    char *const line = uhc_array(gadgets->vertex_count, UHC_LABEL_BUFFER);
    if (!line)
        return false;
    fprintf(stream, HEADER, (uint64_t)gadgets->vertex_count);
    for (uint32_t row = 0; row < gadgets->vertex_count && !ferror(stream); row++)
        fwrite(line, 1, format_line(gadgets, gadgets->vertices[row], line), stream);
    fputs(FOOTER, stream);
    free(line);
    return true;
}

const uhc_converter uhc_atsp_converter = {"arc", gadget_size, measure, allows, write_file};
