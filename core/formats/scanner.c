#include "formats/scanner.h"

#include "formats/escapes.h"
#include "support/array.h"

#include <stdlib.h>

static const struct {
    const char *marks, *quotes;
} dialects[] = {
    [UHC_DIALECT_GML] = {"[]", "\""},
    [UHC_DIALECT_DOT] = {"{}[];,=:+", "\"<"},
    [UHC_DIALECT_LITERAL] = {"{}[](),:;=", "\"'"},
};

bool uhc_buffer_add(uhc_input *input, uhc_buffer *buffer, uhc_text text) {
    char *const bytes =
        uhc_grow(buffer->bytes, &buffer->capacity, buffer->size + uhc_length(text) + 1, 1);
    if (!bytes)
        return uhc_fail_memory(uhc_input_error(input));
    buffer->bytes = bytes;
    memcpy(bytes + buffer->size, text.at, uhc_length(text));
    buffer->size += uhc_length(text);
    return true;
}

static bool at_pair(uhc_text text, const char *pair) {
    return uhc_length(text) >= 2 && text.at[0] == pair[0] && text.at[1] == pair[1];
}

static bool at_arrow(const uhc_scanner *scanner) {
    return scanner->dialect == UHC_DIALECT_DOT &&
           (at_pair(scanner->rest, "--") || at_pair(scanner->rest, "->"));
}

static bool at_comment(uhc_text rest) {
    return *rest.at == '#' || at_pair(rest, "//") || at_pair(rest, "/*");
}

static bool skip_block_comment(uhc_scanner *scanner) {
    const char *end;
    for (scanner->rest.at += 2;
         !(end = memmem(scanner->rest.at, uhc_length(scanner->rest), "*/", 2));)
        if (!uhc_next_line(scanner->input, &scanner->rest))
            return false;
    scanner->rest.at = end + 2;
    return true;
}

/* Moves to the start of a token, or tells why there is none. */
static bool find_token(uhc_scanner *scanner) {
    for (;;) {
        uhc_skip_blanks(&scanner->rest);
        scanner->kind = UHC_TOKEN_END;
        if (!uhc_input_ok(scanner->input))
            return false;
        if (uhc_is_empty(scanner->rest)) {
            /* Blanks at the end of the line may lie inside a string. */
            if (!uhc_next_line(scanner->input, &scanner->rest))
                return false;
            scanner->line = uhc_line_number(scanner->input);
            if (uhc_is_comment(uhc_trim(scanner->rest)))
                scanner->rest.at = scanner->rest.end;
        } else if (!at_comment(scanner->rest)) {
            scanner->line = uhc_line_number(scanner->input);
            return true;
        } else if (!at_pair(scanner->rest, "/*")) {
            scanner->rest.at = scanner->rest.end;
        } else if (!skip_block_comment(scanner)) {
            scanner->kind = UHC_TOKEN_BROKEN;
            return false;
        }
    }
}

/* Takes an escape and returns its character, or returns 0 and leaves the text alone. */
static uint32_t take_escape(uhc_dialect dialect, uhc_text *rest) {
    uhc_text after = {rest->at + 1, rest->end};
    uint32_t character = 0;
    if (dialect == UHC_DIALECT_GML && *rest->at == '&')
        character = uhc_take_entity(&after);
    else if (dialect == UHC_DIALECT_LITERAL && *rest->at == '\\')
        character = uhc_take_escape(&after);
    else if (dialect == UHC_DIALECT_DOT && *rest->at == '\\' && uhc_take_prefix(&after, "\""))
        character = '"';
    if (character != 0)
        *rest = after;
    return character;
}

/* The copiers take a string's part of one line, and count down `*open` if it ends there. */
static bool copy_quoted(uhc_scanner *scanner, char quote, size_t *open) {
    uhc_text *const rest = &scanner->rest;
    const bool dot = scanner->dialect == UHC_DIALECT_DOT;
    for (;;) {
        uhc_text plain = {rest->at, rest->at};
        while (plain.end < rest->end && *plain.end != quote && *plain.end != '\\' &&
               *plain.end != '&')
            plain.end++;
        rest->at = plain.end;
        if (!uhc_buffer_add(scanner->input, &scanner->string, plain))
            return false;
        if (uhc_is_empty(*rest))
            return uhc_buffer_add(scanner->input, &scanner->string, uhc_text_of("\n"));
        if (*rest->at == quote || (dot && *rest->at == '\\' && uhc_length(*rest) == 1)) {
            *open -= *rest->at++ == quote; /* DOT's backslash joins two lines */
            return true;
        }
        char bytes[4];
        const uint32_t character = take_escape(scanner->dialect, rest);
        if (character != 0) {
            plain = (uhc_text){bytes, uhc_put_utf8(bytes, character)};
        } else {
            plain = (uhc_text){rest->at, rest->at + (dot && at_pair(*rest, "\\\\") ? 2 : 1)};
            rest->at = plain.end;
        }
        if (!uhc_buffer_add(scanner->input, &scanner->string, plain))
            return false;
    }
}

/* DOT's <...>, in which angle brackets nest. */
static bool copy_html(uhc_scanner *scanner, size_t *open) {
    const char *const start = scanner->rest.at;
    for (; *open > 0 && !uhc_is_empty(scanner->rest); scanner->rest.at++)
        *open = *open + (*scanner->rest.at == '<') - (*scanner->rest.at == '>');
    return uhc_buffer_add(scanner->input, &scanner->string,
                          (uhc_text){start, scanner->rest.at - (*open == 0)});
}

static bool scan_string(uhc_scanner *scanner) {
    const char quote = *scanner->rest.at++;
    scanner->string.size = 0;
    for (size_t open = 1;
         quote == '<' ? copy_html(scanner, &open) : copy_quoted(scanner, quote, &open);) {
        scanner->text = uhc_buffer_text(&scanner->string);
        if (open == 0)
            return true;
        if (scanner->string.size > UHC_MAX_LINE_BYTES ||
            !uhc_next_line(scanner->input, &scanner->rest))
            break;
    }
    return false;
}

static bool ends_word(const uhc_scanner *scanner) {
    const char byte = *scanner->rest.at;
    if (uhc_is_letter(byte) || uhc_is_digit(byte))
        return false;
    return uhc_is_blank(byte) || uhc_is_one_of(byte, dialects[scanner->dialect].marks) ||
           uhc_is_one_of(byte, dialects[scanner->dialect].quotes) || at_arrow(scanner) ||
           at_comment(scanner->rest);
}

void uhc_scan(uhc_scanner *scanner) {
    if (scanner->kind == UHC_TOKEN_BROKEN || !find_token(scanner))
        return;
    const char *const start = scanner->rest.at;
    if (uhc_is_one_of(*start, dialects[scanner->dialect].quotes)) {
        scanner->kind = scan_string(scanner) ? UHC_TOKEN_STRING : UHC_TOKEN_BROKEN;
        return;
    }
    if (at_arrow(scanner) || uhc_is_one_of(*start, dialects[scanner->dialect].marks)) {
        scanner->kind = UHC_TOKEN_MARK;
        scanner->rest.at += at_arrow(scanner) ? 2 : 1;
    } else {
        scanner->kind = UHC_TOKEN_WORD;
        while (!uhc_is_empty(scanner->rest) && !ends_word(scanner))
            scanner->rest.at++;
    }
    scanner->text = (uhc_text){start, scanner->rest.at};
}

uhc_scanner uhc_start_scanner(uhc_input *input, uhc_dialect dialect) {
    uhc_scanner scanner = {
        .input = input, .dialect = dialect, .text = uhc_text_of(""), .rest = uhc_text_of("")};
    uhc_scan(&scanner);
    return scanner;
}

void uhc_scanner_free(uhc_scanner *scanner) {
    free(scanner->string.bytes);
}

bool uhc_take_mark(uhc_scanner *scanner, const char *marks) {
    const bool there = uhc_at_mark(scanner, marks);
    if (there)
        uhc_scan(scanner);
    return there;
}

bool uhc_take_keyword(uhc_scanner *scanner, const char *words) {
    const bool there = uhc_at_keyword(scanner, words);
    if (there)
        uhc_scan(scanner);
    return there;
}

bool uhc_reject_token(uhc_scanner *scanner, const char *wanted) {
    if (scanner->kind == UHC_TOKEN_BROKEN)
        return UHC_REJECT_AT(scanner->input, scanner->line,
                             "a string or comment opens here and is never closed");
    if (scanner->kind == UHC_TOKEN_END)
        return UHC_REJECT(scanner->input, "the file is cut short: expected %s", wanted);
    return UHC_REJECT_AT(scanner->input, scanner->line, "expected %s, not \"%s\"", wanted,
                         uhc_excerpt_of(scanner->text).string);
}

bool uhc_depth_allowed(uhc_input *input, uint64_t line, size_t depth) {
    return depth <= UHC_MAX_NESTING ||
           UHC_FAIL(uhc_input_error(input), UHC_ERROR_LIMIT, line,
                    "this is nested more than %u deep, which is past the limit", UHC_MAX_NESTING);
}

/* A token inside brackets, as Python would print it. */
static bool keep_token(uhc_scanner *scanner, uhc_buffer *kept) {
    const uhc_text quote = uhc_text_of(scanner->kind == UHC_TOKEN_STRING ? "'" : "");
    const char last = uhc_last(uhc_buffer_text(kept));
    const bool spaced =
        kept->size > 0 && !uhc_is_one_of(last, "([{") && !uhc_at_mark(scanner, ")]},:");
    return uhc_buffer_add(scanner->input, kept, uhc_text_of(spaced ? " " : "")) &&
           uhc_buffer_add(scanner->input, kept, quote) &&
           uhc_buffer_add(scanner->input, kept, scanner->text) &&
           uhc_buffer_add(scanner->input, kept, quote);
}

static bool take_group(uhc_scanner *scanner, uhc_buffer *kept) {
    char closers[UHC_MAX_NESTING + 1][2];
    size_t depth = 0;
    do {
        if (uhc_at_mark(scanner, "([{")) {
            closers[depth][0] = (char)(*scanner->text.at == '(' ? ')' : *scanner->text.at + 2);
            closers[depth][1] = '\0';
            if (!uhc_depth_allowed(scanner->input, scanner->line, ++depth))
                return false;
        } else if (depth > 0 && uhc_at_mark(scanner, closers[depth - 1])) {
            depth--;
        } else if (depth == 0 || (!uhc_at_name(scanner) && !uhc_at_mark(scanner, ",:;="))) {
            return uhc_reject_token(scanner, depth > 0 ? closers[depth - 1] : "a value");
        }
        if (kept && !keep_token(scanner, kept))
            return false;
        uhc_scan(scanner);
    } while (depth > 0);
    return true;
}

bool uhc_take_value(uhc_scanner *scanner, uhc_buffer *kept) {
    if (kept)
        kept->size = 0;
    if (!uhc_at_name(scanner))
        return take_group(scanner, kept);
    if (kept && !uhc_buffer_add(scanner->input, kept, scanner->text))
        return false;
    uhc_scan(scanner);
    return true;
}

bool uhc_expect_end(uhc_scanner *scanner) {
    return scanner->kind == UHC_TOKEN_END
               ? uhc_input_ok(scanner->input)
               : uhc_reject_token(scanner, "the file to end after its one graph");
}
