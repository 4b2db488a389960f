#include "instances/set.h"

#include "support/digest.h"
#include "support/files.h"
#include "support/paths.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

static int is_manifest(const struct dirent *entry) {
    return ends_with(entry->d_name, ".json");
}

text_list set_names(void) {
    char *const folder = data_path("instances");
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, is_manifest, alphasort);
    if (count < 0)
        die_system("list", folder);
    text_list names = {0};
    for (int i = 0; i < count; i++) {
        const char *const file = entries[i]->d_name;
        list_add(&names, "%.*s", (int)(strlen(file) - strlen(".json")), file);
        free(entries[i]);
    }
    free(entries);
    free(folder);
    return names;
}

instance_set *load_set(const char *name) {
    char *path = data_path("instances");
    append(&path, "/%s.json", name);
    instance_set *const set = allocate(1, sizeof *set);
    set->name = text("%s", name);
    set->cache = cache_path(name);
    set->manifest = read_json(path, NULL);
    json_t *graphs = NULL;
    json_error_t fault;
    if (json_unpack_ex(set->manifest, &fault, 0, "{s?s, s?s, s?s, s?s, s:o}", "credit",
                       &set->credit, "licence", &set->licence, "archive", &set->archive,
                       "extension", &set->extension, "graphs", &graphs) != 0)
        die(EXIT_BAD_INPUT, "%s: %s", path, fault.text);
    if (!set->archive == !set->extension)
        die(EXIT_BAD_INPUT, "%s: expected either the key \"archive\" or \"extension\"", path);
    set->count = json_array_size(graphs);
    if (set->count == 0)
        die(EXIT_BAD_INPUT, "%s: graphs: expected a list of one or more graphs", path);
    set->members = allocate(set->count, sizeof *set->members);
    for (size_t i = 0; i < set->count; i++)
        if (json_unpack_ex(json_array_get(graphs, i), &fault, 0, "{s:s, s:s}", "name",
                           &set->members[i].name, "digest", &set->members[i].digest) != 0)
            die(EXIT_BAD_INPUT, "%s: graphs[%zu]: %s", path, i, fault.text);
    free(path);
    return set;
}

void free_set(instance_set *set) {
    if (!set)
        return;
    json_decref(set->manifest);
    free(set->members);
    free(set->cache);
    free(set->name);
    free(set);
}

char *member_path(const instance_set *set, size_t position) {
    return text("%s/%s.hcp", set->cache, set->members[position].name);
}

uhc_graph *read_member(const instance_set *set, size_t position, uhc_error *error) {
    char *const path = member_path(set, position);
    uhc_graph *const graph = uhc_read_graph(path, NULL, error);
    free(path);
    return graph;
}

bool member_is_cached(const instance_set *set, size_t position) {
    uhc_graph *const graph = read_member(set, position, NULL);
    const bool cached = graph && same_text(digest_graph(graph).hex, set->members[position].digest);
    uhc_graph_free(graph);
    return cached;
}
