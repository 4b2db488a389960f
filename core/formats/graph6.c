/* graph6: the upper triangle of the adjacency matrix, a bit for each pair, column by column. */
#include "formats/six.h"

#include "graph/graph.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

uint64_t uhc_graph6_length(uint64_t vertex_count) {
    return vertex_count == 0 ? 0 : (vertex_count * (vertex_count - 1) / 2 + 5) / 6;
}

bool uhc_decode_graph6(uhc_builder *builder, uhc_text body) {
    const uint64_t needed = uhc_graph6_length(builder->vertex_count);
    if (uhc_length(body) != needed)
        return UHC_REJECT(builder->input,
                          "the line is too %s: graph6 needs %" PRIu64
                          " characters for the edges of %" PRIu32 " vertices, and it has %zu",
                          uhc_length(body) < needed ? "short" : "long", needed,
                          builder->vertex_count, uhc_length(body));
    uint64_t edge_count = 0;
    for (const char *at = body.at; needed > UHC_MAX_EDGES / 6 && at < body.end; at++)
        edge_count += (unsigned)__builtin_popcount(uhc_six_bits(*at));
    if (!uhc_declare_size(builder, builder->vertex_count, edge_count))
        return false;

    /* Bits come in the order (0,1), (0,2), (1,2), (0,3) and so on. Only set ones cost a step. */
    uhc_vertex column = 1;
    uint64_t column_start = 0;
    for (uint64_t i = 0; i < needed; i++) {
        for (unsigned bits = uhc_six_bits(body.at[i]), bit = 0; bits & 63U; bits <<= 1, bit++) {
            if (!(bits & 32U))
                continue;
            while (6 * i + bit >= column_start + column)
                column_start += column++;
            if (column < builder->vertex_count &&
                !uhc_add_edge(builder, (uhc_vertex)(6 * i + bit - column_start), column))
                return false;
        }
    }
    return true;
}

bool uhc_write_graph6(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    if (!uhc_six_fits(uhc_graph6_length(graph->vertex_count), "graph6", "sparse6", error))
        return false;
    uhc_vertex *const joined_to = uhc_zeros(graph->vertex_count, sizeof *joined_to);
    if (!joined_to)
        return uhc_fail_memory(error);
    uhc_six_writer writer = {.stream = stream};
    uhc_six_put_size(&writer, graph->vertex_count);
    for (uhc_vertex column = 1; column < graph->vertex_count; column++) {
        for (uint32_t arc = graph->first[column]; arc < graph->first[column + 1]; arc++)
            joined_to[graph->neighbours[arc]] = column;
        for (uhc_vertex row = 0; row < column; row++)
            uhc_six_put(&writer, joined_to[row] == column, 1);
    }
    uhc_six_put(&writer, 0, (6 - writer.count) % 6);
    fputc('\n', stream);
    free(joined_to);
    return true;
}
