#include "run/timings.h"

#include "instances/reading.h"
#include "run/hyperfine.h"
#include "run/placeholders.h"
#include "support/files.h"
#include "support/paths.h"
#include "support/process.h"

#include <inttypes.h>
#include <stdlib.h>

static text_list invocation(const config *experiment, const task *job, const uhc_graph *graph,
                            const char *scratch) {
    if (!job->solver->builtin)
        return prepare_command(experiment, job, graph, scratch);
    char *const program = program_path();
    text_list command = solve_invocation(program, experiment, job->solver, job->source->path);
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

void write_timings_csv(FILE *stream, const json_t *timings) {
    fputs("instance,solver,runs,mean_seconds,deviation_seconds\n", stream);
    for (size_t i = 0; i < json_array_size(timings); i++) {
        const json_t *const row = json_array_get(timings, i);
        write_csv_cell(stream, meta_text(row, "instance"));
        putc(',', stream);
        write_csv_cell(stream, meta_text(row, "solver"));
        fprintf(stream, ",%" PRIu64 ",%.9f,%.9f\n", meta_count(row, "runs"),
                json_number_value(json_object_get(row, "mean_seconds")),
                json_number_value(json_object_get(row, "deviation_seconds")));
    }
}

void save_timings(const char *folder, const json_t *timings) {
    output_file csv = start_output_in(folder, "hyperfine.csv");
    write_timings_csv(csv.stream, timings);
    finish_output(&csv);
    write_json_in(folder, "hyperfine.json", timings);
}

void forget_timings(const char *folder) {
    remove_in(folder, "hyperfine.json");
    remove_in(folder, "hyperfine.csv");
}

void forget_timings_of(const char *folder, const char *solver) {
    json_t *const timings = read_timings(folder);
    const size_t count = json_array_size(timings);
    for (size_t i = count; i-- > 0;)
        if (same_text(meta_text(json_array_get(timings, i), "solver"), solver))
            json_array_remove(timings, i);
    if (json_array_size(timings) < count)
        save_timings(folder, timings);
    json_decref(timings);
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
