#include "config/config.h"

#include "commands/command.h"
#include "report/study.h"
#include "support/files.h"
#include "support/names.h"
#include "support/paths.h"
#include "support/process.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

bool mentions(const solver_entry *solver, const char *placeholder) {
    for (size_t i = 0; i < solver->command.count; i++)
        if (strstr(solver->command.items[i], placeholder))
            return true;
    return false;
}

static solver_entry read_outside_solver(const config *experiment, const place *at) {
    expect_keys(at, "name command");
    const place name = place_at_key(at, "name");
    solver_entry solver = {.name = expect_name(&name)};
    if (uhc_solver_find(solver.name))
        die_at(&name, "'%s' is a built-in solver; give yours another name", solver.name);

    const place vector = place_at_key(at, "command");
    const size_t count = expect_items(&vector, "a list such as [\"./my-solver\", \"{instance}\"]");
    for (size_t i = 0; i < count; i++) {
        const place word = place_at_index(&vector, i);
        if (!json_is_string(word.value))
            die_expected(&word, "a string");
        list_add(&solver.command, "%s", json_string_value(word.value));
    }
    const place first = place_at_index(&vector, 0);
    if (!experiment->folder || same_text(expect_text(&first), "{bench}"))
        return solver;
    char *const program = find_program(expect_text(&first), experiment->folder);
    if (!program)
        die_expected(&first, "an executable on PATH or relative to the config");
    free(program);
    return solver;
}

static void read_solvers(config *experiment, const place *list) {
    const size_t count = expect_items(list, "a list of one or more solvers");
    if (count > MAX_SOLVERS)
        die_at(list, "expected at most %d solvers", MAX_SOLVERS);
    for (size_t i = 0; i < count; i++) {
        const place item = place_at_index(list, i);
        solver_entry *const solver = &experiment->solvers[experiment->solver_count++];
        if (json_is_object(item.value)) {
            *solver = read_outside_solver(experiment, &item);
        } else {
            solver->builtin = uhc_solver_at(expect_choice(&item, "solver", solver_names()));
            solver->name = solver->builtin->name;
        }
        solver->json = item.value;
        for (size_t j = 0; j < i; j++)
            if (same_text(experiment->solvers[j].name, solver->name))
                die_at(&item, "'%s' is listed twice; expected each solver once", solver->name);
    }
}

static uint64_t whole_or(const place *object, const char *key, uint64_t fallback, double minimum,
                         double maximum) {
    const place at = place_at_key(object, key);
    return at.value ? expect_whole(&at, minimum, maximum) : fallback;
}

static void read_settings(config *experiment, const place *top) {
    expect_keys(top, "name description seed instances solvers time_limit memory_limit_mb "
                     "repeats path hyperfine_runs report seeds grace walks");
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
    for (size_t i = 0; i < experiment->solver_count; i++)
        list_free(&experiment->solvers[i].command);
    for (size_t i = 0; i < experiment->source_count; i++) {
        free(experiment->sources[i].group);
        free(experiment->sources[i].file);
        free(experiment->sources[i].stem);
        free_set(experiment->sources[i].set);
    }
    free(experiment->sources);
    json_decref(experiment->json);
    free(experiment->source);
    free(experiment->folder);
    free(experiment->file);
}
