/* TNTP, the traffic assignment networks: <KEY> lines, then a line for each directed link. */
#include "formats/formats.h"
#include "formats/names.h"

#include <inttypes.h>

#define LINES_TO_RECOGNISE 8

typedef struct {
    uint64_t nodes, links; /* as declared, or 0 */
    uint64_t nodes_line, links_line;
} metadata;

bool uhc_recognise_tntp(uhc_input *input) {
    uhc_text line;
    for (unsigned i = 0; i < LINES_TO_RECOGNISE && uhc_next_content(input, &line); i++)
        if (uhc_starts_with(line, "<NUMBER OF "))
            return true;
    return false;
}

static bool read_metadata(uhc_builder *builder, uhc_text line, metadata *declared) {
    uhc_input *const input = builder->input;
    uint64_t *count = NULL;
    uint64_t first_through;
    if (uhc_take_prefix(&line, "<NUMBER OF NODES>")) {
        count = &declared->nodes;
        declared->nodes_line = uhc_line_number(input);
    } else if (uhc_take_prefix(&line, "<NUMBER OF LINKS>")) {
        count = &declared->links;
        declared->links_line = uhc_line_number(input);
    } else if (uhc_starts_with(line, "<TOTAL OD FLOW>")) {
        return UHC_REJECT(input, "this is a TNTP table of trips; the graph is in the _net file");
    } else if (uhc_take_prefix(&line, "<FIRST THRU NODE>") &&
               uhc_take_number(&line, &first_through) && first_through > 1) {
        uhc_warn(input, UHC_WARN_FIXED_EDGE, uhc_line_number(input),
                 "zones are vertices like any other: a walk may pass through them");
    }
    return !count || uhc_take_number(&line, count) ||
           UHC_REJECT(input, "expected a count, not \"%s\"", uhc_excerpt_of(uhc_trim(line)).string);
}

static bool take_node(uhc_builder *builder, uhc_text *line, uhc_vertex *vertex) {
    uhc_skip_blanks(line);
    const uhc_text word = uhc_take_piece(line, " \t;");
    int64_t number;
    if (!uhc_is_plain_integer(word, &number))
        return UHC_REJECT(builder->input, "a link starts with two node numbers, not \"%s\"",
                          uhc_excerpt_of(word).string);
    return uhc_named_vertex(builder, word, vertex);
}

bool uhc_read_tntp(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    metadata declared = {0};
    for (uhc_text line; uhc_next_content(input, &line);) {
        uhc_edge edge;
        if (*line.at == '<' && builder->edge_count == 0)
            read_metadata(builder, line, &declared);
        else if (*line.at != '~' && take_node(builder, &line, &edge.from) &&
                 take_node(builder, &line, &edge.to) && uhc_add_edge(builder, edge.from, edge.to) &&
                 builder->edge_count == 1) {
            uhc_warn_of_directions(input, uhc_line_number(input));
            uhc_warn_of_weights(input, uhc_line_number(input));
        }
    }
    if (builder->edge_count == 0)
        return UHC_REJECT(input, "the file lists no links");
    if (builder->edge_count < declared.links)
        return UHC_REJECT(input, "the file ends after %zu of its %" PRIu64 " links",
                          builder->edge_count, declared.links);
    if (declared.links_line > 0)
        uhc_check_edge_count(builder, declared.links, declared.links_line);
    builder->both_ways = true;
    return uhc_input_ok(input) && uhc_add_unlinked(builder, declared.nodes, declared.nodes_line) &&
           uhc_order_by_number(builder);
}
