/* Exit statuses, messages on standard error, and allocation that cannot fail. */
#ifndef BENCH_SUPPORT_FAIL_H
#define BENCH_SUPPORT_FAIL_H

#include "uhc.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define PRINTF_LIKE(position) __attribute__((format(printf, position, (position) + 1)))

typedef enum {
    EXIT_DONE,
    EXIT_NO,
    EXIT_BAD_INPUT,
    EXIT_UNFINISHED
} exit_status;

/* Each prints one message. Control characters in it, which users' text may hold, are replaced. */
void notice(const char *format, ...) PRINTF_LIKE(1);
_Noreturn void die(exit_status status, const char *format, ...) PRINTF_LIKE(2);

/* From here on, `die` puts its message into this buffer instead, for a parent to print. */
#define MESSAGE_SIZE 4096
void keep_last_words(char buffer[MESSAGE_SIZE]);

/* For a failed system call: "cannot ACTION PATH: cause". */
_Noreturn void die_system(const char *action, const char *path);

/* Prints a library error as "FILE:LINE: cause", and returns the status that fits it. */
exit_status show_error(const char *file, const uhc_error *error);
_Noreturn void die_error(const char *file, const uhc_error *error);

/* Returns its argument, or exits if that is NULL because an allocation failed. */
void *must(void *allocated) __attribute__((returns_nonnull));

/* An array of zeros. */
void *allocate(size_t count, size_t item_size) __attribute__((returns_nonnull));

/* Makes room for item number `count` in an array that has only ever grown through this function. */
void *grow(void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));

#endif
