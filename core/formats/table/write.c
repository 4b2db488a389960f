/* Writing edge lists and CSV, with the graph's own names. */
#include "formats/formats.h"
#include "formats/rows.h"
#include "formats/table/edges/titles.h"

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

/* Cells are trimmed when they are read, and the ids of other formats are not. */
static bool names_stay_apart(const uhc_graph *graph, uhc_error *error) {
    char buffer[UHC_LABEL_BUFFER];
    bool padded = false;
    for (uhc_vertex vertex = 0; graph->label_text && vertex < graph->vertex_count; vertex++) {
        const uhc_text name = uhc_text_of(uhc_graph_label(graph, vertex, buffer));
        padded |= uhc_length(uhc_trim(name)) < uhc_length(name);
    }
    uhc_labels seen = {0};
    bool apart = true;
    for (uhc_vertex vertex = 0; padded && apart && vertex < graph->vertex_count; vertex++) {
        const uhc_text name = uhc_trim(uhc_text_of(uhc_graph_label(graph, vertex, buffer)));
        const uhc_vertex number = uhc_labels_add(&seen, name);
        if (number == UHC_NO_VERTEX)
            apart = uhc_fail_memory(error);
        else if (number != vertex || uhc_is_empty(name))
            apart =
                UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                         "the name \"%s\" is set apart only by blanks round it, which a list of "
                         "edges would lose; use graphml",
                         uhc_excerpt_of(name).string);
    }
    uhc_labels_free(&seen);
    return apart;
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
    if (!names_stay_apart(graph, error))
        return false;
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
