/* The public reader: a file's graphs, one after another. */
#include "formats/formats.h"

#include <stdlib.h>

struct uhc_reader {
    uhc_input input;
    const uhc_format_row *format; /* NULL until it is detected */
    char *name;
    bool begun;
    bool failed; /* the caller has been given the error */
};

static uhc_text stem_of(const char *path) {
    if (strcmp(path, "-") == 0)
        return uhc_text_of("stdin");
    const char *const slash = strrchr(path, '/');
    uhc_text stem = uhc_text_of(slash ? slash + 1 : path);
    if (uhc_length(stem) > 3 && uhc_starts_with((uhc_text){stem.end - 3, stem.end}, ".gz"))
        stem.end -= 3;
    const char *const dot = memrchr(stem.at, '.', uhc_length(stem));
    if (dot && dot > stem.at)
        stem.end = dot;
    return stem;
}

/* Takes over the input. */
static uhc_reader *start_reader(uhc_input *input, uhc_text name, uhc_error *error) {
    uhc_reader *const reader = malloc(sizeof *reader);
    if (!reader) {
        uhc_input_close(input);
        uhc_fail_memory(error);
        return NULL;
    }
    *reader = (uhc_reader){.input = *input, .name = uhc_valid_utf8(name.at, uhc_length(name))};
    if (!reader->name)
        uhc_fail_memory(uhc_input_error(&reader->input));
    if (input->options.format)
        reader->format = uhc_format_named(input->options.format, uhc_input_error(&reader->input));
    if (uhc_input_report(&reader->input, error))
        return reader;
    uhc_reader_close(reader);
    return NULL;
}

uhc_reader *uhc_reader_open(const char *path, const uhc_read_options *options, uhc_error *error) {
    uhc_input input;
    uhc_input_open(&input, path, options);
    return start_reader(&input, stem_of(path), error);
}

uhc_reader *uhc_reader_open_memory(const void *bytes, size_t size, const uhc_read_options *options,
                                   uhc_error *error) {
    uhc_input input;
    uhc_input_open_memory(&input, bytes, size, options);
    return start_reader(&input, uhc_text_of("graph"), error);
}

bool uhc_reader_has_more(uhc_reader *reader) {
    if (reader->failed || !reader->begun)
        return !reader->failed;
    uhc_text line;
    if (!uhc_next_content(&reader->input, &line))
        return !uhc_input_ok(&reader->input);
    uhc_unread_line(&reader->input);
    return true;
}

static bool has_text(uhc_input *input) {
    uhc_text line;
    while (uhc_next_line(input, &line)) {
        if (!uhc_is_empty(uhc_trim(line))) {
            uhc_unread_line(input);
            return true;
        }
    }
    return UHC_REJECT_AT(input, 0, "the file is empty");
}

static uhc_graph *read_next(uhc_reader *reader) {
    uhc_input *const input = &reader->input;
    if (!has_text(input))
        return NULL;
    if (!reader->format)
        reader->format = uhc_detect_format(input);
    uhc_builder builder = {.input = input, .first_label = 1};
    uhc_graph *const graph =
        reader->format && reader->format->read(&builder) ? uhc_build_graph(&builder) : NULL;
    uhc_builder_free(&builder);
    if (!graph || uhc_graph_set_name(graph, reader->name))
        return graph;
    uhc_graph_free(graph);
    uhc_fail_memory(&input->error);
    return NULL;
}

uhc_graph *uhc_reader_next(uhc_reader *reader, uhc_error *error) {
    uhc_graph *const graph = uhc_reader_has_more(reader) ? read_next(reader) : NULL;
    reader->begun = true;
    reader->failed = !uhc_input_report(&reader->input, error);
    return graph;
}

void uhc_reader_close(uhc_reader *reader) {
    if (!reader)
        return;
    uhc_input_close(&reader->input);
    free(reader->name);
    free(reader);
}

uhc_graph *uhc_read_graph(const char *path, const uhc_read_options *options, uhc_error *error) {
    uhc_reader *const reader = uhc_reader_open(path, options, error);
    if (!reader)
        return NULL;
    uhc_graph *graph = uhc_reader_next(reader, error);
    if (graph && uhc_reader_has_more(reader)) {
        uhc_set_error(uhc_input_error(&reader->input), UHC_ERROR_INPUT,
                      uhc_line_number(&reader->input) + 1,
                      "a second graph starts here, but only one is expected");
        uhc_input_report(&reader->input, error);
        uhc_graph_free(graph);
        graph = NULL;
    }
    uhc_reader_close(reader);
    return graph;
}
