#include "config/patterns.h"

#include "support/files.h"

#include <glob.h>
#include <stdlib.h>
#include <string.h>

static int by_version(const void *first, const void *second) {
    return strverscmp(*(char *const *)first, *(char *const *)second);
}

/* The folder is no pattern, whatever characters its name holds. */
static void expand(const char *folder, const char *pattern, text_list *paths) {
    char *escaped = text("%s", "");
    for (; *folder; folder++)
        append(&escaped, "%s%c", strchr("*?[\\", *folder) ? "\\" : "", *folder);
    char *const full = path_in(escaped, pattern);
    glob_t matches = {0};
    if (glob(full, GLOB_NOSORT, NULL, &matches) == 0)
        for (size_t i = 0; i < matches.gl_pathc; i++)
            list_add(paths, "%s", matches.gl_pathv[i]);
    globfree(&matches);
    free(full);
    free(escaped);
}

/* These change whenever a solver runs. */
static bool is_output(const char *folder) {
    return same_text(base_name(folder), "__pycache__") || holds_file(folder, "runs.jsonl");
}

void add_matches(const char *folder, const place *at, bool within_folders, text_list *files) {
    const size_t before = files->count;
    char *const literal = path_in(folder, expect_text(at));
    text_list paths = {0}, entered = {0}; /* links may lead to a folder again */
    if (is_file(literal) || (within_folders && is_folder(literal)))
        list_add(&paths, "%s", literal);
    else
        expand(folder, expect_text(at), &paths);
    for (size_t i = 0; i < paths.count; i++)
        if (is_file(paths.items[i])) {
            list_add(files, "%s", paths.items[i]);
        } else if (within_folders && is_folder(paths.items[i]) && !is_output(paths.items[i])) {
            char *const real = absolute_path(paths.items[i]);
            if (list_find(&entered, real) == entered.count)
                expand(paths.items[i], "*", &paths);
            list_add(&entered, "%s", real);
            free(real);
        }
    if (files->count == before)
        die_at(at, "expected a pattern that matches a file, but nothing matches %s", literal);
    qsort(files->items + before, files->count - before, sizeof *files->items, by_version);
    list_free(&paths);
    list_free(&entered);
    free(literal);
}
