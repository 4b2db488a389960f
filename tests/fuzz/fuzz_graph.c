/* Reads any bytes as FUZZ_FORMAT, or as whatever they seem to be. A graph that comes of them must
 * survive being written and read again. */
#include "fuzz/fuzz.h"

#include <string.h>

#ifndef FUZZ_FORMAT
#define FUZZ_FORMAT NULL
#endif

#define MOST_VERTICES_WRITTEN 300U

static void check_warning(void *context __attribute__((unused)),
                          uint64_t line __attribute__((unused)), const char *message) {
    require_clean(message);
}

static bool same_label(const uhc_graph *graph, uhc_vertex vertex, const uhc_graph *copy,
                       uhc_vertex copied) {
    char buffers[2][UHC_LABEL_BUFFER];
    return strcmp(uhc_graph_label(graph, vertex, buffers[0]),
                  uhc_graph_label(copy, copied, buffers[1])) == 0;
}

static void require_same(const uhc_graph *graph, const uhc_graph *copy, bool has_names) {
    REQUIRE(uhc_graph_vertex_count(copy) == uhc_graph_vertex_count(graph));
    REQUIRE(uhc_graph_edge_count(copy) == uhc_graph_edge_count(graph));
    for (uint32_t i = 0; has_names && i < uhc_graph_edge_count(graph); i++) {
        const uhc_edge edge = uhc_graph_edges(graph)[i];
        const uhc_edge copied = uhc_graph_edges(copy)[i];
        REQUIRE(same_label(graph, edge.from, copy, copied.from));
        REQUIRE(same_label(graph, edge.to, copy, copied.to));
    }
    for (uhc_vertex vertex = 0; !has_names && vertex < uhc_graph_vertex_count(graph); vertex++)
        REQUIRE(uhc_graph_degree(copy, vertex) == uhc_graph_degree(graph, vertex));
}

static void write_and_read(const uhc_graph *graph, const char *format) {
    const bool has_names = strcmp(format, "edges") == 0 || strcmp(format, "csv") == 0 ||
                           strcmp(format, "graphml") == 0;
    char *text;
    size_t size;
    uhc_error error;
    FILE *const stream = open_memstream(&text, &size);
    REQUIRE(stream);
    const bool written = uhc_write_graph(stream, graph, format, &error);
    fclose(stream);
    REQUIRE(written || (has_names && size == 0));
    if (written) {
        uhc_graph *copy = first_graph(text, size, NULL, &error);
        if (!copy && strstr(error.message, "each in one cell")) /* names that list other names */
            copy = first_graph(text, size, format, &error);
        REQUIRE(copy || error.code == UHC_ERROR_MEMORY);
        if (copy)
            require_same(graph, copy, has_names);
        uhc_graph_free(copy);
    }
    free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    const uhc_read_options options = {.format = FUZZ_FORMAT, .warn = check_warning};
    const char *const written_as = !options.format                             ? "edges"
                                   : uhc_format_find(options.format)->writable ? options.format
                                                                               : "graphml";
    uhc_error error;
    uhc_reader *const reader = uhc_reader_open_memory(bytes, size, &options, &error);
    REQUIRE(reader);
    /* The hints go by the size, so that each mutation tries another. */
    static const uhc_read_hints hints[16] = {{.header = UHC_HEADER_PRESENT},
                                             {.header = UHC_HEADER_ABSENT},
                                             {.columns = {"3", "1"}},
                                             {.columns = {"source", "to"}},
                                             {.skip = 1}};
    uhc_reader_set_hints(reader, &hints[size % 16]);
    size_t count = 0;
    for (uhc_graph *graph; (graph = uhc_reader_next(reader, &error)); uhc_graph_free(graph))
        if (count++ == 0 && uhc_graph_vertex_count(graph) <= MOST_VERTICES_WRITTEN)
            write_and_read(graph, written_as);
    REQUIRE(count > 0 || error.code != UHC_OK);
    if (error.code != UHC_OK)
        require_clean(error.message);
    uhc_reader_close(reader);
    return 0;
}
