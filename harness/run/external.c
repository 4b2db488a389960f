#include "run/external.h"

#include "run/placeholders.h"
#include "run/solver_process.h"
#include "support/files.h"

#include <inttypes.h>
#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/statvfs.h>

/* Walks in lines of JSON count however the solver ended. Any other form is the whole output, which
 * may be cut short, and so is passed over after a crash. */
static void read_answers(const solver_setup *setup, const solver_end *end, const record *run) {
    if (setup->tour && is_file(setup->tour) && end->cause != TOO_MUCH_OUTPUT)
        take_file(setup->reader, setup->tour, run->wall_seconds);
    end_of_output(setup->reader);
    if (end->cause == OUT_OF_TIME || (end->cause == BY_ITSELF && end->wait_status == 0))
        read_whole_output(setup->reader, end->cause == OUT_OF_TIME);
}

static void explain_missing_walk(const solver_setup *setup, outcome *run) {
    const uhc_error *const fault = &setup->reader->fault;
    if (setup->tour && !is_file(setup->tour) && file_size(setup->tour) > 0)
        set_failure(run, UHC_INVALID, "its tour is not a regular file");
    else if (!fault->code)
        set_failure(run, UHC_REFUSED, "ended without a walk");
    else if (setup->reader->unreadable || setup->reader->offers > 1)
        set_failure(run, UHC_INVALID, "line %" PRIu64 " of its answer: %s", fault->line,
                    fault->message);
    else
        set_failure(run, UHC_INVALID, "%s", fault->message);
}

/* The record already has the counts and status of the best walk, if there is one. A run that failed
 * keeps those counts. */
static void judge_ending(const solver_setup *setup, const solver_end *end, outcome *run) {
    const trace *const history = setup->reader->history;
    const bool has_walk = run->fields.unbounded != ABSENT;
    if (end->cause == OUT_OF_MEMORY) {
        set_memout(run, setup->experiment);
    } else if (end->cause == TOO_MUCH_OUTPUT) {
        set_failure(run, UHC_INVALID, "printed far more than any walk");
    } else if (end->cause == OUT_OF_TIME && !has_walk) {
        set_timeout(run, setup->experiment);
    } else if (end->cause == OUT_OF_TIME) {
        snprintf(run->note, sizeof run->note, "stopped at the time limit of %.9g s",
                 setup->experiment->time_limit);
        run->fields.seconds = fmax(run->fields.seconds, history->gains[history->count - 1].seconds);
    } else if (end->wait_status != 0) {
        set_crash(run, end->wait_status, end->last_words);
    } else if (!has_walk) {
        explain_missing_walk(setup, run);
    }
}

/* They cost the run nothing, but its author will want to know. */
static void mention_bad_lines(const answers *reader, outcome *run) {
    if (reader->bad_lines == 0 || (!is_solved(&run->fields) && run->fields.status != UHC_TIMEOUT))
        return;
    char *const note =
        text("%s%sbad lines passed over: %" PRIu64 ", first line %" PRIu64 ": %s", run->note,
             *run->note ? "; " : "", reader->bad_lines, reader->fault.line, reader->fault.message);
    copy_printable(run->note, sizeof run->note, note);
    free(note);
}

/* A solver that could not write its answer is not to blame. */
static void exit_if_disk_full(const char *scratch) {
    struct statvfs disk;
    if (statvfs(scratch, &disk) == 0 && disk.f_blocks > 0 && disk.f_bavail == 0)
        die(EXIT_UNFINISHED, "the disk that holds %s is full", scratch);
}

static void block_signals(int how) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGCHLD);
    sigprocmask(how, &signals, NULL);
}

uhc_walk run_external(const config *experiment, const task *job, const uhc_graph *graph,
                      const char *scratch, outcome *run, trace *history) {
    start_trace(history, false);
    uhc_result result = uhc_judge_walk(graph, &(uhc_walk){0}, run->fields.path);
    take_result(run, graph, &result);
    run->fields.seconds = run->fields.wall_seconds = run->fields.cpu_seconds = 0;
    if (result.status == UHC_INFEASIBLE)
        return result.walk;
    if (uhc_graph_has_roles(graph)) {
        set_failure(run, UHC_REFUSED, "an outside solver is not told the roles of vertices");
        return result.walk;
    }

    block_signals(SIG_BLOCK);
    make_folders(scratch);
    text_list command = prepare_command(experiment, job, graph, scratch);
    char *const tour = mentions(job->solver, "{tour}") ? path_in(scratch, TOUR_FILE) : NULL;
    answers reader = start_answers(graph, run->fields.path, scratch, history);
    const solver_setup setup = {experiment, scratch, tour, &reader};

    const solver_end end = run_solver_process(&setup, &command, &run->fields);
    read_answers(&setup, &end, &run->fields);
    if (reader.best.length > 0) {
        result = uhc_judge_walk(graph, &reader.best, run->fields.path);
        take_result(run, graph, &result);
    }
    run->fields.claimed_bound = reader.claim;
    judge_ending(&setup, &end, run);
    mention_bad_lines(&reader, run);
    if (!is_solved(&run->fields))
        exit_if_disk_full(scratch);

    remove_tree(scratch);
    block_signals(SIG_UNBLOCK);
    free_answers(&reader);
    list_free(&command);
    free(tour);
    return result.walk;
}
