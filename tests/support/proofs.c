#include "support/proofs.h"

#include <stdlib.h>
#include <string.h>

char *proof_text(const uhc_result *result) {
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    assert_true(stream && uhc_write_proof(stream, result, NULL));
    assert_int_equal(fclose(stream), 0);
    return text;
}

bool check_proof_text(const uhc_graph *graph, const char *text, bool path, uhc_certified *bounds,
                      uhc_error *error) {
    char *const copy = strdup(text);
    FILE *const stream = fmemopen(copy, strlen(text), "r");
    assert_non_null(stream);
    const bool accepted = uhc_check_proof(graph, stream, path, (size_t)64 << 20, bounds, error);
    fclose(stream);
    free(copy);
    return accepted;
}

char *spliced(const char *text, size_t start, size_t length, const char *replacement) {
    char *copy = NULL;
    assert_true(asprintf(&copy, "%.*s%s%s", (int)start, text, replacement, text + start + length) >=
                0);
    return copy;
}
