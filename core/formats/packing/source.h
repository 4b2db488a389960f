/* The bytes of a file or a block of memory, unpacked if they are compressed or archived. */
#ifndef UHC_FORMATS_PACKING_SOURCE_H
#define UHC_FORMATS_PACKING_SOURCE_H

#include "uhc.h"

typedef struct uhc_layer uhc_layer;

/* For memory, set `descriptor` to -1, fill in `bytes` and `size`, and zero the rest. A source must
 * not move once it has been read from. */
typedef struct {
    int descriptor;
    bool owned; /* the descriptor is ours to close */
    const unsigned char *bytes;
    size_t size;
    const char *member; /* NULL, or the one file of an archive to read, in any folder */
    bool has_member;    /* it has been found */
    uint64_t stored;    /* bytes read so far, before unpacking */
    uhc_layer *top;     /* NULL before the first read */
    char packing[64];   /* such as "tar in gzip"; empty for a plain file */
} uhc_source;

/* "-" is standard input. The source may be closed even if this fails. */
bool uhc_source_open(uhc_source *source, const char *path, uhc_error *error);
void uhc_source_close(uhc_source *source);

#define UHC_CHUNK_BYTES 16384U

/* Reads what is at hand, at most `room` bytes, which is from 1 to UHC_CHUNK_BYTES. `*count` is 0
 * only at the end. */
bool uhc_source_read(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                     uhc_error *error);

/* Whether the source may yet be refused as a whole: it is swelling towards the limit on unpacking,
 * or is an archive that could hold a second file. Reading on, before any parsing, finds that out
 * at the speed of unpacking. True for at most UHC_FREE_UNPACKED_BYTES. */
bool uhc_source_on_trial(const uhc_source *source);

#endif
