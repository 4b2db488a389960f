#include "support/error.h"

#include <stdarg.h>
#include <string.h>

/* A message that did not fit may end inside a character. Dropping its last character, if that is
 * not ASCII, keeps it valid UTF-8. */
static void drop_split_character(char *message) {
    size_t length = strlen(message);
    while (length > 0 && ((unsigned char)message[length - 1] & 0xC0U) == 0x80U)
        length--;
    if (length > 0 && (unsigned char)message[length - 1] >= 0xC0U)
        length--;
    message[length] = '\0';
}

void uhc_set_error(uhc_error *error, uhc_error_code code, uint64_t line, const char *format, ...) {
    if (!error)
        return;
    error->code = code;
    error->line = line;
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    if (length >= (int)sizeof error->message)
        drop_split_character(error->message);
}
