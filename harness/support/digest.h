/* SHA-256 digests, as 64 hexadecimal digits. */
#ifndef BENCH_SUPPORT_DIGEST_H
#define BENCH_SUPPORT_DIGEST_H

#include "support/fail.h"

#include <string.h>

typedef struct {
    char hex[65];
} digest;

digest digest_text(const char *string);

/* Exits if the file cannot be read. */
digest digest_file(const char *path);

/* Of N, then of each edge as its smaller and its larger end, in ascending order, with vertices
 * counted from 1 and every number as four bytes, lowest first. A file's format, comments, line ends
 * and edge order do not change it. */
digest digest_graph(const uhc_graph *graph);

/* The first 80 bits of a digest, which tell a billion things apart. Empty for none. */
#define TAG_LENGTH 20
typedef struct {
    char hex[TAG_LENGTH + 1];
} tag;

tag tag_bytes(const void *bytes, size_t size);

/* Of a text of at most 255 bytes. */
tag tag_text(const char *format, ...) PRINTF_LIKE(1);

/* Of N and the edges in their order, which steers solvers. Labels play no part. */
tag tag_graph(const uhc_graph *graph);
tag tag_walk(const uhc_walk *walk);

/* Copies TAG_LENGTH digits. */
tag tag_from(const char *digits);

static inline bool same_tag(tag first, tag second) {
    return strcmp(first.hex, second.hex) == 0;
}

#endif
