/* TSPLIB HCP: keyword lines in any order, then an edge list or adjacency lists that end in -1. */
#include "formats/formats.h"
#include "formats/tsplib.h"
#include "formats/wrapped.h"

#include "graph/graph.h"

#include <inttypes.h>

#define LINES_TO_RECOGNISE 64

static const char header_keys[] = "NAME TYPE COMMENT DIMENSION EDGE_DATA_FORMAT";
static const char distance_sections[] = "NODE_COORD_SECTION EDGE_WEIGHT_SECTION";
static const char other_types[] = "TSP ATSP SOP CVRP";

typedef struct {
    uhc_builder *builder;
    bool adjacency;     /* ADJ_LIST rather than EDGE_LIST */
    bool format_stated; /* by EDGE_DATA_FORMAT */
    bool has_edges;     /* EDGE_DATA_SECTION has begun */
    bool in_edges;      /* and has not ended */
    bool in_other;      /* in a section whose numbers do not matter */
    bool has_distances; /* as a travelling salesman instance does */
    uhc_vertex waiting; /* the first end of an edge or the head of a list, or UHC_NO_VERTEX */
    uint64_t waiting_line;
    uhc_wrapped rival;
} hcp_state;

static uhc_text first_word(uhc_text text) {
    return uhc_take_word(&text);
}

bool uhc_recognise_hcp(uhc_input *input) {
    uhc_text line;
    for (unsigned others = 0; others < LINES_TO_RECOGNISE && uhc_next_content(input, &line);) {
        const uhc_keyword keyword = uhc_keyword_of(line);
        const uhc_text word = first_word(keyword.value);
        if (uhc_is_among(keyword.key, "EDGE_DATA_SECTION EDGE_DATA_FORMAT TOUR_SECTION") ||
            uhc_is_among(keyword.key, distance_sections))
            return true;
        if (keyword.has_colon && uhc_is_among(keyword.key, "TYPE") &&
            (uhc_is_among(word, "HCP") || uhc_is_among(word, other_types)))
            return true;
        if (keyword.has_colon && uhc_is_among(keyword.key, "DIMENSION") &&
            uhc_is_digit(uhc_first(word)))
            return true;
        others += !keyword.has_colon || !uhc_is_among(keyword.key, "COMMENT");
    }
    return false;
}

/* In an edge list, whatever follows the two ends on a line could be a weight or the next edge. An
 * even count of numbers is read as edges, as the specification's free layout allows. */
static bool holds_weight(uhc_text line) {
    uint64_t number;
    size_t count = 0;
    while (uhc_take_number(&line, &number))
        count++;
    return count >= 2 && (count % 2 == 1 || !(uhc_is_empty(line) || uhc_is_comment(line) ||
                                              uhc_take_terminator(&line)));
}

static bool ends_in_terminator(uhc_text line) {
    return uhc_length(line) > 2 && uhc_starts_with((uhc_text){line.end - 2, line.end}, "-1");
}

static bool end_list(hcp_state *state) {
    if (state->waiting != UHC_NO_VERTEX && !state->adjacency)
        return UHC_REJECT_AT(state->builder->input, state->waiting_line,
                             "the edge from vertex %" PRIu32 " has no second end",
                             state->waiting + 1);
    state->in_edges = state->waiting != UHC_NO_VERTEX;
    state->waiting = UHC_NO_VERTEX;
    return true;
}

static bool use_vertex(hcp_state *state, uhc_vertex vertex) {
    const uhc_vertex from = state->waiting;
    if (from == UHC_NO_VERTEX) {
        state->waiting = vertex;
        state->waiting_line = uhc_line_number(state->builder->input);
        return true;
    }
    if (!state->adjacency)
        state->waiting = UHC_NO_VERTEX;
    return uhc_add_edge(state->builder, from, vertex);
}

static bool read_edge_line(hcp_state *state, uhc_text line) {
    uhc_builder *const builder = state->builder;
    if (!state->format_stated)
        state->adjacency = ends_in_terminator(line);
    state->format_stated = true;
    const bool has_weight = state->in_edges && !state->adjacency && holds_weight(line);
    if (state->in_edges && !state->adjacency &&
        !uhc_note_wrapped(&state->rival, builder, line, has_weight))
        return false;
    for (unsigned taken = 0; !uhc_is_empty(line) && !uhc_is_comment(line); taken++) {
        uhc_vertex vertex;
        if (uhc_take_terminator(&line)) {
            if (!end_list(state))
                return false;
        } else if (!state->in_edges) {
            return uhc_is_among(line, "EOF") ||
                   UHC_REJECT(builder->input, "\"%s\" follows the -1 that ends the edges",
                              uhc_excerpt_of(line).string);
        } else if (taken == 2 && has_weight) {
            break;
        } else if (!uhc_take_vertex(builder, &line, &vertex) || !use_vertex(state, vertex)) {
            return false;
        }
    }
    return true;
}

static bool reject_distances(uhc_input *input, uhc_text type) {
    return UHC_REJECT(input,
                      "this is a %s instance, with distances between cities, and not a graph; "
                      "a TSPLIB graph has TYPE : HCP",
                      uhc_excerpt_of(type).string);
}

static bool reject_tour(uhc_input *input) {
    return UHC_REJECT(input, "this is a TSPLIB tour and not a graph");
}

static bool read_type(uhc_input *input, uhc_text type) {
    if (uhc_is_among(type, other_types))
        return reject_distances(input, type);
    return !uhc_is_among(type, "TOUR") || reject_tour(input);
}

static bool read_dimension(hcp_state *state, uhc_text value) {
    uhc_builder *const builder = state->builder;
    uint64_t vertex_count;
    if (!uhc_take_number(&value, &vertex_count))
        return UHC_REJECT(builder->input, "DIMENSION must be the number of vertices, not \"%s\"",
                          uhc_excerpt_of(value).string);
    if (builder->vertex_count > 0 && builder->vertex_count != vertex_count)
        return UHC_REJECT(builder->input, "a second DIMENSION contradicts the first");
    return uhc_declare_size(builder, vertex_count, 0);
}

static bool read_edge_format(hcp_state *state, uhc_text word) {
    state->adjacency = uhc_is_among(word, "ADJ_LIST");
    state->format_stated = true;
    return state->adjacency || uhc_is_among(word, "EDGE_LIST") ||
           UHC_REJECT(state->builder->input,
                      "EDGE_DATA_FORMAT must be EDGE_LIST or ADJ_LIST, not \"%s\"",
                      uhc_excerpt_of(word).string);
}

static bool start_edges(hcp_state *state, uhc_text rest) {
    if (state->builder->vertex_count == 0)
        return UHC_REJECT(state->builder->input, "DIMENSION must come before EDGE_DATA_SECTION");
    state->has_edges = state->in_edges = true;
    return uhc_is_empty(rest) || read_edge_line(state, rest);
}

static bool read_keyword(hcp_state *state, uhc_keyword keyword) {
    uhc_input *const input = state->builder->input;
    const uhc_text key = keyword.key;
    state->in_other = false;
    if (uhc_is_among(key, "TYPE"))
        return read_type(input, first_word(keyword.value));
    if (uhc_is_among(key, "DIMENSION"))
        return read_dimension(state, keyword.value);
    if (uhc_is_among(key, "EDGE_DATA_FORMAT"))
        return read_edge_format(state, first_word(keyword.value));
    if (uhc_is_among(key, "EDGE_DATA_SECTION"))
        return start_edges(state, keyword.value);
    if (uhc_is_among(key, "TOUR_SECTION") && !state->has_edges)
        return reject_tour(input);
    if (uhc_is_among(key, "FIXED_EDGES FIXED_EDGES_SECTION")) {
        uhc_warn(input, UHC_WARN_FIXED_EDGE, uhc_line_number(input),
                 "fixed edges are not enforced: a walk need not use them");
        state->in_other = true;
    } else if (uhc_is_among(key, distance_sections)) {
        state->has_distances = state->in_other = true;
    } else if (uhc_is_among(key, "DISPLAY_DATA_SECTION TOUR_SECTION")) {
        state->in_other = true;
    }
    return true;
}

static bool is_section_end(uhc_keyword keyword) {
    return uhc_contains(keyword.key, '_') || uhc_is_among(keyword.key, header_keys);
}

/* Reads to EOF, the next graph's header or the end of the file. Returns whether it met EOF. */
static bool read_lines(hcp_state *state) {
    uhc_input *const input = state->builder->input;
    for (uhc_text line; uhc_next_content(input, &line);) {
        if (uhc_is_digit(*line.at) || uhc_starts_with(line, "-1")) {
            if (state->has_edges && !state->in_other)
                read_edge_line(state, line);
            else if (!state->in_other && state->builder->vertex_count > 0)
                return UHC_REJECT(input, "EDGE_DATA_SECTION must come before the edges");
            continue;
        }
        const uhc_keyword keyword = uhc_keyword_of(line);
        if (uhc_is_among(keyword.key, "EOF"))
            return true;
        if (uhc_is_among(keyword.key, "COMMENT"))
            continue;
        if (state->in_edges && !state->in_other && !is_section_end(keyword)) {
            read_edge_line(state, line);
        } else if (state->has_edges && uhc_is_among(keyword.key, header_keys)) {
            uhc_unread_line(input);
            break;
        } else {
            read_keyword(state, keyword);
        }
    }
    return false;
}

/* Another graph may follow EOF. Anything else there is no part of the file. */
static void skip_to_next_graph(uhc_input *input) {
    for (uhc_text line; uhc_next_content(input, &line);) {
        if (uhc_is_among(uhc_keyword_of(line).key, header_keys)) {
            uhc_unread_line(input);
            return;
        }
        uhc_warn(input, UHC_WARN_SKIPPED, uhc_line_number(input), "text after EOF is ignored");
    }
}

static bool read_graph(hcp_state *state) {
    uhc_builder *const builder = state->builder;
    uhc_input *const input = builder->input;
    const bool met_eof = read_lines(state);
    if (!state->has_edges)
        return state->has_distances ? reject_distances(input, uhc_text_of("TSP"))
                                    : UHC_REJECT(input, "the file has no EDGE_DATA_SECTION");
    if (state->waiting != UHC_NO_VERTEX && !(met_eof && state->adjacency))
        return UHC_REJECT_AT(input, state->waiting_line, "the file ends inside an %s",
                             state->adjacency ? "adjacency list" : "edge");
    if (state->in_edges && !met_eof)
        uhc_warn(input, UHC_WARN_COUNT, uhc_line_number(input),
                 "the edges end without -1 or EOF, so the file may be cut short");
    builder->both_ways = state->adjacency;
    skip_to_next_graph(input);
    return uhc_settle_wrapped(&state->rival, builder);
}

bool uhc_read_hcp(uhc_builder *builder) {
    hcp_state state = {.builder = builder, .waiting = UHC_NO_VERTEX};
    const bool read = read_graph(&state);
    uhc_builder_free(&state.rival.pairs);
    return read;
}

bool uhc_write_hcp(FILE *stream, const uhc_graph *graph, uhc_error *error __attribute__((unused))) {
    uhc_write_name(stream, "NAME : ", graph, "\nTYPE : HCP\n");
    fprintf(stream, "DIMENSION : %" PRIu32 "\n", graph->vertex_count);
    fputs("EDGE_DATA_FORMAT : EDGE_LIST\nEDGE_DATA_SECTION\n", stream);
    uhc_write_numbered_edges(stream, "", graph);
    fputs("-1\nEOF\n", stream);
    return true;
}
