#include "support/files.h"

#include "support/json_fault.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool is_file(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool holds_file(const char *folder, const char *name) {
    char *const path = path_in(folder, name);
    const bool found = is_file(path);
    free(path);
    return found;
}

bool is_same_file(const char *first, const char *second) {
    struct stat one;
    struct stat other;
    return stat(first, &one) == 0 && stat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

bool is_untouched(const char *path, const struct stat *before) {
    struct stat status;
    return stat(path, &status) == 0 && status.st_size == before->st_size &&
           status.st_mtim.tv_sec == before->st_mtim.tv_sec &&
           status.st_mtim.tv_nsec == before->st_mtim.tv_nsec;
}

int64_t file_size(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : 0;
}

char *path_in(const char *folder, const char *name) {
    if (name[0] == '/' || same_text(folder, "."))
        return text("%s", name);
    return text("%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name);
}

char *folder_of(const char *path) {
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    while (length > 0 && path[length - 1] != '/')
        length--;
    return length == 0 ? text(".") : text("%.*s", (int)(length > 1 ? length - 1 : 1), path);
}

char *absolute_path(const char *path) {
    char *const resolved = realpath(path, NULL);
    if (!resolved)
        die_system("find", path);
    return resolved;
}

const char *base_name(const char *path) {
    const char *const slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void make_folders(const char *path) {
    for (const char *end = path; *end;) {
        end = strchrnul(end + 1, '/');
        char *const part = text("%.*s", (int)(end - path), path);
        if (mkdir(part, 0777) != 0 && !is_folder(part))
            die_system("create the folder", part);
        free(part);
    }
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void remove_tree(const char *path) {
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

void remove_in(const char *folder, const char *name) {
    char *const path = path_in(folder, name);
    if (unlink(path) != 0 && errno != ENOENT)
        die_system("remove", path);
    free(path);
}

void list_files(const char *folder, text_list *paths) {
    text_list folders = {0};
    list_add(&folders, "%s", folder);
    for (size_t i = 0; i < folders.count; i++) {
        DIR *const listing = opendir(folders.items[i]);
        if (!listing)
            die_system("list", folders.items[i]);
        for (const struct dirent *entry; (entry = readdir(listing));) {
            char *const path = path_in(folders.items[i], entry->d_name);
            struct stat status;
            if (!same_text(entry->d_name, ".") && !same_text(entry->d_name, "..") &&
                lstat(path, &status) == 0 && (S_ISDIR(status.st_mode) || S_ISREG(status.st_mode)))
                list_add(S_ISDIR(status.st_mode) ? &folders : paths, "%s", path);
            free(path);
        }
        closedir(listing);
    }
    list_free(&folders);
}

char *read_file(const char *path, size_t *size) {
    FILE *const stream = fopen(path, "re");
    if (!stream)
        return NULL;
    char *bytes = NULL;
    size_t length = 0;
    for (size_t capacity = 4096; !feof(stream) && !ferror(stream); capacity *= 2) {
        bytes = must(realloc(bytes, capacity + 1));
        length += fread(bytes + length, 1, capacity - length, stream);
        bytes[length] = '\0';
    }
    if (ferror(stream)) {
        free(bytes);
        bytes = NULL;
    }
    fclose(stream);
    if (size)
        *size = length;
    return bytes;
}

json_t *read_json(const char *path, char **source) {
    uhc_error error;
    size_t size = 0;
    char *const decoded = uhc_read_text(path, &size, &error);
    if (!decoded)
        die_error(path, &error);
    json_error_t fault;
    json_t *const value = json_loadb(decoded, size, JSON_REJECT_DUPLICATES, &fault);
    if (!value)
        die(EXIT_BAD_INPUT, "%s:%d: %s", path, fault.line,
            explain_json_fault(decoded, size, &fault));
    if (source)
        *source = decoded;
    else
        free(decoded);
    return value;
}

output_file start_output(const char *path) {
    struct stat status;
    const bool special = lstat(path, &status) == 0 && !S_ISREG(status.st_mode);
    output_file output = {.path = text("%s", path),
                          .partial_path = special ? NULL : text("%s.partial", path)};
    output.stream = fopen(special ? path : output.partial_path, "we");
    if (!output.stream)
        die_system("write", path);
    return output;
}

output_file start_output_in(const char *folder, const char *name) {
    char *const path = path_in(folder, name);
    const output_file output = start_output(path);
    free(path);
    return output;
}

static bool have_same_content(const char *first, const char *second) {
    size_t first_size = 0;
    size_t second_size = 0;
    char *const one = read_file(first, &first_size);
    char *const other = read_file(second, &second_size);
    const bool same =
        one && other && first_size == second_size && memcmp(one, other, first_size) == 0;
    free(one);
    free(other);
    return same;
}

static void finish(output_file *output, bool keep_if_same) {
    const char *const partial = output->partial_path;
    bool written = fflush(output->stream) == 0 && !ferror(output->stream) &&
                   (!partial || keep_if_same || fdatasync(fileno(output->stream)) == 0);
    written = fclose(output->stream) == 0 && written;
    if (written && partial && !(keep_if_same && have_same_content(partial, output->path)))
        written = rename(partial, output->path) == 0;
    const int cause = errno;
    if (partial)
        unlink(partial);
    errno = cause;
    if (!written)
        die_system("write", output->path);
    free(output->path);
    free(output->partial_path);
    *output = (output_file){0};
}

void finish_output(output_file *output) {
    finish(output, false);
}

void finish_output_if_changed(output_file *output) {
    finish(output, true);
}

void write_json_in(const char *folder, const char *name, const json_t *value) {
    output_file output = start_output_in(folder, name);
    if (json_dumpf(value, output.stream, JSON_INDENT(2) | JSON_REAL_PRECISION(15)) != 0 &&
        !ferror(output.stream))
        die(EXIT_UNFINISHED, "cannot encode %s", output.path);
    putc('\n', output.stream);
    finish_output(&output);
}

int lock_folder(const char *folder, bool wait) {
    char *const path = path_in(folder, ".lock");
    int descriptor = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    const struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (descriptor < 0)
        die_system("create", path);
    if (fcntl(descriptor, wait ? F_SETLKW : F_SETLK, &whole) != 0) {
        if (errno != EACCES && errno != EAGAIN)
            die_system("lock", path);
        close(descriptor);
        descriptor = -1;
    }
    free(path);
    return descriptor;
}
