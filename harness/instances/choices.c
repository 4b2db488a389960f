#include "instances/choices.h"

#include "instances/reading.h"
#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static bool keep_title(char *kept, const char *title, size_t length) {
    if (length == 0 || length > LONGEST_COLUMN_TITLE)
        return false;
    memcpy(kept, title, length);
    kept[length] = '\0';
    return true;
}

bool choose_column(read_choices *choices, size_t end, const char *title) {
    return keep_title(choices->columns[end], title, strlen(title));
}

/* Takes a title, and the byte `after` that must follow it. */
static bool take_title(const char **rest, char after, char *kept) {
    const char *title = *rest + strspn(*rest, " ");
    const bool quoted = *title == '"';
    title += quoted;
    const size_t length = strcspn(title, quoted ? "\"" : ",");
    if (quoted && title[length] != '"')
        return false;
    *rest = title + length + quoted;
    return *(*rest)++ == after && keep_title(kept, title, length);
}

bool choose_columns(read_choices *choices, const char *pair) {
    return take_title(&pair, ',', choices->columns[0]) &&
           take_title(&pair, '\0', choices->columns[1]);
}

static bool wants_geo(const read_choices *choices) {
    return choices->length && same_text(choices->length, "geo");
}

uhc_reader *open_graphs(const read_choices *choices, char *path, bool show_warnings,
                        uhc_error *error) {
    const uhc_read_options options = {.format = choices->format,
                                      .warn = show_warnings ? show_read_warning : NULL,
                                      .context = path};
    uhc_reader *const reader = uhc_reader_open(path, &options, error);
    uhc_read_hints hints = {.header = choices->header,
                            .skip = choices->skip,
                            .length = wants_geo(choices) ? NULL : choices->length,
                            .may_be_empty = choices->may_be_empty};
    for (size_t end = 0; end < 2 && choices->columns[end][0]; end++)
        hints.columns[end] = choices->columns[end];
    if (reader)
        uhc_reader_set_hints(reader, &hints);
    return reader;
}

static uhc_graph *largest_component(uhc_graph *graph, omission *left_out) {
    uhc_error error;
    uhc_structure whole = {0};
    uhc_graph *const part = uhc_graph_largest_component(graph, &error);
    if (!part || (left_out && !uhc_graph_structure(graph, &whole, &error)))
        die_error(uhc_graph_name(graph), &error);
    if (left_out)
        *left_out = (omission){whole.components - 1,
                               uhc_graph_vertex_count(graph) - uhc_graph_vertex_count(part),
                               uhc_graph_edge_count(graph) - uhc_graph_edge_count(part)};
    uhc_structure_free(&whole);
    uhc_graph_free(graph);
    return part;
}

static void read_vertices(const char *file, uhc_graph *graph, bool show_warnings) {
    char *const path = text("%s", file);
    const uhc_read_options options = {.warn = show_warnings ? show_read_warning : NULL,
                                      .context = path};
    uhc_error error;
    if (!uhc_read_vertices(path, graph, &options, &error))
        die_error(file, &error);
    free(path);
}

/* The table may list vertices of any component, and only the chosen one needs coordinates. */
uhc_graph *chosen_part(const read_choices *choices, uhc_graph *graph, omission *left_out) {
    if (left_out)
        *left_out = (omission){0};
    if (graph && choices->vertices)
        read_vertices(choices->vertices, graph, left_out != NULL);
    if (graph && choices->largest_component)
        graph = largest_component(graph, left_out);
    uhc_error error;
    if (graph && wants_geo(choices) && !uhc_graph_set_geo_lengths(graph, &error))
        die_error(uhc_graph_name(graph), &error);
    return graph;
}

static char *omission_text(const omission *left_out) {
    return text("%" PRIu32 " %s and %" PRIu32 " edge%s in %" PRIu32 " other component%s",
                left_out->vertices, left_out->vertices == 1 ? "vertex" : "vertices",
                left_out->edges, left_out->edges == 1 ? "" : "s", left_out->components,
                left_out->components == 1 ? "" : "s");
}

void notice_omission(const char *name, const omission *left_out) {
    if (left_out->components == 0)
        return;
    char *const what = omission_text(left_out);
    notice("%s: took the largest component, and left out %s", name, what);
    free(what);
}

void print_omission(const omission *left_out) {
    char *const what = omission_text(left_out);
    printf("left out: %s\n", left_out->components > 0 ? what : "nothing; the graph is connected");
    free(what);
}

void print_omission_json(const omission *left_out) {
    printf(", \"left_out\": {\"components\": %" PRIu32 ", \"vertices\": %" PRIu32
           ", \"edges\": %" PRIu32 "}",
           left_out->components, left_out->vertices, left_out->edges);
}
