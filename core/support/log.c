#include "support/log.h"

#include "support/array.h"

#include <stdlib.h>
#include <string.h>

void uhc_log_free(uhc_log *log) {
    free(log->text);
    log->text = NULL;
    log->length = log->capacity = 0;
    log->on = false;
}

/* NULL if the log is off. */
static inline char *extend(uhc_log *log, size_t count) {
    if (log->on && log->length + count >= log->capacity) {
        char *const text = uhc_grow(log->text, &log->capacity, log->length + count + 1, 1);
        if (text)
            log->text = text;
        else
            uhc_log_free(log);
    }
    if (!log->on)
        return NULL;
    log->length += count;
    return log->text + log->length - count;
}

void uhc_log_bytes(uhc_log *log, const char *bytes, size_t count) {
    char *const place = extend(log, count);
    if (place && count > 0)
        memcpy(place, bytes, count);
}

void uhc_log_line(uhc_log *log, const char *keyword) {
    uhc_log_bytes(log, "\n", 1);
    uhc_log_bytes(log, keyword, strlen(keyword));
}

void uhc_log_number(uhc_log *log, int64_t number) {
    uint64_t magnitude = number < 0 ? -(uint64_t)number : (uint64_t)number;
    size_t length = number < 0 ? 3 : 2;
    for (uint64_t rest = magnitude; rest >= 10; rest /= 10)
        length++;
    char *const place = extend(log, length);
    if (!place)
        return;
    place[0] = ' ';
    place[1] = '-';
    do
        place[--length] = (char)('0' + magnitude % 10);
    while ((magnitude /= 10) > 0);
}

void uhc_log_append(uhc_log *log, const uhc_log *other, size_t length) {
    if (other->on)
        uhc_log_bytes(log, other->text, length);
    else
        uhc_log_free(log);
}

uhc_log uhc_log_copy(const uhc_log *log, size_t length) {
    uhc_log copy = {.on = true};
    uhc_log_append(&copy, log, length);
    return copy;
}
