/* The bytes of a file or a block of memory, inflated if they are gzipped. */
#ifndef UHC_FORMATS_SOURCE_H
#define UHC_FORMATS_SOURCE_H

#include "uhc.h"

typedef struct uhc_gzip uhc_gzip;

/* For memory, set `descriptor` to -1, fill in `bytes` and `size`, and zero the rest. */
typedef struct {
    int descriptor;
    bool owned; /* the descriptor is ours to close */
    bool begun; /* the first bytes have told whether this is gzip */
    const unsigned char *bytes;
    size_t size;
    uhc_gzip *gzip;
} uhc_source;

/* "-" is standard input. The source may be closed even if this fails. */
bool uhc_source_open(uhc_source *source, const char *path, uhc_error *error);
void uhc_source_close(uhc_source *source);

#define UHC_CHUNK_BYTES 16384U

/* Reads what is at hand, at most `room` bytes, which is from 2 to UHC_CHUNK_BYTES. `*count` is 0
 * only at the end. */
bool uhc_source_read(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                     uhc_error *error);

#endif
