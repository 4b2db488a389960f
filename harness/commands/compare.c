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
    {0},
};

static void warn(const char *format, ...) PRINTF_LIKE(1);

/* Both in the summary and on standard error, since the summary often goes to a file. */
static void warn(const char *format, ...) {
    va_list values;
    va_start(values, format);
    char *const message = text_from(format, values);
    va_end(values);
    char *const escaped = markdown_text(message);
    notice("warning: %s", message);
    printf("**Warning:** %s.\n\n", escaped);
    free(escaped);
    free(message);
}

static void warn_of_differences(const results *old, const results *fresh, const differences *found,
                                bool timed) {
    if (!same_config(old->meta, fresh->meta))
        warn("the configs differ");
    if (timed && !same_machine(old->meta, fresh->meta))
        warn("the machines differ (%s, %s; now %s, %s), so times are shown but not judged",
             meta_text(old->meta, "cpu"), meta_text(old->meta, "os"), meta_text(fresh->meta, "cpu"),
             meta_text(fresh->meta, "os"));
    if (found->sat_work_unjudged > 0)
        warn("the versions of CaDiCaL differ (%s; now %s), so the SAT work of %zu runs was not "
             "judged; their statuses and counts were",
             recorded_version(old->meta, "cadical"), recorded_version(fresh->meta, "cadical"),
             found->sat_work_unjudged);
    if (found->only_old + found->only_new > 0)
        warn("%zu old and %zu new runs have no partner on the same graph, and are not compared",
             found->only_old, found->only_new);
}

static void print_changes(const char *title, const table *sheet) {
    if (row_count(sheet) == 0)
        return;
    printf("### %s\n\n", title);
    print_table(stdout, sheet, true);
    putchar('\n');
}

/* Returns how many solvers are slower, and counts in `judged` those that could have been. */
static size_t print_times(const differences *found, double slowdown, bool one_machine,
                          size_t *judged) {
    table sheet = new_ratio_table();
    size_t slower = 0;
    for (size_t i = 0; i < found->solver_count; i++) {
        const solver_times *const times = &found->times[i];
        const bool brief = times->old_seconds + times->new_seconds < SHORTEST_JUDGED_SECONDS;
        const char *const excuse = !one_machine                  ? "other machine"
                                   : brief                       ? "too brief"
                                   : times->logarithms.count < 2 ? "too few pairs"
                                                                 : NULL;
        slower += add_ratio(&sheet, times, slowdown, excuse);
        *judged += !excuse;
    }
    puts("### Times\n");
    print_ratios(&sheet, slowdown);
    return slower;
}

/* What keeps the comparison from passing though it found nothing worse, or NULL. */
static char *find_gap(const results *old, const results *fresh, const differences *found,
                      bool all_runs) {
    const results *const unfinished = missing_runs(old) > 0 ? old : fresh;
    if (missing_runs(unfinished) > 0)
        return text("%s is unfinished, with %" PRIu64 " runs missing", unfinished->folder,
                    missing_runs(unfinished));
    if (found->answered_pairs == 0)
        return text("no run that the folders share gave a walk in either");
    if (all_runs && found->only_old + found->only_new > 0)
        return text("the %zu runs without a partner", found->only_old + found->only_new);
    return NULL;
}

static exit_status compare(const arguments *given) {
    const double growth = flag_number(given, "--work-growth");
    const double slowdown = flag_number(given, "--slowdown");
    const bool timed = !flag_text(given, "--no-time");
    results old = load_results(given->operands[0]);
    results fresh = load_results(given->operands[1]);
    differences found = compare_records(&old, &fresh, growth / 100);

    char *const name = markdown_text(meta_text(fresh.meta, "name"));
    printf("## Comparison of %s\n\n", name);
    free(name);
    warn_of_differences(&old, &fresh, &found, timed);
    size_t regressions = row_count(&found.regressions);
    if (found.pairs + regressions == 0)
        die(EXIT_BAD_INPUT, "%s and %s have no run in common", old.folder, fresh.folder);
    print_changes("Regressions", &found.regressions);
    print_changes("Improvements", &found.improvements);
    size_t timed_solvers = 0;
    if (timed)
        regressions +=
            print_times(&found, slowdown, same_machine(old.meta, fresh.meta), &timed_solvers);
    char *const counts = text(
        "Runs compared: %zu. Regressions: %zu. Improvements: %zu. The work of a run may grow by "
        "%g %%.%s%s",
        found.pairs, regressions, row_count(&found.improvements), growth,
        found.sat_work_unjudged > 0 ? " SAT work was not judged." : "",
        timed && timed_solvers == 0 ? " Times were not judged." : "");
    char *const gap = find_gap(&old, &fresh, &found, flag_text(given, "--all-runs") != NULL);
    const exit_status status = give_verdict(regressions, gap, counts);
    free(gap);
    free(counts);
    free_differences(&found);
    free_results(&old);
    free_results(&fresh);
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
