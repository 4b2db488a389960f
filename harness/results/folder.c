#include "results/folder.h"

#include "config/config.h"
#include "results/summary.h"
#include "results/versions.h"
#include "support/files.h"
#include "support/json_fault.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const char *meta_text(const json_t *meta, const char *key) {
    const char *const value = json_string_value(json_object_get(meta, key));
    return value ? value : "";
}

uint64_t meta_count(const json_t *meta, const char *key) {
    const json_int_t value = json_integer_value(json_object_get(meta, key));
    return value > 0 ? (uint64_t)value : 0;
}

json_t *read_meta(const char *folder) {
    char *const path = path_in(folder, "meta.json");
    if (!is_file(path))
        die(EXIT_BAD_INPUT, "%s is not a run folder: it has no meta.json", folder);
    json_t *const meta = read_json(path, NULL);
    const uint64_t version = meta_count(meta, "format_version");
    if (version == 0 || meta_count(meta, "runs") == 0 ||
        meta_count(meta, "shard") >= meta_count(meta, "shards"))
        die(EXIT_BAD_INPUT, "%s: expected the keys format_version, runs, shard and shards", path);
    if (version > FORMAT_VERSION)
        die(EXIT_BAD_INPUT, "%s: format_version is past %d; use a later release of bench", path,
            FORMAT_VERSION);
    free(path);
    return meta;
}

static bool same_value(const json_t *first, const json_t *second, const char *key) {
    return json_equal(json_object_get(first, key), json_object_get(second, key));
}

bool same_config(const json_t *first, const json_t *second) {
    return same_value(first, second, "config");
}

bool same_sat_solver(const json_t *first, const json_t *second) {
    return same_text(recorded_version(first, "cadical"), recorded_version(second, "cadical"));
}

bool same_build(const json_t *first, const json_t *second) {
    return same_value(first, second, "build");
}

const char *meta_difference(const json_t *first, const json_t *second) {
    if (!same_build(first, second))
        return same_sat_solver(first, second) ? "a different build"
                                              : "a different build and version of CaDiCaL";
    if (!same_config(first, second))
        return "a different config";
    if (!same_value(first, second, "experiment"))
        return "a config whose graph files or outside solvers were different";
    return NULL;
}

bool same_machine(const json_t *first, const json_t *second) {
    return same_value(first, second, "cpu") && same_value(first, second, "os") &&
           same_value(first, second, "cores");
}

/* Returns NULL, or what is wrong with the line. */
static char *visit_line(const char *line, size_t length, uint64_t run_count, record_visitor *visit,
                        void *context) {
    if (strspn(line, " \t\r\n") == length)
        return NULL;
    record run;
    char copy[4 * LONGEST_RECORD_NAME];
    if (length < sizeof copy && scan_record(memcpy(copy, line, length + 1), &run) &&
        (uint64_t)run.run < run_count) {
        visit(&run, context);
        return NULL;
    }
    json_error_t error;
    json_t *const value = json_loadb(line, length, 0, &error);
    if (!value)
        return explain_json_fault(line, length, &error);
    const char *key = parse_record(value, &run);
    if (!key && (uint64_t)run.run >= run_count)
        key = "run";
    if (!key)
        visit(&run, context);
    json_decref(value);
    return key ? text("the key '%s' is missing or has a bad value", key) : NULL;
}

int64_t read_records(const char *folder, const char *name, uint64_t run_count,
                     record_visitor *visit, void *context) {
    char *const path = path_in(folder, name);
    FILE *const stream = fopen(path, "re");
    if (!stream && errno != ENOENT)
        die_system("read", path);
    int64_t whole = 0;
    char *line = NULL;
    size_t capacity = 0;
    ssize_t length = 0;
    for (size_t number = 1; stream && (length = getline(&line, &capacity, stream)) > 0; number++) {
        if (line[length - 1] != '\n')
            break;
        char *const fault = visit_line(line, (size_t)length, run_count, visit, context);
        if (fault && getc(stream) != EOF)
            die(EXIT_BAD_INPUT, "%s:%zu: %s; delete that line, and 'bench run' repeats its run",
                path, number, fault);
        whole += fault ? 0 : length;
        free(fault);
    }
    if (stream && (ferror(stream) || fclose(stream) != 0))
        die_system("read", path);
    free(line);
    free(path);
    return whole;
}

results new_results(const char *folder, json_t *meta) {
    return (results){.folder = text("%s", folder), .meta = meta, .strings = must(json_object())};
}

void keep_record(const record *run, void *context) {
    results *const all = context;
    all->records = grow(all->records, all->count, sizeof *run);
    all->records[all->count] = *run;
    intern_record(&all->records[all->count++], all->strings);
}

static int by_run(const void *first, const void *second) {
    const int64_t one = ((const record *)first)->run;
    const int64_t other = ((const record *)second)->run;
    return (one > other) - (one < other);
}

void add_records(results *all, const char *folder) {
    read_records(folder, "runs.jsonl", meta_count(all->meta, "runs"), keep_record, all);
}

void order_records(results *all) {
    if (all->count == 0)
        return;
    qsort(all->records, all->count, sizeof *all->records, by_run);
    size_t kept = 1;
    for (size_t i = 1; i < all->count; i++)
        if (all->records[i].run != all->records[kept - 1].run)
            all->records[kept++] = all->records[i];
    if (kept < all->count)
        notice("%s: warning: %zu records repeat a run, which counts once", all->folder,
               all->count - kept);
    all->count = kept;
}

results load_results(const char *folder) {
    results all = new_results(folder, read_meta(folder));
    add_records(&all, folder);
    order_records(&all);
    return all;
}

void free_results(results *all) {
    free(all->folder);
    free(all->records);
    json_decref(all->meta);
    json_decref(all->strings);
}

const char *config_text(const results *all, const char *key) {
    return meta_text(json_object_get(all->meta, "config"), key);
}

double config_number(const results *all, const char *key, double fallback) {
    const json_t *const value = json_object_get(json_object_get(all->meta, "config"), key);
    return json_is_number(value) ? json_number_value(value) : fallback;
}

double config_time_limit(const results *all) {
    return config_number(all, "time_limit", DEFAULT_TIME_LIMIT);
}

bool has_methods(const results *all, const char *solver) {
    const json_t *const entries = json_object_get(json_object_get(all->meta, "config"), "solvers");
    const char *builtin = solver;
    for (size_t i = 0; i < json_array_size(entries); i++)
        if (same_text(meta_text(json_array_get(entries, i), "name"), solver))
            builtin = meta_text(json_array_get(entries, i), "solver");
    const uhc_solver *const known = uhc_solver_find(builtin);
    return known && known->has_methods;
}

uint64_t missing_runs(const results *all) {
    const uint64_t planned = meta_count(all->meta, "shard_runs");
    return planned > all->count ? planned - all->count : 0;
}

bool is_first_try(const results *all, const record *run) {
    return run->repeat == 0 &&
           (run->seed == ABSENT || (double)run->seed == config_number(all, "seed", DEFAULT_SEED));
}

static void write_runs_jsonl(FILE *stream, const results *all) {
    for (size_t i = 0; i < all->count; i++)
        write_record_json(stream, &all->records[i]);
}

void write_runs_csv(FILE *stream, const results *all) {
    const bool keyed = all->count == 0 || *all->records->key.hex;
    write_record_csv_header(stream, keyed);
    for (size_t i = 0; i < all->count; i++)
        write_record_csv(stream, &all->records[i], keyed);
}

static void save(const results *all, const char *name, void (*write)(FILE *, const results *)) {
    output_file output = start_output_in(all->folder, name);
    write(output.stream, all);
    finish_output(&output);
}

void save_journal(const results *all) {
    save(all, "runs.jsonl", write_runs_jsonl);
}

void save_results(const results *all) {
    save_journal(all);
    save(all, "runs.csv", write_runs_csv);
    save(all, "instances.csv", write_instances_csv);
    save(all, "summary.csv", write_summary_csv);
    json_t *const whole = summary_as_json(all);
    write_json_in(all->folder, "summary.json", whole);
    json_decref(whole);
}
