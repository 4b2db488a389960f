#include "formats/formats.h"

#include "graph/graph.h"

#include <errno.h>
#include <inttypes.h>

/* Detection tries the rows in order, and takes what is left for an edge list. */
static const uhc_format_row formats[] = {
    {{"edges", "an edge list: two names a line, as from SNAP, KONECT or NetworkX", true, true,
      false},
     uhc_recognise_table,
     uhc_read_edges,
     uhc_write_edges},
    {{"csv", "a table of edges, as from a spreadsheet, R or pandas", true, true, false},
     NULL,
     uhc_read_csv,
     uhc_write_csv},
    {{"mtx", "Matrix Market: a square matrix with an entry for each edge", true, true, false},
     uhc_recognise_mtx,
     uhc_read_mtx,
     uhc_write_mtx},
    {{"graph6", "nauty's format for small or dense graphs, one a line", true, true, true},
     uhc_recognise_six,
     uhc_read_six,
     uhc_write_graph6},
    {{"sparse6", "nauty's format for sparse graphs, one a line", true, true, true},
     NULL,
     uhc_read_six,
     uhc_write_sparse6},
    {{"dimacs", "DIMACS: a p line, then an e line for each edge", true, true, false},
     uhc_recognise_dimacs,
     uhc_read_dimacs,
     uhc_write_dimacs},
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
    uhc_input_mark(input);
    uhc_refuse_foreign(input);
    uhc_input_rewind(input);
    return uhc_input_ok(input) ? &formats[0] : NULL;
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
