/* bench compare */
#include "commands/command.h"
#include "compare/ratios.h"
#include "compare/verdict.h"
#include "results/versions.h"

#include <inttypes.h>
#include <stdlib.h>

/* A solver that takes less than this in all is at the mercy of one cold cache. */
#define SHORTEST_JUDGED_SECONDS 0.002

static const flag flags[] = {
    {"--work-growth", "PERCENT", "how far the work of one run may grow", "10", 0, 1e9},
    {"--slowdown", "RATIO", "the ratio of times that fails, if significant", "1.5", 1, 1e9},
    {.name = "--no-time", .help = "compare counts only"},
    {.name = "--all-runs", .help = "pass only if every run has a partner in the other folder"},
    {.name = "--overall", .help = "judge each solver's counts by a paired test over instances"},
    {.name = "--json", .help = "print one line of JSON instead"},
    {0},
};

typedef struct {
    results old, fresh;
    differences found;
    table overall, times;
    text_list warnings;
    size_t regressions, timed_solvers;
    char *gap; /* what keeps it from passing though nothing is worse, or NULL */
} judgement;

static void find_warnings(judgement *work, bool timed) {
    const json_t *const old = work->old.meta, *const fresh = work->fresh.meta;
    const differences *const found = &work->found;
    if (!same_config(old, fresh))
        list_add(&work->warnings, "the configs differ");
    if (timed && !same_machine(old, fresh))
        list_add(&work->warnings,
                 "the machines differ (%s, %s; now %s, %s), so times are shown but not judged",
                 meta_text(old, "cpu"), meta_text(old, "os"), meta_text(fresh, "cpu"),
                 meta_text(fresh, "os"));
    if (found->sat_work_unjudged > 0)
        list_add(&work->warnings,
                 "the versions of CaDiCaL differ (%s; now %s), so the SAT work of %zu runs was not "
                 "judged; their statuses and counts were",
                 recorded_version(old, "cadical"), recorded_version(fresh, "cadical"),
                 found->sat_work_unjudged);
    if (found->only_old + found->only_new > 0)
        list_add(&work->warnings,
                 "%zu old and %zu new runs have no partner on the same graph, and are not compared",
                 found->only_old, found->only_new);
    for (size_t i = 0; i < work->warnings.count; i++)
        notice("warning: %s", work->warnings.items[i]);
}

static char *find_gap(const judgement *work, bool all_runs) {
    const differences *const found = &work->found;
    const results *const unfinished = missing_runs(&work->old) > 0 ? &work->old : &work->fresh;
    if (missing_runs(unfinished) > 0)
        return text("%s is unfinished, with %" PRIu64 " runs missing", unfinished->folder,
                    missing_runs(unfinished));
    if (found->answered_pairs == 0)
        return text("no run that the folders share gave a walk in either");
    if (all_runs && found->only_old + found->only_new > 0)
        return text("the %zu runs without a partner", found->only_old + found->only_new);
    return NULL;
}

static void judge_times(judgement *work, const solver_pairs *pairs, double slowdown) {
    const paired_values *const times = &pairs->seconds;
    const char *const excuse = !same_machine(work->old.meta, work->fresh.meta) ? "other machine"
                               : times->old_sum + times->new_sum < SHORTEST_JUDGED_SECONDS
                                   ? "too brief"
                               : times->logarithms.count < 2 ? "too few pairs"
                                                             : NULL;
    work->regressions += add_ratio(&work->times, pairs->solver, times, slowdown, excuse);
    work->timed_solvers += !excuse;
}

static void judge_counts(judgement *work, const solver_pairs *pairs) {
    const overall_verdict verdict = add_overall(&work->overall, pairs);
    work->regressions += verdict == WORSE;
    if (verdict == TOO_FEW_PAIRS && !work->gap)
        work->gap = text("%s, which has too few pairs for a test", pairs->solver);
}

static void print_section(const char *title, const table *sheet) {
    if (row_count(sheet) == 0)
        return;
    printf("### %s\n\n", title);
    print_table(stdout, sheet, true);
    putchar('\n');
}

static void print_escaped(const char *before, const char *string, const char *after) {
    char *const escaped = markdown_text(string);
    printf("%s%s%s", before, escaped, after);
    free(escaped);
}

static void print_markdown(const arguments *given, const judgement *work) {
    const bool timed = !flag_text(given, "--no-time");
    print_escaped("## Comparison of ", meta_text(work->fresh.meta, "name"), "\n\n");
    for (size_t i = 0; i < work->warnings.count; i++)
        print_escaped("**Warning:** ", work->warnings.items[i], ".\n\n");
    print_section("Regressions", &work->found.regressions);
    print_section("Improvements", &work->found.improvements);
    print_section("Counts over all instances", &work->overall);
    if (timed) {
        puts("### Times\n");
        print_ratios(&work->times, flag_number(given, "--slowdown"));
    }
    char *counts =
        text("Runs compared: %zu. Regressions: %zu.", work->found.pairs, work->regressions);
    if (flag_text(given, "--overall"))
        append(&counts, " Counts were judged over all instances, and work was not judged.");
    else
        append(&counts, " Improvements: %zu. The work of a run may grow by %g %%.",
               row_count(&work->found.improvements), flag_number(given, "--work-growth"));
    append(&counts, "%s%s", work->found.sat_work_unjudged > 0 ? " SAT work was not judged." : "",
           timed && work->timed_solvers == 0 ? " Times were not judged." : "");
    print_verdict(work->regressions, work->gap, counts);
    free(counts);
}

static void print_json(const judgement *work, exit_status status) {
    fputs("{\"name\": ", stdout);
    write_json_string(stdout, meta_text(work->fresh.meta, "name"));
    printf(", \"verdict\": \"%s\", \"runs_compared\": %zu, \"regressions\": ",
           status == EXIT_DONE ? "passed"
           : status == EXIT_NO ? "failed"
                               : "not judged",
           work->found.pairs);
    write_table_json(stdout, &work->found.regressions, "instance solver what old new", 3);
    fputs(", \"improvements\": ", stdout);
    write_table_json(stdout, &work->found.improvements, "instance solver what old new", 3);
    fputs(", \"overall\": ", stdout);
    write_table_json(stdout, &work->overall,
                     "solver pairs old_mean new_mean worse better p verdict", 1);
    fputs(", \"times\": ", stdout);
    write_table_json(stdout, &work->times,
                     "solver pairs old_seconds new_seconds ratio interval verdict", 1);
    fputs(", \"warnings\": [", stdout);
    for (size_t i = 0; i < work->warnings.count; i++) {
        fputs(i > 0 ? ", " : "", stdout);
        write_json_string(stdout, work->warnings.items[i]);
    }
    fputs(work->gap ? "], \"not_judged\": " : "]", stdout);
    if (work->gap)
        write_json_string(stdout, work->gap);
    puts("}");
}

static exit_status compare(const arguments *given) {
    const double growth = flag_number(given, "--work-growth"),
                 slowdown = flag_number(given, "--slowdown");
    const bool timed = !flag_text(given, "--no-time"), overall = flag_text(given, "--overall");
    judgement work = {.overall = new_overall_table(), .times = new_ratio_table()};
    work.old = load_results(given->operands[0]);
    work.fresh = load_results(given->operands[1]);
    work.found = compare_records(&work.old, &work.fresh, growth / 100, overall);
    find_warnings(&work, timed);
    work.regressions = row_count(&work.found.regressions);
    if (work.found.pairs + work.regressions == 0)
        die(EXIT_BAD_INPUT, "%s and %s have no run in common", work.old.folder, work.fresh.folder);
    work.gap = find_gap(&work, flag_text(given, "--all-runs") != NULL);
    for (size_t i = 0; i < work.found.solver_count; i++) {
        if (overall)
            judge_counts(&work, &work.found.solvers[i]);
        if (timed && work.found.solvers[i].seconds.runs > 0)
            judge_times(&work, &work.found.solvers[i], slowdown);
    }
    const exit_status status = gate_status(work.regressions, work.gap);
    if (flag_text(given, "--json"))
        print_json(&work, status);
    else
        print_markdown(given, &work);
    free(work.gap);
    list_free(&work.warnings);
    list_free(&work.overall.cells);
    list_free(&work.times.cells);
    free_differences(&work.found);
    free_results(&work.old);
    free_results(&work.fresh);
    return status;
}

const command compare_command = {
    .name = "compare",
    .summary = "list regressions in counts and time, as Markdown",
    .operands = "OLD_DIR NEW_DIR",
    .fewest_operands = 2,
    .most_operands = 2,
    .flags = flags,
    .example = "bench compare results/baseline results/regress",
    .run = compare,
};
