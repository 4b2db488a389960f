/* bench race. hyperfine does not interleave commands, so each round calls it once for each program,
 * in alternating order. A drift in the machine's speed then hits both alike. */
#include "commands/command.h"
#include "compare/ratios.h"
#include "compare/verdict.h"
#include "instances/plan.h"
#include "instances/reading.h"
#include "run/hyperfine.h"
#include "support/files.h"

#include <stdlib.h>
#include <unistd.h>

enum {
    OLD,
    NEW,
    FEWEST_ROUNDS = 6
};

static const flag flags[] = {
    {"--slowdown", "RATIO", "the ratio of times that fails, if significant", "1.25", 1, 1e9},
    {"--rounds", "N", "the most rounds for one solver", "30", FEWEST_ROUNDS, 1e6},
    {0},
};

typedef struct {
    char *programs[2];
    plan runs;
    char *scratch;
    double slowdown;
    uint64_t most_rounds;
    table sheet;
    size_t regressions;
    char *gaps; /* what was not judged, or NULL */
} contest;

/* Writes the solver's graphs for cycles or for paths into one file, and returns how many. */
static size_t write_graphs(const plan *runs, const solver_entry *solver, bool path,
                           const char *file) {
    output_file output = start_output(file);
    graph_loader loader = {0};
    size_t count = 0;
    for (uint64_t run = 0; run < runs->run_count; run++) {
        const task job = task_at(runs, run);
        if (job.solver != solver || job.source->path != path)
            continue;
        write_graph(output.stream, file, load_graph(&loader, runs, &job), "sparse6");
        count++;
    }
    close_loader(&loader);
    finish_output_if_changed(&output);
    return count;
}

/* Returns the side that failed, or -1. It stops once the interval is clear of the threshold. */
static int run_rounds(const contest *race, const text_list commands[2], solver_times *times) {
    for (uint64_t round = 0; round < race->most_rounds; round++) {
        timing taken[2];
        for (int turn = 0; turn < 2; turn++) {
            const int side = (turn + (int)(round % 2)) % 2;
            if (!time_command(&commands[side], NULL, 1, round == 0, race->scratch, &taken[side]))
                return side;
        }
        add_time_pair(times, taken[OLD].mean, taken[NEW].mean);
        const time_ratio estimate = estimate_ratio(&times->logarithms);
        if (round + 1 >= FEWEST_ROUNDS &&
            (estimate.low > race->slowdown || estimate.high < race->slowdown))
            break;
    }
    return -1;
}

/* Two programs that both stop at the time limit take the same time, however slow one is. */
static bool both_ran_to_the_limit(const contest *race, const solver_times *times, size_t graphs) {
    const double allowed =
        race->runs.config.time_limit * (double)(graphs * times->logarithms.count);
    return times->old_seconds >= AT_TIME_LIMIT * allowed &&
           times->new_seconds >= AT_TIME_LIMIT * allowed &&
           times->new_seconds <= race->slowdown * times->old_seconds;
}

static void judge_solver(contest *race, const char *title, const text_list commands[2],
                         size_t graphs) {
    notice("timing %s", title);
    solver_times times = {.solver = title};
    const int broken = run_rounds(race, commands, &times);
    const char *const excuse = broken == NEW   ? "the new program FAILED"
                               : broken == OLD ? "the old program failed"
                               : both_ran_to_the_limit(race, &times, graphs)
                                   ? "both ran to the time limit"
                                   : NULL;
    if (add_ratio(&race->sheet, &times, race->slowdown, excuse) || broken == NEW)
        race->regressions++;
    else if (excuse)
        append(&race->gaps, "%s%s, as %s", race->gaps ? "; " : "", title, excuse);
}

static void race_solver(contest *race, const solver_entry *solver, bool path) {
    char *const file = path_in(race->scratch, "graphs.s6");
    const size_t graphs = write_graphs(&race->runs, solver, path, file);
    if (graphs > 0) {
        text_list commands[2];
        for (int side = OLD; side <= NEW; side++) {
            commands[side] =
                solve_invocation(race->programs[side], &race->runs.config, solver, path);
            list_add(&commands[side], "%s", file);
        }
        char *const title = text("%s%s", solver->name, path ? " --path" : "");
        judge_solver(race, title, commands, graphs);
        list_free(&commands[OLD]);
        list_free(&commands[NEW]);
        free(title);
    }
    free(file);
}

static exit_status race(const arguments *given) {
    contest setup = {.slowdown = flag_number(given, "--slowdown"),
                     .most_rounds = flag_whole(given, "--rounds")};
    for (int side = OLD; side <= NEW; side++) {
        if (!is_file(given->operands[side]) || access(given->operands[side], X_OK) != 0)
            die_usage(given, "%s is not an executable file", given->operands[side]);
        setup.programs[side] = absolute_path(given->operands[side]);
    }
    setup.runs = make_plan(given->operands[2], 0);
    const config *const experiment = &setup.runs.config;
    for (size_t i = 0; i < experiment->solver_count; i++)
        if (!experiment->solvers[i].builtin)
            die(EXIT_BAD_INPUT, "%s: '%s' is an outside solver, which is no part of either program",
                experiment->file, experiment->solvers[i].name);

    setup.scratch = make_temporary_folder();
    setup.sheet = new_ratio_table();
    for (size_t i = 0; i < 2 * experiment->solver_count; i++)
        race_solver(&setup, &experiment->solvers[i / 2], i % 2 == 1);
    puts("## Times in alternating rounds\n");
    print_ratios(&setup.sheet, setup.slowdown);
    char *const counts = text("Regressions: %zu.", setup.regressions);
    const exit_status status = give_verdict(setup.regressions, setup.gaps, counts);

    free(counts);
    free(setup.gaps);
    remove_tree(setup.scratch);
    free(setup.scratch);
    free(setup.programs[OLD]);
    free(setup.programs[NEW]);
    free_plan(&setup.runs);
    return status;
}

const command race_command = {
    .name = "race",
    .summary = "time two builds of bench in alternating rounds",
    .operands = "OLD_BENCH NEW_BENCH CONFIG",
    .fewest_operands = 3,
    .most_operands = 3,
    .flags = flags,
    .example = "bench race ../before/build/bench build/bench regress-time",
    .run = race,
};
