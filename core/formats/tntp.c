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

/* Older files write "Free Flow Time (min)" for free_flow_time. */
static bool is_titled(uhc_text title, const char *wanted) {
    title = uhc_trim(uhc_take_piece(&title, "("));
    for (; *wanted && *wanted != '(' && !uhc_is_empty(title); wanted++, title.at++)
        if (uhc_lower(*wanted) != uhc_lower(*title.at) &&
            !(uhc_is_one_of(*wanted, " _") && uhc_is_one_of(*title.at, " _")))
            return false;
    return uhc_is_empty(title) && (!*wanted || strncmp(wanted, " (", 2) == 0);
}

/* The column of this title, from 1, among titles between tabs. 0 if there is none. */
static uint64_t column_titled(uhc_text titles, const char *wanted) {
    for (uint64_t column = 1; !uhc_is_empty(titles = uhc_trim(titles)); column++)
        if (is_titled(uhc_take_piece(&titles, "\t"), wanted))
            return column;
    return 0;
}

/* By its number, or by the title that the format gives it. */
static uint64_t usual_column(const char *wanted) {
    uhc_text text = uhc_text_of(wanted);
    uint64_t number;
    return uhc_take_number(&text, &number)
               ? number
               : column_titled(uhc_text_of("init_node\tterm_node\tcapacity\tlength\tfree_flow_"
                                           "time\tb\tpower\tspeed\ttoll"),
                               wanted);
}

/* `values` is the line after the link's two nodes. */
static bool take_length(uhc_builder *builder, uhc_text values, uint64_t column) {
    if (column <= 2)
        return UHC_REJECT(
            builder->input,
            "--length names \"%s\", but no column beside the ends has that title or number",
            uhc_excerpt_of(uhc_text_of(builder->input->hints.length)).string);
    values = uhc_take_piece(&values, ";");
    uhc_skip_blanks(&values);
    for (; column > 3 && !uhc_is_empty(values); column--)
        uhc_take_word(&values);
    return uhc_add_length(builder, uhc_line_number(builder->input), uhc_take_word(&values), false);
}

static void read_link(uhc_builder *builder, uhc_text line, uint64_t length_column) {
    uhc_input *const input = builder->input;
    uhc_edge edge;
    if (!take_node(builder, &line, &edge.from) || !take_node(builder, &line, &edge.to) ||
        !uhc_add_edge(builder, edge.from, edge.to))
        return;
    uhc_warn_of_directions(input, uhc_line_number(input));
    if (input->hints.length)
        take_length(builder, line, length_column);
    else
        uhc_warn_of_weights(input, uhc_line_number(input));
}

bool uhc_read_tntp(uhc_builder *builder) {
    uhc_input *const input = builder->input;
    metadata declared = {0};
    const char *const wanted = input->hints.length;
    uint64_t column = wanted ? usual_column(wanted) : 0;
    for (uhc_text line; uhc_next_content(input, &line);) {
        if (*line.at == '<' && builder->edge_count == 0)
            read_metadata(builder, line, &declared);
        else if (!uhc_take_prefix(&line, "~"))
            read_link(builder, line, column);
        else if (wanted && builder->edge_count == 0 && column_titled(line, wanted) > 2)
            column = column_titled(line, wanted);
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
