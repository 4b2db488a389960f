/* SHA-256 digests, as 64 hexadecimal digits. */
#ifndef BENCH_SUPPORT_DIGEST_H
#define BENCH_SUPPORT_DIGEST_H

#include "uhc.h"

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

#endif
