/* Reads any text as a walk, in a graph with numbers and in one with awkward names. */
#include "fuzz/fuzz.h"

#include "formats/encoding.h"
#include "formats/walk_list.h"

#include <string.h>

static const char *const graphs[] = {
    "p edge 6 2\ne 1 2\ne 2 3\n",
    "source,target\n\"a, b\",a\na,b c\nb c,#1\n#1,\"x\"\"y\"\n\xC3\xA9,-1\n-1,[2]\n",
};

static void check(const uhc_graph *graph, bool read, uhc_walk *walk, const uhc_error *error) {
    if (!read) {
        require_clean(error->message);
        REQUIRE(walk->length == 0);
    }
    for (size_t i = 0; i < walk->length; i++)
        REQUIRE(walk->vertices[i] < uhc_graph_vertex_count(graph));
    uhc_walk_free(walk);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    static uhc_graph *read_graphs[2];
    char *const text = uhc_valid_utf8((const char *)bytes, size);
    for (size_t i = 0; text && i < 2; i++) {
        if (!read_graphs[i])
            read_graphs[i] = first_graph(graphs[i], strlen(graphs[i]), NULL, NULL);
        const uhc_graph *const graph = read_graphs[i];
        REQUIRE(graph);
        const uint32_t vertex_count = uhc_graph_vertex_count(graph);
        uhc_walk walk;
        uhc_error error;
        check(graph, uhc_parse_walk(uhc_text_of(text), graph, vertex_count, &walk, &error), &walk,
              &error);
        check(graph, uhc_find_vertices(graph, text, &walk, &error), &walk, &error);
    }
    free(text);
    return 0;
}
