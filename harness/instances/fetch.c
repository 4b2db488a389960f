/* Downloading a set. Its archive or its files go into a scratch folder, and a graph enters the
 * cache only whole and with the manifest's digest. */
#include "instances/reading.h"
#include "instances/set.h"
#include "support/digest.h"
#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* What the set goes by in a mirror: its archive, or the folder of its files. */
static const char *mirrored_name(const instance_set *set) {
    return set->archive ? set->archive : set->name;
}

static text_list list_sources(const instance_set *set) {
    text_list sources = {0};
    const char *const mirror = getenv("BENCH_MIRROR");
    if (mirror && *mirror) {
        list_add(&sources, "%s%s%s", mirror, ends_with(mirror, "/") ? "" : "/", mirrored_name(set));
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

/* The path of the source, which is downloaded as `name` if it is a URL. The caller frees it. NULL,
 * after a message, if it cannot be had. */
static char *obtain(const char *source, const char *scratch, const char *name) {
    const bool remote = strstr(source, "://") != NULL;
    char *const path = remote ? path_in(scratch, name) : text("%s", source);
    if (remote ? download(source, path) : is_file(path))
        return path;
    notice(remote ? "could not download %s" : "there is no file %s", source);
    free(path);
    return NULL;
}

static bool unpack(const char *archive, const char *folder) {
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

/* `origin` is what messages call the file. */
static bool admit(const instance_set *set, size_t position, const char *file, const char *origin) {
    uhc_error error;
    uhc_graph *const graph = uhc_read_graph(file, NULL, &error);
    const bool genuine = graph && same_text(digest_graph(graph).hex, set->members[position].digest);
    if (!graph)
        show_error(origin, &error);
    else if (!genuine)
        notice("%s does not have the manifest's digest", origin);
    if (genuine) {
        char *const path = member_path(set, position);
        save_graph(path, graph, "hcp");
        free(path);
    }
    uhc_graph_free(graph);
    return genuine;
}

static bool admit_unpacked(const instance_set *set, size_t position, const text_list *files) {
    const char *const name = set->members[position].name;
    const char *const file = find_file(files, name, ".hcp");
    if (!file) {
        notice("%s holds no %s.hcp", set->archive, name);
        return false;
    }
    char *const origin = text("%s in %s", base_name(file), set->archive);
    const bool genuine = admit(set, position, file, origin);
    free(origin);

    const char *const tour = genuine ? find_file(files, name, ".opt.tour") : NULL;
    if (tour) {
        char *const path = path_in(set->cache, base_name(tour));
        if (rename(tour, path) != 0)
            die_system("write", path);
        free(path);
    }
    return genuine;
}

static bool fetch_archive(const instance_set *set, const char *source, const char *scratch) {
    char *const archive = obtain(source, scratch, "download");
    bool whole = archive && unpack(archive, scratch);
    text_list files = {0};
    list_files(scratch, &files);
    for (size_t i = 0; whole && i < set->count; i++)
        whole = admit_unpacked(set, i, &files);
    list_free(&files);
    free(archive);
    return whole;
}

/* Only those that the cache lacks, so that a fetch that broke off goes on where it was. */
static bool fetch_files(const instance_set *set, const char *source, const char *scratch) {
    bool whole = true;
    for (size_t i = 0; whole && i < set->count; i++) {
        if (member_is_cached(set, i))
            continue;
        char *const name = text("%s%s", set->members[i].name, set->extension);
        char *const origin = text("%s/%s", source, name);
        char *const file = obtain(origin, scratch, name);
        whole = file && admit(set, i, file, origin);
        free(file);
        free(origin);
        free(name);
    }
    return whole;
}

static bool fetch_from(const instance_set *set, const char *source, const char *scratch) {
    notice("fetching %s from %s", set->name, source);
    make_folders(scratch);
    const bool whole = (set->archive ? fetch_archive : fetch_files)(set, source, scratch);
    remove_tree(scratch);
    if (whole && set->credit)
        notice("%s%s%s", set->credit, set->licence ? "; licence: " : "",
               set->licence ? set->licence : "");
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
            "to a folder or URL that holds %s%s",
            set->name, set->archive ? "" : "the folder ", mirrored_name(set));
}
