/* Downloading a set. The archive is unpacked in a scratch folder, and a graph enters the cache only
 * whole and with the manifest's digest. */
#include "instances/reading.h"
#include "instances/set.h"
#include "support/digest.h"
#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static text_list list_sources(const instance_set *set) {
    text_list sources = {0};
    const char *const mirror = getenv("BENCH_MIRROR");
    if (mirror && *mirror) {
        list_add(&sources, "%s%s%s", mirror, ends_with(mirror, "/") ? "" : "/", set->archive);
        return sources;
    }
    const json_t *const urls = json_object_get(set->manifest, "sources");
    for (size_t i = 0; i < json_array_size(urls); i++)
        if (json_is_string(json_array_get(urls, i)))
            list_add(&sources, "%s", json_string_value(json_array_get(urls, i)));
    return sources;
}

static bool download(const char *url, const char *target) {
    text_list curl = words("curl --fail --silent --show-error --location --globoff --proto "
                           "=http,https,file --connect-timeout 15 --speed-limit 1 --speed-time 60 "
                           "--output");
    list_add(&curl, "%s", target);
    list_add(&curl, "--url");
    list_add(&curl, "%s", url);
    const bool done = run_tool(&curl, &(const process_setup){0}, "curl");
    list_free(&curl);
    return done;
}

static bool unpack(const char *archive, const char *folder) {
    if (!is_file(archive)) {
        notice("there is no file %s", archive);
        return false;
    }
    char *const path = absolute_path(archive);
    text_list bsdtar = words("bsdtar --no-same-owner -xf");
    list_add(&bsdtar, "%s", path);
    const bool done =
        run_tool(&bsdtar, &(const process_setup){.folder = folder}, "libarchive-tools");
    list_free(&bsdtar);
    free(path);
    return done;
}

/* Archives differ in their folders, so a file is found by its name alone. */
static const char *find_file(const text_list *files, const char *name, const char *extension) {
    const size_t length = strlen(name);
    for (size_t i = 0; i < files->count; i++) {
        const char *const base = base_name(files->items[i]);
        if (strncmp(base, name, length) != 0 ||
            strncmp(base + length, extension, strlen(extension)) != 0)
            continue;
        const char *const rest = base + length + strlen(extension);
        if (!*rest || same_text(rest, ".gz"))
            return files->items[i];
    }
    return NULL;
}

static bool admit(const instance_set *set, size_t position, const text_list *files) {
    const set_member *const member = &set->members[position];
    const char *const file = find_file(files, member->name, ".hcp");
    if (!file) {
        notice("%s holds no %s.hcp", set->archive, member->name);
        return false;
    }
    uhc_error error;
    uhc_graph *const graph = uhc_read_graph(file, NULL, &error);
    const bool genuine = graph && same_text(digest_graph(graph).hex, member->digest);
    if (!graph)
        show_error(base_name(file), &error);
    else if (!genuine)
        notice("%s in %s does not have the manifest's digest", base_name(file), set->archive);
    if (genuine) {
        char *const path = member_path(set, position);
        save_graph(path, graph, "hcp");
        free(path);
    }
    uhc_graph_free(graph);

    const char *const tour = genuine ? find_file(files, member->name, ".opt.tour") : NULL;
    if (tour) {
        char *const path = path_in(set->cache, base_name(tour));
        if (rename(tour, path) != 0)
            die_system("write", path);
        free(path);
    }
    return genuine;
}

static bool fetch_from(const instance_set *set, const char *source, const char *scratch) {
    notice("fetching %s from %s", set->name, source);
    make_folders(scratch);
    const bool remote = strstr(source, "://") != NULL;
    char *const archive = remote ? path_in(scratch, "download") : text("%s", source);
    bool whole = (!remote || download(source, archive)) && unpack(archive, scratch);
    text_list files = {0};
    list_files(scratch, &files);
    for (size_t i = 0; whole && i < set->count; i++)
        whole = admit(set, i, &files);
    list_free(&files);
    free(archive);
    remove_tree(scratch);
    return whole;
}

void fetch_set(const instance_set *set) {
    make_folders(set->cache);
    const int lock = lock_folder(set->cache, true);
    char *const scratch = path_in(set->cache, ".download");
    remove_tree(scratch);
    bool whole = true;
    for (size_t i = 0; whole && i < set->count; i++)
        whole = member_is_cached(set, i);
    text_list sources = list_sources(set);
    for (size_t i = 0; !whole && i < sources.count; i++)
        whole = fetch_from(set, sources.items[i], scratch);
    list_free(&sources);
    free(scratch);
    close(lock);
    if (!whole)
        die(EXIT_UNFINISHED,
            "cannot get the %s graphs; connect to the network with BENCH_MIRROR unset, or set it "
            "to "
            "a folder or URL that holds %s",
            set->name, set->archive);
}
