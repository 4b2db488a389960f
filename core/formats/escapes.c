#include "formats/escapes.h"

#include "formats/encoding.h"

/* Takes from `fewest` to `most` digits. 0 if they are not there. A no-break space is a
 * space, as it is when it is written out. */
static uint32_t take_digits(uhc_text *text, uint32_t base, unsigned fewest, unsigned most) {
    static const char digits[] = "0123456789abcdef";
    uint32_t value = 0;
    unsigned count = 0;
    for (; count < most; count++, text->at++) {
        const char *const digit = memchr(digits, uhc_lower(uhc_first(*text)), base);
        if (!digit)
            break;
        value = value * base + (uint32_t)(digit - digits);
    }
    if (count < fewest)
        return 0;
    return uhc_is_no_break_space(value) ? ' ' : value;
}

uint32_t uhc_take_escape(uhc_text *text) {
    static const char letters[] = "\"'\\/bfnrt";
    static const char meanings[] = "\"'\\/\b\f\n\r\t";
    if (uhc_is_one_of(uhc_first(*text), letters))
        return (unsigned char)meanings[strchr(letters, *text->at++) - letters];
    if (uhc_take_prefix(text, "x"))
        return take_digits(text, 16, 2, 2);
    const uint32_t unit = uhc_take_prefix(text, "u") ? take_digits(text, 16, 4, 4) : 0;
    if (!uhc_is_surrogate(unit))
        return unit;
    return uhc_take_prefix(text, "\\u") ? uhc_surrogate_pair(unit, take_digits(text, 16, 4, 4)) : 0;
}

uint32_t uhc_take_entity(uhc_text *text) {
    static const char *const names[] = {"amp;", "lt;", "gt;", "quot;", "apos;"};
    static const char meanings[] = "&<>\"'";
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (uhc_take_prefix(text, names[i]))
            return (unsigned char)meanings[i];
    if (!uhc_take_prefix(text, "#"))
        return 0;
    const uint32_t value = take_digits(text, uhc_take_prefix(text, "x") ? 16 : 10, 1, 7);
    return uhc_take_prefix(text, ";") && value <= UHC_LAST_CODE_POINT && !uhc_is_surrogate(value)
               ? value
               : 0;
}
