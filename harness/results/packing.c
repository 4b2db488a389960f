#include "results/packing.h"

#include "support/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* By uhc_hub: any, free and never. */
static const char ROLE_LETTERS[] = "-fn";

static unsigned bits_for(uint32_t vertex_count) {
    unsigned bits = 1;
    while (UINT64_C(1) << bits < vertex_count)
        bits++;
    return bits;
}

static size_t digit_count(size_t length, unsigned bits) {
    return (length * bits + 5) / 6;
}

static char *pack(const uhc_vertex *vertices, size_t length, uint32_t vertex_count) {
    const unsigned bits = bits_for(vertex_count);
    const size_t room = 100 + digit_count(length, bits);
    char *const members = allocate(room, 1);
    char *digit = members + snprintf(members, room,
                                     "\"vertices\": %" PRIu32 ", \"length\": %zu, \"packed\": \"",
                                     vertex_count, length);
    uint64_t buffer = 0;
    unsigned store = 0;
    for (size_t i = 0; i < length; i++) {
        buffer = buffer << bits | vertices[i];
        for (store += bits; store >= 6; store -= 6)
            *digit++ = base64_digits[buffer >> (store - 6) & 63];
    }
    if (store > 0)
        *digit++ = base64_digits[buffer << (6 - store) & 63];
    *digit = '"';
    return members;
}

char *pack_walk(const uhc_walk *walk, uint32_t vertex_count) {
    return pack(walk->vertices, walk->length, vertex_count);
}

char *pack_graph(const uhc_graph *graph) {
    const uint32_t vertex_count = uhc_graph_vertex_count(graph);
    const size_t edge_count = uhc_graph_edge_count(graph);
    char *const edges =
        pack((const uhc_vertex *)uhc_graph_edges(graph), 2 * edge_count, vertex_count);
    char *members = NULL;
    size_t size = 0;
    FILE *const stream = must(open_memstream(&members, &size));
    fputs(edges, stream);
    free(edges);
    for (uhc_vertex vertex = 0; uhc_graph_has_roles(graph) && vertex < vertex_count; vertex++)
        fprintf(stream, "%s%c%s", vertex == 0 ? ", \"hubs\": \"" : "",
                ROLE_LETTERS[uhc_graph_hub(graph, vertex)], vertex + 1 == vertex_count ? "\"" : "");
    for (size_t edge = 0; uhc_graph_lengths(graph) && edge < edge_count; edge++)
        fprintf(stream, "%s%.17g%s", edge == 0 ? ", \"lengths\": [" : ", ",
                uhc_graph_lengths(graph)[edge], edge + 1 == edge_count ? "]" : "");
    return must(fclose(stream) == 0 ? members : NULL);
}

/* Returns N, or 0 for damage. */
static uint32_t unpack(const json_t *line, uhc_walk *list) {
    const json_int_t vertex_count = json_integer_value(json_object_get(line, "vertices"));
    const size_t length = (size_t)json_integer_value(json_object_get(line, "length"));
    const char *digit = json_string_value(json_object_get(line, "packed"));
    if (!digit || vertex_count < 1 || vertex_count > UHC_MAX_VERTICES)
        return 0;
    const unsigned bits = bits_for((uint32_t)vertex_count);
    const size_t digits = strspn(digit, base64_digits);
    if (digit[digits] || length > 6 * digits || digits != digit_count(length, bits))
        return 0;

    *list = (uhc_walk){allocate(length, sizeof *list->vertices), length, length};
    uint64_t buffer = 0;
    unsigned store = 0;
    for (size_t i = 0; i < length; i++) {
        for (; store < bits; store += 6)
            buffer = buffer << 6 | (uint64_t)(strchr(base64_digits, *digit++) - base64_digits);
        store -= bits;
        list->vertices[i] = (uhc_vertex)(buffer >> store);
        buffer &= (UINT64_C(1) << store) - 1;
        if (list->vertices[i] >= vertex_count)
            return 0;
    }
    return buffer == 0 ? (uint32_t)vertex_count : 0;
}

uhc_walk unpack_walk(const json_t *line) {
    uhc_walk walk = {0};
    if (!unpack(line, &walk))
        uhc_walk_free(&walk);
    return walk;
}

/* What is damaged is left out, so the graph's digest then differs. */
static void unpack_attributes(const json_t *line, uhc_graph *graph) {
    const char *const hubs = json_string_value(json_object_get(line, "hubs"));
    for (uhc_vertex vertex = 0; hubs && hubs[vertex] && strchr(ROLE_LETTERS, hubs[vertex]);
         vertex++)
        uhc_graph_set_hub(graph, vertex,
                          (uhc_hub)(strchr(ROLE_LETTERS, hubs[vertex]) - ROLE_LETTERS));
    const json_t *const listed = json_object_get(line, "lengths");
    const size_t count = uhc_graph_edge_count(graph);
    if (count == 0 || json_array_size(listed) != count)
        return;
    double *const lengths = allocate(count, sizeof *lengths);
    for (size_t edge = 0; edge < count; edge++)
        lengths[edge] = json_number_value(json_array_get(listed, edge));
    uhc_graph_set_lengths(graph, uhc_graph_edges(graph), lengths, count, NULL);
    free(lengths);
}

uhc_graph *unpack_graph(const json_t *line) {
    uhc_walk ends = {0};
    const uint32_t vertex_count = unpack(line, &ends);
    uhc_graph *const graph =
        vertex_count && ends.length % 2 == 0
            ? uhc_graph_new(vertex_count, (const uhc_edge *)ends.vertices, ends.length / 2, NULL)
            : NULL;
    uhc_walk_free(&ends);
    if (graph)
        unpack_attributes(line, graph);
    return graph;
}
