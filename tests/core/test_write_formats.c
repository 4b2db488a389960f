/* Writing graphs, tours and drawings. */
#include "support/reading.h"

#include "support/random.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    char text[1U << 18];
    FILE *stream;
} page;

static FILE *start_page(page *output) {
    output->text[0] = '\0';
    output->stream = fmemopen(output->text, sizeof output->text, "w");
    assert_non_null(output->stream);
    return output->stream;
}

static const char *end_page(page *output) {
    assert_int_equal(fclose(output->stream), 0);
    return output->text;
}

/* It lasts until the next call. */
static const char *written(const uhc_graph *graph, const char *format) {
    static page output;
    assert_true(uhc_write_graph(start_page(&output), graph, format, NULL));
    return end_page(&output);
}

static void assert_same_edges(const uhc_graph *graph, const uhc_graph *copy, bool in_order) {
    assert_int_equal(uhc_graph_vertex_count(copy), uhc_graph_vertex_count(graph));
    assert_int_equal(uhc_graph_edge_count(copy), uhc_graph_edge_count(graph));
    for (uhc_vertex vertex = 0; vertex < uhc_graph_vertex_count(graph); vertex++) {
        const uint32_t degree = uhc_graph_degree(graph, vertex);
        const uhc_vertex *const copied = uhc_graph_neighbours(copy, vertex);
        assert_int_equal(uhc_graph_degree(copy, vertex), degree);
        for (uint32_t i = 0; i < degree; i++) {
            uint32_t at = 0;
            while (at < degree && copied[at] != uhc_graph_neighbours(graph, vertex)[i])
                at++;
            assert_true(in_order ? at == i : at < degree);
        }
    }
}

/* A random tree with as many random edges again. The sizes cross graph6's and sparse6's steps. */
TEST(random_graphs_come_back_from_every_format) {
    uhc_random random = {1};
    uhc_edge edges[2 * 130];
    for (uint32_t size = 2; size <= 130; size++) {
        size_t count = 0;
        for (uhc_vertex vertex = 1; vertex < size; vertex++) {
            edges[count++] = (uhc_edge){vertex, uhc_random_below(&random, vertex)};
            edges[count].from = uhc_random_below(&random, size);
            edges[count++].to = uhc_random_below(&random, size);
        }
        uhc_graph *const graph = graph_of_edges(size, edges, count);
        const uhc_format *format;
        for (size_t i = 0; (format = uhc_format_at(i)); i++) {
            if (!format->writable)
                continue;
            uhc_graph *const copy = graph_of_text(written(graph, format->name));
            assert_same_edges(graph, copy, !strchr(format->name, '6'));
            uhc_graph_free(copy);
        }
        uhc_graph_free(graph);
    }
}

TEST(sparse6_comes_back_with_long_sizes_and_isolated_last_vertices) {
    static const uint32_t sizes[] = {2, 4, 8, 16, 258047, 258048};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const uhc_edge edges[] = {{0, sizes[i] - 2}, {sizes[i] / 2 - 1, sizes[i] - 2}};
        uhc_graph *const graph = graph_of_edges(sizes[i], edges, 2);
        const char *const text = written(graph, "sparse6");
        uhc_graph *const copy = graph_of_text(text);
        assert_same_edges(graph, copy, false);
        assert_string_equal(reading_of_bytes(text, strlen(text), NULL).messages, "");
        uhc_graph_free(copy);
        uhc_graph_free(graph);
    }
}

TEST(awkward_names_come_back) {
    static const char *const names[] = {
        "source", "target", "a b",   "a,b",  "a;b",   "x\"\"y", "two\nlines", "#1",     "%",
        "//",     "->",     "=1+1",  "''=x", "-5",    "@a",     "é",          "(0, 1)", "{}",
        "---",    "```",    "Total", "p",    "TYPE:", "a\\",    "7"};
    static page input;
    uhc_random random = {2};
    for (unsigned round = 0; round < 300; round++) {
        FILE *const stream = start_page(&input);
        fputs("from,to\n", stream);
        for (unsigned edges = 1 + round % 5; edges > 0; edges--) {
            const uint32_t from = uhc_random_below(&random, COUNT_OF(names));
            const uint32_t step = 1 + uhc_random_below(&random, COUNT_OF(names) - 1);
            fprintf(stream, "\"%s\",\"%s\"\n", names[from], names[(from + step) % COUNT_OF(names)]);
        }
        const char *const text = end_page(&input);
        const reading original = reading_of_bytes(text, strlen(text), NULL);
        uhc_graph *const graph = graph_of_text(text);
        for (unsigned i = 0; i < 3; i++) {
            const char *const copy = written(graph, (const char *[]){"csv", "edges", "graphml"}[i]);
            assert_string_equal(reading_of_bytes(copy, strlen(copy), NULL).edges, original.edges);
        }
        uhc_graph_free(graph);
    }
}

TEST(each_format_is_written_as_specified) {
    static const char *const expected[][2] = {
        {"hcp", "NAME : graph\nTYPE : HCP\nDIMENSION : 3\nEDGE_DATA_FORMAT : EDGE_LIST\n"
                "EDGE_DATA_SECTION\n1 2\n2 3\n-1\nEOF\n"},
        {"dimacs", "c graph\np edge 3 2\ne 1 2\ne 2 3\n"},
        {"mtx", "%%MatrixMarket matrix coordinate pattern symmetric\n% graph\n3 3 2\n2 1\n3 2\n"},
        {"graphml",
         "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
         "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n"
         "  <graph edgedefault=\"undirected\">\n"
         "    <node id=\"=Gate\"/>\n    <node id=\"Mill\"/>\n    <node id=\"Bad Ems\"/>\n"
         "    <edge source=\"=Gate\" target=\"Mill\"/>\n"
         "    <edge source=\"Mill\" target=\"Bad Ems\"/>\n  </graph>\n</graphml>\n"},
        {"graph6", "Bg\n"},
        {"sparse6", ":Bd\n"},
        {"edges", "# source target\n=Gate Mill\nMill \"Bad Ems\"\n"},
        {"csv", "source,target\n\"'=Gate\",Mill\nMill,\"Bad Ems\"\n"},
    };
    uhc_graph *const graph = graph_of_text("=Gate,Mill\nMill,Bad Ems\n");
    for (size_t i = 0; i < COUNT_OF(expected); i++)
        assert_string_equal(written(graph, expected[i][0]), expected[i][1]);
    size_t writable = 0;
    for (size_t i = 0; uhc_format_at(i); i++)
        writable += uhc_format_at(i)->writable;
    assert_int_equal(writable, COUNT_OF(expected));
    uhc_graph_free(graph);
}

TEST(what_a_format_cannot_hold_is_refused_unwritten) {
    static page output;
    uhc_error error;
    uhc_graph *const graph = graph_of_text("p edge 100000 1\ne 1 2\n");
    assert_false(uhc_write_graph(start_page(&output), graph, "csv", &error));
    assert_non_null(strstr(error.message, "vertex 3 has no edge"));
    assert_false(uhc_write_graph(output.stream, graph, "gexf", &error));
    assert_non_null(strstr(error.message, "read, but not written"));
    assert_false(uhc_write_graph(output.stream, graph, "graph6", &error));
    assert_int_equal(error.code, UHC_ERROR_LIMIT);
    uhc_graph *const padded = graph_of_text("graph { a -- \" a\" }");
    assert_false(uhc_write_graph(output.stream, padded, "edges", &error));
    assert_non_null(strstr(error.message, "only by blanks"));
    assert_string_equal(end_page(&output), "");
    uhc_graph_free(padded);
    uhc_graph_free(graph);
}

TEST(a_failed_write_is_reported) {
    uhc_error error;
    uhc_graph *const graph = graph_of_text("1 2\n");
    FILE *const full = fopen("/dev/full", "w");
    assert_non_null(full);
    setvbuf(full, NULL, _IONBF, 0);
    assert_false(uhc_write_graph(full, graph, "hcp", &error));
    assert_int_equal(error.code, UHC_ERROR_SYSTEM);
    fclose(full);
    uhc_graph_free(graph);
}

static uhc_vertex there_and_back[] = {0, 1, 2, 1};
static const uhc_walk walk = {there_and_back, 4, 4};

TEST(a_tour_numbers_its_vertices) {
    static page output;
    uhc_graph *const graph = graph_of_text("a b\nb c\n");
    assert_true(uhc_write_tour(start_page(&output), graph, &walk, NULL));
    assert_string_equal(end_page(&output), "NAME : graph.tour\nTYPE : TOUR\nDIMENSION : 4\n"
                                           "TOUR_SECTION\n1\n2\n3\n2\n-1\nEOF\n");
    uhc_graph_free(graph);
}

TEST(a_drawing_marks_the_walk_and_keeps_labels_as_text) {
    static page output;
    uhc_graph *const graph = graph_of_text("from,to\n\\N &lt;,hub\nhub,x\"]\nx\"],\\N &lt;\n");
    assert_true(uhc_write_dot(start_page(&output), graph, &walk, false, NULL));
    const char *const text = end_page(&output);
    assert_non_null(strstr(text, "1 unbounded vertex\""));
    assert_non_null(strstr(text, "1 [label=\"\\\\N &amp;lt;\"]\n"));
    assert_non_null(strstr(text, "2 [label=\"hub\", class=unbounded"));
    assert_non_null(strstr(text, "3 [label=\"x\\\"]\"]\n"));
    assert_non_null(strstr(text, "dir=both]\n  2 -- 3 ["));
    assert_non_null(strstr(text, "dir=both]\n  1 -- 3\n}"));

    const uhc_walk broken = {there_and_back, 2, 4};
    assert_false(uhc_write_dot(start_page(&output), graph, &broken, false, NULL));
    assert_string_equal(end_page(&output), "");
    uhc_graph_free(graph);
}

static const char *annotated(const char *edges, const uhc_walk *taken, bool path,
                             const char *format) {
    static page output;
    uhc_graph *const graph = graph_of_text(edges);
    uhc_write_annotated(start_page(&output), graph, taken, path, format, NULL);
    uhc_graph_free(graph);
    return end_page(&output);
}

TEST(an_annotation_counts_visits_and_traversals) {
    static const char triangle[] = "from,to\n=a,<b>\nc,<b>\nc,=a\n";
    assert_string_equal(annotated(triangle, &walk, false, "csv"),
                        "id,visits\n\"'=a\",1\n<b>,2\nc,1\n");
    const char *text = annotated(triangle, &walk, false, "graphml");
    assert_non_null(strstr(text, "<node id=\"&#60;b&#62;\"><data key=\"visits\">2<"));
    assert_non_null(strstr(text, "\"=a\" target=\"&#60;b&#62;\"><data key=\"traversals\">2<"));
    assert_non_null(strstr(text, "\"c\" target=\"=a\"><data key=\"traversals\">0<"));
    text = annotated(triangle, &walk, true, "graphml");
    assert_non_null(strstr(text, "\"=a\" target=\"&#60;b&#62;\"><data key=\"traversals\">1<"));
    assert_non_null(strstr(text, "\"c\" target=\"&#60;b&#62;\"><data key=\"traversals\">2<"));

    const uhc_walk one = {there_and_back, 1, 4};
    assert_string_equal(annotated("p edge 1 0\n", &one, false, "csv"), "id,visits\n1,1\n");
    assert_string_equal(annotated(triangle, &one, false, "csv"), "");
    assert_string_equal(annotated("from,to\na,b\x1b\nb\x1b,c\n", &walk, false, "graphml"), "");
}

static void write_or_run_out(const void *graph) {
    static page output;
    uhc_error error;
    FILE *const stream = start_page(&output);
    const bool done = uhc_write_graph(stream, graph, "graph6", &error) &&
                      uhc_write_graph(stream, graph, "sparse6", &error) &&
                      uhc_write_annotated(stream, graph, &walk, false, "graphml", &error) &&
                      uhc_write_dot(stream, graph, &walk, false, &error);
    end_page(&output);
    assert_true(allocation_failed() ? !done && error.code == UHC_ERROR_MEMORY : done);
}

TEST(allocation_failure) {
    uhc_graph *const graph = graph_of_text("a b\nb c\n");
    fail_each_allocation(write_or_run_out, graph);
    uhc_graph_free(graph);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_graphs_come_back_from_every_format),
        cmocka_unit_test(sparse6_comes_back_with_long_sizes_and_isolated_last_vertices),
        cmocka_unit_test(awkward_names_come_back),
        cmocka_unit_test(each_format_is_written_as_specified),
        cmocka_unit_test(what_a_format_cannot_hold_is_refused_unwritten),
        cmocka_unit_test(a_failed_write_is_reported),
        cmocka_unit_test(a_tour_numbers_its_vertices),
        cmocka_unit_test(a_drawing_marks_the_walk_and_keeps_labels_as_text),
        cmocka_unit_test(an_annotation_counts_visits_and_traversals),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
