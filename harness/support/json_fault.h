/* Why a text is not JSON, in words for the person who wrote it. */
#ifndef BENCH_SUPPORT_JSON_FAULT_H
#define BENCH_SUPPORT_JSON_FAULT_H

#include <jansson.h>

/* `source` is the text that jansson gave up on, with a NUL after its `size` bytes. The caller frees
 * the explanation, which names neither file nor line. */
char *explain_json_fault(const char *source, size_t size, const json_error_t *fault);

#endif
