/* What graph6 and sparse6 share (McKay's formats.txt, in nauty). Each graph is a line of characters
 * from ? to ~, which hold six bits each, and starts with its number of vertices. */
#ifndef UHC_FORMATS_SIX_H
#define UHC_FORMATS_SIX_H

#include "formats/formats.h"

#define UHC_SIX_BIAS 63U

static inline unsigned uhc_six_bits(char byte) {
    return (unsigned char)byte - UHC_SIX_BIAS;
}

/* The characters that follow the vertex count in graph6. */
uint64_t uhc_graph6_length(uint64_t vertex_count);

/* These add the edges in `body`, the characters after the vertex count. */
bool uhc_decode_graph6(uhc_builder *builder, uhc_text body);
bool uhc_decode_sparse6(uhc_builder *builder, uhc_text body);

typedef struct {
    FILE *stream;
    uint64_t bits; /* the last `count` of them wait for a full character */
    unsigned count;
} uhc_six_writer;

/* Writes the low `count` bits of `value`, at most 36, highest first. */
void uhc_six_put(uhc_six_writer *writer, uint64_t value, unsigned count);
void uhc_six_put_size(uhc_six_writer *writer, uint32_t vertex_count);

/* Refuses a body that would make a line too long to read back. */
bool uhc_six_fits(uint64_t length, const char *format, const char *other, uhc_error *error);

#endif
