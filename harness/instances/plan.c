#include "instances/plan.h"

#include "commands/command.h"
#include "results/record.h"
#include "support/files.h"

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
        name = text("%s", source->set->members[set_position(source, index)].name);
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

static void add_identity(source_span *span, const graph_source *source, uint64_t index,
                         const uhc_graph *graph, json_t *seen) {
    span->identities = grow(span->identities, index, sizeof *span->identities);
    span->identities[index] = identify_loaded(source, graph, seen);
}

static void scan_file(const config *experiment, graph_source *source, source_span *span,
                      json_t *seen) {
    uhc_error error = {0};
    if (stat(source->file, &span->file) != 0)
        die_system("read", source->file);
    uhc_reader *const reader = open_graphs(&source->reading, source->file, true, &error);
    source->count = 0;
    for (uhc_graph *graph; reader && (graph = uhc_reader_next(reader, &error)); source->count++) {
        if (!source->stem)
            source->stem = text("%s", uhc_graph_name(graph));
        omission left_out;
        graph = adapt_graph(experiment, source, graph, &left_out, &error);
        notice_omission(source->file, &left_out);
        if (!graph)
            break;
        add_identity(span, source, source->count, graph, seen);
        uhc_graph_free(graph);
    }
    uhc_reader_close(reader);
    if (error.code)
        die_error(source->file, &error);
}

/* The manifest's digests do not cover the order of the edges. */
static void scan_set(const config *experiment, const graph_source *source, source_span *span,
                     json_t *seen) {
    omission total = {0};
    for (uint64_t index = 0; index < source->count; index++) {
        fetch_if_missing(source, index);
        const size_t position = set_position(source, index);
        uhc_error error;
        omission left_out;
        uhc_graph *const graph = adapt_graph(
            experiment, source, read_member(source->set, position, &error), &left_out, &error);
        if (!graph)
            die_error(member_path(source->set, position), &error);
        total.components += left_out.components;
        total.vertices += left_out.vertices;
        total.edges += left_out.edges;
        add_identity(span, source, index, graph, seen);
        uhc_graph_free(graph);
    }
    notice_omission(source->set->name, &total);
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

static void number_runs(plan *runs, json_t *seen) {
    config *const experiment = &runs->config;
    json_t *const groups = must(json_object());
    runs->spans = allocate(experiment->source_count, sizeof *runs->spans);
    for (size_t i = 0; i < experiment->source_count; i++) {
        graph_source *const source = &experiment->sources[i];
        source_span *const span = &runs->spans[i];
        if (source->kind == FROM_FILE)
            scan_file(experiment, source, span, seen);
        if (source->kind == FROM_SET)
            scan_set(experiment, source, span, seen);
        if (!json_object_get(groups, source->group))
            json_object_set_new(groups, source->group,
                                json_integer((json_int_t)runs->group_count++));
        span->group_number = (size_t)json_integer_value(json_object_get(groups, source->group));
        span->first_run = runs->run_count;
        span->first_instance = runs->instance_count;
        const uint64_t each = experiment->seeds * experiment->repeats *
                              (uint64_t)__builtin_popcountll(source->solvers);
        if (source->count > (MAX_RUNS - runs->run_count) / each)
            die_at_entry(experiment, source->entry,
                         text("expected at most %d runs in one experiment", MAX_RUNS));
        runs->instance_count += source->count;
        runs->run_count += source->count * each;
    }
    json_decref(groups);
}

static void fold_in(digest *running, const char *part) {
    char *const joined = text("%s%s", running->hex, part);
    *running = digest_text(joined);
    free(joined);
}

static digest digest_plan(const plan *runs) {
    const config *const experiment = &runs->config;
    char *const canonical = must(json_dumps(experiment->json, JSON_SORT_KEYS | JSON_COMPACT));
    digest running = digest_text(canonical);
    free(canonical);
    for (size_t i = 0; i < experiment->solver_count; i++)
        fold_in(&running, runs->solvers[i].key.hex);
    for (size_t i = 0; i < experiment->source_count; i++) {
        const graph_source *const source = &experiment->sources[i];
        const instance_identity *const identities = runs->spans[i].identities;
        if (identities)
            fold_in(&running, tag_bytes(identities, source->count * sizeof *identities).hex);
        if (source->stem)
            fold_in(&running, source->stem);
    }
    return running;
}

plan make_plan(const char *config_path, uint64_t samples) {
    plan runs = {.config = load_config(config_path, samples)};
    config *const experiment = &runs.config;
    json_t *const seen = must(json_object());
    for (size_t i = 0; i < experiment->solver_count; i++) {
        const solver_entry *const solver = &experiment->solvers[i];
        runs.solvers[i] = identify_solver(experiment, solver, seen);
        if (experiment->seeds > 1 && !solver->builtin && !mentions(solver, "{seed}"))
            notice("%s: warning: the command of '%s' has no {seed}, so its seeds are mere repeats",
                   experiment->file, solver->name);
    }
    number_runs(&runs, seen);
    json_decref(seen);
    settle_stems(experiment);
    check_names(experiment);
    runs.digest = digest_plan(&runs);
    return runs;
}

void free_plan(plan *runs) {
    for (size_t i = 0; i < runs->config.solver_count; i++)
        free_solver_identity(&runs->solvers[i]);
    for (size_t i = 0; i < runs->config.source_count; i++)
        free(runs->spans[i].identities);
    free(runs->spans);
    free_config(&runs->config);
}

task task_at(const plan *runs, uint64_t run) {
    const config *const experiment = &runs->config;
    size_t low = 0;
    for (size_t high = experiment->source_count; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(runs->spans[middle].first_run <= run ? &low : &high) = middle;
    }
    const source_span *const span = &runs->spans[low];
    task job = {
        .run = run, .source = &experiment->sources[low], .group_number = span->group_number};
    uint64_t solvers = job.source->solvers;
    const uint64_t solver_count = (uint64_t)__builtin_popcountll(solvers);
    for (uint64_t skipped = (run - span->first_run) % solver_count; skipped > 0; skipped--)
        solvers &= solvers - 1;
    job.solver_number = (size_t)__builtin_ctzll(solvers);
    job.solver = &experiment->solvers[job.solver_number];

    const uint64_t round = (run - span->first_run) / solver_count;
    job.repeat = round % experiment->repeats;
    /* Seeds wrap round where JSON's numbers stop being exact. */
    job.seed = (experiment->seed + round / experiment->repeats % experiment->seeds) &
               (uint64_t)LARGEST_EXACT;
    job.index = round / experiment->repeats / experiment->seeds;
    job.instance = span->first_instance + job.index;
    return job;
}

instance_identity identity_of(const plan *runs, const task *job) {
    return job->source->kind == FROM_GENERATOR
               ? identify_generated(&runs->config, job->source, job->index)
               : runs->spans[job->source - runs->config.sources].identities[job->index];
}

tag key_of(const plan *runs, const task *job) {
    const instance_identity instance = identity_of(runs, job);
    return run_key(&instance, &runs->solvers[job->solver_number], job->seed, job->repeat);
}
