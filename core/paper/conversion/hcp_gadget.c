/* The HCP conversion of section 5.1. An unbounded vertex becomes a ring of copies, each joined to
 * all copies of its neighbours. A visit takes one copy, and the last visit takes those left over.
 */
#include "paper/conversion/conversion.h"

#include <inttypes.h>

#define HEADER                                                                                     \
    "NAME : hcp-gadget\nTYPE : HCP\nDIMENSION : %" PRIu64                                          \
    "\nEDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n"
#define FOOTER "-1\nEOF\n"

enum {
    SHORTEST_CYCLE = 3
};

static uint32_t copies_asked(const uhc_graph *graph, const uhc_conversion *conversion,
                             uhc_vertex vertex) {
    const bool unbounded = conversion->unbounded && conversion->unbounded[vertex];
    return unbounded ? uhc_copies(graph, conversion, vertex) : 1;
}

/* One vertex and one edge have closed walks but no cycle, so vertex 0 gets the copies that make a
 * triangle of them. Those copies are neighbours on its only cycle, and so stay one visit. */
static uint32_t gadget_size(const uhc_graph *graph, const uhc_conversion *conversion,
                            uhc_vertex vertex) {
    const uint32_t asked = copies_asked(graph, conversion, vertex);
    if (vertex > 0 || graph->vertex_count >= SHORTEST_CYCLE)
        return asked;
    const uint32_t others = graph->vertex_count == 2 ? copies_asked(graph, conversion, 1) : 0;
    return asked + others < SHORTEST_CYCLE ? SHORTEST_CYCLE - others : asked;
}

/* The digits that the numbers 1 to `last` have together. */
static uint64_t digits_up_to(uint64_t last) {
    uint64_t digits = 0;
    for (uint64_t power = 1; power <= last; power *= 10)
        digits += last - power + 1;
    return digits;
}

/* The copies of a vertex all have one degree. Each end of an edge is a number and a separator. */
static uhc_converted_size measure(const uhc_graph *graph, const uhc_conversion *conversion) {
    uint64_t vertices = 0;
    double ends = 0;
    double bytes = 0;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uint32_t copies = gadget_size(graph, conversion, vertex);
        uint64_t degree = copies < SHORTEST_CYCLE ? copies - 1 : 2;
        for (uint32_t arc = graph->first[vertex]; arc < graph->first[vertex + 1]; arc++)
            degree += gadget_size(graph, conversion, graph->neighbours[arc]);
        const uint64_t digits = digits_up_to(vertices + copies) - digits_up_to(vertices);
        vertices += copies;
        ends += (double)degree * copies;
        bytes += (double)degree * (double)(digits + copies);
    }
    bytes += snprintf(NULL, 0, HEADER FOOTER, vertices);
    return (uhc_converted_size){(double)vertices, ends / 2, bytes};
}

static bool allows(const uhc_graph *graph, uhc_gadget_vertex from, uhc_gadget_vertex to) {
    if (from.owner != to.owner)
        return uhc_adjacent(graph, from.owner, to.owner);
    return (from.index + 1) % from.size == to.index || (to.index + 1) % to.size == from.index;
}

static void write_edge(FILE *stream, uhc_vertex from, uhc_vertex to) {
    fprintf(stream, "%" PRIu32 " %" PRIu32 "\n", from + 1, to + 1);
}

static bool write_file(FILE *stream, const uhc_gadgets *gadgets) {
    const uhc_graph *const graph = gadgets->graph;
    const uint32_t *const first = gadgets->first;
    fprintf(stream, HEADER, (uint64_t)gadgets->vertex_count);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        const uhc_vertex last = first[vertex + 1] - 1;
        for (uhc_vertex copy = first[vertex]; copy < last; copy++)
            write_edge(stream, copy, copy + 1);
        if (first[vertex + 1] - first[vertex] >= SHORTEST_CYCLE)
            write_edge(stream, last, first[vertex]);
    }
    for (uint32_t i = 0; i < graph->edge_count && !ferror(stream); i++) {
        const uhc_edge edge = graph->edges[i];
        for (uhc_vertex from = first[edge.from]; from < first[edge.from + 1]; from++)
            for (uhc_vertex to = first[edge.to]; to < first[edge.to + 1]; to++)
                write_edge(stream, from, to);
    }
    fputs(FOOTER, stream);
    return true;
}

const uhc_converter uhc_hcp_gadget_converter = {"edge", gadget_size, measure, allows, write_file};
