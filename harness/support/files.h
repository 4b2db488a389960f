/* Files and folders. A failure to write ends the program with a message that names the path. */
#ifndef BENCH_SUPPORT_FILES_H
#define BENCH_SUPPORT_FILES_H

#include "support/text.h"

#include <jansson.h>
#include <sys/stat.h>

bool is_file(const char *path);
bool is_folder(const char *path);
bool holds_file(const char *folder, const char *name);
bool is_same_file(const char *first, const char *second);

/* Whether the file has the size and date that it had `before`. */
bool is_untouched(const char *path, const struct stat *before);

/* 0 if there is no such file. */
int64_t file_size(const char *path);

/* These return a string that the caller frees. path_in leaves an absolute `name` as it is. */
char *path_in(const char *folder, const char *name);
char *folder_of(const char *path);
char *absolute_path(const char *path);

const char *base_name(const char *path);

void make_folders(const char *path);
void remove_tree(const char *path);

/* Exits unless the file is gone afterwards. */
void remove_in(const char *folder, const char *name);

/* Adds every regular file below `folder`, without following links. */
void list_files(const char *folder, text_list *paths);

/* The bytes with a final NUL, which the caller frees, or NULL. `size` may be NULL. */
char *read_file(const char *path, size_t *size);

/* Exits, naming the line, unless the file is JSON without duplicate keys. Takes any encoding that
 * the graph readers take. If `source` is not NULL it gets the text, which the caller frees. */
json_t *read_json(const char *path, char **source);

/* A file that replaces `path` whole on finish_output, or never. */
typedef struct {
    FILE *stream;
    char *path;
    char *partial_path; /* NULL when `path` is a pipe or a device, and is written directly */
} output_file;

output_file start_output(const char *path);
output_file start_output_in(const char *folder, const char *name);
void finish_output(output_file *output);

/* The same, but a file that already has this content keeps its date. */
void finish_output_if_changed(output_file *output);

void write_json_in(const char *folder, const char *name, const json_t *value);

/* Takes the folder's lock until the descriptor is closed or the process ends, however it ends.
 * Children do not inherit it. Returns -1 if another process holds it and `wait` is false. */
int lock_folder(const char *folder, bool wait);

#endif
