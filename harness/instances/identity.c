#include "instances/identity.h"

#include "results/provenance.h"
#include "support/files.h"
#include "support/process.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static tag tell_apart(tag common, json_t *seen) {
    const json_int_t earlier = json_integer_value(json_object_get(seen, common.hex));
    json_object_set_new(seen, common.hex, json_integer(earlier + 1));
    return earlier ? tag_text("%s %" JSON_INTEGER_FORMAT, common.hex, earlier) : common;
}

/* Takes over `path`, which may be NULL or name no file. */
static void add_if_file(solver_identity *solver, char *path) {
    struct stat status;
    if (!path || stat(path, &status) != 0 || !S_ISREG(status.st_mode)) {
        free(path);
        return;
    }
    solver->files = grow(solver->files, solver->file_count, sizeof *solver->files);
    solver->files[solver->file_count++] = (solver_file){path, status, digest_file(path)};
}

static bool is_program(const char *path) {
    static const char *const endings[] = {".awk", ".jar", ".jl", ".js", ".lua",
                                          ".pl",  ".py",  ".R",  ".rb", ".sh"};
    for (size_t i = 0; i < COUNT_OF(endings); i++)
        if (ends_with(path, endings[i]))
            return true;
    return access(path, X_OK) == 0;
}

/* An argument may be a command line itself, as after `sh -c`. Other files that such a line names
 * are as likely to be written as read. */
static void add_programs_within(solver_identity *solver, const char *line, const char *folder) {
    static const char separators[] = " \t\n;|&()<>'\"`";
    for (const char *word = line; *(word += strspn(word, separators));) {
        const size_t length = strcspn(word, separators);
        char *const name = text("%.*s", (int)length, word);
        char *const path = path_in(folder, name);
        if (length < strlen(line) && is_program(path))
            add_if_file(solver, text("%s", path));
        free(path);
        free(name);
        word += length;
    }
}

static void add_files(solver_identity *solver, const text_list *command, const char *folder) {
    add_if_file(solver, find_program(command->items[0], folder));
    for (size_t i = 1; i < command->count; i++) {
        const char *const word = command->items[i];
        add_if_file(solver, path_in(folder, word));
        add_programs_within(solver, word, folder);
        if (strchr(word, '='))
            add_if_file(solver, path_in(folder, strchr(word, '=') + 1));
    }
}

/* Every key of an entry but its name counts, so a new option needs no change here. */
static char *describe_entry(const solver_entry *solver) {
    json_t *const entry = must(json_deep_copy(solver->json));
    json_object_del(entry, "name");
    char *const description = must(json_dumps(entry, JSON_SORT_KEYS | JSON_ENCODE_ANY));
    json_decref(entry);
    return description;
}

solver_identity identify_solver(const config *experiment, const solver_entry *solver,
                                json_t *seen) {
    solver_identity identity = {0};
    char *description = describe_entry(solver);
    append(&description, " %.17g %" PRIu64, experiment->time_limit, experiment->memory_limit_mb);
    if (solver->builtin || mentions(solver, "{bench}"))
        append(&description, " %s", build_identity().hex);
    if (keeps_proofs(experiment, solver))
        append(&description, " proofs");
    if (!solver->builtin) {
        append(&description, " %.17g", experiment->grace);
        add_files(&identity, &solver->command, experiment->folder);
    }
    for (size_t i = 0; i < solver->depends.count; i++) {
        append(&description, " %s", base_name(solver->depends.items[i]));
        add_if_file(&identity, text("%s", solver->depends.items[i]));
    }
    for (size_t i = 0; i < identity.file_count; i++)
        append(&description, " %s", identity.files[i].content.hex);
    identity.key = tell_apart(tag_bytes(description, strlen(description)), seen);
    free(description);
    return identity;
}

/* The kind of source counts because a folder stores the graphs of files alone. */
static tag problem_of(const graph_source *source, tag graph) {
    return tag_text("%s %d %d", graph.hex, source->path, source->kind == FROM_FILE);
}

instance_identity identify_loaded(const graph_source *source, const uhc_graph *graph,
                                  json_t *seen) {
    const tag edges = tag_graph(graph);
    return (instance_identity){edges, tell_apart(problem_of(source, edges), seen)};
}

instance_identity identify_generated(const config *experiment, const graph_source *source,
                                     uint64_t index) {
    _Static_assert(UHC_MAX_PARAMETERS == 2, "every parameter must be in the recipe");
    const bool seeded = source->generator->seeded || source->relabel;
    const tag recipe = tag_text("%s %lld %lld %" PRIu64 " %" PRIu64 " %d", source->generator->name,
                                llround(source->values[0] * 1e6), llround(source->values[1] * 1e6),
                                seeded ? experiment->seed : 0, index, source->relabel);
    return (instance_identity){recipe, problem_of(source, recipe)};
}

tag run_key(const instance_identity *instance, const solver_identity *solver, uint64_t seed,
            uint64_t repeat) {
    return tag_text("%s %s %" PRIu64 " %" PRIu64, instance->problem.hex, solver->key.hex, seed,
                    repeat);
}

bool was_edited(const solver_identity *solver) {
    for (const solver_file *file = solver->files; file < solver->files + solver->file_count; file++)
        if (!is_untouched(file->path, &file->status) &&
            (!is_file(file->path) || !same_text(digest_file(file->path).hex, file->content.hex)))
            return true;
    return false;
}

void free_solver_identity(solver_identity *solver) {
    for (size_t i = 0; i < solver->file_count; i++)
        free(solver->files[i].path);
    free(solver->files);
}
