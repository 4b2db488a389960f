#include "run/hyperfine.h"

#include "instances/reading.h"
#include "run/placeholders.h"
#include "support/files.h"
#include "support/paths.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Even without a shell, hyperfine splits its command into words by a shell's rules. */
static char *quote_words(const text_list *command) {
    char *line = NULL;
    for (size_t i = 0; i < command->count; i++) {
        char *const word = replace_all(command->items[i], "'", "'\\''");
        append(&line, "%s'%s'", i ? " " : "", word);
        free(word);
    }
    return line;
}

typedef struct {
    const char *folder;
    uint64_t runs;
    bool warm_up;
    char *export_path, *log_path;
} hyperfine_call;

static bool call_hyperfine(const hyperfine_call *call, const text_list *command) {
    char *const line = quote_words(command);
    text_list hyperfine = words("hyperfine --shell=none --style=none");
    list_add(&hyperfine, "--runs=%" PRIu64, call->runs);
    list_add(&hyperfine, "--warmup=%d", call->warm_up);
    list_add(&hyperfine, "--export-json=%s", call->export_path);
    list_add(&hyperfine, "%s", line);
    /* The last call's export must not pass for this one's. */
    unlink(call->export_path);
    const process_setup setup = {.folder = call->folder, .error_path = call->log_path};
    const bool succeeded = run_tool(&hyperfine, &setup, "hyperfine");
    list_free(&hyperfine);
    free(line);
    return succeeded;
}

/* hyperfine ends alike for its own faults and the command's. One that cannot fail tells which. */
static bool hyperfine_works(const hyperfine_call *call) {
    text_list harmless = {0};
    char *const program = program_path();
    list_add(&harmless, "%s", program);
    list_add(&harmless, "--version");
    const bool works = call_hyperfine(call, &harmless);
    list_free(&harmless);
    free(program);
    return works;
}

static const char *read_log(const hyperfine_call *call) {
    char *const log = read_file(call->log_path, NULL);
    if (!log || !*log)
        return "it failed without a message";
    log[strcspn(log, "\n")] = '\0';
    return log;
}

static _Noreturn void blame_hyperfine(const char *scratch, const char *fault, const char *cause) {
    const char *const version = tool_version("hyperfine");
    remove_tree(scratch);
    die(EXIT_UNFINISHED, "%s (%s): %s", fault, version ? version : "of unknown version", cause);
}

bool time_command(const text_list *command, const char *folder, uint64_t runs, bool warm_up,
                  const char *scratch, timing *result) {
    const hyperfine_call call = {folder, runs, warm_up, path_in(scratch, "timing.json"),
                                 path_in(scratch, "timing.log")};
    const bool succeeded = call_hyperfine(&call, command);
    if (!succeeded && !hyperfine_works(&call))
        blame_hyperfine(scratch, "hyperfine does not run", read_log(&call));
    const char *const cause = succeeded ? read_export(call.export_path, result) : NULL;
    if (cause)
        blame_hyperfine(scratch, "cannot read a time from hyperfine's export", cause);
    free(call.export_path);
    free(call.log_path);
    return succeeded;
}

text_list solve_invocation(const char *program, const config *experiment, const char *solver,
                           bool path) {
    text_list command = {0};
    list_add(&command, "%s", program);
    list_add(&command, "solve");
    list_add(&command, "--json");
    list_add(&command, "--solver=%s", solver);
    list_add(&command, "--seed=%" PRIu64, experiment->seed);
    list_add(&command, "--time-limit=%.9g", experiment->time_limit);
    if (path)
        list_add(&command, "--path");
    return command;
}

static text_list invocation(const config *experiment, const task *job, const uhc_graph *graph,
                            const char *scratch) {
    if (!job->solver->builtin)
        return prepare_command(experiment, job, graph, scratch);
    char *const program = program_path();
    text_list command = solve_invocation(program, experiment, job->solver->name, job->source->path);
    list_add(&command, "%s/instance.hcp", scratch);
    save_graph(command.items[command.count - 1], graph, "hcp");
    free(program);
    return command;
}

json_t *read_timings(const char *folder) {
    char *const path = path_in(folder, "hyperfine.json");
    json_t *const timings = is_file(path) ? read_json(path, NULL) : must(json_array());
    free(path);
    return timings;
}

void save_timings(const char *folder, const json_t *timings) {
    output_file csv = start_output_in(folder, "hyperfine.csv");
    fputs("instance,solver,runs,mean_seconds,deviation_seconds\n", csv.stream);
    for (size_t i = 0; i < json_array_size(timings); i++) {
        const json_t *const row = json_array_get(timings, i);
        write_csv_cell(csv.stream, meta_text(row, "instance"));
        putc(',', csv.stream);
        write_csv_cell(csv.stream, meta_text(row, "solver"));
        fprintf(csv.stream, ",%" PRIu64 ",%.9f,%.9f\n", meta_count(row, "runs"),
                json_number_value(json_object_get(row, "mean_seconds")),
                json_number_value(json_object_get(row, "deviation_seconds")));
    }
    finish_output(&csv);
    write_json_in(folder, "hyperfine.json", timings);
}

void forget_timings(const char *folder) {
    remove_in(folder, "hyperfine.json");
    remove_in(folder, "hyperfine.csv");
}

/* Rows and records from before keys go by their names alone. */
json_t *find_timing(const json_t *timings, const record *run) {
    for (size_t i = 0; i < json_array_size(timings); i++) {
        json_t *const row = json_array_get(timings, i);
        if (same_text(meta_text(row, "key"), run->key.hex) &&
            (*run->key.hex || (same_text(meta_text(row, "instance"), run->instance) &&
                               same_text(meta_text(row, "solver"), run->solver))))
            return row;
    }
    return NULL;
}

typedef struct {
    const plan *runs;
    json_t *stored;
    graph_loader loader;
    char *scratch; /* NULL until something has to be timed */
} timer;

/* False if the solver fails. */
static bool find_time(timer *state, const record *run, timing *taken) {
    const config *const experiment = &state->runs->config;
    const json_t *const row = find_timing(state->stored, run);
    if (meta_count(row, "runs") == experiment->hyperfine_runs) {
        *taken = (timing){json_number_value(json_object_get(row, "mean_seconds")),
                          json_number_value(json_object_get(row, "deviation_seconds"))};
        return true;
    }
    if (!state->scratch) {
        notice("%s: timing whole processes with hyperfine", experiment->name);
        state->scratch = make_temporary_folder();
    }
    const task job = task_at(state->runs, (uint64_t)run->run);
    text_list command =
        invocation(experiment, &job, load_graph(&state->loader, state->runs, &job), state->scratch);
    const bool timed = time_command(&command, experiment->folder, experiment->hyperfine_runs, true,
                                    state->scratch, taken);
    if (!timed)
        notice("warning: %s failed on %s under hyperfine, and has no time", run->solver,
               run->instance);
    list_free(&command);
    return timed;
}

/* hyperfine sets no limit, so a command that had to be stopped would never end. */
static bool can_be_timed(const plan *runs, const results *all, const record *run) {
    return is_first_try(all, run) && is_solved(run) &&
           (task_at(runs, (uint64_t)run->run).solver->builtin ||
            run->seconds <= runs->config.time_limit);
}

void time_experiment(const plan *runs, const results *all) {
    const uint64_t count = runs->config.hyperfine_runs;
    if (count == 0) {
        forget_timings(all->folder);
        return;
    }
    timer state = {.runs = runs, .stored = read_timings(all->folder)};
    json_t *const timings = must(json_array());
    for (const record *run = all->records; run < all->records + all->count; run++) {
        timing taken;
        if (can_be_timed(runs, all, run) && find_time(&state, run, &taken))
            json_array_append_new(timings, json_pack("{s:s, s:s, s:I, s:f, s:f, s:s}", "instance",
                                                     run->instance, "solver", run->solver, "runs",
                                                     (json_int_t)count, "mean_seconds", taken.mean,
                                                     "deviation_seconds", taken.deviation, "key",
                                                     run->key.hex));
    }
    close_loader(&state.loader);
    if (state.scratch)
        remove_tree(state.scratch);
    free(state.scratch);
    save_timings(all->folder, timings);
    json_decref(timings);
    json_decref(state.stored);
}
