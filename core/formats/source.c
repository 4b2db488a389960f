#include "formats/source.h"

#include "support/array.h"
#include "support/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

#define GZIP_WINDOW_BITS (16 + MAX_WBITS) /* adding 16 asks zlib for the gzip wrapper */

struct uhc_gzip {
    z_stream stream;
    bool between_members; /* a gzip file is a series of members, and may end after any */
    unsigned char packed[UHC_CHUNK_BYTES];
};

bool uhc_source_open(uhc_source *source, const char *path, uhc_error *error) {
    *source = (uhc_source){.descriptor = STDIN_FILENO};
    if (strcmp(path, "-") == 0)
        return true;
    source->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    source->owned = source->descriptor >= 0;
    return source->owned ||
           UHC_FAIL(error, UHC_ERROR_SYSTEM, 0, "cannot open it: %s", strerror(errno));
}

void uhc_source_close(uhc_source *source) {
    if (source->gzip)
        inflateEnd(&source->gzip->stream);
    free(source->gzip);
    if (source->owned)
        close(source->descriptor);
}

static bool read_stored(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                        uhc_error *error) {
    if (source->descriptor < 0) {
        *count = source->size < room ? source->size : room;
        if (*count > 0) {
            memcpy(bytes, source->bytes, *count);
            source->bytes += *count;
            source->size -= *count;
        }
        return true;
    }
    ssize_t got;
    do
        got = read(source->descriptor, bytes, room);
    while (got < 0 && errno == EINTR);
    if (got < 0)
        return UHC_FAIL(error, UHC_ERROR_SYSTEM, 0, "cannot read it: %s", strerror(errno));
    *count = (size_t)got;
    return true;
}

static void *allocate_for_zlib(void *unused __attribute__((unused)), uInt count, uInt size) {
    return uhc_array(count, size);
}

static bool start_gzip(uhc_source *source, const unsigned char *bytes, size_t count,
                       uhc_error *error) {
    uhc_gzip *const gzip = source->gzip = uhc_zeros(1, sizeof *gzip);
    if (!gzip)
        return uhc_fail_memory(error);
    memcpy(gzip->packed, bytes, count);
    gzip->stream.next_in = gzip->packed;
    gzip->stream.avail_in = (uInt)count;
    gzip->stream.zalloc = allocate_for_zlib;
    return inflateInit2(&gzip->stream, GZIP_WINDOW_BITS) == Z_OK || uhc_fail_memory(error);
}

static bool inflate_some(uhc_gzip *gzip, uhc_error *error) {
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

static bool read_gzip(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                      uhc_error *error) {
    uhc_gzip *const gzip = source->gzip;
    z_stream *const stream = &gzip->stream;
    stream->next_out = bytes;
    stream->avail_out = (uInt)room;
    while (stream->avail_out == room) {
        if (stream->avail_in == 0) {
            size_t packed;
            if (!read_stored(source, gzip->packed, sizeof gzip->packed, &packed, error))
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

bool uhc_source_read(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                     uhc_error *error) {
    if (source->gzip)
        return read_gzip(source, bytes, room, count, error);
    if (!read_stored(source, bytes, room, count, error))
        return false;
    if (source->begun || *count == 0)
        return true;
    source->begun = true;
    if (*count == 1) { /* a pipe may hand over the two bytes of gzip's mark one by one */
        if (!read_stored(source, bytes + 1, room - 1, count, error))
            return false;
        ++*count;
    }
    if (*count < 2 || bytes[0] != 0x1FU || bytes[1] != 0x8BU)
        return true;
    return start_gzip(source, bytes, *count, error) && read_gzip(source, bytes, room, count, error);
}
