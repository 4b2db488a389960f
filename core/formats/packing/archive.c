/* bzip2, xz, Zstandard, zip and tar, through libarchive. It is loaded only when a file needs it:
 * with the dozen libraries that it brings, linking it would slow the start of every timed run. */
#include "formats/packing/layer.h"

#include "formats/text.h"
#include "support/array.h"
#include "support/error.h"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>

#define LIBARCHIVE "libarchive.so.13"

#define FOR_EACH_FUNCTION(DO)                                                                      \
    DO(archive_read_new)                                                                           \
    DO(archive_read_support_format_raw)                                                            \
    DO(archive_read_support_format_empty)                                                          \
    DO(archive_read_open)                                                                          \
    DO(archive_read_next_header)                                                                   \
    DO(archive_read_data)                                                                          \
    DO(archive_read_free)                                                                          \
    DO(archive_errno)                                                                              \
    DO(archive_error_string)                                                                       \
    DO(archive_entry_pathname)                                                                     \
    DO(archive_entry_filetype)

typedef struct {
#define DECLARE(name) __typeof__(name) *(name);
    FOR_EACH_FUNCTION(DECLARE)
    int (*support)(struct archive *archive);

    struct archive *archive;
    bool ended;
    uhc_excerpt file;      /* the name of the one that is being read */
    uhc_error inner_error; /* libarchive cannot carry ours */
    unsigned char packed[UHC_CHUNK_BYTES];
} archive_state;

/* C has no cast from dlsym's result to a function pointer, so its bytes are copied. */
static bool find_function(void *library, const char *name, void *function) {
    void *const address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static bool load_library(archive_state *state, const uhc_layer_kind *packing, uhc_error *error) {
    void *const library = dlopen(LIBARCHIVE, RTLD_LAZY | RTLD_NODELETE);
    bool found = library && find_function(library, packing->support, &state->support);
#define FIND(name) found = found && find_function(library, #name, &state->name);
    FOR_EACH_FUNCTION(FIND)
    if (library)
        dlclose(library);
    return found || UHC_FAIL(error, UHC_ERROR_SYSTEM, 0,
                             "reading %s needs " LIBARCHIVE ", which cannot be loaded; install "
                             "libarchive, or unpack the file first",
                             packing->name);
}

static la_ssize_t supply(struct archive *archive __attribute__((unused)), void *context,
                         const void **bytes) {
    uhc_layer *const layer = context;
    archive_state *const state = layer->state;
    size_t count;
    *bytes = state->packed;
    if (!uhc_layer_read(layer->inner, state->packed, sizeof state->packed, &count,
                        &state->inner_error))
        return ARCHIVE_FATAL;
    return (la_ssize_t)count;
}

/* Names and messages from an archive may be in any encoding, so only ASCII is shown. */
static uhc_excerpt printable(const char *bytes) {
    uhc_excerpt excerpt = uhc_excerpt_of(uhc_trim(uhc_text_of(bytes ? bytes : "?")));
    for (char *at = excerpt.string; *at; at++)
        if ((unsigned char)*at > '~')
            *at = '?';
    return excerpt;
}

static bool fail(const uhc_layer *layer, uhc_error *error) {
    const archive_state *const state = layer->state;
    if (state->inner_error.code != UHC_OK)
        return UHC_FAIL(error, state->inner_error.code, 0, "%s", state->inner_error.message);
    if (state->archive_errno(state->archive) == ENOMEM)
        return uhc_fail_memory(error);
    const char *const cause = state->archive_error_string(state->archive);
    return UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the %s data cannot be unpacked: %s",
                    layer->packing->name, printable(cause ? cause : "it is cut short").string);
}

/* macOS adds files to an archive unasked. */
static bool is_wanted(const uhc_layer *layer, const char *path) {
    const char *const slash = strrchr(path, '/');
    const uhc_text name = uhc_text_of(slash ? slash + 1 : path);
    if (layer->source->member && layer->packing->is_archive)
        return uhc_is_among(name, layer->source->member);
    return !uhc_starts_with(name, "._") && !uhc_is_among(name, ".DS_Store");
}

static bool is_part_of_workbook(const char *path) {
    const uhc_text name = uhc_text_of(path);
    return uhc_is_among(name, "[Content_Types].xml mimetype") || uhc_starts_with(name, "_rels/") ||
           uhc_starts_with(name, "docProps/") || uhc_starts_with(name, "xl/");
}

/* What is passed over still has to be unpacked, so it counts towards the limit. */
static bool skip_entry(uhc_layer *layer, uhc_error *error) {
    const archive_state *const state = layer->state;
    unsigned char bytes[UHC_CHUNK_BYTES];
    la_ssize_t count;
    while ((count = state->archive_read_data(state->archive, bytes, sizeof bytes)) > 0)
        if (!uhc_layer_count(layer, (size_t)count, error))
            return false;
    return count == 0 || fail(layer, error);
}

/* Moves to the next file that could be a graph and notes its name, or to the end. */
static bool next_file(uhc_layer *layer, uhc_error *error) {
    archive_state *const state = layer->state;
    for (;;) {
        struct archive_entry *entry;
        const int status = state->archive_read_next_header(state->archive, &entry);
        state->ended = status == ARCHIVE_EOF;
        if (state->ended)
            return true;
        if (status != ARCHIVE_OK && status != ARCHIVE_WARN) /* a name outside the locale warns */
            return fail(layer, error);
        const char *const path = state->archive_entry_pathname(entry);
        if (path && is_part_of_workbook(path))
            return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                            "this is a spreadsheet or an Office document; save the sheet as CSV");
        if (state->archive_entry_filetype(entry) == AE_IFREG &&
            is_wanted(layer, path ? path : "")) {
            layer->source->has_member |= layer->packing->is_archive;
            state->file = printable(path);
            return true;
        }
        if (!skip_entry(layer, error))
            return false;
    }
}

static bool start_archive(uhc_layer *layer, uhc_error *error) {
    archive_state *const state = layer->state = uhc_zeros(1, sizeof *state);
    if (!state)
        return uhc_fail_memory(error);
    if (!load_library(state, layer->packing, error))
        return false;
    state->archive = state->archive_read_new();
    if (!state->archive)
        return uhc_fail_memory(error);
    if (!layer->packing->is_archive) {
        state->archive_read_support_format_raw(state->archive);
        state->archive_read_support_format_empty(state->archive);
    }
    /* Anything less than OK means that libarchive would run an outside program. */
    if (state->support(state->archive) != ARCHIVE_OK ||
        state->archive_read_open(state->archive, layer, NULL, supply, NULL) != ARCHIVE_OK)
        return fail(layer, error);
    return next_file(layer, error) &&
           (!state->ended || !layer->packing->is_archive ||
            UHC_FAIL(error, UHC_ERROR_INPUT, 0, "the %s archive holds no %s", layer->packing->name,
                     layer->source->member ? layer->source->member : "file"));
}

/* The checksums of the layers inside come after the archive's own end. */
static bool finish(uhc_layer *layer, uhc_error *error) {
    archive_state *const state = layer->state;
    const uhc_excerpt first = state->file;
    if (!next_file(layer, error))
        return false;
    if (!state->ended)
        return UHC_FAIL(error, UHC_ERROR_INPUT, 0,
                        "the %s archive holds several files, such as \"%s\" and \"%s\"; unpack the "
                        "one that is the graph",
                        layer->packing->name, first.string, state->file.string);
    for (size_t count = 1; count > 0;)
        if (!uhc_layer_read(layer->inner, state->packed, sizeof state->packed, &count, error))
            return false;
    return true;
}

static bool read_archive(uhc_layer *layer, unsigned char *bytes, size_t room, size_t *count,
                         uhc_error *error) {
    const archive_state *const state = layer->state;
    *count = 0;
    if (state->ended)
        return true;
    const la_ssize_t got = state->archive_read_data(state->archive, bytes, room);
    if (got < 0)
        return fail(layer, error);
    *count = (size_t)got;
    return got > 0 || finish(layer, error);
}

static void stop_archive(uhc_layer *layer) {
    archive_state *const state = layer->state;
    if (state && state->archive)
        state->archive_read_free(state->archive);
    free(state);
}

const uhc_unpacker uhc_libarchive_unpacker = {start_archive, read_archive, stop_archive};
