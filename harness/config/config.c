#include "config/config.h"

#include "commands/command.h"
#include "report/study.h"
#include "support/files.h"
#include "support/paths.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static uint64_t whole_or(const place *object, const char *key, uint64_t fallback, double minimum,
                         double maximum) {
    const place at = place_at_key(object, key);
    return at.value ? expect_whole(&at, minimum, maximum) : fallback;
}

static void read_settings(config *experiment, const place *top) {
    expect_keys(top, "name description seed instances solvers time_limit memory_limit_mb "
                     "repeats path hyperfine_runs report seeds grace walks proofs");
    place at = place_at_key(top, "name");
    experiment->name = expect_name(&at);
    if (experiment->name[0] == '.')
        die_expected(&at, "a name that does not start with a dot");
    experiment->seed = whole_or(top, "seed", DEFAULT_SEED, 0, LARGEST_EXACT);
    experiment->memory_limit_mb = whole_or(top, "memory_limit_mb", 4096, 1, 1e9);
    experiment->repeats = whole_or(top, "repeats", 1, 1, 1e6);
    experiment->seeds = whole_or(top, "seeds", 1, 1, 1e6);
    experiment->hyperfine_runs = whole_or(top, "hyperfine_runs", 0, 2, 1e6);
    at = place_at_key(top, "time_limit");
    experiment->time_limit = at.value ? expect_number(&at, 1e-6, 1e9) : DEFAULT_TIME_LIMIT;
    at = place_at_key(top, "grace");
    experiment->grace = at.value ? expect_number(&at, 0, 1e9) : DEFAULT_GRACE;
    at = place_at_key(top, "walks");
    experiment->walks = at.value
                            ? (walk_choice)expect_choice(&at, "choice", words("none outside all"))
                            : OUTSIDE_WALKS;
    at = place_at_key(top, "path");
    experiment->path = at.value && expect_switch(&at);
    at = place_at_key(top, "proofs");
    experiment->proofs = at.value && expect_switch(&at);
    at = place_at_key(top, "description");
    if (at.value && !json_is_string(at.value))
        die_expected(&at, "a string");
    at = place_at_key(top, "report");
    if (at.value)
        expect_choice(&at, "report", study_names());
}

static char *find_config(const char *path) {
    if ((access(path, F_OK) != 0 || is_folder(path)) && !strchr(path, '.') && path[0] != '/') {
        char *shipped = data_path("configs");
        append(&shipped, "/%s.json", path);
        if (is_file(shipped))
            return shipped;
        free(shipped);
    }
    return text("%s", path);
}

static place top_of(const config *experiment) {
    return (place){
        .value = experiment->json, .file = experiment->file, .source = experiment->source};
}

static void read_config(config *experiment, uint64_t samples) {
    const place top = top_of(experiment);
    read_settings(experiment, &top);
    const place solvers = place_at_key(&top, "solvers");
    read_solvers(experiment, &solvers);
    const place entries = place_at_key(&top, "instances");
    const size_t count = expect_items(&entries, "a list of one or more entries");
    for (size_t i = 0; i < count; i++) {
        const place entry = place_at_index(&entries, i);
        if (experiment->folder || !json_object_get(entry.value, "files"))
            read_entry(experiment, &entry, samples);
    }
}

config load_config(const char *path, uint64_t samples) {
    config experiment = {.file = find_config(path)};
    experiment.folder = folder_of(experiment.file);
    experiment.json = read_json(experiment.file, &experiment.source);
    read_config(&experiment, samples);
    return experiment;
}

config recall_config(const json_t *stored, const char *file) {
    if (!json_is_object(stored))
        die(EXIT_BAD_INPUT, "%s: expected the key config", file);
    config experiment = {.file = text("the config in %s", file),
                         .source = must(json_dumps(stored, JSON_INDENT(2))),
                         .json = must(json_deep_copy(stored))};
    read_config(&experiment, 0);
    return experiment;
}

void die_at_entry(const config *experiment, size_t entry, const char *message) {
    const place top = top_of(experiment);
    const place entries = place_at_key(&top, "instances");
    const place at = place_at_index(&entries, entry);
    die_at(&at, "%s", message);
}

void free_config(config *experiment) {
    for (size_t i = 0; i < experiment->solver_count; i++) {
        list_free(&experiment->solvers[i].command);
        list_free(&experiment->solvers[i].depends);
        free(experiment->solvers[i].methods);
    }
    for (size_t i = 0; i < experiment->source_count; i++) {
        free(experiment->sources[i].group);
        free(experiment->sources[i].file);
        free(experiment->sources[i].stem);
        free(experiment->sources[i].vertices);
        free_set(experiment->sources[i].set);
    }
    free(experiment->sources);
    json_decref(experiment->json);
    free(experiment->source);
    free(experiment->folder);
    free(experiment->file);
}
