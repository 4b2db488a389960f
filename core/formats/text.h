/* Stretches of UTF-8 text that are scanned in place. */
#ifndef UHC_FORMATS_TEXT_H
#define UHC_FORMATS_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef struct {
    const char *at, *end;
} uhc_text;

/* The start of some text, made safe to print in a message. */
typedef struct {
    char string[56];
} uhc_excerpt;

static inline uhc_text uhc_text_of(const char *string) {
    return (uhc_text){string, string + strlen(string)};
}

static inline size_t uhc_length(uhc_text text) {
    return (size_t)(text.end - text.at);
}

static inline bool uhc_is_empty(uhc_text text) {
    return text.at == text.end;
}

static inline bool uhc_same_text(uhc_text first, uhc_text second) {
    return uhc_length(first) == uhc_length(second) &&
           memcmp(first.at, second.at, uhc_length(first)) == 0;
}

/* The first byte, or NUL for empty text. */
static inline char uhc_first(uhc_text text) {
    if (uhc_is_empty(text))
        return '\0';
    return *text.at;
}

static inline bool uhc_is_one_of(char byte, const char *bytes) {
    return byte != '\0' && strchr(bytes, byte) != NULL;
}

/* Unlike <ctype.h>, these do not depend on the locale. */
static inline bool uhc_is_blank(char byte) {
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool uhc_is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

static inline char uhc_lower(char byte) {
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline bool uhc_is_letter(char byte) {
    return uhc_lower(byte) >= 'a' && uhc_lower(byte) <= 'z';
}

static inline void uhc_skip_blanks(uhc_text *text) {
    while (uhc_is_blank(uhc_first(*text)))
        text->at++;
}

static inline char uhc_last(uhc_text text) {
    if (uhc_is_empty(text))
        return '\0';
    return text.end[-1];
}

static inline bool uhc_contains(uhc_text text, char byte) {
    return memchr(text.at, byte, uhc_length(text)) != NULL;
}

uhc_text uhc_trim(uhc_text text);

/* Each takes something from the front of `text`, or leaves it alone and returns false or empty
 * text. A word ends at a blank, and a piece at one of `stops`, which stays in `text`. A prefix
 * matches in either letter case. */
uhc_text uhc_take_word(uhc_text *text);
uhc_text uhc_take_piece(uhc_text *text, const char *stops);
bool uhc_take_prefix(uhc_text *text, const char *prefix);

/* Takes a word of digits, which may go on as in "12.0". A huge number becomes UINT64_MAX. */
bool uhc_take_number(uhc_text *text, uint64_t *number);

/* These ignore letter case. `words` is a list with single spaces between. */
bool uhc_starts_with(uhc_text text, const char *prefix);
bool uhc_is_among(uhc_text word, const char *words);

/* Whether the word is a decimal number, such as -3, 2.5, 2,5 or 1e+05. */
bool uhc_is_number(uhc_text word);

/* The value of a decimal number in any locale, or NAN for any other word. */
double uhc_real_of(uhc_text word, bool decimal_comma);

/* Whether a number, or each of several between blanks, is zero. */
bool uhc_is_zero(uhc_text numbers);

/* Whether a trimmed line is the ``` that Markdown puts round a file. */
bool uhc_is_code_fence(uhc_text line);

/* Whether a trimmed line starts with #, % or //, or is a code fence. */
bool uhc_is_comment(uhc_text line);

uhc_excerpt uhc_excerpt_of(uhc_text text);

#endif
