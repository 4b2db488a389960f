#include "support/paths.h"

#include "support/files.h"

#include <stdlib.h>

static const char *setting(const char *name) {
    const char *const value = getenv(name);
    return value && *value ? value : NULL;
}

char *program_path(void) {
    return absolute_path("/proc/self/exe");
}

/* Looks upwards from the program, so that an installation can be moved. */
static char *data_folder(void) {
    if (setting("BENCH_DATA"))
        return absolute_path(setting("BENCH_DATA"));
    char *folder = program_path();
    while (!same_text(folder, "/")) {
        char *const parent = folder_of(folder);
        free(folder);
        folder = parent;
        if (holds_file(folder, "share/uhc/instances/fhcp.json"))
            append(&folder, "/share/uhc");
        if (holds_file(folder, "instances/fhcp.json"))
            return folder;
    }
    die(EXIT_UNFINISHED,
        "cannot find bench's plots and manifests; set BENCH_DATA to the folder that holds them");
}

char *data_path(const char *name) {
    char *path = data_folder();
    append(&path, "/%s", name);
    return path;
}

char *cache_path(const char *set) {
    if (setting("BENCH_CACHE"))
        return path_in(setting("BENCH_CACHE"), set);
    char *const data = data_folder();
    char *path = NULL;
    if (holds_file(data, "core/uhc.h"))
        path = text("%s/instances/cache/%s", data, set);
    else if (setting("XDG_CACHE_HOME"))
        path = text("%s/uhc/%s", setting("XDG_CACHE_HOME"), set);
    else if (setting("HOME"))
        path = text("%s/.cache/uhc/%s", setting("HOME"), set);
    else
        die(EXIT_UNFINISHED, "there is no home folder for downloads; set BENCH_CACHE");
    free(data);
    return path;
}

char *read_data(const char *name) {
    char *const path = data_path(name), *const content = read_file(path, NULL);
    if (!content)
        die_system("read", path);
    free(path);
    return content;
}
