#include "formats/input.h"

#include "support/array.h"

#include <stdarg.h>
#include <stdlib.h>

/* The most text held at once: a whole walk or config, or what lies ahead of a mark. */
#define MAX_WINDOW_BYTES (4 * (size_t)UHC_MAX_LINE_BYTES)

void uhc_input_open_memory(uhc_input *input, const void *bytes, size_t size,
                           const uhc_read_options *options) {
    *input = (uhc_input){.source = {.descriptor = -1, .bytes = bytes, .size = size}};
    if (options)
        input->options = *options;
}

void uhc_input_open(uhc_input *input, const char *path, const uhc_read_options *options) {
    uhc_input_open_memory(input, NULL, 0, options);
    uhc_source_open(&input->source, path, &input->error);
}

void uhc_input_close(uhc_input *input) {
    uhc_source_close(&input->source);
    uhc_decoder_end(&input->decoder);
    free(input->text);
}

/* Drops text that has been read, once that frees as much as it moves, which keeps reading linear.
 * Then makes room for `wanted` more bytes and a NUL. */
static bool make_room(uhc_input *input, size_t wanted) {
    const size_t spent = (input->marked ? input->mark : input->next).offset - input->offset;
    if (spent > 0 && spent >= input->size - spent) {
        input->size -= spent;
        input->offset += spent;
        memmove(input->text, input->text + spent, input->size);
    }
    if (input->size > MAX_WINDOW_BYTES)
        return UHC_FAIL(&input->error, UHC_ERROR_LIMIT, input->decoder.line,
                        "more than %zu bytes of text would have to be held at once",
                        MAX_WINDOW_BYTES);
    char *const grown = uhc_grow(input->text, &input->capacity, input->size + wanted + 1, 1);
    if (!grown)
        return uhc_fail_memory(&input->error);
    input->text = grown;
    return true;
}

/* Reads and decodes one more chunk. */
static bool add_chunk(uhc_input *input) {
    unsigned char chunk[UHC_CHUNK_BYTES];
    size_t size = input->undecoded_count;
    memcpy(chunk, input->undecoded, size);
    do {
        size_t count;
        if (!uhc_source_read(&input->source, chunk + size, sizeof chunk - size, &count,
                             &input->error))
            return false;
        size += count;
        input->ended = count == 0;
    } while (!input->ended && input->decoder.unit == 0 &&
             (size < UHC_SIGNATURE_BYTES ||
              (size < UHC_DECLARATION_BYTES && memcmp(chunk, "<?xm", 4) == 0)));
    if (input->decoder.unit == 0 && !uhc_decoder_start(&input->decoder, chunk, size, &input->error))
        return false;
    if (!make_room(input, UHC_DECODED_GROWTH * size))
        return false;

    const unsigned char *rest = chunk;
    char *end = input->text + input->size;
    if (!uhc_decode(&input->decoder, &rest, chunk + size, input->ended, &end, &input->error))
        return false;
    input->size = (size_t)(end - input->text);
    input->undecoded_count = (size_t)(chunk + size - rest);
    memcpy(input->undecoded, rest, input->undecoded_count);
    if (input->decoder.legacy_line > 0)
        uhc_warn(input, UHC_WARN_ENCODING, input->decoder.legacy_line,
                 "this is not UTF-8, so it is read as Windows-1252; if names look wrong, save the "
                 "file as UTF-8");
    return true;
}

static bool fill(uhc_input *input) {
    do
        if (!add_chunk(input))
            return false;
    while (!input->ended && uhc_source_on_trial(&input->source));
    return true;
}

bool uhc_next_line(uhc_input *input, uhc_text *line) {
    size_t length = 0;
    while (uhc_input_ok(input)) {
        const size_t start = input->next.offset - input->offset;
        const size_t held = input->size - start;
        const char *const newline =
            held > length ? memchr(input->text + start + length, '\n', held - length) : NULL;
        length = newline ? (size_t)(newline - input->text) - start : held;
        if (length > UHC_MAX_LINE_BYTES)
            return UHC_FAIL(&input->error, UHC_ERROR_LIMIT, input->next.line + 1,
                            "the line is longer than the limit of %u bytes", UHC_MAX_LINE_BYTES);
        if (newline || (input->ended && held > 0)) {
            *line = (uhc_text){input->text + start, input->text + start + length};
            input->previous = input->next;
            input->next.offset += length + (newline != NULL);
            input->next.line++;
            return true;
        }
        if (input->ended || !fill(input))
            break;
    }
    return false;
}

bool uhc_next_content(uhc_input *input, uhc_text *line) {
    while (uhc_next_line(input, line)) {
        *line = uhc_trim(*line);
        if (!uhc_is_empty(*line) && !uhc_is_comment(*line))
            return true;
    }
    return false;
}

bool uhc_next_lines(uhc_input *input, size_t size, uhc_text *lines) {
    uhc_input_mark(input);
    const uint64_t start = input->next.offset;
    for (uhc_text line; input->next.offset - start < size && uhc_next_line(input, &line);)
        continue;
    input->marked = false;
    *lines = (uhc_text){input->text + (start - input->offset),
                        input->text + (input->next.offset - input->offset)};
    return uhc_input_ok(input) && !uhc_is_empty(*lines);
}

void uhc_unread_line(uhc_input *input) {
    input->next = input->previous;
}

void uhc_input_mark(uhc_input *input) {
    input->mark = input->next;
    input->marked = true;
}

void uhc_input_rewind(uhc_input *input) {
    input->next = input->mark;
    input->marked = false;
}

bool uhc_input_report(const uhc_input *input, uhc_error *error) {
    if (error)
        *error = input->error;
    return uhc_input_ok(input);
}

void uhc_warn(uhc_input *input, uhc_warning kind, uint64_t line, const char *format, ...) {
    input->met |= 1U << kind;
    if (!input->options.warn || !uhc_input_ok(input) || (input->warned >> kind & 1U))
        return;
    input->warned |= 1U << kind;
    char message[sizeof input->error.message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    input->options.warn(input->options.context, line, message);
}

char *uhc_read_text(const char *path, size_t *size, uhc_error *error) {
    uhc_input input;
    uhc_input_open(&input, path, NULL);
    bool filled = uhc_input_ok(&input) && fill(&input);
    while (filled && !input.ended)
        filled = fill(&input);
    char *text = NULL;
    if (filled) {
        text = input.text;
        input.text = NULL;
        text[input.size] = '\0';
        if (size)
            *size = input.size;
    }
    uhc_input_report(&input, error);
    uhc_input_close(&input);
    return text;
}
