/* bench race: two builds of bench, or two solvers of one config. Each round times both, in
 * alternating order, so that a drift in the machine's speed hits both alike. */
#include "commands/command.h"
#include "compare/ratios.h"
#include "compare/verdict.h"
#include "instances/plan.h"
#include "instances/reading.h"
#include "run/external.h"
#include "run/hyperfine.h"
#include "support/files.h"
#include "support/process.h"

#include <stdlib.h>
#include <sys/prctl.h>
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
    text_list commands[2];          /* of two builds, which hyperfine times */
    const solver_entry *solvers[2]; /* or else two solvers, which run as in an experiment */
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

/* Whether the task is the first solver's, on an instance that the second has too. */
static bool is_shared(const contest *race, const task *job) {
    return job->solver == race->solvers[OLD] &&
           (job->source->solvers >> (race->solvers[NEW] - race->runs.config.solvers) & 1);
}

/* Adds up the solver's times on the shared instances. False if it gives no valid walk on one. A
 * built-in solver is timed as a whole process too. */
static bool time_solver(const contest *race, const solver_entry *solver, double *seconds) {
    const config *const experiment = &race->runs.config;
    char *const scratch = path_in(race->scratch, "run");
    trace *const history = allocate(1, sizeof *history);
    graph_loader loader = {0};
    bool solved = true;
    for (uint64_t number = 0; solved && number < race->runs.run_count; number++) {
        task job = task_at(&race->runs, number);
        if (!is_shared(race, &job))
            continue;
        solver_entry process = {0};
        if (solver->builtin) {
            process.command = solve_invocation("{bench}", experiment, solver, job.source->path);
            list_add(&process.command, "{instance}");
        }
        job.solver = solver->builtin ? &process : solver;
        outcome run = {.fields = blank_record()};
        run.fields.path = job.source->path;
        uhc_walk walk = run_external(experiment, &job, load_graph(&loader, &race->runs, &job),
                                     scratch, &run, history);
        solved = is_solved(&run.fields) || run.fields.status == UHC_INFEASIBLE;
        if (!solved)
            notice("%s: %s: %s", solver->name, uhc_status_name(run.fields.status), run.note);
        *seconds += run.fields.seconds;
        uhc_walk_free(&walk);
        list_free(&process.command);
    }
    close_loader(&loader);
    free(history);
    free(scratch);
    return solved;
}

/* Returns the side that failed, or -1. It stops once the interval is clear of the threshold. */
static int run_rounds(const contest *race, paired_values *times) {
    for (uint64_t round = 0; round < race->most_rounds; round++) {
        timing taken[2] = {{0}};
        for (int turn = 0; turn < 2; turn++) {
            const int side = (turn + (int)(round % 2)) % 2;
            if (race->solvers[side] ? !time_solver(race, race->solvers[side], &taken[side].mean)
                                    : !time_command(&race->commands[side], NULL, 1, round == 0,
                                                    race->scratch, &taken[side]))
                return side;
        }
        add_pair(times, taken[OLD].mean, taken[NEW].mean);
        const time_ratio estimate = estimate_ratio(&times->logarithms);
        if (round + 1 >= FEWEST_ROUNDS &&
            (estimate.low > race->slowdown || estimate.high < race->slowdown))
            break;
    }
    return -1;
}

/* Two programs that both stop at the time limit take the same time, however slow one is. */
static bool both_ran_to_the_limit(const contest *race, const paired_values *times, size_t graphs) {
    const double allowed =
        race->runs.config.time_limit * (double)(graphs * times->logarithms.count);
    return times->old_sum >= AT_TIME_LIMIT * allowed && times->new_sum >= AT_TIME_LIMIT * allowed &&
           times->new_sum <= race->slowdown * times->old_sum;
}

static void judge_solver(contest *race, const char *title, size_t graphs) {
    notice("timing %s", title);
    paired_values times = {0};
    const int broken = run_rounds(race, &times);
    const char *const excuse = broken == NEW   ? "the new program FAILED"
                               : broken == OLD ? "the old program failed"
                               : both_ran_to_the_limit(race, &times, graphs)
                                   ? "both ran to the time limit"
                                   : NULL;
    if (add_ratio(&race->sheet, title, &times, race->slowdown, excuse) || broken == NEW)
        race->regressions++;
    else if (excuse)
        append(&race->gaps, "%s%s, as %s", race->gaps ? "; " : "", title, excuse);
}

static void race_solver(contest *race, const solver_entry *solver, bool path) {
    char *const file = path_in(race->scratch, "graphs.s6");
    const size_t graphs = write_graphs(&race->runs, solver, path, file);
    if (graphs > 0) {
        text_list *const commands = race->commands;
        for (int side = OLD; side <= NEW; side++) {
            commands[side] =
                solve_invocation(race->programs[side], &race->runs.config, solver, path);
            list_add(&commands[side], "%s", file);
        }
        char *const title = text("%s%s", solver->name, path ? " --path" : "");
        judge_solver(race, title, graphs);
        list_free(&commands[OLD]);
        list_free(&commands[NEW]);
        free(title);
    }
    free(file);
}

static void race_builds(const arguments *given, contest *race) {
    const config *const experiment = &race->runs.config;
    for (int side = OLD; side <= NEW; side++) {
        if (!is_file(given->operands[side]) || access(given->operands[side], X_OK) != 0)
            die_usage(
                given,
                "%s is not an executable file, and OLD and NEW are not both solvers of the config",
                given->operands[side]);
        race->programs[side] = absolute_path(given->operands[side]);
    }
    for (size_t i = 0; i < experiment->solver_count; i++)
        if (!experiment->solvers[i].builtin)
            die(EXIT_BAD_INPUT,
                "%s: '%s' is an outside solver, which is no part of either program; to time it, "
                "give the names of two solvers as OLD and NEW",
                experiment->file, experiment->solvers[i].name);
    for (size_t i = 0; i < 2 * experiment->solver_count; i++)
        race_solver(race, &experiment->solvers[i / 2], i % 2 == 1);
}

static void race_solvers(const arguments *given, contest *race) {
    size_t count = 0;
    for (int side = OLD; side <= NEW; side++)
        race->solvers[side] = find_solver(&race->runs.config, given->operands[side]);
    for (uint64_t number = 0; number < race->runs.run_count; number++) {
        const task job = task_at(&race->runs, number);
        count += is_shared(race, &job);
    }
    if (count == 0)
        die_usage(given, "the two solvers share no instance");
    if (prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
        die_system("set up", "the race");
    char *const title = text("%s against %s", given->operands[NEW], given->operands[OLD]);
    judge_solver(race, title, count);
    free(title);
}

static exit_status race(const arguments *given) {
    contest setup = {.slowdown = flag_number(given, "--slowdown"),
                     .most_rounds = flag_whole(given, "--rounds"),
                     .runs = make_plan(given->operands[2], 0),
                     .scratch = make_temporary_folder(),
                     .sheet = new_ratio_table()};
    const config *const experiment = &setup.runs.config;
    if (find_solver(experiment, given->operands[OLD]) &&
        find_solver(experiment, given->operands[NEW]))
        race_solvers(given, &setup);
    else
        race_builds(given, &setup);
    puts("## Times in alternating rounds\n");
    print_ratios(&setup.sheet, setup.slowdown);
    char *const counts = text("Regressions: %zu.", setup.regressions);
    print_verdict(setup.regressions, setup.gaps, counts);
    const exit_status status = gate_status(setup.regressions, setup.gaps);

    list_free(&setup.sheet.cells);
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
    .summary = "time two builds of bench, or two solvers of the config, in alternating rounds",
    .operands = "OLD NEW CONFIG",
    .fewest_operands = 3,
    .most_operands = 3,
    .flags = flags,
    .example = "bench race ../before/build/bench build/bench regress-time",
    .run = race,
};
