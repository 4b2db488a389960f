/* Writing GraphML: the graph with what it knows of its vertices and edges, and a walk's counts. */
#include "formats/annotation.h"

#include <math.h>

/* XML 1.0 has no way to write most control characters, or U+FFFE and U+FFFF. Returns the bytes of
 * such a character at `at`, or 0. */
static size_t unfit_bytes(const char *at) {
    if ((unsigned char)*at < ' ')
        return !uhc_is_one_of(*at, "\t\n\r");
    return strncmp(at, "\xEF\xBF\xBE", 3) == 0 || strncmp(at, "\xEF\xBF\xBF", 3) == 0 ? 3 : 0;
}

void uhc_write_xml_text(FILE *stream, const char *text, size_t most) {
    for (size_t unfit; *text; text += unfit ? unfit : 1) {
        if (((unsigned char)*text & 0xC0U) != 0x80U && most-- == 0) {
            fputs("...", stream);
            return;
        }
        unfit = unfit_bytes(text);
        if (uhc_is_one_of(*text, "&<>\"\t\n\r"))
            fprintf(stream, "&#%d;", *text);
        else
            fputc(unfit ? '?' : *text, stream);
    }
}

static bool labels_fit(const uhc_graph *graph, uhc_error *error) {
    for (uhc_vertex vertex = 0; graph->label_text && vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        const char *const label = uhc_graph_label(graph, vertex, buffer);
        for (const char *at = label; *at; at++)
            if (unfit_bytes(at) > 0)
                return UHC_FAIL(
                    error, UHC_ERROR_INPUT, 0,
                    "the name \"%s\" has a control character that XML cannot hold; use CSV",
                    uhc_excerpt_of(uhc_text_of(label)).string);
    }
    return true;
}

static void write_label(FILE *stream, const char *before, const uhc_graph *graph,
                        uhc_vertex vertex) {
    char buffer[UHC_LABEL_BUFFER];
    fprintf(stream, "%s\"", before);
    uhc_write_xml_text(stream, uhc_graph_label(graph, vertex, buffer), SIZE_MAX);
    fputc('"', stream);
}

static void write_key(FILE *stream, bool wanted, const char *name, const char *owner,
                      const char *type) {
    if (wanted)
        fprintf(stream, "  <key id=\"%s\" for=\"%s\" attr.name=\"%s\" attr.type=\"%s\"/>\n", name,
                owner, name, type);
}

static void write_text(FILE *stream, const char *key, const char *text) {
    if (!*text)
        return;
    fprintf(stream, "<data key=\"%s\">", key);
    uhc_write_xml_text(stream, text, SIZE_MAX);
    fputs("</data>", stream);
}

static void write_number(FILE *stream, const char *key, double number) {
    if (!isnan(number))
        fprintf(stream, "<data key=\"%s\">%.15g</data>", key, number);
}

static void write_node(FILE *stream, const uhc_annotation *shown, uhc_vertex vertex) {
    const uhc_graph *const graph = shown->graph;
    const bool has_data = shown->walk || graph->vertex_names || graph->points || graph->hubs;
    write_label(stream, "    <node id=", graph, vertex);
    fputs(has_data ? ">" : "/>\n", stream);
    if (shown->walk)
        write_number(stream, "visits", (double)shown->visits[vertex]);
    write_text(stream, "name", uhc_graph_vertex_name(graph, vertex));
    write_number(stream, graph->planar ? "x" : "lon", uhc_graph_point(graph, vertex).x);
    write_number(stream, graph->planar ? "y" : "lat", uhc_graph_point(graph, vertex).y);
    write_text(stream, "hub", uhc_hub_name(graph, vertex));
    fputs(has_data ? "</node>\n" : "", stream);
}

static void write_edge(FILE *stream, const uhc_annotation *shown, uint32_t edge) {
    const uhc_graph *const graph = shown->graph;
    const bool has_data = shown->walk || graph->lengths;
    write_label(stream, "    <edge source=", graph, graph->edges[edge].from);
    write_label(stream, " target=", graph, graph->edges[edge].to);
    fputs(has_data ? ">" : "/>\n", stream);
    if (shown->walk)
        write_number(stream, "traversals",
                     (double)(shown->traversals[edge].up + shown->traversals[edge].down));
    if (graph->lengths)
        write_number(stream, "length", graph->lengths[edge]);
    fputs(has_data ? "</edge>\n" : "", stream);
}

bool uhc_annotate_graphml(FILE *stream, const uhc_annotation *shown, uhc_error *error) {
    const uhc_graph *const graph = shown->graph;
    if (!labels_fit(graph, error))
        return false;
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
          "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n",
          stream);
    write_key(stream, shown->walk, "visits", "node", "int");
    write_key(stream, graph->vertex_names, "name", "node", "string");
    write_key(stream, graph->points, graph->planar ? "x" : "lon", "node", "double");
    write_key(stream, graph->points, graph->planar ? "y" : "lat", "node", "double");
    write_key(stream, graph->hubs, "hub", "node", "string");
    write_key(stream, shown->walk, "traversals", "edge", "int");
    write_key(stream, graph->lengths, "length", "edge", "double");
    fputs("  <graph edgedefault=\"undirected\">\n", stream);
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        write_node(stream, shown, vertex);
    for (uint32_t edge = 0; edge < graph->edge_count; edge++)
        write_edge(stream, shown, edge);
    fputs("  </graph>\n</graphml>\n", stream);
    return true;
}
