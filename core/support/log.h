/* The text of a proof, as it grows in memory. docs/proofs.md gives the format. */
#ifndef UHC_SUPPORT_LOG_H
#define UHC_SUPPORT_LOG_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* While `on` is false, writing does nothing. Running out of memory empties the log and turns it
 * off, so a log that is on is complete. Each line starts with its line break, and there is no final
 * NUL. */
typedef struct {
    bool on;
    char *text;
    size_t length, capacity;
} uhc_log;

/* Leaves the log empty and off. */
void uhc_log_free(uhc_log *log);

/* Empties the log, keeps its memory, and returns it. */
static inline uhc_log *uhc_restart_log(uhc_log *log, bool on) {
    log->on = on;
    log->length = 0;
    return log;
}

void uhc_log_bytes(uhc_log *log, const char *bytes, size_t count);
void uhc_log_line(uhc_log *log, const char *keyword);
void uhc_log_number(uhc_log *log, int64_t number);

/* Ends one list of numbers, and starts the next. */
static inline void uhc_log_slash(uhc_log *log) {
    uhc_log_bytes(log, " /", 2);
}

/* Appends the first `length` bytes of `other`. If that is off, `log` is lost too. */
void uhc_log_append(uhc_log *log, const uhc_log *other, size_t length);

/* A copy of the first `length` bytes, for the caller to free. */
uhc_log uhc_log_copy(const uhc_log *log, size_t length);

/* Takes back what was written after the log had this length. */
static inline void uhc_log_truncate(uhc_log *log, size_t length) {
    log->length = length < log->length ? length : log->length;
}

#endif
