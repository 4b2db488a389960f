/* The walks of section 3.1 on the generalized Petersen graphs that have no Hamiltonian cycle. The
 * outer vertex u_i is vertex i, and the inner vertex v_i is vertex n + i. */
#include "graph/graph.h"
#include "graph/walk.h"
#include "support/error.h"

#include <inttypes.h>

/* Room has been reserved. */
static void visit(uhc_walk *walk, uhc_vertex vertex) {
    walk->vertices[walk->length++] = vertex;
}

/* For odd n the inner edges form one ring. Without u_1, the outer path from u_2 to u_0 and the
 * inner ring, taken the long way from v_0 to v_2, make a Hamiltonian cycle. Lemma 3.1 adds u_1 as a
 * detour from u_0. */
static void walk_step_two(uint32_t n, uhc_walk *walk) {
    for (uint32_t i = 2; i < n; i++)
        visit(walk, i);
    visit(walk, 0);
    visit(walk, 1);
    visit(walk, 0);
    for (uint32_t step = 0, i = 0; step < n; step++, i = (i + n - 2) % n)
        visit(walk, n + i);
}

/* G(n, n/2) is a twisted ladder whose rungs are the paths u_i, v_i, v_(i+n/2), u_(i+n/2). Crossing
 * them in turn, in alternate directions, visits every vertex and ends on u_(n/2-1). The way home is
 * back over the last rung, or along the outer ring where that is shorter. */
static void walk_step_half(uint32_t n, uhc_walk *walk) {
    const uint32_t half = n / 2;
    for (uint32_t rung = 0; rung < half; rung++) {
        const uint32_t from = rung % 2 == 0 ? rung : rung + half;
        const uint32_t to = (from + half) % n;
        visit(walk, from);
        visit(walk, n + from);
        visit(walk, n + to);
        visit(walk, to);
    }
    if (n == 8) {
        visit(walk, 2);
        visit(walk, 1);
    } else {
        visit(walk, n + half - 1);
        visit(walk, n + n - 1);
        visit(walk, n - 1);
    }
}

bool uhc_petersen_walk(uint32_t n, uint32_t k, uhc_walk *walk, uhc_error *error) {
    *walk = (uhc_walk){0};
    const bool step_two = k == 2 && n % 6 == 5;
    const bool step_half = k == n / 2 && n % 4 == 0 && n >= 8;
    if (!step_two && !step_half)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "the paper has no construction for G(%" PRIu32 ", %" PRIu32
                        "), only for G(n, 2) with n = 5, 11, 17, ... and for G(n, n/2) with "
                        "n = 8, 12, 16, ...",
                        n, k);
    if (!uhc_graph_size_allowed(2 * (uint64_t)n, 3 * (uint64_t)n, 0, error))
        return false;
    if (!uhc_walk_reserve(walk, 2 * (size_t)n + 3))
        return uhc_fail_memory(error);
    if (step_two)
        walk_step_two(n, walk);
    else
        walk_step_half(n, walk);
    return true;
}
