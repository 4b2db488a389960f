#include "run/outside.h"

#include "instances/reading.h"
#include "run/family.h"
#include "support/files.h"
#include "support/paths.h"
#include "support/process.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/wait.h>
#include <unistd.h>

#define WATCH_SECONDS 0.01
#define SPARE_OUTPUT_BYTES ((int64_t)256 << 20)

static bool mentions(const text_list *command, const char *placeholder) {
    for (size_t i = 0; i < command->count; i++)
        if (strstr(command->items[i], placeholder))
            return true;
    return false;
}

/* Frees `value`. */
static void fill_in(text_list *command, const char *placeholder, char *value) {
    for (size_t i = 0; i < command->count; i++) {
        char *const filled = replace_all(command->items[i], placeholder, value);
        free(command->items[i]);
        command->items[i] = filled;
    }
    free(value);
}

text_list prepare_command(const config *experiment, const task *job, const uhc_graph *graph,
                          const char *scratch) {
    static const struct {
        const char *placeholder, *file, *format;
    } inputs[] = {{"{instance}", "instance.hcp", "hcp"}, {"{sparse6}", "instance.s6", "sparse6"}};
    text_list command = {0};
    for (size_t i = 0; i < job->solver->command.count; i++)
        list_add(&command, "%s", job->solver->command.items[i]);
    for (size_t i = 0; i < COUNT_OF(inputs); i++)
        if (mentions(&command, inputs[i].placeholder)) {
            char *const path = path_in(scratch, inputs[i].file);
            save_graph(path, graph, inputs[i].format);
            fill_in(&command, inputs[i].placeholder, path);
        }
    fill_in(&command, "{tour}", path_in(scratch, "instance.tour"));
    fill_in(&command, "{scratch}", text("%s", scratch));
    fill_in(&command, "{seed}", text("%" PRIu64, experiment->seed));
    fill_in(&command, "{time_limit}", text("%.9g", experiment->time_limit));
    fill_in(&command, "{bench}", program_path());
    return command;
}

typedef struct {
    const config *experiment;
    const char *scratch;
    char *output_path, *error_path;
    int64_t output_limit;
    sigset_t signals; /* blocked, and waited for */
} outside_run;

static int64_t size_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : 0;
}

/* Waits for the solver's end, or at most `seconds`. */
static void wait_for_signal(const outside_run *solver, double seconds) {
    const struct timespec limit = {0, (long)(fmax(seconds, 0) * 1e9)};
    if (sigtimedwait(&solver->signals, NULL, &limit) != SIGTERM)
        return;
    end_descendants(NULL, 0);
    remove_tree(solver->scratch);
    _exit(EXIT_UNFINISHED);
}

/* Leaves the child a zombie, which keeps its process group's number from being reused. */
static bool has_ended(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

static void judge_limits(const outside_run *solver, outcome *run) {
    if (over_memory_limit(solver->experiment, run->fields.peak_memory_kb))
        set_memout(run, solver->experiment);
    else if (run->fields.seconds > solver->experiment->time_limit)
        set_timeout(run, solver->experiment);
    else if (size_of(solver->output_path) + size_of(solver->error_path) > solver->output_limit)
        set_failure(run, UHC_INVALID, "printed far more than any walk");
}

/* Returns the solver's wait status. The run stays UHC_FEASIBLE unless it passed a limit. */
static int supervise(const outside_run *solver, const text_list *command, outcome *run) {
    record *const fields = &run->fields;
    const double start = now();
    const pid_t child = start_process(command, &(const process_setup){solver->experiment->folder,
                                                                      solver->output_path,
                                                                      solver->error_path, true});
    fields->status = UHC_FEASIBLE;
    fields->seconds = 0;
    for (bool ended = false; !ended && fields->status == UHC_FEASIBLE;) {
        wait_for_signal(solver,
                        fmin(WATCH_SECONDS, solver->experiment->time_limit - fields->seconds));
        fields->seconds = now() - start;
        ended = has_ended(child);
        const int64_t resident = ended ? 0 : descendants_resident_kb();
        if (resident > fields->peak_memory_kb)
            fields->peak_memory_kb = resident;
        judge_limits(solver, run);
    }
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    int status = 0;
    struct rusage usage = {0};
    wait4(child, &status, 0, &usage);
    fields->cpu_seconds = cpu_seconds(&usage) + end_descendants(NULL, 0);
    fields->wall_seconds = now() - start;
    /* The kernel's own peak catches a burst between two looks. */
    if (usage.ru_maxrss > fields->peak_memory_kb)
        fields->peak_memory_kb = usage.ru_maxrss;
    judge_limits(solver, run);
    return status;
}

static void record_crash(const outside_run *solver, int status, outcome *run) {
    const double until = now() + (may_be_shutdown(status) ? SHUTDOWN_WAIT_SECONDS : 0);
    while (now() < until)
        wait_for_signal(solver, WATCH_SECONDS);
    char *const last_words = last_line_of(solver->error_path);
    set_crash(run, status, last_words);
    free(last_words);
}

/* The solver saw the vertices as numbers from 1, whatever the graph calls them. */
static void judge_answer(const char *path, const uhc_graph *graph, outcome *run) {
    if (size_of(path) == 0) {
        set_failure(run, UHC_REFUSED, "ended without a walk");
        return;
    }
    uhc_graph *const numbered = must(uhc_graph_new(
        uhc_graph_vertex_count(graph), uhc_graph_edges(graph), uhc_graph_edge_count(graph), NULL));
    uhc_walk walk = {0};
    uhc_error error;
    if (!is_file(path)) {
        set_failure(run, UHC_INVALID, "its tour is not a regular file");
    } else if (read_walk(path, numbered, run->fields.path, &walk, &error)) {
        uhc_result result = uhc_judge_walk(numbered, &walk, run->fields.path);
        take_result(run, &result);
        uhc_result_free(&result);
    } else {
        set_failure(run, UHC_INVALID, "line %" PRIu64 " of its answer: %s", error.line,
                    error.message);
    }
    uhc_graph_free(numbered);
}

/* A solver that could not write its answer is not to blame. */
static void exit_if_disk_full(const char *scratch) {
    struct statvfs disk;
    if (statvfs(scratch, &disk) == 0 && disk.f_blocks > 0 && disk.f_bavail == 0)
        die(EXIT_UNFINISHED, "the disk that holds %s is full", scratch);
}

void run_outside(const config *experiment, const task *job, const uhc_graph *graph,
                 const char *scratch, outcome *run) {
    const uhc_result survey = uhc_judge_walk(graph, &(uhc_walk){0}, run->fields.path);
    take_result(run, &survey);
    run->fields.seconds = run->fields.wall_seconds = run->fields.cpu_seconds = 0;
    if (survey.status == UHC_INFEASIBLE)
        return;

    outside_run solver = {.experiment = experiment,
                          .scratch = scratch,
                          .output_path = path_in(scratch, "stdout"),
                          .error_path = path_in(scratch, "stderr"),
                          .output_limit = SPARE_OUTPUT_BYTES + 64 * run->fields.vertices};
    sigemptyset(&solver.signals);
    sigaddset(&solver.signals, SIGTERM);
    sigaddset(&solver.signals, SIGCHLD);
    sigprocmask(SIG_BLOCK, &solver.signals, NULL);
    make_folders(scratch);
    text_list command = prepare_command(experiment, job, graph, scratch);

    const int status = supervise(&solver, &command, run);
    if (run->fields.status == UHC_FEASIBLE) {
        char *const tour = path_in(scratch, "instance.tour");
        if (status != 0)
            record_crash(&solver, status, run);
        else
            judge_answer(mentions(&job->solver->command, "{tour}") ? tour : solver.output_path,
                         graph, run);
        free(tour);
        if (!is_solved(&run->fields))
            exit_if_disk_full(scratch);
    }
    remove_tree(scratch);
    sigprocmask(SIG_UNBLOCK, &solver.signals, NULL);
    list_free(&command);
    free(solver.output_path);
    free(solver.error_path);
}
