#include "support/fail.h"

#include "support/text.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static char *last_words;

void keep_last_words(char buffer[MESSAGE_SIZE]) {
    last_words = buffer;
}

static void print_message(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0)));

static void print_message(const char *format, va_list arguments) {
    char message[MESSAGE_SIZE];
    vsnprintf(message, sizeof message, format, arguments);
    make_printable(message);
    fflush(stdout);
    fprintf(stderr, "bench: %s\n", message);
}

void notice(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message(format, arguments);
    va_end(arguments);
}

/* Whatever is allocated stays so, and a worker must not run its parent's exit handlers. */
static _Noreturn void leave(exit_status status) {
    fflush(NULL);
    _Exit((int)status);
}

void die(exit_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (last_words)
        vsnprintf(last_words, MESSAGE_SIZE, format, arguments);
    else
        print_message(format, arguments);
    va_end(arguments);
    leave(status);
}

void die_system(const char *action, const char *path) {
    die(EXIT_UNFINISHED, "cannot %s %s: %s", action, path, strerror(errno));
}

exit_status show_error(const char *file, const uhc_error *error) {
    if (error->line > 0)
        notice("%s:%" PRIu64 ": %s", file, error->line, error->message);
    else
        notice("%s: %s", file, error->message);
    return error->code == UHC_ERROR_MEMORY ? EXIT_UNFINISHED : EXIT_BAD_INPUT;
}

void die_error(const char *file, const uhc_error *error) {
    if (last_words)
        die(EXIT_UNFINISHED, "%s: %s", file, error->message);
    leave(show_error(file, error));
}

void *must(void *allocated) {
    if (!allocated)
        die(EXIT_UNFINISHED, "out of memory");
    return allocated;
}

void *allocate(size_t count, size_t item_size) {
    return must(calloc(count ? count : 1, item_size));
}

/* The capacity is the next power of two, so it need not be stored. */
void *grow(void *items, size_t count, size_t item_size) {
    const bool full = (count & (count - 1)) == 0;
    return full ? must(reallocarray(items, count ? 2 * count : 1, item_size)) : items;
}
