/* bench run */
#include "commands/command.h"
#include "report/overview.h"
#include "results/ownership.h"
#include "results/provenance.h"
#include "run/reconcile.h"
#include "run/supervisor.h"
#include "run/timings.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MOST_SHARDS 1000000

static const flag flags[] = {
    {.name = "--out", .value = "DIR", .help = "the run folder (default results/NAME)"},
    {"--jobs", "N", "runs at a time (default the cores, divided by a run's threads)", NULL, 1,
     4096},
    {"--shard", "I/N", "do share I of N, counting from 0", "0/1", 0, 0},
    {"--samples", "N", "at most N graphs of each series that has a count", NULL, 1, MAX_RUNS},
    {.name = "--set-aside", .help = "rename DIR if it holds results of another config or build"},
    {.name = "--new-build", .help = "go on in DIR of another build, repeating built-in solvers"},
    {.name = "--reuse", .value = "DIR", .help = "take the runs that another run folder has"},
    {.name = "--rerun", .value = "NAME", .help = "do all the runs of this solver again"},
    {.name = "--check", .help = "only check the config, fetch its graphs, and print DIR"},
    {.name = "--print-memory", .help = "only print the config's memory limit for one run, in MB"},
    {.name = "--print-threads", .help = "only print the most threads that one run takes"},
    {0},
};

static shard read_shard(const arguments *given) {
    const char *const value = flag_text(given, "--shard");
    const char *const slash = value + strspn(value, "0123456789");
    char *end = NULL;
    const shard part = {strtoull(value, NULL, 10),
                        slash > value && *slash == '/' ? strtoull(slash + 1, &end, 10) : 0};
    if (!end || *end || part.index >= part.count || part.count > MOST_SHARDS)
        die_usage(given, "--shard needs I/N with I from 0 to N-1, such as 0/4, not '%s'", value);
    return part;
}

static char *run_folder(const arguments *given, const config *experiment, shard part) {
    if (flag_text(given, "--out"))
        return text("%s", flag_text(given, "--out"));
    char *const name = replace_all(experiment->name, "/", "_");
    char *folder = text("results/%s", name);
    if (part.count > 1)
        append(&folder, "/shard-%" PRIu64 "-of-%" PRIu64, part.index, part.count);
    free(name);
    return folder;
}

static json_t *describe(const journal *log, shard part, size_t jobs) {
    const plan *const runs = log->runs;
    json_t *const meta = must(json_pack(
        "{s:i, s:s, s:O, s:s, s:I, s:I, s:I, s:I, s:I, s:I}", "format_version", FORMAT_VERSION,
        "name", runs->config.name, "config", runs->config.json, "experiment", runs->digest.hex,
        "instances", (json_int_t)runs->instance_count, "runs", (json_int_t)runs->run_count, "shard",
        (json_int_t)part.index, "shards", (json_int_t)part.count, "shard_runs",
        (json_int_t)log->total, "jobs", (json_int_t)jobs));
    if (runs->config.samples > 0)
        json_object_set_new(meta, "samples", json_integer((json_int_t)runs->config.samples));
    add_provenance(meta, runs->config.folder);
    return meta;
}

static const solver_entry *solver_to_repeat(const arguments *given, const config *experiment) {
    const char *const name = flag_text(given, "--rerun");
    if (name && !find_solver(experiment, name))
        die_usage(given, "%s has no solver '%s'", experiment->file, name);
    return name ? find_solver(experiment, name) : NULL;
}

static void run_experiment(const arguments *given, const plan *runs, const char *folder, shard part,
                           size_t jobs) {
    const char *const donor = flag_text(given, "--reuse");
    const solver_entry *const repeated = solver_to_repeat(given, &runs->config);
    if (donor)
        json_decref(read_meta(donor));
    journal log = plan_journal(runs, part);
    json_t *const meta = describe(&log, part, jobs);
    const int lock = take_folder(folder, meta, read_policy(given));
    const size_t superseded = reconcile_folder(&log, folder, meta, donor, repeated);
    open_journal(&log, folder, meta);
    if (log.left < log.total || superseded > 0)
        notice("%s: resuming with %" PRIu64 " of %" PRIu64 " runs done: kept %" PRIu64
               ", superseded %zu, %" PRIu64 " to do",
               runs->config.name, log.total - log.left, log.total, log.total - log.left, superseded,
               log.left);
    supervise_runs(&log, jobs);
    close_journal(&log);
    json_decref(meta);

    results all = load_results(folder);
    time_experiment(runs, &all);
    save_results(&all);
    close(lock);
    print_overview_table(&all);
    free_results(&all);
}

static size_t choose_jobs(const arguments *given, const config *experiment) {
    if (flag_text(given, "--jobs"))
        return flag_whole(given, "--jobs");
    const size_t fitting = core_count() / most_threads(experiment);
    return fitting > 0 ? fitting : 1;
}

static exit_status print_needs(const arguments *given) {
    config experiment = load_config(given->operands[0], 0);
    if (flag_text(given, "--print-memory"))
        printf("%" PRIu64 "\n", experiment.memory_limit_mb);
    if (flag_text(given, "--print-threads"))
        printf("%" PRIu32 "\n", most_threads(&experiment));
    free_config(&experiment);
    return EXIT_DONE;
}

static exit_status run(const arguments *given) {
    if (flag_text(given, "--print-memory") || flag_text(given, "--print-threads"))
        return print_needs(given);
    const shard part = read_shard(given);
    plan runs = make_plan(given->operands[0], flag_whole(given, "--samples"));
    char *const folder = run_folder(given, &runs.config, part);
    if (flag_text(given, "--check"))
        puts(folder);
    else
        run_experiment(given, &runs, folder, part, choose_jobs(given, &runs.config));
    free(folder);
    free_plan(&runs);
    return EXIT_DONE;
}

static void print_choices(void) {
    puts("\nCONFIG is a JSON file, or the name of one that comes with bench, such as example or "
         "n20.");
}

const command run_command = {
    .name = "run",
    .summary = "run an experiment, or the runs that its folder lacks",
    .operands = "CONFIG",
    .fewest_operands = 1,
    .most_operands = 1,
    .flags = flags,
    .example = "bench run n20 --samples 50 --out quick",
    .print_choices = print_choices,
    .run = run,
};
