#include "support/tsplib_solver.h"

#include <ccadical.h>
#include <stdlib.h>
#include <string.h>

enum {
    SATISFIABLE = 10,
    MAX_PAID_ARCS = 8
};

/* Each usable arc is a SAT variable, and the others are 0. */
typedef struct {
    uint32_t dimension;
    int arc[TSPLIB_MAX_VERTICES][TSPLIB_MAX_VERTICES];
    int arc_count;
    int paid[MAX_PAID_ARCS];
    uint32_t paid_count;
    CCaDiCaL *sat;
} digraph;

static const char *after(const char *text, const char *keyword) {
    const char *const found = strstr(text, keyword);
    assert_non_null(found);
    return found + strlen(keyword);
}

static long next_number(const char **text) {
    char *end = NULL;
    const long number = strtol(*text, &end, 10);
    assert_ptr_not_equal(end, *text);
    *text = end;
    return number;
}

static const char *parse_edges(digraph *graph, const char *text) {
    for (long from = next_number(&text); from != -1; from = next_number(&text)) {
        const long to = next_number(&text);
        assert_in_range(from, 1, graph->dimension);
        assert_in_range(to, 1, graph->dimension);
        assert_true(from != to && graph->arc[from - 1][to - 1] == 0);
        graph->arc[from - 1][to - 1] = ++graph->arc_count;
        graph->arc[to - 1][from - 1] = ++graph->arc_count;
    }
    return text;
}

static const char *parse_matrix(digraph *graph, const char *text) {
    long lightest_other = INT32_MAX;
    for (uint32_t entry = 0; entry < graph->dimension * graph->dimension; entry++) {
        const long weight = next_number(&text);
        if (weight > 1) {
            lightest_other = weight < lightest_other ? weight : lightest_other;
            continue;
        }
        graph->arc[entry / graph->dimension][entry % graph->dimension] = ++graph->arc_count;
        assert_true(weight >= 0 && graph->paid_count < MAX_PAID_ARCS);
        if (weight == 1)
            graph->paid[graph->paid_count++] = graph->arc_count;
    }
    assert_true(lightest_other > (long)graph->paid_count);
    return text;
}

static void forbid_both(CCaDiCaL *sat, int first, int second) {
    if (first == 0 || second == 0)
        return;
    ccadical_add(sat, -first);
    ccadical_add(sat, -second);
    ccadical_add(sat, 0);
}

/* Some arc leaves the vertices that are `inside`, and some arc enters them. */
static void require_crossing(const digraph *graph, const bool *inside) {
    for (int leaving = 0; leaving < 2; leaving++) {
        for (uint32_t from = 0; from < graph->dimension; from++)
            for (uint32_t to = 0; inside[from] == leaving && to < graph->dimension; to++)
                if (inside[to] != leaving && graph->arc[from][to] != 0)
                    ccadical_add(graph->sat, graph->arc[from][to]);
        ccadical_add(graph->sat, 0);
    }
}

/* One arc into each vertex and one out, and no cycle of two. */
static void require_cycle_cover(const digraph *graph) {
    for (uint32_t vertex = 0; vertex < graph->dimension; vertex++) {
        bool inside[TSPLIB_MAX_VERTICES] = {0};
        inside[vertex] = true;
        require_crossing(graph, inside);
        for (uint32_t one = 0; one < graph->dimension; one++) {
            forbid_both(graph->sat, graph->arc[vertex][one], graph->arc[one][vertex]);
            for (uint32_t other = 0; other < one; other++) {
                forbid_both(graph->sat, graph->arc[vertex][one], graph->arc[vertex][other]);
                forbid_both(graph->sat, graph->arc[one][vertex], graph->arc[other][vertex]);
            }
        }
    }
}

/* Whether the model is one cycle. If not, each of its cycles is ruled out. */
static bool take_tour(const digraph *graph, uhc_vertex *tour) {
    uhc_vertex next[TSPLIB_MAX_VERTICES] = {0};
    for (uint32_t from = 0; from < graph->dimension; from++)
        for (uint32_t to = 0; to < graph->dimension; to++)
            if (graph->arc[from][to] != 0 && ccadical_val(graph->sat, graph->arc[from][to]) > 0)
                next[from] = to;
    bool seen[TSPLIB_MAX_VERTICES] = {0};
    for (uhc_vertex start = 0; start < graph->dimension; start++) {
        bool inside[TSPLIB_MAX_VERTICES] = {0};
        uint32_t length = 0;
        for (uhc_vertex vertex = start; !seen[vertex]; vertex = next[vertex]) {
            seen[vertex] = inside[vertex] = true;
            tour[length++] = vertex;
        }
        if (length == graph->dimension)
            return true;
        if (length > 0)
            require_crossing(graph, inside);
    }
    return false;
}

/* Looks for a tour whose paid arcs are among the bits of `allowed`. */
static bool find_tour(const digraph *graph, uint32_t allowed, uhc_vertex *tour) {
    do {
        for (uint32_t i = 0; i < graph->paid_count; i++)
            if (!(allowed >> i & 1))
                ccadical_assume(graph->sat, -graph->paid[i]);
        if (ccadical_solve(graph->sat) != SATISFIABLE)
            return false;
    } while (!take_tour(graph, tour));
    return true;
}

tsplib_solution solve_tsplib(const char *text) {
    const bool directed = strstr(text, "\nTYPE : ATSP\n") != NULL;
    const char *dimension = after(text, "\nDIMENSION :");
    digraph graph = {.dimension = (uint32_t)next_number(&dimension), .sat = ccadical_init()};
    assert_in_range(graph.dimension, 3, TSPLIB_MAX_VERTICES);
    assert_string_equal(directed ? parse_matrix(&graph, after(text, "\nEDGE_WEIGHT_SECTION"))
                                 : parse_edges(&graph, after(text, "\nEDGE_DATA_SECTION")),
                        "\nEOF\n");
    ccadical_set_option(graph.sat, "quiet", 1);
    require_cycle_cover(&graph);

    tsplib_solution best = {.dimension = graph.dimension,
                            .links = (uint32_t)graph.arc_count / (directed ? 1 : 2)};
    for (uint32_t weight = 0; !best.found && weight <= graph.paid_count; weight++) {
        best.weight = weight;
        for (uint32_t allowed = 0; !best.found && allowed < 1U << graph.paid_count; allowed++)
            best.found = (uint32_t)__builtin_popcount(allowed) == weight &&
                         find_tour(&graph, allowed, best.tour);
    }
    ccadical_release(graph.sat);
    return best;
}
