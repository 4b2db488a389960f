/* Strings, and writing users' text so that it stays text. */
#ifndef BENCH_SUPPORT_TEXT_H
#define BENCH_SUPPORT_TEXT_H

#include "support/fail.h"

#include <stdarg.h>

/* These return a string that the caller frees. */
char *text(const char *format, ...) PRINTF_LIKE(1);
char *text_from(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));
char *replace_all(const char *string, const char *pattern, const char *replacement);
char *markdown_text(const char *string);

/* Adds to a heap string, which may start as NULL. */
void append(char **string, const char *format, ...) PRINTF_LIKE(2);

bool same_text(const char *first, const char *second);
bool ends_with(const char *string, const char *suffix);

/* The last line that is not blank, or "". It ends the text there, and may write at `size`. */
const char *last_line(char *bytes, size_t size);

/* Replaces control characters, and bytes that are not UTF-8, by question marks. */
void make_printable(char *string);

/* Copies what fits, and makes it printable. */
void copy_printable(char *target, size_t size, const char *source);

extern const char base64_digits[];

/* Prints number / 10^decimals without trailing zeros. printf would be most of a run's overhead. */
void write_decimal(FILE *stream, uint64_t number, unsigned decimals);

void write_printable(FILE *stream, const char *string);
void write_json_string(FILE *stream, const char *string);
void write_html(FILE *stream, const char *string);

/* One RFC 4180 cell. Text that a spreadsheet would take for a formula gets a leading apostrophe,
 * and so does text that starts with one, so that it can be taken off again. */
void write_csv_cell(FILE *stream, const char *string);

/* A list of strings that owns them. `items` ends with NULL once there is one. */
typedef struct {
    char **items;
    size_t count;
} text_list;

/* The parts between separators, empty ones included. */
text_list split(const char *string, char separator);

/* The words of a string of ours, which has single spaces between them. */
text_list words(const char *spaced);

void list_add(text_list *list, const char *format, ...) PRINTF_LIKE(2);
void list_free(text_list *list);

/* The position of `string`, or `list->count` if it is not there. */
size_t list_find(const text_list *list, const char *string);

/* "did you mean 'x'?" if a choice is close to `typed`, or else "expected one of: ...". The caller
 * frees it. */
char *suggest(const char *typed, const text_list *choices);

#endif
