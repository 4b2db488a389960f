/* Tokens of the languages that are not read line by line: GML, DOT, JSON and Python's literals. */
#ifndef UHC_FORMATS_SCANNER_H
#define UHC_FORMATS_SCANNER_H

#include "formats/input.h"

typedef enum {
    UHC_DIALECT_GML,
    UHC_DIALECT_DOT,
    UHC_DIALECT_LITERAL /* JSON, and what Python prints */
} uhc_dialect;

typedef enum {
    UHC_TOKEN_END,
    UHC_TOKEN_WORD,
    UHC_TOKEN_STRING, /* without its quotes and escapes */
    UHC_TOKEN_MARK,   /* one character, or DOT's -- or -> */
    UHC_TOKEN_BROKEN  /* a string or comment that never ends */
} uhc_token_kind;

typedef struct {
    char *bytes;
    size_t size, capacity;
} uhc_buffer;

/* It always stands on a token, whose text lasts until the next scan. */
typedef struct {
    uhc_input *input;
    uhc_dialect dialect;
    uhc_token_kind kind;
    uhc_text text;
    uint64_t line;

    uhc_text rest; /* of the line */
    uhc_buffer string;
} uhc_scanner;

/* Stands on the first token. Free the scanner when done. */
uhc_scanner uhc_start_scanner(uhc_input *input, uhc_dialect dialect);
void uhc_scanner_free(uhc_scanner *scanner);

/* Moves to the next token. After a failure of the input there is only UHC_TOKEN_END. */
void uhc_scan(uhc_scanner *scanner);

static inline bool uhc_at_mark(const uhc_scanner *scanner, const char *marks) {
    return scanner->kind == UHC_TOKEN_MARK && uhc_is_one_of(*scanner->text.at, marks);
}

/* A word or a string. */
static inline bool uhc_at_name(const uhc_scanner *scanner) {
    return scanner->kind == UHC_TOKEN_WORD || scanner->kind == UHC_TOKEN_STRING;
}

/* One of `words`, without quotes, in either letter case. */
static inline bool uhc_at_keyword(const uhc_scanner *scanner, const char *words) {
    return scanner->kind == UHC_TOKEN_WORD && uhc_is_among(scanner->text, words);
}

/* Each moves on if the token fits. */
bool uhc_take_mark(uhc_scanner *scanner, const char *marks);
bool uhc_take_keyword(uhc_scanner *scanner, const char *words);

/* Rejects the file, where `wanted` should have stood. */
bool uhc_reject_token(uhc_scanner *scanner, const char *wanted);

/* Takes a name, or a bracket with all that it holds, or rejects the file. Unless `kept` is NULL, it
 * gets the value as text, in one spelling whatever the spacing: (0,1) gives "(0, 1)". */
bool uhc_take_value(uhc_scanner *scanner, uhc_buffer *kept);

/* Rejects the file unless the graph was the last thing in it. */
bool uhc_expect_end(uhc_scanner *scanner);

/* Fails with UHC_ERROR_LIMIT past UHC_MAX_NESTING. */
bool uhc_depth_allowed(uhc_input *input, uint64_t line, size_t depth);

/* False, with the input's error set, when out of memory. */
bool uhc_buffer_add(uhc_input *input, uhc_buffer *buffer, uhc_text text);

static inline uhc_text uhc_buffer_text(const uhc_buffer *buffer) {
    return buffer->size > 0 ? (uhc_text){buffer->bytes, buffer->bytes + buffer->size}
                            : uhc_text_of("");
}

#endif
