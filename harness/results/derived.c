#include "results/derived.h"

#include "support/digest.h"
#include "support/files.h"

#include <stdlib.h>

char *folder_mark(const char *folder) {
    char *const path = absolute_path(folder);
    char *const mark =
        text("data-folder=\"%s\"", tag_bytes(base_name(path), strlen(base_name(path))).hex);
    free(path);
    return mark;
}

static void remove_each(const char *folder, const char *stem, const char *endings) {
    text_list list = words(endings);
    for (size_t i = 0; i < list.count; i++) {
        char *const name = text("%s%s", stem, list.items[i]);
        remove_in(folder, name);
        free(name);
    }
    list_free(&list);
}

/* Ours are known by a pair of files, one that ends in `sign` and one in .csv. A user's own stay. */
static void remove_outputs(const char *folder, const char *kind, const char *sign,
                           const char *endings) {
    char *const path = path_in(folder, kind);
    text_list files = {0};
    if (is_folder(path))
        list_files(path, &files);
    for (size_t i = 0; i < files.count; i++) {
        if (!ends_with(files.items[i], sign))
            continue;
        files.items[i][strlen(files.items[i]) - strlen(sign)] = '\0';
        char *const data = text("%s.csv", files.items[i]);
        if (is_file(data))
            remove_each(".", files.items[i], endings);
        free(data);
    }
    list_free(&files);
    free(path);
}

static bool remove_report(const char *place, const char *mark) {
    char *const path = path_in(place, "report.html"), *const page = read_file(path, NULL);
    const bool shows = page && strstr(page, mark);
    if (shows)
        remove_each(place, "report", ".html .tex");
    free(page);
    free(path);
    return shows;
}

void remove_derived_files(const char *folder) {
    remove_each(folder, "", "summary.json summary.csv instances.csv runs.csv");
    remove_outputs(folder, "tables", ".md", ".md .tex .csv");
    remove_outputs(folder, "figures", "-labels.csv", "-labels.csv .svg .pdf .csv");
    remove_report(folder, "<title>k-unbounded");
    char *const mark = folder_mark(folder), *const path = absolute_path(folder);
    char *const parent = folder_of(path);
    if (remove_report(parent, mark))
        notice("%s/report.html showed earlier runs of %s, and is removed; 'bench report' makes it "
               "again",
               parent, folder);
    free(parent);
    free(path);
    free(mark);
}
