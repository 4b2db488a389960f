#include "formats/formats.h"

#include "graph/graph.h"

#include <errno.h>
#include <inttypes.h>

/* Detection tries the rows in order. */
static const uhc_format_row formats[] = {
    {{"graph6", "nauty's format for small or dense graphs, one a line", true, true, true},
     uhc_recognise_six,
     uhc_read_six,
     uhc_write_graph6},
    {{"sparse6", "nauty's format for sparse graphs, one a line", true, true, true},
     NULL,
     uhc_read_six,
     uhc_write_sparse6},
    {{"hcp", "TSPLIB HCP, with an edge list or adjacency lists", true, true, true},
     uhc_recognise_hcp,
     uhc_read_hcp,
     uhc_write_hcp},
};

#define FORMAT_COUNT (sizeof formats / sizeof *formats)

const uhc_format *uhc_format_at(size_t position) {
    return position < FORMAT_COUNT ? &formats[position].about : NULL;
}

const uhc_format_row *uhc_format_named(const char *name, uhc_error *error) {
    for (size_t i = 0; i < FORMAT_COUNT; i++)
        if (uhc_is_among(uhc_text_of(name), formats[i].about.name))
            return &formats[i];
    uhc_set_error(error, UHC_ERROR_INPUT, 0, "there is no format \"%s\"",
                  uhc_excerpt_of(uhc_text_of(name)).string);
    return NULL;
}

const uhc_format *uhc_format_find(const char *name) {
    const uhc_format_row *const row = uhc_format_named(name, NULL);
    return row ? &row->about : NULL;
}

const uhc_format_row *uhc_detect_format(uhc_input *input) {
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        uhc_input_mark(input);
        const bool recognised = formats[i].recognise && formats[i].recognise(input);
        uhc_input_rewind(input);
        if (recognised)
            return &formats[i];
    }
    uhc_set_error(uhc_input_error(input), UHC_ERROR_INPUT, 0, "the file holds no graph");
    return NULL;
}

void uhc_write_name(FILE *stream, const char *before, const uhc_graph *graph, const char *after) {
    fputs(before, stream);
    for (const char *at = uhc_graph_name(graph); *at; at++)
        fputc((unsigned char)*at < ' ' ? ' ' : *at, stream);
    fputs(after, stream);
}

void uhc_write_numbered_edges(FILE *stream, const char *before, const uhc_graph *graph) {
    for (uint32_t i = 0; i < graph->edge_count; i++)
        fprintf(stream, "%s%" PRIu32 " %" PRIu32 "\n", before, graph->edges[i].from + 1,
                graph->edges[i].to + 1);
}

bool uhc_stream_ok(FILE *stream, uhc_error *error) {
    return !ferror(stream) ||
           UHC_FAIL(error, UHC_ERROR_SYSTEM, 0, "cannot write: %s", strerror(errno));
}

bool uhc_write_graph(FILE *stream, const uhc_graph *graph, const char *format, uhc_error *error) {
    const uhc_format_row *const row = uhc_format_named(format, error);
    return row && row->write(stream, graph, error) && uhc_stream_ok(stream, error);
}
