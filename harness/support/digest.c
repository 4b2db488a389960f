#include "support/digest.h"

#include <endian.h>
#include <inttypes.h>
#include <sha2.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

digest digest_text(const char *string) {
    digest result;
    SHA256Data((const uint8_t *)string, strlen(string), result.hex);
    return result;
}

digest digest_file(const char *path) {
    digest result;
    if (!SHA256File(path, result.hex))
        die_system("read", path);
    return result;
}

/* A counting sort: each vertex gets a range for its edges to larger vertices, and those are met in
 * ascending order. */
digest digest_graph(const uhc_graph *graph) {
    const uint32_t vertex_count = uhc_graph_vertex_count(graph);
    const size_t word_count = 1 + 2 * (size_t)uhc_graph_edge_count(graph);
    uint32_t *const words = allocate(word_count, sizeof *words);
    size_t *const next = allocate(vertex_count, sizeof *next);
    size_t reserved = 1;
    words[0] = htole32(vertex_count);
    for (uhc_vertex vertex = 0; vertex < vertex_count; vertex++) {
        const uhc_vertex *const neighbours = uhc_graph_neighbours(graph, vertex);
        next[vertex] = reserved;
        for (uint32_t i = 0; i < uhc_graph_degree(graph, vertex); i++) {
            if (neighbours[i] > vertex) {
                reserved += 2;
            } else {
                words[next[neighbours[i]]++] = htole32(neighbours[i] + 1);
                words[next[neighbours[i]]++] = htole32(vertex + 1);
            }
        }
    }
    digest result;
    SHA256Data((const uint8_t *)words, word_count * sizeof *words, result.hex);
    free(words);
    free(next);
    return result;
}

tag tag_from(const char *digits) {
    tag result = {{0}};
    memcpy(result.hex, digits, TAG_LENGTH);
    return result;
}

tag tag_bytes(const void *bytes, size_t size) {
    digest whole;
    return tag_from(SHA256Data(bytes, size, whole.hex));
}

tag tag_text(const char *format, ...) {
    char string[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(string, sizeof string, format, arguments);
    va_end(arguments);
    return tag_bytes(string, strlen(string));
}

static tag tag_vertices(uint32_t first, const uhc_vertex *vertices, size_t count) {
    SHA2_CTX state;
    SHA256Init(&state);
    uint32_t words[1024] = {htole32(first)};
    size_t store = 1;
    for (size_t i = 0; i <= count; i++) {
        if (i == count || store == COUNT_OF(words)) {
            SHA256Update(&state, (const uint8_t *)words, store * sizeof *words);
            store = 0;
        }
        if (i < count)
            words[store++] = htole32(vertices[i]);
    }
    digest whole;
    return tag_from(SHA256End(&state, whole.hex));
}

/* Roles and lengths count only where there are any. */
tag tag_graph(const uhc_graph *graph) {
    const uint32_t vertex_count = uhc_graph_vertex_count(graph);
    const size_t edge_count = uhc_graph_edge_count(graph);
    tag whole =
        tag_vertices(vertex_count, (const uhc_vertex *)uhc_graph_edges(graph), 2 * edge_count);
    for (uhc_vertex vertex = 0; uhc_graph_has_roles(graph) && vertex < vertex_count; vertex++)
        if (uhc_graph_hub(graph, vertex) != UHC_HUB_ANY)
            whole =
                tag_text("%s %" PRIu32 " %d", whole.hex, vertex, (int)uhc_graph_hub(graph, vertex));
    for (size_t edge = 0; uhc_graph_lengths(graph) && edge < edge_count; edge++)
        whole = tag_text("%s %a", whole.hex, uhc_graph_lengths(graph)[edge]);
    return whole;
}

tag tag_walk(const uhc_walk *walk) {
    return tag_vertices(0, walk->vertices, walk->length);
}
