#include "instances/plan.h"

#include "instances/reading.h"
#include "results/record.h"
#include "support/files.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

char *series_name(const uhc_generator *generator, const double *values) {
    char *name = text("%s", generator->name);
    for (size_t i = 0; i < generator->parameter_count; i++)
        append(&name, "-%.15g", values[i]);
    return name;
}

char *generated_name(const uhc_generator *generator, const double *values, uint64_t index) {
    char *name = series_name(generator, values);
    if (generator->seeded)
        append(&name, "-%" PRIu64, index);
    return name;
}

const char *variant_suffix(const config *experiment, const graph_source *source) {
    static const char *const suffixes[2][3] = {
        {"", "-cycle", "-path"}, {"-relabelled", "-relabelled-cycle", "-relabelled-path"}};
    return suffixes[source->relabel][source->path == experiment->path ? 0 : 1 + source->path];
}

static char *name_in_source(const config *experiment, const graph_source *source, uint64_t index) {
    char *name = NULL;
    if (source->kind == FROM_GENERATOR)
        name = generated_name(source->generator, source->values, index);
    else if (source->kind == FROM_SET)
        name = text("%s", source->set->members[source->first + index * source->step].name);
    else if (source->count > 1)
        name = text("%s:%" PRIu64, source->stem, index + 1);
    else
        name = text("%s", source->stem);
    if (*variant_suffix(experiment, source))
        append(&name, "%s", variant_suffix(experiment, source));
    return name;
}

char *instance_name(const plan *runs, const task *job) {
    return name_in_source(&runs->config, job->source, job->index);
}

static void fold_in(digest *running, const char *part) {
    char *const joined = text("%s%s", running->hex, part);
    *running = digest_text(joined);
    free(joined);
}

static void scan_file(graph_source *source, struct stat *status, digest *running) {
    const uhc_read_options options = {source->format, show_read_warning, source->file};
    uhc_error error = {0};
    if (stat(source->file, status) != 0)
        die_system("read", source->file);
    uhc_reader *const reader = uhc_reader_open(source->file, &options, &error);
    source->count = 0;
    for (uhc_graph *graph; reader && (graph = uhc_reader_next(reader, &error)); source->count++) {
        if (!source->stem)
            source->stem = text("%s", uhc_graph_name(graph));
        uhc_graph_free(graph);
    }
    uhc_reader_close(reader);
    if (error.code)
        die_error(source->file, &error);
    /* The bytes, not the graph: the order of the edges steers the heuristics. */
    fold_in(running, digest_file(source->file).hex);
    fold_in(running, base_name(source->file));
}

static void scan_set(const graph_source *source, digest *running) {
    for (size_t i = 0; i < source->count; i++) {
        const size_t position = source->first + i * source->step;
        if (!member_is_cached(source->set, position))
            fetch_set(source->set);
        fold_in(running, source->set->members[position].digest);
    }
}

/* A rebuilt outside solver, or an edited script, makes it another experiment. */
static void scan_command(const config *experiment, const text_list *command, digest *running) {
    for (size_t i = 0; i < command->count; i++) {
        char *const path = i == 0 ? find_program(command->items[0], experiment->folder)
                                  : path_in(experiment->folder, command->items[i]);
        if (path && is_file(path))
            fold_in(running, digest_file(path).hex);
        free(path);
    }
}

/* A file's graphs go by its stem. Files that share a stem go by their paths. */
static void settle_stems(config *experiment) {
    json_t *const owners = must(json_object());
    for (size_t pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < experiment->source_count; i++) {
            graph_source *const source = &experiment->sources[i];
            if (source->kind != FROM_FILE)
                continue;
            make_printable(source->stem);
            const json_t *const owner = json_object_get(owners, source->stem);
            if (pass == 0 && !owner) {
                json_object_set_new(owners, source->stem, json_string_nocheck(source->file));
            } else if (json_is_string(owner) &&
                       !same_text(json_string_value(owner), source->file)) {
                json_object_set_new(owners, source->stem, json_null());
            } else if (pass == 1 && json_is_null(owner)) {
                const size_t length = strlen(experiment->folder);
                const bool inside = strncmp(source->file, experiment->folder, length) == 0 &&
                                    source->file[length] == '/';
                free(source->stem);
                source->stem = text("%s", source->file + (inside ? length + 1 : 0));
                make_printable(source->stem);
            }
        }
    json_decref(owners);
}

/* Two sources of the same generator or file clash in their first graph if at all. */
static void check_names(const config *experiment) {
    json_t *const seen = must(json_object());
    for (size_t i = 0; i < experiment->source_count; i++) {
        const graph_source *const source = &experiment->sources[i];
        for (uint64_t index = 0; index < (source->kind == FROM_SET ? source->count : 1); index++) {
            char *const name = name_in_source(experiment, source, index);
            if (strlen(name) > LONGEST_RECORD_NAME - 16 ||
                strlen(source->group) > LONGEST_RECORD_NAME)
                die_at_entry(experiment, source->entry, text("the name '%s' is too long", name));
            if (json_object_get(seen, name))
                die_at_entry(experiment, source->entry,
                             text("'%s' comes twice; expected each instance once", name));
            json_object_set_new(seen, name, json_null());
            free(name);
        }
    }
    json_decref(seen);
}

static uint64_t runs_per_instance(const config *experiment, const graph_source *source) {
    return experiment->repeats * (uint64_t)__builtin_popcountll(source->solvers);
}

plan make_plan(const char *config_path, uint64_t samples) {
    plan runs = {.config = load_config(config_path, samples)};
    config *const experiment = &runs.config;
    char *const canonical = must(json_dumps(experiment->json, JSON_SORT_KEYS | JSON_COMPACT));
    runs.digest = digest_text(canonical);
    free(canonical);
    for (size_t i = 0; i < experiment->solver_count; i++)
        scan_command(experiment, &experiment->solvers[i].command, &runs.digest);

    runs.spans = allocate(experiment->source_count, sizeof *runs.spans);
    for (size_t i = 0; i < experiment->source_count; i++) {
        graph_source *const source = &experiment->sources[i];
        if (source->kind == FROM_FILE)
            scan_file(source, &runs.spans[i].file, &runs.digest);
        if (source->kind == FROM_SET)
            scan_set(source, &runs.digest);
        runs.spans[i].first_run = runs.run_count;
        runs.spans[i].first_instance = runs.instance_count;
        runs.instance_count += source->count;
        runs.run_count += source->count * runs_per_instance(experiment, source);
        if (runs.run_count > MAX_RUNS)
            die_at_entry(experiment, source->entry,
                         text("expected at most %d runs in one experiment", MAX_RUNS));
    }
    settle_stems(experiment);
    check_names(experiment);
    return runs;
}

void free_plan(plan *runs) {
    free_config(&runs->config);
    free(runs->spans);
}

task task_at(const plan *runs, uint64_t run) {
    size_t low = 0;
    for (size_t high = runs->config.source_count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(runs->spans[middle].first_run <= run ? &low : &high) = middle;
    }
    task job = {.run = run, .source = &runs->config.sources[low]};
    const uint64_t solver_count = (uint64_t)__builtin_popcountll(job.source->solvers);
    const uint64_t offset = run - runs->spans[low].first_run;
    job.index = offset / solver_count / runs->config.repeats;
    job.repeat = offset / solver_count % runs->config.repeats;
    job.instance = runs->spans[low].first_instance + job.index;
    uint64_t solvers = job.source->solvers;
    for (uint64_t skipped = 0; skipped < offset % solver_count; skipped++)
        solvers &= solvers - 1;
    job.solver = &runs->config.solvers[__builtin_ctzll(solvers)];
    return job;
}
