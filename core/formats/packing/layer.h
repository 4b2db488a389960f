/* Layers of packing. Each reads the one inside it, as tar reads gzip and gzip the stored bytes. */
#ifndef UHC_FORMATS_PACKING_LAYER_H
#define UHC_FORMATS_PACKING_LAYER_H

#include "formats/packing/source.h"

/* Reaches the end of tar's signature, which lies furthest in. */
#define UHC_PEEK_BYTES 262U

/* A way to unpack. `start` sets the layer's state, `read` is as uhc_source_read, and `stop` frees
 * the state, which may be NULL or half made. */
typedef struct {
    bool (*start)(uhc_layer *layer, uhc_error *error);
    bool (*read)(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                 uhc_error *error);
    void (*stop)(uhc_layer *layer);
} uhc_unpacker;

extern const uhc_unpacker uhc_zlib_unpacker, uhc_libarchive_unpacker;

typedef struct {
    const char *name;
    const char *signature;
    size_t offset;   /* of the signature */
    bool is_archive; /* it holds named files, not one stream */
    const uhc_unpacker *unpacker;
    const char *support; /* the function that turns it on in libarchive */
} uhc_layer_kind;

struct uhc_layer {
    const uhc_layer_kind *packing; /* NULL for the stored bytes */
    uhc_layer *inner;
    uhc_source *source;
    void *state;
    uint64_t unpacked; /* bytes so far */

    unsigned char peeked[UHC_PEEK_BYTES]; /* read to look for a signature, and not yet passed on */
    size_t peeked_at, peeked_count;
};

/* As uhc_source_read. */
bool uhc_layer_read(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                    uhc_error *error);

/* Counts bytes that the layer has unpacked, and fails past the limit. */
bool uhc_layer_count(uhc_layer *layer, size_t count, uhc_error *error);

#endif
