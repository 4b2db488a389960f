/* Graphviz's DOT. An edge joins each vertex of one side to each of the other, and a side is a
 * vertex, a list of vertices or a subgraph. */
#include "formats/formats.h"
#include "formats/names.h"
#include "formats/scanner.h"

#include "support/array.h"

#include <stdlib.h>

/* A short line can join thousands to thousands, so edges may outnumber mentions by only so much. */
#define MOST_IMPLIED_EDGES 20000000U

/* A stretch of the mentions. */
typedef struct {
    size_t start, end;
} side;

typedef struct {
    size_t start;  /* its first mention */
    bool reopened; /* a subgraph of its name stood earlier, and has more vertices */
    bool joining;  /* an arrow has been read, and waits for its second side */
    side last;
} subgraph;

typedef struct {
    uhc_builder *builder;
    uhc_scanner scanner;
    uhc_buffer name;
    uhc_vertex *mentions; /* in the order of the file */
    size_t mention_count, mention_capacity;
    uhc_labels subgraph_names;
    subgraph open[UHC_MAX_NESTING + 1];
    size_t depth;
} dot_reader;

static bool take_heading(uhc_scanner *scanner, bool *directed) {
    uhc_take_keyword(scanner, "strict");
    *directed = uhc_at_keyword(scanner, "digraph");
    if (!uhc_take_keyword(scanner, "graph digraph"))
        return false;
    if (uhc_at_name(scanner))
        uhc_scan(scanner);
    return uhc_at_mark(scanner, "{");
}

/* "graph tree {}" is an edge from NetworkX, and so is "graph tree {'weight': 1}". */
bool uhc_recognise_dot(uhc_input *input) {
    uhc_scanner scanner = uhc_start_scanner(input, UHC_DIALECT_DOT);
    const bool found =
        take_heading(&scanner, &(bool){false}) && !uhc_is_one_of(uhc_first(scanner.rest), "}'");
    uhc_scanner_free(&scanner);
    return found;
}

/* An identifier or a numeral. Anything else is a slip, such as the - of "a - b". */
static bool may_go_unquoted(uhc_text word) {
    if (uhc_is_number(word))
        return true;
    for (; !uhc_is_empty(word); word.at++)
        if (!uhc_is_letter(*word.at) && !uhc_is_digit(*word.at) && *word.at != '_' &&
            (unsigned char)*word.at < 0x80U)
            return false;
    return true;
}

/* Strings may be joined by +. */
static bool take_name(dot_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    reader->name.size = 0;
    do {
        if (!uhc_at_name(scanner) ||
            (scanner->kind == UHC_TOKEN_WORD && !may_go_unquoted(scanner->text)))
            return uhc_reject_token(scanner, "a name, in quotes unless it is a word or a number");
        if (!uhc_buffer_add(scanner->input, &reader->name, scanner->text))
            return false;
        uhc_scan(scanner);
    } while (uhc_take_mark(scanner, "+"));
    return true;
}

static bool skip_attributes(dot_reader *reader, bool of_edges) {
    uhc_scanner *const scanner = &reader->scanner;
    while (uhc_take_mark(scanner, "[")) {
        for (; !uhc_at_mark(scanner, "]"); uhc_scan(scanner)) {
            if (!uhc_at_name(scanner) && !uhc_at_mark(scanner, "=,;+"))
                return uhc_reject_token(scanner, "an attribute or ]");
            if (of_edges && uhc_at_keyword(scanner, "weight len"))
                uhc_warn_of_weights(scanner->input, scanner->line);
        }
        uhc_scan(scanner);
    }
    return true;
}

/* The vertex whose name was just taken, and any port after it. */
static bool mention(dot_reader *reader) {
    uhc_vertex *const mentions = uhc_grow(reader->mentions, &reader->mention_capacity,
                                          reader->mention_count + 1, sizeof *mentions);
    if (!mentions)
        return uhc_fail_memory(uhc_input_error(reader->scanner.input));
    reader->mentions = mentions;
    if (reader->name.size == 0)
        return UHC_REJECT(reader->scanner.input, "a vertex's name is empty");
    if (!uhc_named_vertex(reader->builder, uhc_buffer_text(&reader->name),
                          &mentions[reader->mention_count++]))
        return false;
    while (uhc_take_mark(&reader->scanner, ":"))
        if (!take_name(reader))
            return false;
    return true;
}

static bool join(dot_reader *reader, uint64_t line, side from, side to) {
    uhc_builder *const builder = reader->builder;
    if ((double)builder->edge_count +
            (double)(from.end - from.start) * (double)(to.end - to.start) >
        (double)(reader->mention_count + MOST_IMPLIED_EDGES))
        return UHC_FAIL(uhc_input_error(builder->input), UHC_ERROR_LIMIT, line,
                        "edges between subgraphs come to more than the limit of %u",
                        MOST_IMPLIED_EDGES);
    for (size_t i = from.start; i < from.end && to.start < to.end; i++)
        for (size_t j = to.start; j < to.end; j++)
            if (!uhc_add_edge_at(builder, line, reader->mentions[i], reader->mentions[j]))
                return false;
    return true;
}

/* After a side comes an arrow or the end of the statement. */
static bool end_side(dot_reader *reader, uint64_t line, size_t start, bool reopened) {
    subgraph *const within = &reader->open[reader->depth];
    const side now = {start, reader->mention_count};
    const bool joined = within->joining;
    within->joining = uhc_take_mark(&reader->scanner, "-");
    if (reopened && (joined || within->joining))
        return UHC_REJECT_AT(reader->scanner.input, line,
                             "an edge to a subgraph that was begun earlier is not read; name its "
                             "vertices here");
    if (joined && !join(reader, line, within->last, now))
        return false;
    within->last = now;
    return within->joining || skip_attributes(reader, joined);
}

static bool open_subgraph(dot_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    bool reopened = false;
    if (uhc_take_keyword(scanner, "subgraph") && uhc_at_name(scanner)) {
        const uint32_t known = reader->subgraph_names.count;
        const uint32_t number = uhc_labels_add(&reader->subgraph_names, scanner->text);
        if (number == UHC_NO_VERTEX)
            return uhc_fail_memory(uhc_input_error(scanner->input));
        reopened = number < known;
        uhc_scan(scanner);
    }
    if (!uhc_take_mark(scanner, "{"))
        return uhc_reject_token(scanner, "{");
    if (!uhc_depth_allowed(scanner->input, scanner->line, reader->depth + 1))
        return false;
    reader->open[++reader->depth] =
        (subgraph){.start = reader->mention_count, .reopened = reopened};
    return true;
}

static bool close_subgraph(dot_reader *reader) {
    const uint64_t line = reader->scanner.line;
    const subgraph closed = reader->open[reader->depth--];
    uhc_scan(&reader->scanner);
    return reader->depth == 0 || end_side(reader, line, closed.start, closed.reopened);
}

/* Vertices, or a setting such as rankdir=LR. */
static bool read_names(dot_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    const uint64_t line = scanner->line;
    const size_t start = reader->mention_count;
    if (!take_name(reader))
        return false;
    if (!reader->open[reader->depth].joining && uhc_take_mark(scanner, "="))
        return take_name(reader);
    bool read = mention(reader);
    while (read && uhc_take_mark(scanner, ","))
        read = take_name(reader) && mention(reader);
    return read && end_side(reader, line, start, false);
}

static bool read_part(dot_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    const bool joining = reader->open[reader->depth].joining;
    if (uhc_at_mark(scanner, "{") || uhc_at_keyword(scanner, "subgraph"))
        return open_subgraph(reader);
    if (uhc_at_name(scanner) && !uhc_at_keyword(scanner, "graph node edge digraph strict"))
        return read_names(reader);
    if (joining)
        return uhc_reject_token(scanner, "the edge's other end");
    if (uhc_at_mark(scanner, "}"))
        return close_subgraph(reader);
    if (uhc_take_keyword(scanner, "graph node edge"))
        return uhc_at_mark(scanner, "[") ? skip_attributes(reader, false)
                                         : uhc_reject_token(scanner, "[ after a keyword");
    return uhc_take_mark(scanner, ";") || uhc_reject_token(scanner, "a statement or }");
}

static bool read_graph(dot_reader *reader) {
    uhc_scanner *const scanner = &reader->scanner;
    bool directed;
    if (!take_heading(scanner, &directed))
        return uhc_reject_token(scanner, "graph { or digraph {");
    if (directed)
        uhc_warn_of_directions(scanner->input, scanner->line);
    do
        if (!read_part(reader))
            return false;
    while (reader->depth > 0);
    uhc_take_mark(scanner, ";");
    return uhc_expect_end(scanner) &&
           uhc_declare_size(reader->builder, reader->builder->vertex_count, 0) &&
           uhc_order_by_number(reader->builder);
}

bool uhc_read_dot(uhc_builder *builder) {
    dot_reader reader = {.builder = builder,
                         .scanner = uhc_start_scanner(builder->input, UHC_DIALECT_DOT)};
    const bool read = read_graph(&reader);
    uhc_scanner_free(&reader.scanner);
    uhc_labels_free(&reader.subgraph_names);
    free(reader.name.bytes);
    free(reader.mentions);
    return read;
}
