/* What the fuzz targets share. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include "uhc.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#define REQUIRE(condition)                                                                         \
    ((condition) ? (void)0 : (fprintf(stderr, "failed: %s\n", #condition), abort()))

/* The first graph in some bytes, or NULL. `format` may be NULL. */
uhc_graph *first_graph(const void *bytes, size_t size, const char *format, uhc_error *error);

/* Every message is valid UTF-8 on one line. */
void require_clean(const char *message);

#endif
