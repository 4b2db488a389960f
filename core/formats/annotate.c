/* Writing for other tools: GraphML, plain or with a walk's counts, and a CSV of visits. */
#include "formats/formats.h"

#include "graph/traversals.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    size_t *visits;             /* of each vertex */
    uhc_traversals *traversals; /* of each arc */
    uint32_t *arcs_passed;      /* of each vertex, as the edges are written */
} annotation;

/* XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF. */
static bool fits_xml(const char *name) {
    for (const char *at = name; *at; at++)
        if ((unsigned char)*at < ' ' && !uhc_is_one_of(*at, "\t\n\r"))
            return false;
    return !strstr(name, "\xEF\xBF\xBE") && !strstr(name, "\xEF\xBF\xBF");
}

static bool names_fit_xml(const uhc_graph *graph, uhc_error *error) {
    for (uhc_vertex vertex = 0; graph->label_text && vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        const char *const name = uhc_graph_label(graph, vertex, buffer);
        if (!fits_xml(name))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "the name \"%s\" has a control character that XML cannot hold; use CSV",
                            uhc_excerpt_of(uhc_text_of(name)).string);
    }
    return true;
}

static void write_attribute(FILE *stream, const char *before, const uhc_graph *graph,
                            uhc_vertex vertex) {
    char buffer[UHC_LABEL_BUFFER];
    fputs(before, stream);
    fputc('"', stream);
    for (const char *at = uhc_graph_label(graph, vertex, buffer); *at; at++) {
        if (uhc_is_one_of(*at, "&<>\"\t\n\r"))
            fprintf(stream, "&#%d;", *at);
        else
            fputc(*at, stream);
    }
    fputc('"', stream);
}

/* Neighbours are in the order of the edges, so an edge's arc is the next one at each end. */
static size_t next_traversals(const uhc_graph *graph, annotation *counts, uhc_edge edge) {
    const uhc_vertex low = edge.from < edge.to ? edge.from : edge.to;
    const uhc_traversals count = counts->traversals[graph->first[low] + counts->arcs_passed[low]];
    counts->arcs_passed[edge.from]++;
    counts->arcs_passed[edge.to]++;
    return count.up + count.down;
}

/* `counts` may be NULL. */
static bool write_graphml(FILE *stream, const uhc_graph *graph, annotation *counts,
                          uhc_error *error) {
    if (!names_fit_xml(graph, error))
        return false;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
          stream);
    if (counts)
        fputs(
            "  <key id=\"visits\" for=\"node\" attr.name=\"visits\" attr.type=\"int\"/>\n"
            "  <key id=\"traversals\" for=\"edge\" attr.name=\"traversals\" attr.type=\"int\"/>\n",
            stream);
    fputs("  <graph edgedefault=\"undirected\">\n", stream);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        write_attribute(stream, "    <node id=", graph, vertex);
        if (counts)
            fprintf(stream, "><data key=\"visits\">%zu</data></node>\n", counts->visits[vertex]);
        else
            fputs("/>\n", stream);
    }
    for (const uhc_edge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        write_attribute(stream, "    <edge source=", graph, edge->from);
        write_attribute(stream, " target=", graph, edge->to);
        if (counts)
            fprintf(stream, "><data key=\"traversals\">%zu</data></edge>\n",
                    next_traversals(graph, counts, *edge));
        else
            fputs("/>\n", stream);
    }
    fputs("  </graph>\n</graphml>\n", stream);
    return true;
}

bool uhc_write_graphml(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    return write_graphml(stream, graph, NULL, error);
}

/* Gephi joins a table to its vertices by the column "id". */
static void write_visits(FILE *stream, const uhc_graph *graph, const size_t *visits) {
    fputs("id,visits\n", stream);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        uhc_write_cell(stream, uhc_text_of(uhc_graph_label(graph, vertex, buffer)), true, false);
        fprintf(stream, ",%zu\n", visits[vertex]);
    }
}

bool uhc_write_annotated(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                         const char *format, uhc_error *error) {
    const bool csv = uhc_is_among(uhc_text_of(format), "csv");
    if (!csv && !uhc_is_among(uhc_text_of(format), "graphml"))
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "an answer is written as graphml or csv");
    if (!uhc_check_walk(graph, walk, path, &(uint32_t){0}, NULL, error))
        return false;
    annotation counts = {uhc_zeros(graph->vertex_count, sizeof *counts.visits),
                         uhc_count_traversals(graph, walk, path),
                         uhc_zeros(graph->vertex_count, sizeof *counts.arcs_passed)};
    bool written =
        (counts.visits && counts.traversals && counts.arcs_passed) || uhc_fail_memory(error);
    for (size_t i = 0; written && i < walk->length; i++)
        counts.visits[walk->vertices[i]]++;
    if (written && csv)
        write_visits(stream, graph, counts.visits);
    else if (written)
        written = write_graphml(stream, graph, &counts, error);
    free(counts.visits);
    free(counts.traversals);
    free(counts.arcs_passed);
    return written && uhc_stream_ok(stream, error);
}
