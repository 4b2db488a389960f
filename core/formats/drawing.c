/* Graphviz: a drawing of a graph with a walk and its unbounded vertices marked. */
#include "formats/annotation.h"

#include "graph/traversals.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

/* Past this many vertices names cannot be read, so vertices are dots and sfdp lays them out. */
#define MOST_NAMED_VERTICES 150U
#define LONGEST_SHOWN_LABEL 200U

/* Graphviz expands backslash escapes such as \N and entities such as &lt; in labels, and limits the
 * length of a string. */
static void write_escaped(FILE *stream, const char *text) {
    for (size_t i = 0; text[i]; i++) {
        const unsigned char byte = (unsigned char)text[i];
        if (i >= LONGEST_SHOWN_LABEL && (byte & 0xC0U) != 0x80U) {
            fputs("...", stream);
            return;
        }
        if (byte == '"' || byte == '\\')
            fputc('\\', stream);
        if (byte == '&')
            fputs("&amp;", stream);
        else
            fputc(byte < ' ' ? ' ' : byte, stream);
    }
}

static void write_style(FILE *stream, const uhc_graph *graph, uint32_t unbounded, uint32_t forced,
                        bool has_walk) {
    const bool named = graph->vertex_count <= MOST_NAMED_VERTICES;
    fputs("graph walk {\n  label=\"\\n", stream);
    write_escaped(stream, uhc_graph_name(graph));
    if (has_walk)
        fprintf(stream, ": %" PRIu32 " unbounded %s", unbounded,
                unbounded == 1 ? "vertex" : "vertices");
    if (forced > 0)
        fprintf(stream,
                "\\n%" PRIu32 " forced (red), which every walk repeats; %" PRIu32
                " chosen (orange)",
                forced, unbounded - forced);
    fputs("\"\n  fontname=Helvetica; fontsize=13; outputorder=edgesfirst; pad=0.2\n", stream);
    fputs(named ? "  layout=neato; overlap=false; sep=\"+10\"; splines=true\n"
                  "  node [fontname=Helvetica, fontsize=11, width=0.35, height=0.35, margin=0.03]\n"
                : "  layout=sfdp; overlap=prism; size=\"14,14\"\n"
                  "  node [shape=point, width=0.07]\n",
          stream);
    fprintf(stream, "  node [style=filled, fillcolor=\"%s\", color=\"#333333\"]\n",
            named ? "white" : "#333333");
    fputs("  edge [color=\"#b0b0b0\"]\n", stream);
}

static void write_vertices(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                           const bool *repeated, const bool *forced) {
    const bool named = graph->vertex_count <= MOST_NAMED_VERTICES;
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++) {
        char buffer[UHC_LABEL_BUFFER];
        fprintf(stream, "  %" PRIu32 " [label=\"", vertex + 1);
        write_escaped(stream, uhc_graph_label(graph, vertex, buffer));
        fputc('"', stream);
        const bool is_forced = forced && forced[vertex];
        if (repeated[vertex])
            fprintf(stream, ", class=unbounded, fillcolor=\"%s\", %s%s",

                    is_forced ? UHC_FORCED_COLOUR : UHC_CHOSEN_COLOUR,
                    named ? "penwidth=2" : "width=0.2", named && is_forced ? ", shape=box" : "");
        if (path && walk->length > 0 &&
            (vertex == walk->vertices[0] || vertex == walk->vertices[walk->length - 1]))
            fputs(", peripheries=2", stream);
        fputs("]\n", stream);
    }
}

/* An arrow shows each way in which the walk takes the edge. */
static void write_edge(FILE *stream, uhc_edge edge, unsigned ways, bool arrows) {
    static const char *const directions[] = {"none", "forward", "back", "both"};
    fprintf(stream, "  %" PRIu32 " -- %" PRIu32, edge.from + 1, edge.to + 1);
    if (ways != 0)
        fprintf(stream, " [color=\"" UHC_WALK_COLOUR "\", penwidth=2.2, arrowsize=0.55, dir=%s]",
                directions[arrows ? ways : 0]);
    fputc('\n', stream);
}

static bool write_drawing(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                          const bool *repeated, const bool *forced, uint32_t unbounded) {
    uhc_traversals *const counts = uhc_count_traversals(graph, walk, path);
    if (!counts)
        return false;
    uint32_t forced_count = 0;
    for (uhc_vertex vertex = 0; forced && vertex < graph->vertex_count; vertex++)
        forced_count += forced[vertex] && repeated[vertex];
    write_style(stream, graph, unbounded, forced_count, walk->length > 0);
    write_vertices(stream, graph, walk, path, repeated, forced);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const uhc_edge edge = graph->edges[i];
        write_edge(stream, edge.from < edge.to ? edge : (uhc_edge){edge.to, edge.from},
                   (counts[i].up > 0 ? 1U : 0U) | (counts[i].down > 0 ? 2U : 0U),
                   graph->vertex_count <= MOST_NAMED_VERTICES);
    }
    fputs("}\n", stream);
    free(counts);
    return true;
}

bool uhc_write_dot(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                   uhc_error *error) {
    return uhc_write_dot_forced(stream, graph, walk, path, NULL, error);
}

bool uhc_write_dot_forced(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, bool path,
                          const bool *forced, uhc_error *error) {
    bool *const repeated = uhc_zeros(graph->vertex_count, sizeof *repeated);
    if (!repeated)
        return uhc_fail_memory(error);
    uint32_t unbounded = 0;
    const bool written =
        (walk->length == 0 || uhc_check_walk(graph, walk, path, &unbounded, repeated, error)) &&
        (write_drawing(stream, graph, walk, path, repeated, forced, unbounded) ||
         uhc_fail_memory(error));
    free(repeated);
    return written && uhc_stream_ok(stream, error);
}
