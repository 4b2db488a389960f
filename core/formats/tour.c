/* Walk files: telling their forms apart, TSPLIB tours, and Concorde's solutions. */
#include "formats/formats.h"
#include "formats/tsplib.h"
#include "formats/walk_list.h"

#include "graph/graph.h"
#include "graph/walk.h"
#include "support/array.h"

#include <inttypes.h>
#include <stdlib.h>

/* Moves to the first number of a TSPLIB tour, if the text is one. */
static bool find_tour_section(uhc_text *text) {
    for (uhc_text rest = *text; !uhc_is_empty(rest); uhc_skip_blanks(&rest)) {
        const uhc_keyword keyword = uhc_keyword_of(uhc_take_piece(&rest, "\n"));
        if (uhc_is_among(keyword.key, "TOUR_SECTION")) {
            text->at = keyword.value.at;
            return true;
        }
    }
    return false;
}

static bool read_tour_section(uhc_list_reader *reader) {
    for (;;) {
        const uhc_text word = uhc_take_word(&reader->rest);
        if (uhc_is_empty(word) || uhc_is_among(word, "-1 EOF"))
            break;
        if (uhc_is_comment(word))
            uhc_take_piece(&reader->rest, "\n");
        else if (!uhc_list_push(reader, word))
            return false;
    }
    uhc_skip_blanks(&reader->rest);
    return !uhc_is_digit(uhc_first(reader->rest)) ||
           UHC_FAIL(reader->error, UHC_ERROR_INPUT, uhc_list_line(reader),
                    "a second tour starts here, but only one is expected");
}

/* Concorde writes N on a line of its own, and then N positions counted from 0. Both 0 and N are
 * there, so this is tried only after the text has failed as a list of labels. */
static bool is_concorde_solution(uhc_text text, uint32_t vertex_count) {
    uhc_skip_blanks(&text);
    uhc_text first_line = uhc_take_piece(&text, "\n");
    uint64_t number;
    if (!uhc_take_number(&first_line, &number) || number != vertex_count ||
        !uhc_is_empty(first_line))
        return false;
    uint64_t count = 0;
    bool has_zero = false;
    for (; uhc_take_number(&text, &number); count++) {
        if (number >= vertex_count)
            return false;
        has_zero |= number == 0;
    }
    return uhc_is_empty(text) && count == vertex_count && has_zero;
}

static bool read_concorde_solution(uhc_list_reader *reader) {
    uhc_labels_free(&reader->labels);
    reader->first_label = 0;
    reader->walk->length = 0;
    uhc_take_word(&reader->rest);
    return uhc_read_label_list(reader);
}

static bool use_labels(uhc_list_reader *reader, const uhc_graph *graph) {
    char buffer[UHC_LABEL_BUFFER];
    reader->first_label = graph->first_label;
    for (uhc_vertex vertex = 0; graph->label_text && vertex < graph->vertex_count; vertex++)
        if (uhc_labels_add(&reader->labels, uhc_text_of(uhc_graph_label(graph, vertex, buffer))) ==
            UHC_NO_VERTEX)
            return uhc_fail_memory(reader->error);
    return true;
}

/* Without the comment lines at its start, or a code fence at its end. */
static uhc_text without_comments(uhc_text text) {
    text = uhc_trim(text);
    for (uhc_text rest = text; uhc_is_comment(uhc_take_piece(&rest, "\n")); text = rest)
        uhc_skip_blanks(&rest);
    while (uhc_last(text) == '`')
        text.end--;
    return text;
}

static bool read_any_form(uhc_list_reader *reader, const uhc_graph *graph) {
    if (find_tour_section(&reader->rest))
        return read_tour_section(reader);
    if (graph && !use_labels(reader, graph))
        return false;
    if (uhc_read_label_list(reader))
        return true;
    if (reader->error->code != UHC_ERROR_INPUT)
        return false;
    reader->rest = without_comments(reader->all);
    if (reader->walk->length == 0 && uhc_is_json(reader->rest))
        return uhc_read_json_walk(reader);
    return is_concorde_solution(reader->rest, reader->vertex_count) &&
           read_concorde_solution(reader);
}

static bool read_walk(uhc_list_reader *reader, const uhc_graph *graph) {
    return read_any_form(reader, graph) &&
           (reader->walk->length > 0 ||
            UHC_FAIL(reader->error, UHC_ERROR_INPUT, 0, "the file holds no walk"));
}

static bool read_list(uhc_list_reader *reader, const uhc_graph *graph) {
    return use_labels(reader, graph) && uhc_read_label_list(reader);
}

static bool parse(bool (*read)(uhc_list_reader *, const uhc_graph *), uhc_text text,
                  const uhc_graph *graph, uint32_t vertex_count, uhc_walk *walk, uhc_error *error) {
    uhc_error failure = {0};
    uhc_list_reader reader = {.vertex_count = vertex_count,
                              .first_label = 1,
                              .all = text,
                              .rest = text,
                              .scratch = uhc_array(uhc_length(text), 1),
                              .walk = walk,
                              .error = &failure};
    *walk = (uhc_walk){0};
    const bool parsed = reader.scratch ? read(&reader, graph) : uhc_fail_memory(&failure);
    if (!parsed)
        uhc_walk_free(walk);
    if (!parsed && error)
        *error = failure;
    uhc_labels_free(&reader.labels);
    free(reader.scratch);
    return parsed;
}

bool uhc_parse_walk(uhc_text text, const uhc_graph *graph, uint32_t vertex_count, uhc_walk *walk,
                    uhc_error *error) {
    return parse(read_walk, text, graph, vertex_count, walk, error);
}

static bool read_file(const char *path, const uhc_graph *graph, uint32_t vertex_count,
                      uhc_walk *walk, uhc_error *error) {
    *walk = (uhc_walk){0};
    char *const text = uhc_read_text(path, NULL, error);
    const bool parsed = text && uhc_parse_walk(uhc_text_of(text), graph, vertex_count, walk, error);
    free(text);
    return parsed;
}

bool uhc_read_walk(const char *path, const uhc_graph *graph, uhc_walk *walk, uhc_error *error) {
    return read_file(path, graph, graph->vertex_count, walk, error);
}

bool uhc_read_tour(const char *path, uint32_t vertex_count, uhc_walk *walk, uhc_error *error) {
    return read_file(path, NULL, vertex_count, walk, error);
}

bool uhc_find_vertices(const uhc_graph *graph, const char *text, uhc_walk *vertices,
                       uhc_error *error) {
    *vertices = (uhc_walk){0};
    char *const clean = uhc_valid_utf8(text, strlen(text));
    if (!clean)
        return uhc_fail_memory(error);
    const bool found =
        parse(read_list, uhc_text_of(clean), graph, graph->vertex_count, vertices, error);
    if (!found && error)
        error->line = 0;
    free(clean);
    return found;
}

bool uhc_write_tour(FILE *stream, const uhc_graph *graph, const uhc_walk *walk, uhc_error *error) {
    uhc_write_name(stream, "NAME : ", graph, ".tour\nTYPE : TOUR\n");
    fprintf(stream, "DIMENSION : %zu\nTOUR_SECTION\n", walk->length);
    for (size_t i = 0; i < walk->length; i++)
        fprintf(stream, "%" PRIu32 "\n", walk->vertices[i] + 1);
    fputs("-1\nEOF\n", stream);
    return uhc_stream_ok(stream, error);
}
