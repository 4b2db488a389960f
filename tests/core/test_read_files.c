/* What all readers share: files, encodings, gzip, size, and running out of memory. */
#include "support/reading.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#define INPUTS "tests/data/inputs/"
#define BYTES(literal) literal, sizeof(literal) - 1

/* The notes of expected.csv. Its other files must give no message. */
static const struct {
    const char *file, *message;
} notes[] = {
    {"fixed-edges.hcp", "14: fixed edges are not enforced"},
    {"both-ways.col", "17: dropped 1 loop from a vertex to itself\n4: dropped 7 duplicate edges"},
    {"wrong-count.clq", "1: the declared edge count is 14"},
    {"cut-short.g6", "1: the line is too short"},
    {"spreadsheet.csv", "2: weights and other columns are ignored"},
    {"out-of-range.hcp", "13: vertex 9 is outside"},
    {"cut-short.hcp", "8: the file ends inside an edge"},
    {"cities.tsp", "2: this is a TSP instance"},
};

static void assert_note(const char *file, const char *messages) {
    for (size_t i = 0; i < COUNT_OF(notes); i++) {
        if (strcmp(notes[i].file, file) == 0) {
            assert_non_null(strstr(messages, notes[i].message));
            return;
        }
    }
    assert_string_equal(messages, "");
}

static unsigned long take_field(char **row) {
    return strtoul(strsep(row, ","), NULL, 10);
}

static void check_expected_row(char *row) {
    const char *const file = strsep(&row, ",");
    const unsigned long exit_status = take_field(&row);
    char path[128];
    snprintf(path, sizeof path, INPUTS "%s", file);
    const reading got = reading_of_file(path);
    assert_note(file, got.messages);
    assert_int_equal(got.code, exit_status == 2 ? UHC_ERROR_INPUT : UHC_OK);
    if (exit_status == 2)
        return;
    assert_int_equal(got.vertex_count, take_field(&row));
    assert_int_equal(got.edge_count, take_field(&row));
    uhc_graph *const graph = uhc_read_graph(path, NULL, NULL);
    assert_non_null(graph);
    if (exit_status == 0) {
        assert_int_equal(proven_optimum("dp", graph, false), take_field(&row));
    } else {
        char buffer[UHC_LABEL_BUFFER];
        uhc_result result = uhc_solve(uhc_solver_find("dp"), graph, NULL);
        assert_int_equal(result.status, UHC_INFEASIBLE);
        assert_string_equal(uhc_graph_label(graph, result.unreachable, buffer), "7");
        uhc_result_free(&result);
    }
    uhc_graph_free(graph);
}

TEST(every_row_of_expected_csv) {
    char *const text = uhc_read_text(INPUTS "expected.csv", NULL, NULL);
    assert_non_null(text);
    char *rest = text;
    size_t rows = 0;
    for (strsep(&rest, "\n"); rest && *rest; rows++)
        check_expected_row(strsep(&rest, "\n"));
    assert_int_equal(rows, 19);
    free(text);
}

static void assert_reads(const void *bytes, size_t size, const char *edges, const char *message) {
    const reading got = reading_of_bytes(bytes, size, NULL);
    assert_string_equal(got.edges, edges);
    assert_true(message ? strstr(got.messages, message) != NULL : got.messages[0] == '\0');
}

TEST(encodings) {
    assert_reads(BYTES("\xEF\xBB\xBFx \xC3\xA9\r\n\x1A"), "x-é", NULL);
    assert_reads(BYTES("\xFF\xFEx\0 \0\xE9\0\r\0\n\0"), "x-é", NULL);
    assert_reads(BYTES("\xFE\xFF\0x\0 \xD8\x3D\xDE\0"), "x-\U0001F600", NULL);
    assert_reads(BYTES("x\0 \0\xE9\0\n\0"), "x-é", NULL);
    assert_reads(BYTES("\xFF\xFE\0\0x\0\0\0 \0\0\0\xE9\0\0\0"), "x-é", NULL);
    assert_reads(BYTES("x y\ny \xE9\x80\n"), "x-y y-é€", "2: this is not UTF-8");
    assert_reads(BYTES("\xFF\xFEx\0 \0y"), "", "1: the file ends inside a UTF-16 character");
    assert_reads(BYTES("Bonn,Ulm\nBonn\0,Kiel\nUlm,Kiel\n"), "", "2: this is binary data");
    assert_reads(BYTES("PK\x03\x04...."), "", "the zip data cannot be unpacked");
    assert_reads(BYTES(" \n\n"), "", "0: the file is empty");
}

TEST(a_text_file_comes_back_as_utf8) {
    size_t size;
    char *const text = uhc_read_text(path_holding(BYTES("\xFF\xFE{\0\xE9\0\r\0\n\0")), &size, NULL);
    assert_string_equal(text, "{é\n");
    assert_int_equal(size, 4);
    free(text);
}

static size_t gzip(const char *text, unsigned char *packed, size_t room) {
    unsigned char plain[64];
    const size_t size = (size_t)snprintf((char *)plain, sizeof plain, "%s", text);
    z_stream stream = {.next_in = plain, .avail_in = (uInt)size, .avail_out = (uInt)room};
    stream.next_out = packed;
    assert_int_equal(deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY),
                     Z_OK);
    assert_int_equal(deflate(&stream, Z_FINISH), Z_STREAM_END);
    deflateEnd(&stream);
    return stream.total_out;
}

TEST(gzip_whole_joined_cut_and_damaged) {
    unsigned char packed[256];
    const size_t first = gzip("1 2\n2 ", packed, sizeof packed);
    const size_t size = first + gzip("3\n", packed + first, sizeof packed - first);
    assert_reads(packed, size, "1-2 2-3", NULL);
    assert_reads(packed, size - 1, "", "the gzip data is cut short");
    packed[first - 6] ^= 1U;
    assert_reads(packed, size, "", "the gzip data is damaged");
}

TEST(graphs_on_a_pipe_are_given_as_they_arrive) {
    int ends[2];
    const int saved = dup(STDIN_FILENO);
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(dup2(ends[0], STDIN_FILENO), STDIN_FILENO);
    assert_int_equal(write(ends[1], BYTES(":Fa@x^\n")), 7);
    uhc_reader *const reader = uhc_reader_open("-", NULL, NULL);
    uhc_graph *const graph = uhc_reader_next(reader, NULL);
    assert_string_equal(uhc_graph_name(graph), "stdin");
    close(ends[1]);
    assert_false(uhc_reader_has_more(reader));
    uhc_graph_free(graph);
    uhc_reader_close(reader);
    dup2(saved, STDIN_FILENO);
    close(saved);
    close(ends[0]);
}

TEST(files_that_do_not_hold_one_graph) {
    uhc_error error;
    assert_int_equal(reading_of_file(INPUTS "missing").code, UHC_ERROR_SYSTEM);
    assert_int_equal(reading_of_file(INPUTS).code, UHC_ERROR_SYSTEM);
    assert_null(uhc_read_graph(path_holding(BYTES("A_\nA_\n")), NULL, &error));
    assert_int_equal(error.line, 2);
}

TEST(vertices_and_neighbours_keep_their_order) {
    uhc_graph *const numbered = graph_of_text("3 1\n3 4\n2 3\n1 2\n4 1\n");
    assert_memory_equal(uhc_graph_neighbours(numbered, 2), ((uhc_vertex[]){0, 3, 1}),
                        3 * sizeof(uhc_vertex));
    assert_true(uhc_graph_has_number_labels(numbered));
    uhc_graph *const named = graph_of_text("u,v\n30,010\n30,4\n2,30\n");
    assert_memory_equal(uhc_graph_neighbours(named, 0), ((uhc_vertex[]){1, 2, 3}),
                        3 * sizeof(uhc_vertex));
    assert_false(uhc_graph_has_number_labels(named));
    uhc_graph_free(numbered);
    uhc_graph_free(named);
}

/* Reads `first`, and then each number below `count` with the next one, set in the other texts. */
static reading reading_of_many(const char *first, const char *before, const char *between,
                               const char *after, unsigned count) {
    char *text;
    size_t size;
    FILE *const stream = open_memstream(&text, &size);
    fputs(first, stream);
    for (unsigned i = 0; i < count; i++)
        fprintf(stream, "%s%u%s%u%s", before, i, between, i + 1, after);
    fclose(stream);
    const reading got = reading_of_bytes(text, size, NULL);
    free(text);
    return got;
}

/* "End 500" is the last vertex of the path, far beyond the rows that detection looks at. */
TEST(a_first_edge_that_looks_like_a_header_is_kept_if_its_name_comes_late) {
    assert_int_equal(reading_of_many("Start 500,End 500\n", "End ", ",End ", "\n", 500).edge_count,
                     501);
    assert_int_equal(reading_of_many("Start 999,End 999\n", "End ", ",End ", "\n", 500).edge_count,
                     500);
}

TEST(characters_and_line_ends_may_straddle_chunks) {
    const reading got = reading_of_many("from,to\n", "é€", ",é€", "\r\n", 20000);
    assert_int_equal(got.vertex_count, 20001);
    assert_string_equal(got.messages, "");
}

/* Each would take minutes if any step were quadratic. */
TEST(hostile_files_are_read_in_linear_time) {
    assert_int_equal(reading_of_many("a,\"", "", ",", "\n", 300000).code, UHC_ERROR_INPUT);
    assert_int_equal(reading_of_many("1 2 ", "(", " {", " ", 50000).edge_count, 1);
    assert_int_equal(reading_of_many("1 2\n", "#", " #x", "\n", 100000).edge_count, 1);
    assert_int_equal(reading_of_many("", "c ", " x", "\n", 120000).edge_count, 120000);
    assert_int_equal(reading_of_many("<graphml><!--", "", " ", "\n", 1000000).code,
                     UHC_ERROR_INPUT);
    assert_int_equal(reading_of_many("graph {\"", "", " ", "\n", 300000).code, UHC_ERROR_INPUT);
    assert_int_equal(reading_of_many("", "", " ", " ", 300000).code, UHC_ERROR_INPUT);
    assert_int_equal(reading_of_many("1 2 ", "'", " ", " ", 300000).edge_count, 1);
}

TEST(an_overlong_line_is_refused) {
    const size_t size = UHC_MAX_LINE_BYTES + 1;
    char *const line = malloc(size);
    assert_non_null(line);
    memset(line, '1', size);
    const reading got = reading_of_bytes(line, size, NULL);
    assert_int_equal(got.code, UHC_ERROR_LIMIT);
    assert_non_null(strstr(got.messages, "1: the line is longer than the limit"));
    free(line);
}

static void read_or_run_out(const void *path) {
    const reading got = reading_of_file(path);
    assert_int_equal(got.code, allocation_failed() ? UHC_ERROR_MEMORY : UHC_OK);
}

TEST(allocation_failure) {
    static const char *const texts[] = {
        "p edge 2 2\ne 1 2\ne 2 1\n", ":Fa@x^\nDQc\n", "u v\n1.0 2\n#1 2\n2 1\n",
        "Roads\nUlm,\"Bad\nEms\"\nULM,Ulm\n", "%%MatrixMarket matrix array real general\n1 1\n1\n"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        fail_each_allocation(read_or_run_out, path_holding(texts[i], strlen(texts[i])));
    unsigned char packed[256];
    fail_each_allocation(read_or_run_out,
                         path_holding(packed, gzip("1 2\n", packed, sizeof packed)));
    fail_each_allocation(read_or_run_out, INPUTS "adjacency.hcp");
    static const char *const forms[] = {
        "igraph.graphml", "towns.gexf",         "towns.gml",        "towns.dot",
        "towns.json",     "towns.net",          "links_net.tntp",   "weighted.metis",
        "showg.txt",      "networkx.adjlist",   "matrix-named.csv", "python-list.txt",
        "borders.csv",    "pandas-default.csv", "wrapped.hcp",      "one-file.tar.gz"};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        char path[64];
        snprintf(path, sizeof path, "tests/data/forms/%s", forms[i]);
        fail_each_allocation(read_or_run_out, path);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_row_of_expected_csv),
        cmocka_unit_test(encodings),
        cmocka_unit_test(a_text_file_comes_back_as_utf8),
        cmocka_unit_test(gzip_whole_joined_cut_and_damaged),
        cmocka_unit_test(graphs_on_a_pipe_are_given_as_they_arrive),
        cmocka_unit_test(files_that_do_not_hold_one_graph),
        cmocka_unit_test(vertices_and_neighbours_keep_their_order),
        cmocka_unit_test(a_first_edge_that_looks_like_a_header_is_kept_if_its_name_comes_late),
        cmocka_unit_test(characters_and_line_ends_may_straddle_chunks),
        cmocka_unit_test(hostile_files_are_read_in_linear_time),
        cmocka_unit_test(an_overlong_line_is_refused),
        cmocka_unit_test(allocation_failure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
