#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

char *text_from(const char *format, va_list arguments) {
    char *string = NULL;
    return must(vasprintf(&string, format, arguments) < 0 ? NULL : string);
}

char *text(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *const string = text_from(format, arguments);
    va_end(arguments);
    return string;
}

void append(char **string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *const tail = text_from(format, arguments);
    va_end(arguments);
    char *const joined = text("%s%s", *string ? *string : "", tail);
    free(tail);
    free(*string);
    *string = joined;
}

char *replace_all(const char *string, const char *pattern, const char *replacement) {
    char *replaced = NULL;
    for (const char *match; (match = strstr(string, pattern)); string = match + strlen(pattern))
        append(&replaced, "%.*s%s", (int)(match - string), string, replacement);
    append(&replaced, "%s", string);
    return replaced;
}

char *markdown_text(const char *string) {
    char *escaped = text("%s", "");
    for (; *string; string++) {
        if (*string == '<' || *string == '&')
            append(&escaped, "%s", *string == '<' ? "&lt;" : "&amp;");
        else
            append(&escaped, "%s%c", strchr("\\`*_[]|~$#", *string) ? "\\" : "", *string);
    }
    make_printable(escaped);
    return escaped;
}

bool same_text(const char *first, const char *second) {
    return strcmp(first, second) == 0;
}

bool ends_with(const char *string, const char *suffix) {
    const size_t length = strlen(string);
    return length >= strlen(suffix) && same_text(string + length - strlen(suffix), suffix);
}

const char *last_line(char *bytes, size_t size) {
    while (size > 0 && strchr(" \r\n", bytes[size - 1]))
        size--;
    bytes[size] = '\0';
    const char *const line_end = memrchr(bytes, '\n', size);
    return line_end ? line_end + 1 : bytes;
}

/* The length of the printable UTF-8 character at `string`, or 0 if there is none. */
static size_t printable_length(const char *string) {
    const unsigned char *const bytes = (const unsigned char *)string;
    if (bytes[0] < 0x80)
        return bytes[0] >= 0x20 && bytes[0] != 0x7F;
    if (bytes[0] < 0xC2 || bytes[0] > 0xF4)
        return 0;
    const size_t length = bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : 4;
    uint32_t code = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80U)
            return 0;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    static const uint32_t smallest[] = {0, 0, 0xA0, 0x800, 0x10000};
    const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
    return code >= smallest[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}

void make_printable(char *string) {
    while (*string) {
        const size_t length = printable_length(string);
        if (length == 0)
            *string = '?';
        string += length;
    }
}

void copy_printable(char *target, size_t size, const char *source) {
    const size_t length = strnlen(source, size - 1);
    memcpy(target, source, length);
    target[length] = '\0';
    make_printable(target);
}

const char base64_digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void write_decimal(FILE *stream, uint64_t number, unsigned decimals) {
    while (decimals > 0 && number % 10 == 0) {
        number /= 10;
        decimals--;
    }
    char digits[32];
    char *start = digits + sizeof digits;
    for (unsigned place = 0; place <= decimals || number > 0; place++, number /= 10) {
        if (place == decimals && decimals > 0)
            *--start = '.';
        *--start = (char)('0' + number % 10);
    }
    fwrite_unlocked(start, 1, (size_t)(digits + sizeof digits - start), stream);
}

void write_printable(FILE *stream, const char *string) {
    while (*string) {
        const size_t length = printable_length(string);
        fwrite(length ? string : "?", 1, length ? length : 1, stream);
        string += length ? length : 1;
    }
}

void write_json_string(FILE *stream, const char *string) {
    putc_unlocked('"', stream);
    for (; *string; string++) {
        if (*string == '"' || *string == '\\')
            putc_unlocked('\\', stream);
        if ((unsigned char)*string < 0x20)
            fprintf(stream, "\\u%04x", (unsigned)*string);
        else
            putc_unlocked(*string, stream);
    }
    putc_unlocked('"', stream);
}

void write_html(FILE *stream, const char *string) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    for (; *string; string++) {
        const char *const found = strchr(special, *string);
        if (found)
            fputs(entities[found - special], stream);
        else
            putc(*string, stream);
    }
}

static bool looks_like_formula(const char *string) {
    if (string[0] == '-' && string[1 + strspn(string + 1, "0123456789.")] == '\0')
        return false;
    const char first = string[strspn(string, " ")];
    return first != '\0' && strchr("=+-@'\t\r", first);
}

void write_csv_cell(FILE *stream, const char *string) {
    const bool quoted = strpbrk(string, ",;\"\r\n") != NULL;
    if (quoted)
        putc_unlocked('"', stream);
    if (looks_like_formula(string))
        putc_unlocked('\'', stream);
    for (; *string; string++) {
        if (*string == '"')
            putc_unlocked('"', stream);
        putc_unlocked(*string, stream);
    }
    if (quoted)
        putc_unlocked('"', stream);
}

void list_add(text_list *list, const char *format, ...) {
    list->items = grow(list->items, list->count + 1, sizeof *list->items);
    va_list arguments;
    va_start(arguments, format);
    list->items[list->count++] = text_from(format, arguments);
    va_end(arguments);
    list->items[list->count] = NULL;
}

text_list split(const char *string, char separator) {
    text_list list = {0};
    do {
        const size_t length = strcspn(string, (const char[]){separator, '\0'});
        list_add(&list, "%.*s", (int)length, string);
        string += length;
    } while (*string++ == separator);
    return list;
}

text_list words(const char *spaced) {
    return split(spaced, ' ');
}

void list_free(text_list *list) {
    for (size_t i = 0; i < list->count; i++)
        free(list->items[i]);
    free(list->items);
    *list = (text_list){0};
}

size_t list_find(const text_list *list, const char *string) {
    size_t position = 0;
    while (position < list->count && !same_text(list->items[position], string))
        position++;
    return position;
}

static size_t smaller(size_t first, size_t second) {
    return first < second ? first : second;
}

/* Edits between two words, ignoring case. Swapping two neighbours is one edit. */
static size_t edit_distance(const char *first, const char *second) {
    enum {
        LONGEST = 32
    };
    const size_t rows = strnlen(first, LONGEST);
    const size_t columns = strnlen(second, LONGEST);
    size_t edits[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            edits[i][j] = i + j;
            if (i == 0 || j == 0)
                continue;
            const bool differ =
                tolower((unsigned char)first[i - 1]) != tolower((unsigned char)second[j - 1]);
            edits[i][j] = smaller(smaller(edits[i - 1][j], edits[i][j - 1]) + 1,
                                  edits[i - 1][j - 1] + differ);
            if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                edits[i][j] = smaller(edits[i][j], edits[i - 2][j - 2] + 1);
        }
    return edits[rows][columns];
}

char *suggest(const char *typed, const text_list *choices) {
    const size_t letters = strlen(typed + strspn(typed, "-"));
    const char *best = NULL;
    size_t fewest = letters / 3 + 2;
    for (size_t i = 0; i < choices->count; i++) {
        const bool prefix = letters >= 3 && strncmp(choices->items[i], typed, strlen(typed)) == 0;
        const size_t edits = prefix ? 1 : edit_distance(typed, choices->items[i]);
        if (edits < fewest) {
            fewest = edits;
            best = choices->items[i];
        }
    }
    if (best)
        return text("did you mean '%s'?", best);
    char *all = text("expected one of:");
    for (size_t i = 0; i < choices->count; i++)
        append(&all, "%s %s", i ? "," : "", choices->items[i]);
    return all;
}
