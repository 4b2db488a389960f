#include "support/reading.h"

#include <inttypes.h>
#include <string.h>

static void note(void *context, uint64_t line, const char *message) {
    reading *const result = context;
    const size_t used = strlen(result->messages);
    snprintf(result->messages + used, sizeof result->messages - used, "%" PRIu64 ": %s\n", line,
             message);
}

static void list_edges(reading *result, const uhc_graph *graph) {
    result->vertex_count = uhc_graph_vertex_count(graph);
    result->edge_count = uhc_graph_edge_count(graph);
    for (uint32_t i = 0; i < result->edge_count && i < sizeof result->edges; i++) {
        char buffers[2][UHC_LABEL_BUFFER];
        const size_t used = strlen(result->edges);
        const char *const between = i == 0 ? " | " : " ";
        snprintf(result->edges + used, sizeof result->edges - used, "%s%s-%s", used ? between : "",
                 uhc_graph_label(graph, uhc_graph_edges(graph)[i].from, buffers[0]),
                 uhc_graph_label(graph, uhc_graph_edges(graph)[i].to, buffers[1]));
    }
}

static void read_all(reading *result, uhc_reader *reader, uhc_error *error) {
    for (uhc_graph *graph; reader && (graph = uhc_reader_next(reader, error));
         uhc_graph_free(graph))
        list_edges(result, graph);
    result->code = error->code;
    if (error->code != UHC_OK)
        note(result, error->line, error->message);
    uhc_reader_close(reader);
}

static reading hinted_reading(const void *bytes, size_t size, const char *format,
                              const uhc_read_hints *hints) {
    reading result = {0};
    uhc_error error;
    const uhc_read_options options = {format, note, &result};
    uhc_reader *const reader = uhc_reader_open_memory(bytes, size, &options, &error);
    if (reader)
        uhc_reader_set_hints(reader, hints);
    read_all(&result, reader, &error);
    return result;
}

reading reading_of_bytes(const void *bytes, size_t size, const char *format) {
    return hinted_reading(bytes, size, format, &(uhc_read_hints){0});
}

reading reading_of_file(const char *path) {
    reading result = {0};
    uhc_error error;
    const uhc_read_options options = {NULL, note, &result};
    read_all(&result, uhc_reader_open(path, &options, &error), &error);
    return result;
}

void assert_readings(const reading_case *cases, size_t count, const char *format) {
    assert_hinted_readings(cases, count, format, &(uhc_read_hints){0});
}

void assert_hinted_readings(const reading_case *cases, size_t count, const char *format,
                            const uhc_read_hints *hints) {
    size_t failures = 0;
    for (const reading_case *next = cases; next < cases + count; next++) {
        const reading got = hinted_reading(next->text, strlen(next->text), format, hints);
        const bool right_graph = next->edges
                                     ? got.code == UHC_OK && strcmp(got.edges, next->edges) == 0
                                     : got.code != UHC_OK;
        if (right_graph &&
            (next->message ? strstr(got.messages, next->message) != NULL : !got.messages[0]))
            continue;
        fprintf(stderr, "--- this file:\n%s\n--- gave: %s\n%s", next->text, got.edges,
                got.messages);
        failures++;
    }
    assert_int_equal(failures, 0);
}

uhc_graph *graph_of_text(const char *text) {
    uhc_reader *const reader = uhc_reader_open_memory(text, strlen(text), NULL, NULL);
    assert_non_null(reader);
    uhc_graph *const graph = uhc_reader_next(reader, NULL);
    uhc_reader_close(reader);
    assert_non_null(graph);
    return graph;
}

const char *path_holding(const void *bytes, size_t size) {
    static FILE *file;
    static char path[32];
    if (file)
        fclose(file);
    file = tmpfile();
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    rewind(file);
    snprintf(path, sizeof path, "/dev/fd/%d", fileno(file));
    return path;
}
