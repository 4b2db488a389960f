/* A file as numbered lines of clean text, with the warnings and the first error met in it. */
#ifndef UHC_FORMATS_INPUT_H
#define UHC_FORMATS_INPUT_H

#include "formats/encoding.h"
#include "formats/packing/source.h"
#include "formats/text.h"
#include "support/error.h"

/* Each kind is reported once a file. */
typedef enum {
    UHC_WARN_ENCODING,
    UHC_WARN_LOOP,
    UHC_WARN_DUPLICATE,
    UHC_WARN_WEIGHT,
    UHC_WARN_DIRECTION,
    UHC_WARN_FIXED_EDGE,
    UHC_WARN_ZERO,
    UHC_WARN_COUNT,
    UHC_WARN_SKIPPED,
    UHC_WARN_COMMENT,
    UHC_WARN_FIRST_ROW,
    UHC_WARN_SPELLING,
    UHC_WARN_ALIKE,
    UHC_WARN_ODD_NAME,
    UHC_WARN_SIDES,
    UHC_WARN_NESTED,
    UHC_WARN_GROUP
} uhc_warning;

typedef struct {
    uint64_t offset; /* in the whole decoded text */
    uint64_t line;   /* how many lines lie before it */
} uhc_place;

typedef struct {
    uhc_source source;
    uhc_decoder decoder;
    unsigned char undecoded[UHC_SIGNATURE_BYTES]; /* the start of a split character */
    size_t undecoded_count;
    bool ended;

    /* A window on the decoded text. It starts at `offset`, and always reaches back to `mark`. */
    char *text;
    size_t size, capacity;
    uint64_t offset;
    uhc_place next, previous, mark;
    bool marked;

    uhc_read_options options;
    uhc_read_hints hints;
    uhc_excerpt extension; /* of the file's name, without the dot and any ".gz" */
    const char *feed;      /* the path of a GTFS feed whose stop_times.txt this is, or NULL */
    uint32_t warned;       /* a bit for each uhc_warning that the file has given */
    uint32_t met;          /* and for each that the present graph would have given */
    uhc_error error;
} uhc_input;

/* `options` may be NULL. A failure to open shows in `input->error`. Always close the input. */
void uhc_input_open(uhc_input *input, const char *path, const uhc_read_options *options);
void uhc_input_open_memory(uhc_input *input, const void *bytes, size_t size,
                           const uhc_read_options *options);
void uhc_input_close(uhc_input *input);

/* The next line, without its end. It lasts until the next read. False at the end and on failure. */
bool uhc_next_line(uhc_input *input, uhc_text *line);

/* The next line that is neither blank nor a comment, trimmed. */
bool uhc_next_content(uhc_input *input, uhc_text *line);

/* Whole lines with their ends: at least `size` bytes of them, or all that are left. */
bool uhc_next_lines(uhc_input *input, size_t size, uhc_text *lines);

/* Puts back the line just read. */
void uhc_unread_line(uhc_input *input);

/* Looking ahead, which works on pipes too: what is read after the mark is kept until the rewind. */
void uhc_input_mark(uhc_input *input);
void uhc_input_rewind(uhc_input *input);

/* Goes back to a place that `input->next` has had since the mark. */
static inline void uhc_input_return(uhc_input *input, uhc_place place) {
    input->next = place;
}

/* The number of the line just read. */
static inline uint64_t uhc_line_number(const uhc_input *input) {
    return input->next.line;
}

static inline bool uhc_input_ok(const uhc_input *input) {
    return input->error.code == UHC_OK;
}

/* `extensions` is a list such as "metis graph". */
static inline bool uhc_has_extension(const uhc_input *input, const char *extensions) {
    return uhc_is_among(uhc_text_of(input->extension.string), extensions);
}

/* Where to record an error, or NULL if there is one already. The first is kept because it is the
 * cause: a damaged gzip file also looks cut short to the format's reader. */
static inline uhc_error *uhc_input_error(uhc_input *input) {
    return uhc_input_ok(input) ? &input->error : NULL;
}

/* Copies the error, or UHC_OK, to the caller's, which may be NULL. Returns whether all is well. */
bool uhc_input_report(const uhc_input *input, uhc_error *error);

/* Record a fault in the file and yield false: at a given line, or at the one just read. */
#define UHC_REJECT_AT(input, line, ...)                                                            \
    UHC_FAIL(uhc_input_error(input), UHC_ERROR_INPUT, line, __VA_ARGS__)
#define UHC_REJECT(input, ...) UHC_REJECT_AT(input, uhc_line_number(input), __VA_ARGS__)

static inline bool uhc_has_met(const uhc_input *input, uhc_warning kind) {
    return input->met >> kind & 1U;
}

void uhc_warn(uhc_input *input, uhc_warning kind, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
