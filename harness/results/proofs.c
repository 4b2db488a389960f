#include "results/proofs.h"

#include "support/files.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#define ZLIB_CONST
#include <zlib.h>

enum {
    GZIP_WINDOW_BITS = 15 + 16,
    MEMORY_LEVEL = 8,
    CHUNK_BYTES = 1 << 16
};

static void write_gzip(FILE *stream, const char *bytes, size_t size) {
    z_stream packer = {.next_in = (const unsigned char *)bytes};
    if (deflateInit2(&packer, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS, MEMORY_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        must(NULL);
    for (int status = Z_OK; status != Z_STREAM_END;) {
        unsigned char chunk[CHUNK_BYTES];
        const size_t left = size - packer.total_in;
        packer.avail_in = left < CHUNK_BYTES ? (uInt)left : CHUNK_BYTES;
        packer.next_out = chunk;
        packer.avail_out = CHUNK_BYTES;
        status = deflate(&packer, packer.avail_in == left ? Z_FINISH : Z_NO_FLUSH);
        fwrite(chunk, 1, CHUNK_BYTES - packer.avail_out, stream);
    }
    deflateEnd(&packer);
}

/* The caller frees it. NULL on failure. */
static char *text_of_proof(const uhc_result *result, size_t *size, uhc_error *error) {
    char *bytes = NULL;
    FILE *const stream = must(open_memstream(&bytes, size));
    const bool written = uhc_write_proof(stream, result, error);
    must(fclose(stream) == 0 ? bytes : NULL);
    if (!written)
        free(bytes);
    return written ? bytes : NULL;
}

bool write_packed_proof(FILE *stream, const uhc_result *result, uhc_error *error) {
    size_t size = 0;
    char *const bytes = text_of_proof(result, &size, error);
    if (!bytes)
        return false;
    write_gzip(stream, bytes, size);
    free(bytes);
    return true;
}

/* zlib passes other content through. A file that is cut short shows only in its error state. */
static ssize_t read_unpacked(void *file, char *bytes, size_t size) {
    const int count = gzread(file, bytes, size < CHUNK_BYTES ? (unsigned)size : CHUNK_BYTES);
    int status = Z_OK;
    gzerror(file, &status);
    return status == Z_OK ? count : -1;
}

bool check_proof_file(const char *path, const uhc_graph *graph, bool is_path, size_t memory_limit,
                      uhc_certified *bounds, uhc_error *error) {
    gzFile file = same_text(path, "-") ? gzdopen(dup(STDIN_FILENO), "rb") : gzopen(path, "rbe");
    if (!file) {
        *error = (uhc_error){.code = UHC_ERROR_SYSTEM};
        snprintf(error->message, sizeof error->message, "cannot open it: %s", strerror(errno));
        return false;
    }
    FILE *const stream =
        must(fopencookie(file, "r", (cookie_io_functions_t){.read = read_unpacked}));
    const bool accepted = uhc_check_proof(graph, stream, is_path, memory_limit, bounds, error);
    fclose(stream);
    gzclose(file);
    return accepted;
}

char *proof_path(const char *folder, tag proof) {
    return text("%s/proofs/%s.gz", folder, proof.hex);
}

static output_file start_proof(const char *folder, tag proof) {
    char *const path = proof_path(folder, proof), *const parent = folder_of(path);
    make_folders(parent);
    const output_file output = start_output(path);
    free(parent);
    free(path);
    return output;
}

/* Two runs with the same proof get different names, since they may write at the same time. */
tag store_proof(const char *folder, uint64_t run, const uhc_result *result) {
    size_t size = 0;
    char *const bytes = must(text_of_proof(result, &size, NULL));
    const tag proof = tag_text("%s %" PRIu64, tag_bytes(bytes, size).hex, run);
    output_file output = start_proof(folder, proof);
    write_gzip(output.stream, bytes, size);
    finish_output_if_changed(&output);
    free(bytes);
    return proof;
}

void copy_proof(const char *from, const char *to, const record *run) {
    char *const source = proof_path(from, run->proof), *const target = proof_path(to, run->proof);
    size_t size = 0;
    char *const bytes = *run->proof.hex && !is_file(target) ? read_file(source, &size) : NULL;
    if (bytes) {
        output_file output = start_proof(to, run->proof);
        fwrite(bytes, 1, size, output.stream);
        finish_output_if_changed(&output);
    }
    free(bytes);
    free(target);
    free(source);
}
