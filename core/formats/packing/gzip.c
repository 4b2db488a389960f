/* gzip, through zlib. */
#include "formats/packing/layer.h"

#include "support/array.h"
#include "support/error.h"

#include <stdlib.h>
#include <zlib.h>

#define GZIP_WINDOW_BITS (16 + MAX_WBITS) /* adding 16 asks zlib for the gzip wrapper */

typedef struct {
    z_stream stream;
    bool between_members; /* a gzip file is a series of members, and may end after any */
    unsigned char packed[UHC_CHUNK_BYTES];
} gzip_state;

static void *allocate_for_zlib(void *unused __attribute__((unused)), uInt count, uInt size) {
    return uhc_array(count, size);
}

static bool start_gzip(uhc_layer *layer, uhc_error *error) {
    gzip_state *const gzip = layer->state = uhc_zeros(1, sizeof *gzip);
    if (!gzip)
        return uhc_fail_memory(error);
    gzip->stream.zalloc = allocate_for_zlib;
    return inflateInit2(&gzip->stream, GZIP_WINDOW_BITS) == Z_OK || uhc_fail_memory(error);
}

static bool inflate_some(gzip_state *gzip, uhc_error *error) {
    z_stream *const stream = &gzip->stream;
    if (gzip->between_members && *stream->next_in == 0) { /* padding to a block size */
        stream->next_in++;
        stream->avail_in--;
        return true;
    }
    const int status = inflate(stream, Z_NO_FLUSH);
    gzip->between_members = status == Z_STREAM_END;
    if (status == Z_MEM_ERROR)
        return uhc_fail_memory(error);
    if (status == Z_OK || (status == Z_STREAM_END && inflateReset(stream) == Z_OK))
        return true;
    return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the gzip data is damaged: %s",
                    stream->msg ? stream->msg : "it cannot be inflated");
}

static bool read_gzip(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                      uhc_error *error) {
    gzip_state *const gzip = layer->state;
    z_stream *const stream = &gzip->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room) {
        if (stream->avail_in == 0) {
            size_t packed;
            if (!uhc_layer_read(layer->inner, gzip->packed, sizeof gzip->packed, &packed, error))
                return false;
            if (packed == 0 && gzip->between_members)
                break;
            if (packed == 0)
                return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the gzip data is cut short");
            stream->next_in = gzip->packed;
            stream->avail_in = (uInt)packed;
        }
        if (!inflate_some(gzip, error))
            return false;
    }
    *count = room - stream->avail_out;
    return true;
}

static void stop_gzip(uhc_layer *layer) {
    gzip_state *const gzip = layer->state;
    if (gzip)
        inflateEnd(&gzip->stream);
    free(gzip);
}

const uhc_unpacker uhc_zlib_unpacker = {start_gzip, read_gzip, stop_gzip};
