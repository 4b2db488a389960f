/* Running the graph readers on text. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "support/testing.h"

/* What reading a file gave. */
typedef struct {
    char edges[1024];    /* "a-b b-c", and " | " before each further graph */
    char messages[2048]; /* each warning and any error, as "LINE: message\n" */
    uhc_error_code code;
    uint32_t vertex_count, edge_count; /* of the last graph */
} reading;

/* `format` may be NULL. */
reading reading_of_bytes(const void *bytes, size_t size, const char *format);
reading reading_of_file(const char *path);

typedef struct {
    const char *text;
    const char *edges;   /* NULL if the file must be refused */
    const char *message; /* a part of the messages; NULL if there must be none */
} reading_case;

/* Reports every case that fails, and then fails the test. */
void assert_readings(const reading_case *cases, size_t count, const char *format);
void assert_hinted_readings(const reading_case *cases, size_t count, const char *format,
                            const uhc_read_hints *hints);

/* Fails the test rather than return NULL. The caller frees the graph. */
uhc_graph *graph_of_text(const char *text);

/* A path that reads as these bytes, until the next call. */
const char *path_holding(const void *bytes, size_t size);

#endif
