/* Reads any text as a proof, for cycles and paths in graphs whose m is known. */
#include "fuzz/fuzz.h"

#include "checker/checker.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    /* K(2,3), then K(2,4), and then that with a chain at vertex 6. */
    static const int32_t ends[] = {0, 2, 2, 1, 0, 3, 3, 1, 0, 4, 4, 1, 0, 5, 5, 1, 5, 6, 6, 7};
    static const struct {
        int32_t vertices, edges, m[2];
    } graphs[] = {{5, 6, {1, 0}}, {6, 8, {1, 1}}, {8, 10, {3, 1}}};
    char *const copy = malloc(size + 1);
    REQUIRE(copy);
    memcpy(copy, bytes, size);
    for (size_t i = 0; size > 0 && i < 6; i++) {
        const checker_problem problem = {.vertex_count = graphs[i / 2].vertices,
                                         .edge_count = graphs[i / 2].edges,
                                         .ends = ends,
                                         .path = i % 2,
                                         .memory_limit = 1 << 20};
        FILE *const stream = fmemopen(copy, size, "r");
        const checker_verdict verdict = check_proof(&problem, stream);
        fclose(stream);
        REQUIRE(verdict.lower <= graphs[i / 2].m[i % 2]);
        if (verdict.status == CHECKER_VERIFIED)
            REQUIRE(verdict.upper >= graphs[i / 2].m[i % 2]);
        else
            require_clean(verdict.cause);
    }
    free(copy);
    return 0;
}
