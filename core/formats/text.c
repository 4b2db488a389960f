#include "formats/text.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>

#define LONGEST_NUMBER 400

uhc_text uhc_trim(uhc_text text) {
    uhc_skip_blanks(&text);
    while (uhc_is_blank(uhc_last(text)))
        text.end--;
    return text;
}

uhc_text uhc_take_word(uhc_text *text) {
    uhc_skip_blanks(text);
    const char *const start = text->at;
    while (!uhc_is_empty(*text) && !uhc_is_blank(*text->at))
        text->at++;
    return (uhc_text){start, text->at};
}

uhc_text uhc_take_piece(uhc_text *text, const char *stops) {
    const char *const start = text->at;
    while (!uhc_is_empty(*text) && !uhc_is_one_of(*text->at, stops))
        text->at++;
    return (uhc_text){start, text->at};
}

bool uhc_take_prefix(uhc_text *text, const char *prefix) {
    const char *at = text->at;
    for (; *prefix; prefix++, at++)
        if (at == text->end || uhc_lower(*at) != uhc_lower(*prefix))
            return false;
    text->at = at;
    return true;
}

bool uhc_take_number(uhc_text *text, uint64_t *number) {
    uhc_text rest = *text;
    uhc_skip_blanks(&rest);
    if (!uhc_is_digit(uhc_first(rest)))
        return false;
    uint64_t value = 0;
    for (; uhc_is_digit(uhc_first(rest)); rest.at++)
        value = value >= UINT64_MAX / 10 ? UINT64_MAX : value * 10 + (uint64_t)(*rest.at - '0');
    if (uhc_first(rest) == '.') {
        do
            rest.at++;
        while (uhc_first(rest) == '0');
    }
    if (!uhc_is_empty(rest) && !uhc_is_blank(*rest.at))
        return false;
    uhc_skip_blanks(&rest);
    *text = rest;
    *number = value;
    return true;
}

bool uhc_starts_with(uhc_text text, const char *prefix) {
    return uhc_take_prefix(&text, prefix);
}

bool uhc_is_among(uhc_text word, const char *words) {
    while (*words) {
        const size_t length = strcspn(words, " ");
        if (length == uhc_length(word)) {
            size_t same = 0;
            while (same < length && uhc_lower(word.at[same]) == uhc_lower(words[same]))
                same++;
            if (same == length)
                return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

static size_t skip_digits(uhc_text *text) {
    const char *const start = text->at;
    while (uhc_is_digit(uhc_first(*text)))
        text->at++;
    return (size_t)(text->at - start);
}

static void skip_sign(uhc_text *text) {
    text->at += uhc_first(*text) == '-' || uhc_first(*text) == '+';
}

bool uhc_is_number(uhc_text word) {
    skip_sign(&word);
    size_t digits = skip_digits(&word);
    if (uhc_first(word) == '.' || uhc_first(word) == ',') {
        word.at++;
        digits += skip_digits(&word);
    }
    if (uhc_is_one_of(uhc_first(word), "eEdD")) {
        word.at++;
        skip_sign(&word);
        if (skip_digits(&word) == 0)
            return false;
    }
    return digits > 0 && uhc_is_empty(word);
}

double uhc_real_of(uhc_text word, bool decimal_comma) {
    char copy[LONGEST_NUMBER + 1] = "";
    if (uhc_length(word) > LONGEST_NUMBER || !uhc_is_number(word))
        return NAN;
    char *const comma = strchr(memcpy(copy, word.at, uhc_length(word)), ',');
    if (comma && decimal_comma)
        *comma = '.';
    const locale_t plain = newlocale(LC_NUMERIC_MASK, "C", NULL);
    if (!plain)
        return NAN;
    char *end;
    const double value = strtod_l(copy, &end, plain);
    freelocale(plain);
    return *end ? (double)NAN : value;
}

bool uhc_is_zero(uhc_text numbers) {
    for (bool exponent = false; !uhc_is_empty(numbers); numbers.at++) {
        exponent = uhc_is_one_of(*numbers.at, "eEdD") || (exponent && !uhc_is_blank(*numbers.at));
        if (!exponent && *numbers.at > '0')
            return false;
    }
    return true;
}

/* A graph6 line may start with three backquotes too, but it is longer. */
bool uhc_is_code_fence(uhc_text line) {
    return uhc_first(line) == '`' && uhc_length(line) < 20 && uhc_starts_with(line, "```");
}

bool uhc_is_comment(uhc_text line) {
    const char first = uhc_first(line);
    return first == '#' || first == '%' || (first == '/' && uhc_starts_with(line, "//")) ||
           uhc_is_code_fence(line);
}

uhc_excerpt uhc_excerpt_of(uhc_text text) {
    uhc_excerpt excerpt = {{0}};
    size_t length = uhc_length(text);
    if (length >= sizeof excerpt.string) {
        length = sizeof excerpt.string - sizeof "...";
        while (length > 0 && ((unsigned char)text.at[length] & 0xC0U) == 0x80U)
            length--;
        memcpy(excerpt.string + length, "...", sizeof "...");
    }
    for (size_t i = 0; i < length; i++)
        excerpt.string[i] = (char)((unsigned char)text.at[i] < ' ' ? ' ' : text.at[i]);
    return excerpt;
}
