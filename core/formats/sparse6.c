/* sparse6: a series of steps, each a flag bit and a vertex. A set flag advances the current vertex
 * by one. Then a higher vertex becomes the current one, and any other is joined to it. */
#include "formats/six.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

/* A step need not be an edge, so a long line earns its room as it goes. */
#define MOST_EDGES_RESERVED (1U << 20)

static unsigned vertex_bits(uint32_t vertex_count) {
    unsigned bits = 0;
    while ((vertex_count - 1) >> bits)
        bits++;
    return bits;
}

/* Only padding, which is shorter than a character, may follow the last whole step or lead past the
 * last vertex. Anything longer shows that the line is damaged. */
bool uhc_decode_sparse6(uhc_builder *builder, uhc_text body) {
    const unsigned width = vertex_bits(builder->vertex_count);
    uint64_t unread = 6 * (uint64_t)uhc_length(body);
    uint64_t bits = 0;
    unsigned held = 0;
    const uint64_t steps = unread / (width + 1);
    if (!uhc_reserve_edges(builder, steps < MOST_EDGES_RESERVED ? steps : MOST_EDGES_RESERVED))
        return false;
    for (uhc_vertex current = 0; unread > width; unread -= width + 1) {
        for (; held <= width; held += 6)
            bits = bits << 6 | uhc_six_bits(*body.at++);
        held -= width + 1;
        const uhc_vertex other = (uhc_vertex)(bits >> held) & ((1U << width) - 1);
        current += (uhc_vertex)(bits >> (held + width)) & 1U;
        if (current >= builder->vertex_count || other >= builder->vertex_count)
            return unread <= 6 ||
                   UHC_REJECT(builder->input, "the line goes on past its %" PRIu32 " vertices",
                              builder->vertex_count);
        if (other > current)
            current = other;
        else if (!uhc_add_edge(builder, other, current))
            return false;
    }
    return unread <= 6 ||
           UHC_REJECT(builder->input, "the line is too short: it ends inside an edge");
}

/* The edges by higher end and then by lower end, as nauty writes them. NULL when out of memory. */
static uhc_edge *sorted_edges(const uhc_graph *graph) {
    uint32_t *const next = uhc_zeros((size_t)graph->vertex_count + 1, sizeof *next);
    uhc_edge *const edges = next ? uhc_zeros(graph->edge_count, sizeof *edges) : NULL;
    if (edges) {
        for (uint32_t i = 0; i < graph->edge_count; i++) {
            const uhc_edge edge = graph->edges[i];
            next[(edge.from > edge.to ? edge.from : edge.to) + 1]++;
        }
        for (uhc_vertex vertex = 1; vertex < graph->vertex_count; vertex++)
            next[vertex] += next[vertex - 1];
        for (uhc_vertex low = 0; low < graph->vertex_count; low++)
            for (uint32_t arc = graph->first[low]; arc < graph->first[low + 1]; arc++)
                if (graph->neighbours[arc] > low)
                    edges[next[graph->neighbours[arc]]++] = (uhc_edge){low, graph->neighbours[arc]};
    }
    free(next);
    return edges;
}

static uint64_t count_steps(const uhc_edge *edges, uint32_t edge_count) {
    uint64_t steps = edge_count;
    for (uint32_t i = 0; i < edge_count; i++)
        steps += edges[i].to > (i > 0 ? edges[i - 1].to : 0) + 1;
    return steps;
}

static void write_steps(uhc_six_writer *writer, const uhc_graph *graph, const uhc_edge *edges) {
    const unsigned width = vertex_bits(graph->vertex_count);
    uhc_vertex current = 0;
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        uhc_six_put(writer, edges[i].to > current, 1);
        if (edges[i].to > current + 1)
            uhc_six_put(writer, (uint64_t)edges[i].to << 1, width + 1);
        uhc_six_put(writer, edges[i].from, width);
        current = edges[i].to;
    }
    /* Padding is all ones, unless that would read as a loop at the last vertex. */
    const unsigned padding = (6 - writer->count) % 6;
    const bool reads_as_loop =
        padding > width && graph->vertex_count == 1U << width && current + 2 == graph->vertex_count;
    uhc_six_put(writer, (UINT64_C(1) << (padding - reads_as_loop)) - 1, padding);
}

bool uhc_write_sparse6(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    uhc_edge *const edges = sorted_edges(graph);
    if (!edges)
        return uhc_fail_memory(error);
    const uint64_t bits =
        count_steps(edges, graph->edge_count) * (vertex_bits(graph->vertex_count) + 1);
    const bool fits = uhc_six_fits((bits + 5) / 6, "sparse6", "hcp", error);
    if (fits) {
        uhc_six_writer writer = {.stream = stream};
        fputc(':', stream);
        uhc_six_put_size(&writer, graph->vertex_count);
        write_steps(&writer, graph, edges);
        fputc('\n', stream);
    }
    free(edges);
    return fits;
}
