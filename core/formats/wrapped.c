#include "formats/wrapped.h"

#include "formats/tsplib.h"
#include "graph/graph.h"

bool uhc_note_wrapped(uhc_wrapped *rival, const uhc_builder *builder, uhc_text line,
                      bool has_weight) {
    if (rival->first_line == 0 && has_weight)
        *rival = (uhc_wrapped){.first_line = uhc_line_number(builder->input),
                               .edges_above = builder->edge_count,
                               .irregular = builder->edge_count > 0,
                               .pairs = {.input = builder->input}};
    if (rival->first_line == 0 || rival->ruled_out)
        return true;
    size_t count = 0;
    for (uint64_t number; uhc_take_number(&line, &number); count++) {
        rival->ruled_out |= number < 1 || number > builder->vertex_count;
        if (rival->has_half && !uhc_add_edge(&rival->pairs, rival->half, (uhc_vertex)(number - 1)))
            return false;
        rival->half = (uhc_vertex)(number - 1);
        rival->has_half = !rival->has_half;
    }
    rival->irregular |= count != 0 && count != 3;
    rival->ruled_out |= !uhc_is_empty(line) && !uhc_is_comment(line) && !uhc_take_terminator(&line);
    return true;
}

/* Without loops and duplicates, which misplaced numbers soon give. */
static bool is_clean(const uhc_builder *edges, uint32_t vertex_count) {
    uhc_graph *const graph =
        uhc_graph_new(vertex_count, edges->edges, edges->edge_count, uhc_input_error(edges->input));
    const bool clean = graph && graph->edge_count == edges->edge_count;
    uhc_graph_free(graph);
    return clean;
}

bool uhc_settle_wrapped(uhc_wrapped *rival, uhc_builder *builder) {
    if (rival->first_line == 0)
        return true;
    const bool possible = !rival->ruled_out && !rival->has_half;
    const bool clean = possible && is_clean(&rival->pairs, builder->vertex_count);
    if (!possible || (!clean && !rival->irregular)) {
        uhc_warn_of_weights(builder->input, rival->first_line);
        return uhc_input_ok(builder->input);
    }
    if (!clean || (!rival->irregular && is_clean(builder, builder->vertex_count)))
        return UHC_REJECT_AT(
            builder->input, rival->first_line,
            "the last number here could be a weight or the start of the next edge; "
            "put each edge on a line of its own, without a weight");
    uhc_describe(builder, "the pairs run across line ends");
    builder->edge_count = rival->edges_above;
    for (size_t i = 0; i < rival->pairs.edge_count; i++)
        if (!uhc_add_edge_at(builder, rival->pairs.lines[i], rival->pairs.edges[i].from,
                             rival->pairs.edges[i].to))
            return false;
    return true;
}
