#include "formats/encoding.h"

#include "formats/text.h"
#include "support/array.h"
#include "support/error.h"

#include <errno.h>
#include <string.h>

#define BYTE_ORDER_MARK 0xFEFFU
#define ZERO_WIDTH_SPACE 0x200BU
#define DOS_END_MARK 0x1AU

typedef struct {
    uint32_t code_point;
    size_t width; /* in bytes; 0 when the bytes run out inside it */
    bool legacy;  /* read as Windows-1252 */
} character;

static const struct {
    const char *signature;
    const char *advice;
} binary_files[] = {
    {"\xD0\xCF\x11\xE0", "an Office document; save the sheet as CSV"},
    {"7z\xBC\xAF", "a 7-Zip archive; unpack it first"},
    {"Rar!", "a RAR archive; unpack it first"},
    {"\x04\x22M\x18", "compressed with LZ4; unpack it first"},
    {"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"},
    {"%PDF-", "a PDF document, not a text file"},
    {"\x89PNG", "a picture, not a text file"},
    {"\xFF\xD8\xFF", "a picture, not a text file"},
};

static bool starts_with(const unsigned char *bytes, size_t size, const char *signature) {
    return size >= strlen(signature) && memcmp(bytes, signature, strlen(signature)) == 0;
}

static uint32_t code_unit(const uhc_decoder *decoder, const unsigned char *bytes) {
    uint32_t value = 0;
    for (unsigned i = 0; i < decoder->unit; i++)
        value = value << 8 | bytes[decoder->big_endian ? i : decoder->unit - 1 - i];
    return value;
}

/* Without a byte-order mark, wide text shows in its zero bytes: every separator, digit and line
 * end is ASCII. No other text has zero bytes at all. Returns how well an encoding fits. */
static size_t fit(const uhc_decoder *decoder, const unsigned char *bytes, size_t size) {
    size_t ascii = 0;
    size_t i = 0;
    for (; i + decoder->unit <= size && i < 256; i += decoder->unit) {
        const uint32_t value = code_unit(decoder, bytes + i);
        if (i == 0 && value == BYTE_ORDER_MARK)
            return SIZE_MAX;
        if (value == 0 || value > UHC_LAST_CODE_POINT)
            return 0;
        ascii += value < 0x80U;
    }
    return 5 * ascii * decoder->unit >= i ? ascii : 0; /* one stray NUL is no evidence */
}

/* Editors save a file as UTF-8 and leave its declaration alone, so one of the encodings that are
 * read anyway changes nothing. */
static bool follow_declaration(uhc_decoder *decoder, uhc_text text, uhc_error *error) {
    if (!uhc_take_prefix(&text, "<?xml"))
        return true;
    text = uhc_take_piece(&text, ">");
    while (!uhc_is_empty(text) && !uhc_take_prefix(&text, "encoding"))
        text.at++;
    uhc_take_piece(&text, "\"'");
    text.at += !uhc_is_empty(text);
    const uhc_text name = uhc_take_piece(&text, "\"'/");
    if (uhc_is_empty(name) || uhc_starts_with(name, "utf") || uhc_starts_with(name, "ucs") ||
        uhc_is_among(name, "unicode ascii us-ascii iso-8859-1 latin1 latin-1 windows-1252 cp1252"))
        return true;
    snprintf(decoder->declared, sizeof decoder->declared, "%.31s", uhc_excerpt_of(name).string);
    /* Messages quote the name, and iconv passes over stray bytes in it. */
    for (char *at = decoder->declared; *at; at++)
        if ((unsigned char)*at > '~')
            *at = '?';
    decoder->converter = iconv_open("UTF-32LE", decoder->declared);
    decoder->converts = (intptr_t)decoder->converter != -1;
    return decoder->converts || errno != ENOMEM || uhc_fail_memory(error);
}

void uhc_decoder_end(uhc_decoder *decoder) {
    if (decoder->converts)
        iconv_close(decoder->converter);
}

bool uhc_decoder_start(uhc_decoder *decoder, const unsigned char *bytes, size_t size,
                       uhc_error *error) {
    *decoder = (uhc_decoder){.unit = 1, .line = 1};
    for (size_t i = 0; i < sizeof binary_files / sizeof *binary_files; i++)
        if (starts_with(bytes, size, binary_files[i].signature))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "this is %s", binary_files[i].advice);
    size_t best = 0;
    for (unsigned choice = 0; choice < 4; choice++) {
        const uhc_decoder wide = {.unit = choice < 2 ? 4 : 2, .big_endian = choice % 2, .line = 1};
        const size_t score = fit(&wide, bytes, size);
        if (score > best) {
            best = score;
            *decoder = wide;
        }
    }
    const char *const text = (const char *)bytes;
    return decoder->unit > 1 || follow_declaration(decoder, (uhc_text){text, text + size}, error);
}

const char *uhc_encoding_name(const uhc_decoder *decoder) {
    if (decoder->converts)
        return decoder->declared;
    if (decoder->unit > 1)
        return decoder->unit == 2 ? "UTF-16" : "UTF-32";
    return decoder->legacy_line > 0 ? "Windows-1252" : "UTF-8";
}

static character windows_1252(unsigned char byte) {
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return (character){byte < 0xA0U ? from_0x80[byte - 0x80U] : byte, 1, true};
}

/* Each byte that is not UTF-8 falls back alone, so a name decodes alike wherever it stands. */
static character narrow_character(const unsigned char *bytes, size_t size, bool last) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char lead = bytes[0];
    if (lead < 0x80U)
        return (character){lead, 1, false};
    if (lead < 0xC2U || lead > 0xF4U)
        return windows_1252(lead);
    const size_t width = 2U + (lead >= 0xE0U) + (lead >= 0xF0U);
    if (size < width)
        return last ? windows_1252(lead) : (character){0};
    uint32_t value = lead & (0x7FU >> width);
    for (size_t i = 1; i < width; i++) {
        if ((bytes[i] & 0xC0U) != 0x80U)
            return windows_1252(lead);
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < smallest[width] || value > UHC_LAST_CODE_POINT || uhc_is_surrogate(value))
        return windows_1252(lead);
    return (character){value, width, false};
}

/* A broken character comes back as NUL, which no text may hold. */
static character declared_character(const uhc_decoder *decoder, const unsigned char *bytes,
                                    size_t size) {
    if (bytes[0] < 0x80U)
        return (character){bytes[0], 1, false};
    char source[UHC_SIGNATURE_BYTES];
    for (size_t width = 1; width <= sizeof source; width++) {
        if (width > size)
            return (character){0};
        unsigned char target[4] = {0};
        char *from = memcpy(source, bytes, width);
        char *to = (char *)target;
        size_t room = sizeof target;
        if (iconv(decoder->converter, &from, &(size_t){width}, &to, &room) != (size_t)-1) {
            iconv(decoder->converter, NULL, NULL, &to, &room); /* it may wait for an accent */
            return (character){code_unit(&(uhc_decoder){.unit = 4}, target), width, false};
        }
    }
    return (character){0, 1, false};
}

uint32_t uhc_surrogate_pair(uint32_t high, uint32_t low) {
    if (high >> 10 != 0xD800U >> 10 || low >> 10 != 0xDC00U >> 10)
        return 0;
    return 0x10000U + ((high & 0x3FFU) << 10 | (low & 0x3FFU));
}

/* A broken character comes back as NUL, which no text may hold. */
static character wide_character(const uhc_decoder *decoder, const unsigned char *bytes,
                                size_t size) {
    if (size < decoder->unit)
        return (character){0};
    const uint32_t value = code_unit(decoder, bytes);
    if (!uhc_is_surrogate(value))
        return (character){value > UHC_LAST_CODE_POINT ? 0 : value, decoder->unit, false};
    if (size < 4)
        return (character){0};
    const uint32_t low = decoder->unit == 2 ? code_unit(decoder, bytes + 2) : 0;
    return (character){uhc_surrogate_pair(value, low), 4, false};
}

char *uhc_put_utf8(char *text, uint32_t code_point) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = 0U + (code_point >= 0x80U) + (code_point >= 0x800U) + (code_point >= 0x10000U);
    *text++ = (char)(leads[more] | code_point >> 6 * more);
    while (more-- > 0)
        *text++ = (char)(0x80U | (code_point >> 6 * more & 0x3FU));
    return text;
}

static bool put_character(uhc_decoder *decoder, character next, char **text, uhc_error *error) {
    const uint32_t value = next.code_point;
    const bool ends_pair = decoder->after_return && value == '\n';
    decoder->after_return = value == '\r';
    if (next.legacy && decoder->legacy_line == 0)
        decoder->legacy_line = decoder->line;
    if (value == '\r' || value == '\n') {
        if (!ends_pair) {
            *(*text)++ = '\n';
            decoder->line++;
        }
    } else if (value == DOS_END_MARK) {
        decoder->after_end_mark = true;
    } else if (value < '\t' || decoder->after_end_mark) {
        return UHC_FAIL(error, UHC_ERROR_INPUT, decoder->line,
                        "this is binary data or damaged text; save the file as plain text");
    } else if (uhc_is_no_break_space(value)) {
        *(*text)++ = ' ';
    } else if (value != BYTE_ORDER_MARK && value != ZERO_WIDTH_SPACE) {
        *text = uhc_put_utf8(*text, value);
    }
    return true;
}

/* Nearly all input is ASCII that needs no change. */
static void copy_ascii(uhc_decoder *decoder, const unsigned char **bytes, const unsigned char *end,
                       char **text) {
    const unsigned char *at = *bytes;
    uint64_t lines = 0;
    for (; at < end; at++) {
        if (*at >= ' ' && *at < 0x80U)
            continue;
        if (*at != '\n' && *at != '\t')
            break;
        lines += *at == '\n';
    }
    memcpy(*text, *bytes, (size_t)(at - *bytes));
    *text += at - *bytes;
    *bytes = at;
    decoder->line += lines;
}

bool uhc_decode(uhc_decoder *decoder, const unsigned char **bytes, const unsigned char *end,
                bool last, char **text, uhc_error *error) {
    for (;;) {
        if (decoder->unit == 1 && !decoder->after_return && !decoder->after_end_mark)
            copy_ascii(decoder, bytes, end, text);
        const size_t size = (size_t)(end - *bytes);
        if (size == 0)
            return true;
        const character next = decoder->converts    ? declared_character(decoder, *bytes, size)
                               : decoder->unit == 1 ? narrow_character(*bytes, size, last)
                                                    : wide_character(decoder, *bytes, size);
        if (next.width == 0)
            return !last ||
                   UHC_FAIL(error, UHC_ERROR_INPUT, decoder->line,
                            "the file ends inside a %s character", uhc_encoding_name(decoder));
        if (!put_character(decoder, next, text, error))
            return false;
        *bytes += next.width;
    }
}

char *uhc_valid_utf8(const char *bytes, size_t size) {
    char *const copy = uhc_array(size + 1, UHC_DECODED_GROWTH);
    if (!copy)
        return NULL;
    char *end = copy;
    for (size_t i = 0; i < size;) {
        const character next = narrow_character((const unsigned char *)bytes + i, size - i, true);
        end = uhc_put_utf8(end, next.code_point);
        i += next.width;
    }
    *end = '\0';
    return copy;
}
