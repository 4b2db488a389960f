/* Filling in a uhc_error. */
#ifndef UHC_SUPPORT_ERROR_H
#define UHC_SUPPORT_ERROR_H

#include "uhc.h"

/* `error` may be NULL. */
void uhc_set_error(uhc_error *error, uhc_error_code code, uint64_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

/* Sets the error and yields false, for `return UHC_FAIL(error, code, line, format, ...)`. It is a
 * macro so that the compiler and the analyser see the false. */
#define UHC_FAIL(...) (uhc_set_error(__VA_ARGS__), false)

static inline bool uhc_fail_memory(uhc_error *error) {
    return UHC_FAIL(error, UHC_ERROR_MEMORY, 0, "out of memory");
}

#endif
