/* Each rule of the proof checker, on short proofs. A proof is accepted as it stands, and
 * each change to it breaks just one condition. */
#include "support/proofs.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *old, *new, *cause;
} change;

/* K(2, n), with 1 and 2 on the small side. With `tail`, its last vertex has a chain of two more. */
static uhc_graph *bipartite(uint32_t n, bool tail) {
    uhc_edge edges[40] = {{n + 1, n + 2}, {n + 2, n + 3}};
    size_t count = tail ? 2 : 0;
    for (uint32_t i = 0; i < 2 * n; i++)
        edges[count++] = (uhc_edge){i % 2, 2 + i / 2};
    return graph_of_edges(n + (tail ? 4 : 2), edges, count);
}

/* Frees the graph. `changes` ends with an empty one. */
static void try_changes(uhc_graph *graph, bool path, const char *proof, uint32_t lower,
                        const change *changes) {
    uhc_certified bounds;
    uhc_error error;
    if (!check_proof_text(graph, proof, path, &bounds, &error))
        fail_msg("line %d: %s", (int)error.line, error.message);
    assert_int_equal(bounds.lower, lower);
    for (; changes->old; changes++) {
        const char *const place = strstr(proof, changes->old);
        assert_non_null(place);
        char *const changed =
            spliced(proof, (size_t)(place - proof), strlen(changes->old), changes->new);
        const bool accepted = check_proof_text(graph, changed, path, &bounds, &error);
        if (accepted || !strstr(error.message, changes->cause))
            fail_msg("'%s' for '%s': expected '%s', but got '%s'", changes->new, changes->old,
                     changes->cause, accepted ? "VERIFIED" : error.message);
        free(changed);
    }
    uhc_graph_free(graph);
}

#define CHANGES(...) ((const change[]){__VA_ARGS__, {0}})
#define CYCLE "uhc-proof 1\nwalk 1 3 2 4 1 5 2 3\npart 1 3\n"
#define PATH "uhc-proof 1\nwalk 3 1 4 2 5\npart\n"
#define TAILED "uhc-proof 1\nwalk 1 3 2 4 1 5 6 7 6 5\n"
#define EDGES "1 3 3 2 1 4 4 2 1 5 5 2\n"
#define HALL "hall 3 4 5 / 1 2\n"
#define WINDOW "window 1 2 3 4 5 / / / " EDGES "repeats 1 2\n"
#define FORMULA "formula 1 2 3 4 5 / " EDGES
#define REDUCE "reduce 1 2 3\nreduce 3 4 4\nreduce 5 6 5\n"
#define CHAINS "tables " EDGES REDUCE
#define NOT_PROVED "do not prove so much"

TEST(the_text) {
    try_changes(bipartite(3, false), false, CYCLE "# a comment\n\n" HALL "bound 1\r\nend", 1,
                CHANGES({"proof 1", "proof 2", "out of range"},
                        {"hall 3", "hall 6", "out of range"},
                        {"hall 3", "hall 3x", "a whole number"},
                        {"bound 1", "bound 18446744073709551617", "too large"},
                        {"bound 1", "bound 1 1", "too long"}, {" / 1 2", "", "expected a /"},
                        {"end", "", "expected end"}, {"end", "end\nend", "nothing more"},
                        {"hall", "\x01", "a keyword"}));
}

TEST(the_walk_and_the_parts) {
    try_changes(bipartite(3, true), false, TAILED "part 1 3\nbound 0\nend\n", 2,
                CHANGES({"walk 1 3", "walk 1 2 3", "no edge"}, {"6 5\n", "6\n", "not closed"},
                        {"7 6 ", "", "misses a vertex"}, {"part 1 3", "part 5 6", "three vertices"},
                        {"end", "part 2 4\nbound 0\nend", "a part already"},
                        {"bound 0", "bound 1", NOT_PROVED},
                        {"bound", "hall 7 / 6\nbound", "not in this block"},
                        {"bound", "hall 1 2 / 3 4 5\nbound", "a free or cut vertex"}));
}

TEST(hall) {
    try_changes(
        bipartite(3, false), false, CYCLE HALL "bound 1\nend\n", 1,
        CHANGES({"3 4 5 /", "3 4 /", "supply enough"}, {"3 4 5 /", "3 4 4 /", "listed twice"},
                {"/ 1 2", "/ 1", "lacks a neighbour"}, {"bound", HALL "bound", "in a core already"},
                {"bound 1", "bound 2", NOT_PROVED}));
}

TEST(the_ends_of_a_path_void_cores) {
    try_changes(bipartite(3, false), true, PATH HALL "bound 0\nend\n", 0,
                CHANGES({"bound 0", "bound 1", NOT_PROVED}));
    try_changes(bipartite(3, false), true, PATH WINDOW "bound 0\nend\n", 0,
                CHANGES({"bound 0", "bound 1", NOT_PROVED}));
    try_changes(bipartite(4, false), true,
                "uhc-proof 1\nwalk 3 1 4 2 5 1 6\npart\nhall 3 4 5 6 / 1 2\nbound 1\nend\n", 1,
                CHANGES({"5 6 /", "5 /", NOT_PROVED}));
    try_changes(bipartite(3, false), true, PATH HALL FORMULA "reuse 2\nmissed 2\nbound 0\nend\n", 0,
                CHANGES({"missed 2", "missed 1", "out of range"},
                        {"missed 2\nbound 0", "bound 1", NOT_PROVED}));
}

TEST(windows) {
    try_changes(
        bipartite(3, false), false, CYCLE WINDOW "bound 1\nend\n", 1,
        CHANGES({"repeats 1 2", "repeats 1", "no conflict"},
                {"/ / /", "/ / 1 /", "free in the window"},
                {"1 2 3 4 5 / /", "1 3 4 5 / 2 /", "free in the window"},
                {"2 3 4 5 / / /", "2 3 4 / / 5 /", "not in the window"},
                {"4 5 / /", "4 / /", "does not join"}, {" 5 2\n", "\n", "is not listed"},
                {" 5 2\n", " 5 2 1 2\n", "too many edges"},
                {"1 2 3 4 5 / / / 1 3 3 2", "1 / 2 3 4 5 / / 1 3 1 2", "not in the graph"}));
}

/* Variables 7 to 11 say that vertices 1 to 5 repeat. */
TEST(cores_of_a_formula) {
    try_changes(
        bipartite(3, false), false, CYCLE FORMULA "+ 7 8\n- 1\ncore 2 / 7 8\nbound 1\nend\n", 1,
        CHANGES({"formula 1 2", "formula 2", "a vertex is not listed"},
                {"+ 7 8", "+ 7", "no conflict"}, {"+ 7 8", "+ 7 8 0", "no literal"},
                {"+ 7 8", "+ 7 8 12", "out of range"}, {"- 1", "- 2", "out of range"},
                {"2 / 7 8", "0 / 7", "no conflict"}, {"2 / 7 8", "3 / 7 8", "longer than its list"},
                {"2 / 7 8", "2 / 7 8 1", "no penalty"}, {"bound", "core 0 / 7 8\nbound", "used up"},
                {"bound", "core 0 / 13\nbound", "no conflict"},
                {"bound", "once\nbound", "for paths"}));
    try_changes(bipartite(3, false), false, CYCLE HALL FORMULA "reuse 2\nbound 1\nend\n", 1,
                CHANGES({"reuse 2", "reuse 2\nreuse 2", "no further core"},
                        {"reuse 2", "core 0 / 7 8\nreuse 2", "used up"},
                        {"bound 1", "bound 2", NOT_PROVED}));
    try_changes(bipartite(3, true), true,
                TAILED "part\nformula 1 2 3 4 5 6 7 / 5 6 6 7 " EDGES "once 5 6\nbound 0\nend\n", 0,
                CHANGES({"once 5 6", "once 5 4", "no two-sided"},
                        {"once 5 6", "once 5 6 5", "used up"},
                        {"part\n", "part\nhall 7 / 6\n", "a free or cut vertex"},
                        {"bound 0", "bound 1", NOT_PROVED}));
}

TEST(cuts) {
    try_changes(bipartite(3, false), false,
                CYCLE FORMULA "doubled 1\ndoubled 2\nnonpendant 3\ncut 3 4 / 3\nbound 0\nend\n", 0,
                CHANGES({"doubled 2\n", "", "\"doubled\" line is missing"},
                        {"nonpendant 3\n", "", "\"nonpendant\" line is missing"},
                        {"cut 3 4", "cut 3 1", "\"nonpendant\" line is missing"},
                        {"cut 3 4", "cut 3 3", "misplaced"}, {"cut 3 4", "cut 5 4", "misplaced"},
                        {"4 / 3", "4 / 3 3", "listed twice"}));
}

TEST(tables) {
    try_changes(bipartite(3, false), false,
                CYCLE CHAINS "region 1 0 0\njoin 1 3\njoin 1 5\nbound 1\nend\n", 1,
                CHANGES({"reduce 1 2 3", "reduce 1 2 1", "another table has"},
                        {"reduce 1 2 3", "reduce 1 2 4", "in neither table"},
                        {"reduce 1 2 3", "reduce 1 1", "to itself"},
                        {"reduce 1 2 3", "reduce 0 2", "no table 0"},
                        {"reduce 3 4 4", "reduce 3 2", "no such table"},
                        {"region 1", "region 3", "no longer open"},
                        {"region", "reduce 1 3\nreduce 1 5 1\nreduce 1 0 2\nregion",
                         "no vertex stays open"},
                        {"region 1 0 0", "region 1 -1 0", NOT_PROVED},
                        {"region 1 0 0", "region 1 0 -1", "out of range"},
                        {"region 1 0 0\njoin 1 3\njoin 1 5\n", "", "expected region"},
                        {"reduce 5 6 5\nregion 1 0 0", "region 1 0 0\nmultipliers 1 5 0",
                         "does not have this vertex"},
                        {"join 1 3",
                         "multipliers 1 1 1125899906842624 1125899906842624\nmultipliers 1 2 "
                         "1125899906842624 1125899906842624\njoin 1 3",
                         "sum is too large"},
                        {"bound 1", "bound 2", NOT_PROVED}));
}

/* Vertices 3, 4 and 5 need six edges, and 1 and 2 supply four. A weight of a quarter on each of the
 * three shows half a repeat. */
TEST(weights) {
    try_changes(
        bipartite(3, false), false, CYCLE "weights 3 262144 4 262144 5 262144\nbound 1\nend\n", 1,
        CHANGES({"3 262144 ", "", NOT_PROVED}, {"3 262144", "3 -1", "out of range"},
                {"3 262144", "3 1048577", "out of range"}, {"5 262144\n", "5\n", "a whole number"},
                {"3 262144 4 262144 5 262144", "3 524288 4 524288 5 524288", NOT_PROVED},
                {"bound 1", "bound 2", NOT_PROVED}));
    try_changes(bipartite(3, false), true,
                PATH "weights 3 262144 4 262144 5 262144\nbound 0\nend\n", 0,
                CHANGES({"bound 0", "bound 1", NOT_PROVED}));
    /* Vertex 5 repeats at no cost, so it meets any need of 1 and 2. */
    try_changes(bipartite(3, true), false,
                TAILED "part 1 3\nweights 1 262144 2 262144\nbound 0\nend\n", 2,
                CHANGES({"bound 0", "bound 1", NOT_PROVED}));
    /* A star with three legs of two edges. The one leg that a path doubles must count only once. */
    const uhc_edge legs[] = {{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}};
    try_changes(graph_of_edges(7, legs, COUNT_OF(legs)), true,
                "uhc-proof 1\nwalk 5 2 1 3 6 3 1 4 7\npart\n"
                "weights 5 1048576 6 1048576 7 1048576\nbound 1\nend\n",
                2, CHANGES({"bound 1", "bound 2", NOT_PROVED}));
}

TEST(tightening) {
    try_changes(bipartite(3, false), false,
                CYCLE "tables " EDGES "reduce 1 2 3\ntighten\nregion 1 0 0\njoin 1 3\njoin 1 4\n"
                      "join 1 5\njoin 1 6\nbound 1\nend\n",
                1,
                CHANGES({"tighten", "reduce 3 4 4\nreduce 5 6 5\ntighten", "cannot be tightened"},
                        {"reduce 1 2 3", "reduce 1 2", "cannot be tightened"},
                        {"tighten", "tighten\nreduce 3 4 4", "expected region"},
                        {"bound 1", "bound 2", NOT_PROVED}));
}

TEST(multipliers_on_cuts_and_ends) {
    try_changes(bipartite(3, false), false,
                CYCLE CHAINS "crossing 5 / 1\nregion 1 0 0\nbound 0\nend\n", 0,
                CHANGES({"crossing 5", "crossing -5", "out of range"},
                        {"5 / 1\n", "5 / 1 2\n", "one side of the cut is empty"},
                        {"5 / 1\n", "5 /\n", "one side of the cut is empty"},
                        {"5 / 1\n", "5 / 1 1\n", "listed twice"},
                        {"reduce 1 2 3", "reduce 1 2", "more than two vertices"}));
    try_changes(bipartite(3, false), false,
                CYCLE CHAINS "crossing 5 1 3 5 / 1\nregion 1 0 0\nbound 0\nend\n", 0,
                CHANGES({"1 3 5 /", "1 3 /", "an even number"},
                        {"1 3 5 /", "1 3 3 /", "an even number"},
                        {"1 3 5 / 1", "1 3 5 /", "an even number"},
                        {"1 3 5 /", "1 3 2 /", "no such table"}));
    try_changes(bipartite(3, false), true,
                PATH "tables " EDGES "ends 5\n" REDUCE
                     "crossing 5 / 1\nregion 1 99999 0\njoin 1 3\njoin 1 5\nbound 0\nend\n",
                0,
                CHANGES({"ends 5", "ends -5", "out of range"},
                        {"crossing", "ends 5\ncrossing", "expected region"},
                        {"bound 0", "bound 1", NOT_PROVED}));
}

TEST(splits) {
    try_changes(bipartite(3, false), false,
                CYCLE CHAINS "split 1 1 / 0 9\nsplit 3 1 0 0 9 /\nsplit 5 1 /\nregion 1 9999 0\n"
                             "join 1 3\njoin 1 5\nregion 2 9999 0\njoin -1 -3\njoin -1 -5\n"
                             "bound 0\nend\n",
                0,
                CHANGES({"split 5 1 /\n", "", "nothing outside it"},
                        {"split 3 1", "split 1 1", "this vertex and one other"},
                        {"0 0 9 /", "0 0 9 0 0 0 /", "expected a /"},
                        {"join 1 3", "join 1 -3", "no such table"},
                        {"region 2", "region 1", "no longer open"}));
}

/* In K(60), the tables that are joined are the edges 1-2, 3-4, 5-6 and so on. */
TEST(the_limits_on_size) {
    uhc_edge edges[60 * 59 / 2];
    size_t count = 0;
    char *text = NULL;
    size_t size = 0;
    FILE *const stream = open_memstream(&text, &size);
    fputs("uhc-proof 1\nwalk", stream);
    for (int vertex = 1; vertex <= 60; vertex++)
        fprintf(stream, " %d", vertex);
    fputs("\npart 1 2\ntables", stream);
    for (int one = 1; one <= 60; one++)
        for (int other = one + 1; other <= 60; other++) {
            fprintf(stream, " %d %d", one, other);
            edges[count++] = (uhc_edge){(uhc_vertex)one - 1, (uhc_vertex)other - 1};
        }
    fputs("\nregion 1 0 0\nbound 0\nend\n", stream);
    fclose(stream);
    try_changes(graph_of_edges(60, edges, count), false, text, 0,
                CHANGES({"region",
                         "reduce 1 118\nreduce 1 231\nreduce 1 340\nreduce 1 445\nreduce 1 "
                         "546\nreduce 1 643\nreduce 1 736\nregion",
                         "more than 15 vertices"}));
    free(text);
    try_changes(bipartite(3, false), true, PATH FORMULA "missed 9\nbound 0\nend\n", 0,
                CHANGES({"missed 9", "missed 9999999", "memory limit"},
                        {"missed 9", "missed 2147483647", "too many variables"}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_text),
        cmocka_unit_test(the_walk_and_the_parts),
        cmocka_unit_test(hall),
        cmocka_unit_test(the_ends_of_a_path_void_cores),
        cmocka_unit_test(windows),
        cmocka_unit_test(cores_of_a_formula),
        cmocka_unit_test(cuts),
        cmocka_unit_test(tables),
        cmocka_unit_test(weights),
        cmocka_unit_test(tightening),
        cmocka_unit_test(multipliers_on_cuts_and_ends),
        cmocka_unit_test(splits),
        cmocka_unit_test(the_limits_on_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
