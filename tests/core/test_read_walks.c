/* Walk files. */
#include "support/reading.h"

#include <inttypes.h>
#include <string.h>

#define NAMED_GRAPH "from,to\nBad Ems,\"Ulm, DE\"\n\"Ulm, DE\",é\né,#4\n"

typedef struct {
    const char *text;
    const char *expected; /* the vertices counted from 0, or "LINE: " and the error's start */
} walk_case;

static void assert_outcome(bool read, uhc_walk *walk, const uhc_error *error,
                           const char *expected) {
    char got[sizeof error->message + 32] = "";
    for (size_t i = 0; i < walk->length; i++)
        got[i] = (char)('0' + walk->vertices[i]);
    if (!read) {
        assert_int_equal(walk->length, 0);
        snprintf(got, strlen(expected) + 1, "%" PRIu64 ": %s", error->line, error->message);
    }
    assert_string_equal(got, expected);
    uhc_walk_free(walk);
}

static void assert_walks(const char *graph_text, const walk_case *cases, size_t count) {
    uhc_graph *const graph = graph_of_text(graph_text);
    for (size_t i = 0; i < count; i++) {
        uhc_walk walk;
        uhc_error error;
        const char *const path = path_holding(cases[i].text, strlen(cases[i].text));
        assert_outcome(uhc_read_walk(path, graph, &walk, &error), &walk, &error, cases[i].expected);
    }
    uhc_graph_free(graph);
}

TEST(numbered_vertices) {
    static const walk_case cases[] = {
        {"1 2 3 2", "0121"},
        {"# found by hand\r\n1,\r\n2; 3\t2\r\n-1\r\n", "0121"},
        {"1 -> 2 -> 3", "012"},
        {"[1, 2, 3]\n", "012"},
        {"```\n1.0 2.0\n```\n", "01"},
        {"NAME : t\nTYPE : TOUR\ntour_section\n1 2\n3\n-1\nEOF\n", "012"},
        {"```text\n001 2e+00 3 2 1 2 3\n```\n", "0121012"},
        {"```json\n// best\n[1, 2, 3]\n```\n", "012"},
        {"3\n0 2 1\n", "021"},
        {"3\n1 2\n", "201"},
        {"{\"name\": \"walk\", \"unbounded_vertices\": [2], \"walk\": [1, 2, 3, 2], \"seconds\": "
         "0}\n",
         "0121"},
        {"1 2\n4\n", "2: the graph has no vertex \"4\": its vertices are 1 to 3"},
        {"0 1 2\n", "1: the graph has no vertex \"0\""},
        {"TOUR_SECTION\n1 2 3 -1\n3 2 1 -1\n", "3: a second tour"},
        {"{\"walk\": [1]}\n{\"walk\": [2]}\n", "2: a second answer"},
        {"{\"walk\": null}", "1: \"walk\" is not a list"},
        {"{\"status\": \"timeout\"}", "1: the JSON object has no \"walk\""},
        {"{\"walk\": [1, 2", "1: the JSON ends inside the walk"},
        {"\n", "0: the file holds no walk"},
    };
    assert_walks("1 2\n2 3\n", cases, COUNT_OF(cases));
}

TEST(graph6_counts_from_0_but_its_tours_from_1) {
    static const walk_case cases[] = {{"0 1 2", "012"}, {"TOUR_SECTION\n1 2 3 -1", "012"}};
    assert_walks("Bw\n", cases, COUNT_OF(cases));
}

TEST(named_vertices) {
    static const walk_case cases[] = {
        {"Bad Ems\nUlm, DE\né\n#4\n", "0123"},
        {"\"Bad Ems\" \"Ulm, DE\" é #4", "0123"},
        {"Bad Ems, \"Ulm, DE\", é", "012"},
        {"{\"walk\": [\"Bad Ems\", \"Ulm, DE\", \"\\u00e9\", \"#4\"]}", "0123"},
        {"TOUR_SECTION\n4 3\n-1\n", "32"},
        {"é\nKiel\n", "2: the graph has no vertex \"Kiel\""},
        {"\"Bad Ems", "1: a quote is never closed"},
        {"[\"\\ud83d\"]", "1: a JSON string has a broken escape"},
    };
    assert_walks(NAMED_GRAPH, cases, COUNT_OF(cases));
}

TEST(a_solver_answers_in_numbers) {
    uhc_walk walk;
    uhc_error error;
    assert_outcome(uhc_read_tour(path_holding("3 1 2", 5), 3, &walk, &error), &walk, &error, "201");
}

TEST(a_list_in_an_argument) {
    uhc_walk walk;
    uhc_error error;
    uhc_graph *const graph = graph_of_text(NAMED_GRAPH);
    assert_outcome(uhc_find_vertices(graph, "é,Bad Ems", &walk, &error), &walk, &error, "20");
    assert_outcome(uhc_find_vertices(graph, "", &walk, &error), &walk, &error, "");
    assert_outcome(uhc_find_vertices(graph, "x", &walk, &error), &walk, &error,
                   "0: the graph has no");
    uhc_graph_free(graph);
}

static void read_or_run_out(const void *graph) {
    uhc_walk walk;
    uhc_error error;
    const bool read = uhc_read_walk(path_holding("[\"#4\"]", 6), graph, &walk, &error);
    assert_outcome(read, &walk, &error, allocation_failed() ? "0: out of memory" : "3");
}

TEST(allocation_failure) {
    uhc_graph *const graph = graph_of_text(NAMED_GRAPH);
    fail_each_allocation(read_or_run_out, graph);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(numbered_vertices),
        cmocka_unit_test(graph6_counts_from_0_but_its_tours_from_1),
        cmocka_unit_test(named_vertices),
        cmocka_unit_test(a_solver_answers_in_numbers),
        cmocka_unit_test(a_list_in_an_argument),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
