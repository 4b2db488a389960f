/* Turning bytes in any common encoding into clean text: UTF-8 with LF line ends, and without
 * byte-order marks, no-break spaces or NULs. No later stage has to think about encodings. */
#ifndef UHC_FORMATS_ENCODING_H
#define UHC_FORMATS_ENCODING_H

#include "uhc.h"

#include <iconv.h>

/* One byte of Windows-1252 can take this many in UTF-8. */
#define UHC_DECODED_GROWTH 3U

#define UHC_LAST_CODE_POINT 0x10FFFFU

/* How many bytes uhc_decoder_start needs, unless the file is shorter. */
#define UHC_SIGNATURE_BYTES 4U

/* And how many if those are "<?xm", so that it sees the encoding that XML declares. */
#define UHC_DECLARATION_BYTES 256U

typedef struct {
    unsigned unit; /* bytes in a code unit: 1, 2 or 4; 0 before the start */
    bool big_endian;
    bool after_return;    /* the last character was CR, so an LF now ends no line */
    bool after_end_mark;  /* a DOS ^Z has been seen */
    uint64_t line;        /* of the next character */
    uint64_t legacy_line; /* of the first byte that was read as Windows-1252, or 0 */
    bool converts;        /* from an encoding that XML declares */
    iconv_t converter;
    char declared[32];
} uhc_decoder;

/* Tells the encoding from a file's first bytes, and refuses well-known binary files. */
bool uhc_decoder_start(uhc_decoder *decoder, const unsigned char *bytes, size_t size,
                       uhc_error *error);

void uhc_decoder_end(uhc_decoder *decoder);

/* What the text has been read as so far. It is static, or belongs to the decoder. */
const char *uhc_encoding_name(const uhc_decoder *decoder);

/* Decodes from `*bytes` to `*text` and moves both on, also on failure. Unless these are the `last`
 * bytes, it leaves a character that may be incomplete. O(bytes). */
bool uhc_decode(uhc_decoder *decoder, const unsigned char **bytes, const unsigned char *end,
                bool last, char **text, uhc_error *error);

/* A copy of a file name or an argument as valid UTF-8, which the caller frees. NULL when out of
 * memory. */
char *uhc_valid_utf8(const char *bytes, size_t size);

/* Writes one to four bytes, and returns their end. */
char *uhc_put_utf8(char *text, uint32_t code_point);

/* The character that UTF-16 writes as `high` and `low`, or 0 if they are no such pair. */
uint32_t uhc_surrogate_pair(uint32_t high, uint32_t low);

/* Text pasted from a web page has these, and nobody can see that they are not spaces. */
static inline bool uhc_is_no_break_space(uint32_t code_point) {
    return code_point == 0xA0U || code_point == 0x2007U || code_point == 0x202FU;
}

static inline bool uhc_is_surrogate(uint32_t code_point) {
    return code_point >= 0xD800U && code_point <= 0xDFFFU;
}

#endif
