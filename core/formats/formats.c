#include "formats/formats.h"

#include "graph/graph.h"

#include <errno.h>
#include <inttypes.h>

#define WRITTEN true, true, false
#define WRITTEN_MANY true, true, true
#define READ_ONLY true, false, false

/* Detection tries the rows in order. No row above graph6 may look past the first line, so that
 * graphs on a pipe are given as they arrive. */
/* clang-format off */
static const uhc_format_row formats[] = {
    {{"edges", "an edge list: two names a line, as from SNAP, KONECT or NetworkX", WRITTEN},
     uhc_recognise_table, uhc_read_edges, uhc_write_edges, UHC_HAS_COLUMNS},
    {{"csv", "a table of edges, as from a spreadsheet, R or pandas", WRITTEN},
     NULL, uhc_read_csv, uhc_write_csv, UHC_HAS_COLUMNS},
    {{"mtx", "Matrix Market: a square matrix with an entry for each edge", WRITTEN},
     uhc_recognise_mtx, uhc_read_mtx, uhc_write_mtx, UHC_HAS_NEITHER},
    {{"lgl", "LGL: \"# name\" starts a vertex, and a neighbour follows on each line", READ_ONLY},
     uhc_recognise_lgl, uhc_read_lgl, NULL, UHC_HAS_NEITHER},
    {{"graph6", "nauty's format for small or dense graphs, one a line", WRITTEN_MANY},
     uhc_recognise_six, uhc_read_six, uhc_write_graph6, UHC_HAS_NEITHER},
    {{"sparse6", "nauty's format for sparse graphs, one a line", WRITTEN_MANY},
     NULL, uhc_read_six, uhc_write_sparse6, UHC_HAS_NEITHER},
    {{"graphml", "GraphML, as from NetworkX, igraph, OSMnx or yEd", WRITTEN},
     uhc_recognise_graphml, uhc_read_graphml, uhc_write_graphml, UHC_HAS_NEITHER},
    {{"gexf", "GEXF, as from Gephi", READ_ONLY},
     uhc_recognise_gexf, uhc_read_gexf, NULL, UHC_HAS_NEITHER},
    {{"dot", "Graphviz's DOT", READ_ONLY},
     uhc_recognise_dot, uhc_read_dot, NULL, UHC_HAS_NEITHER},
    {{"gml", "GML: node and edge lists in square brackets", READ_ONLY},
     uhc_recognise_gml, uhc_read_gml, NULL, UHC_HAS_NEITHER},
    {{"json", "node-link JSON, as from NetworkX, D3 or Cytoscape", READ_ONLY},
     uhc_recognise_json, uhc_read_json, NULL, UHC_HAS_NEITHER},
    {{"pajek", "Pajek: *Vertices, then *Edges or *Arcs", READ_ONLY},
     uhc_recognise_pajek, uhc_read_pajek, NULL, UHC_HAS_NEITHER},
    {{"tntp", "TNTP: the links of a traffic network", READ_ONLY},
     uhc_recognise_tntp, uhc_read_tntp, NULL, UHC_HAS_NEITHER},
    {{"dimacs", "DIMACS: a p line, then an e line for each edge", WRITTEN},
     uhc_recognise_dimacs, uhc_read_dimacs, uhc_write_dimacs, UHC_HAS_NEITHER},
    {{"hcp", "TSPLIB HCP, with an edge list or adjacency lists", WRITTEN_MANY},
     uhc_recognise_hcp, uhc_read_hcp, uhc_write_hcp, UHC_HAS_NEITHER},
    {{"sif", "Cytoscape's SIF: a vertex, a relation and neighbours on each line", READ_ONLY},
     uhc_recognise_sif, uhc_read_sif, NULL, UHC_HAS_NEITHER},
    {{"gtfs", "a GTFS transit feed, as a zip file or a folder", READ_ONLY},
     NULL, uhc_read_gtfs, NULL, UHC_HAS_NEITHER},
    {{"metis", "METIS: a size line, then a line of neighbours for each vertex", READ_ONLY},
     NULL, uhc_read_metis, NULL, UHC_HAS_NEITHER},
    {{"adjlist", "adjacency lists: a vertex and its neighbours on each line", READ_ONLY},
     NULL, uhc_read_lists, NULL, UHC_HAS_HEADER},
    {{"matrix", "an adjacency matrix, with or without names", READ_ONLY},
     NULL, uhc_read_matrix, NULL, UHC_HAS_HEADER},
    {{"pairs", "a printed list of pairs, such as [(0, 1), (1, 2)]", READ_ONLY},
     NULL, uhc_read_pairs, NULL, UHC_HAS_COLUMNS},
};
/* clang-format on */

/* What is left is a table, and its reader finds out of which format. */
static const uhc_format_row any_table = {
    {"table", "", READ_ONLY}, NULL, uhc_read_any_table, NULL, UHC_HAS_COLUMNS};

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

static const uhc_format_row *recognised_format(uhc_input *input) {
    const uhc_place start = input->next;
    for (size_t i = 0; i < FORMAT_COUNT; i++) {
        if (formats[i].recognise && formats[i].recognise(input))
            return &formats[i];
        uhc_input_return(input, start);
    }
    if (!input->hints.columns[0]) {
        uhc_refuse_foreign(input);
        uhc_input_return(input, start);
        uhc_refuse_unnamed_lgl(input);
    }
    return &any_table;
}

const uhc_format_row *uhc_detect_format(uhc_input *input) {
    uhc_input_mark(input);
    const uhc_format_row *const format = recognised_format(input);
    uhc_input_rewind(input);
    return uhc_input_ok(input) ? format : NULL;
}

bool uhc_hints_apply(const uhc_format_row *format, uhc_input *input) {
    const bool has_columns = input->hints.columns[0] || input->hints.columns[1];
    if (has_columns && !(input->hints.columns[0] && input->hints.columns[1]))
        return UHC_REJECT_AT(input, 0, "--columns needs two columns");
    if (has_columns ? format->parts == UHC_HAS_COLUMNS
                    : input->hints.header != UHC_HEADER_PRESENT || format->parts != UHC_HAS_NEITHER)
        return true;
    return UHC_REJECT_AT(input, 0,
                         "%s does not apply to the format %s; if the file is an edge list, give "
                         "--format edges too",
                         has_columns ? "--columns" : "--header", format->about.name);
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
    if (row && !row->write)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the format %s is read, but not written",
                        row->about.name);
    return row && row->write(stream, graph, error) && uhc_stream_ok(stream, error);
}
