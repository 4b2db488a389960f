/* Writing edge lists and CSV, with the graph's own names. */
#include "formats/formats.h"
#include "formats/table/rows.h"
#include "formats/table/titles.h"

#include "graph/graph.h"

/* Whether a reader could take the name for anything but one whole cell. */
static bool needs_quotes(uhc_text name) {
    for (const char *at = name.at; at < name.end; at++)
        if (!uhc_is_digit(*at) && (uhc_is_blank(*at) || uhc_is_one_of(*at, "\",;|")))
            return true;
    return uhc_is_one_of(uhc_first(name), "#%/`([{") || uhc_is_arrow(name) ||
           uhc_starts_with(name, "---") || uhc_is_one_of(uhc_first(name), "+:");
}

void uhc_write_cell(FILE *stream, uhc_text name, bool csv, bool quoted) {
    /* To a spreadsheet, quotes do not make a formula text, but an apostrophe before it does. */
    const bool guarded = csv && uhc_is_like_formula(name);
    if (!quoted && !guarded && !needs_quotes(name)) {
        fputs(name.at, stream);
        return;
    }
    fputs(guarded ? "\"'" : "\"", stream);
    for (; !uhc_is_empty(name); name.at++) {
        if (*name.at == '"')
            fputc('"', stream);
        fputc(*name.at, stream);
    }
    fputc('"', stream);
}

static bool write_table(FILE *stream, const uhc_graph *graph, bool csv, uhc_error *error) {
    char buffers[2][UHC_LABEL_BUFFER];
    for (uhc_vertex vertex = 0; vertex < graph->vertex_count; vertex++)
        if (uhc_degree(graph, vertex) == 0)
            return UHC_FAIL(
                error, UHC_ERROR_INPUT, 0,
                "vertex %s has no edge, so a list of edges would lose it; use dimacs "
                "or hcp",
                uhc_excerpt_of(uhc_text_of(uhc_graph_label(graph, vertex, buffers[0]))).string);
    fputs(csv ? "source,target\n" : "# source target\n", stream);
    for (uint32_t i = 0; i < graph->edge_count; i++) {
        const uhc_text ends[] = {
            uhc_text_of(uhc_graph_label(graph, graph->edges[i].from, buffers[0])),
            uhc_text_of(uhc_graph_label(graph, graph->edges[i].to, buffers[1]))};
        const bool like_header = i == 0 ? uhc_find_pair(ends, 2).kind == UHC_PAIR_EXACT
                                        : uhc_is_among(ends[0], "source");
        uhc_write_cell(stream, ends[0], csv, like_header || uhc_titles_total(ends[0]));
        fputc(csv ? ',' : ' ', stream);
        uhc_write_cell(stream, ends[1], csv, false);
        fputc('\n', stream);
    }
    return true;
}

bool uhc_write_edges(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    return write_table(stream, graph, false, error);
}

bool uhc_write_csv(FILE *stream, const uhc_graph *graph, uhc_error *error) {
    return write_table(stream, graph, true, error);
}
