#include "formats/packing/layer.h"

#include "support/array.h"
#include "support/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* gzip has zlib to itself, because libarchive does not check gzip's checksum. */
static const uhc_layer_kind packings[] = {
    {"gzip", "\x1F\x8B", 0, false, &uhc_zlib_unpacker, NULL},
    {"bzip2", "1AY&SY", 4, false, &uhc_libarchive_unpacker, "archive_read_support_filter_bzip2"},
    {"xz", "\xFD\x37zXZ", 0, false, &uhc_libarchive_unpacker, "archive_read_support_filter_xz"},
    {"Zstandard", "\x28\xB5\x2F\xFD", 0, false, &uhc_libarchive_unpacker,
     "archive_read_support_filter_zstd"},
    {"Zstandard", "P*M\x18", 0, false, &uhc_libarchive_unpacker, /* as pzstd starts */
     "archive_read_support_filter_zstd"},
    {"zip", "PK\x03\x04", 0, true, &uhc_libarchive_unpacker,
     "archive_read_support_format_zip_streamable"},
    {"tar", "ustar", 257, true, &uhc_libarchive_unpacker, "archive_read_support_format_tar"},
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
    while (source->top) {
        uhc_layer *const layer = source->top;
        source->top = layer->inner;
        if (layer->packing)
            layer->packing->unpacker->stop(layer);
        free(layer);
    }
    if (source->owned)
        close(source->descriptor);
}

static bool read_stored(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                        uhc_error *error) {
    if (source->descriptor < 0) {
        const size_t left = source->size - source->stored;
        *count = left < room ? left : room;
        if (*count > 0)
            memcpy(bytes, source->bytes + source->stored, *count);
    } else {
        ssize_t got;
        do
            got = read(source->descriptor, bytes, room);
        while (got < 0 && errno == EINTR);
        if (got < 0)
            return UHC_FAIL(error, UHC_ERROR_SYSTEM, 0, "cannot read it: %s", strerror(errno));
        *count = (size_t)got;
    }
    source->stored += *count;
    return true;
}

static bool is_swollen(const uhc_layer *layer) {
    return layer->unpacked / UHC_MAX_UNPACKED_RATIO > layer->source->stored;
}

bool uhc_layer_count(uhc_layer *layer, size_t count, uhc_error *error) {
    layer->unpacked += count;
    return layer->unpacked <= UHC_FREE_UNPACKED_BYTES || !is_swollen(layer) ||
           UHC_FAIL(error, UHC_ERROR_LIMIT, 0,
                    "the %s data unpacks to more than %u MiB and to more than %u times its size, "
                    "which is past the limit; if it is a graph, unpack it first",
                    layer->packing->name, UHC_FREE_UNPACKED_BYTES >> 20, UHC_MAX_UNPACKED_RATIO);
}

static bool read_fresh(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                       uhc_error *error) {
    if (!layer->packing)
        return read_stored(layer->source, bytes, room, count, error);
    return layer->packing->unpacker->read(layer, bytes, room, count, error) &&
           uhc_layer_count(layer, *count, error);
}

bool uhc_layer_read(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                    uhc_error *error) {
    const size_t held = layer->peeked_count - layer->peeked_at;
    if (held == 0)
        return read_fresh(layer, bytes, room, count, error);
    *count = held < room ? held : room;
    memcpy(bytes, layer->peeked + layer->peeked_at, *count);
    layer->peeked_at += *count;
    return true;
}

/* A pipe may hand over a signature in pieces. No signature has a line end before it, so a short
 * line is enough, and a graph on a pipe need not wait for the next. */
static bool peek(uhc_layer *layer, uhc_error *error) {
    for (size_t count = 1; count > 0 && layer->peeked_count < sizeof layer->peeked &&
                           !memchr(layer->peeked, '\n', layer->peeked_count);
         layer->peeked_count += count)
        if (!read_fresh(layer, layer->peeked + layer->peeked_count,
                        sizeof layer->peeked - layer->peeked_count, &count, error))
            return false;
    return true;
}

/* A signature that is all text counts only among bytes that are not. */
static bool is_packed_as(const uhc_layer *layer, const uhc_layer_kind *packing) {
    const size_t length = strlen(packing->signature);
    return layer->peeked_count >= packing->offset + length &&
           memcmp(layer->peeked + packing->offset, packing->signature, length) == 0 &&
           (packing->offset == 0 || memcmp(layer->peeked, "BZh", 3) == 0 ||
            layer->peeked[packing->offset - 1] == '\0');
}

static const uhc_layer_kind *packing_of(const uhc_layer *layer) {
    for (size_t i = 0; i < sizeof packings / sizeof *packings; i++)
        if (is_packed_as(layer, &packings[i]))
            return &packings[i];
    return NULL;
}

static bool add_layer(uhc_source *source, const uhc_layer_kind *packing, uhc_error *error) {
    uhc_layer *const layer = uhc_zeros(1, sizeof *layer);
    if (!layer)
        return uhc_fail_memory(error);
    *layer = (uhc_layer){.packing = packing, .inner = source->top, .source = source};
    source->top = layer;
    return (!packing || packing->unpacker->start(layer, error)) && peek(layer, error);
}

static bool stack_layers(uhc_source *source, uhc_error *error) {
    if (!add_layer(source, NULL, error))
        return false;
    const uhc_layer_kind *packing;
    for (unsigned depth = 0; (packing = packing_of(source->top)); depth++) {
        if (depth == UHC_MAX_PACKING_LAYERS)
            return UHC_FAIL(error, UHC_ERROR_LIMIT, 0,
                            "the file is packed more than %u times over, which is past the limit",
                            UHC_MAX_PACKING_LAYERS);
        if (!add_layer(source, packing, error))
            return false;
    }
    for (const uhc_layer *layer = source->top; layer->packing; layer = layer->inner) {
        const size_t used = strlen(source->packing);
        snprintf(source->packing + used, sizeof source->packing - used, "%s%s", used ? " in " : "",
                 layer->packing->name);
    }
    return true;
}

bool uhc_source_read(uhc_source *source, unsigned char *bytes, size_t room, size_t *count,
                     uhc_error *error) {
    return (source->top || stack_layers(source, error)) &&
           uhc_layer_read(source->top, bytes, room, count, error);
}

bool uhc_source_on_trial(const uhc_source *source) {
    for (const uhc_layer *layer = source->top; layer && layer->packing; layer = layer->inner)
        if (layer->unpacked <= UHC_FREE_UNPACKED_BYTES &&
            (is_swollen(layer) || (layer->packing->is_archive && !source->member)))
            return true;
    return false;
}
