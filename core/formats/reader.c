/* The public reader: a file's graphs, one after another. */
#include "formats/formats.h"

#include <inttypes.h>
#include <stdlib.h>

struct uhc_reader {
    uhc_input input;
    const uhc_format_row *format; /* NULL until it is detected */
    char *name, *feed;
    uhc_reading reading;
    bool begun;
    bool failed; /* the caller has been given the error */
};

static uhc_text stem_of(const char *path, uhc_excerpt *extension) {
    if (strcmp(path, "-") == 0)
        return uhc_text_of("stdin");
    uhc_text stem = uhc_text_of(path);
    while (uhc_last(stem) == '/')
        stem.end--;
    const char *const slash = memrchr(stem.at, '/', uhc_length(stem));
    stem.at = slash ? slash + 1 : stem.at;
    for (bool packed = true; packed;) {
        const char *const dot = memrchr(stem.at, '.', uhc_length(stem));
        if (!dot || dot == stem.at)
            break;
        packed = uhc_is_among((uhc_text){dot + 1, stem.end}, "gz bz2 xz zst zip tar tgz");
        *extension = uhc_excerpt_of((uhc_text){dot + 1, stem.end});
        stem.end = dot;
    }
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
    const bool is_feed =
        (!input.options.format || uhc_is_among(uhc_text_of(input.options.format), "gtfs")) &&
        uhc_open_feed(&input, path);
    if (is_feed)
        input.options.format = "gtfs";
    uhc_reader *const reader = start_reader(&input, stem_of(path, &input.extension), error);
    if (!reader || !is_feed || (reader->input.feed = reader->feed = strdup(path)))
        return reader;
    uhc_reader_close(reader);
    uhc_fail_memory(error);
    return NULL;
}

uhc_reader *uhc_reader_open_memory(const void *bytes, size_t size, const uhc_read_options *options,
                                   uhc_error *error) {
    uhc_input input;
    uhc_input_open_memory(&input, bytes, size, options);
    return start_reader(&input, uhc_text_of("graph"), error);
}

void uhc_reader_set_hints(uhc_reader *reader, const uhc_read_hints *hints) {
    reader->input.hints = *hints;
}

const uhc_reading *uhc_reader_reading(const uhc_reader *reader) {
    return &reader->reading;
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

/* Moves past the lines that are to be skipped, and the blank ones after them. */
static bool find_text(uhc_input *input) {
    const uint64_t skip = input->hints.skip;
    for (uhc_text line; uhc_next_line(input, &line);) {
        if (uhc_line_number(input) > skip && !uhc_is_empty(uhc_trim(line))) {
            uhc_unread_line(input);
            return true;
        }
    }
    if (input->hints.may_be_empty)
        return false;
    return skip == 0 ? UHC_REJECT_AT(input, 0, "the file is empty")
                     : UHC_REJECT_AT(input, 0, "nothing is left after --skip %" PRIu64, skip);
}

static uhc_graph *read_as(const uhc_format_row *format, uhc_builder *builder) {
    uhc_input *const input = builder->input;
    uhc_reading *const reading = builder->reading;
    *reading = (uhc_reading){.format = format->about.name, .packing = input->source.packing};
    input->met = 0;
    uhc_graph *const graph =
        uhc_hints_apply(format, input) && format->read(builder) ? uhc_build_graph(builder) : NULL;
    reading->encoding = uhc_encoding_name(&input->decoder);
    reading->weights = uhc_has_met(input, UHC_WARN_WEIGHT);
    reading->directions = uhc_has_met(input, UHC_WARN_DIRECTION);
    return graph;
}

static uhc_graph *read_next(uhc_reader *reader) {
    uhc_input *const input = &reader->input;
    if (!find_text(input))
        return NULL;
    if (!reader->format)
        reader->format = uhc_detect_format(input);
    uhc_builder builder = {.input = input, .reading = &reader->reading, .first_label = 1};
    uhc_graph *const graph = reader->format ? read_as(reader->format, &builder) : NULL;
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
    free(reader->feed);
    free(reader);
}

uhc_graph *uhc_reader_only(uhc_reader *reader, uhc_error *error) {
    uhc_graph *const graph = uhc_reader_next(reader, error);
    if (!graph || !uhc_reader_has_more(reader))
        return graph;
    uhc_set_error(uhc_input_error(&reader->input), UHC_ERROR_INPUT,
                  uhc_line_number(&reader->input) + 1,
                  "a second graph starts here, but only one is expected");
    reader->failed = !uhc_input_report(&reader->input, error);
    uhc_graph_free(graph);
    return NULL;
}

uhc_graph *uhc_read_graph(const char *path, const uhc_read_options *options, uhc_error *error) {
    uhc_reader *const reader = uhc_reader_open(path, options, error);
    uhc_graph *const graph = reader ? uhc_reader_only(reader, error) : NULL;
    uhc_reader_close(reader);
    return graph;
}
