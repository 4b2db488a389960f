#include "run/journal.h"

#include "results/derived.h"
#include "results/folder.h"
#include "support/files.h"
#include "support/process.h"

#include <errno.h>
#include <math.h>
#include <stdio_ext.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SYNC_SECONDS 5

journal plan_journal(const plan *runs, shard part) {
    journal log = {.runs = runs,
                   .passes = allocate(runs->run_count, sizeof *log.passes),
                   .costs = new_forecast(runs->group_count, runs->config.solver_count)};
    for (uint64_t run = 0; run < runs->run_count; run++) {
        const task job = task_at(runs, run);
        if (job.instance % part.count != part.index) {
            log.passes[run] = NOT_WANTED;
            continue;
        }
        log.passes[run] = cell_of(&log.costs, &job)->left++ == 0 ? FIRST_PASS : SECOND_PASS;
        log.total++;
    }
    log.left = log.total;
    return log;
}

static void strike_out(journal *log, const task *job, double seconds) {
    forecast_cell *const cell = cell_of(&log->costs, job);
    cell->left--;
    cell->done++;
    cell->seconds += seconds;
    log->passes[job->run] = NOT_WANTED;
    log->left--;
}

static void strike_out_stored(const record *run, void *context) {
    journal *const log = context;
    const task job = task_at(log->runs, (uint64_t)run->run);
    if (log->passes[job.run] != NOT_WANTED)
        strike_out(log, &job, fmax(run->wall_seconds, run->seconds));
}

void open_journal(journal *log, const char *folder, const json_t *meta) {
    const int64_t whole =
        read_records(folder, "runs.jsonl", meta_count(meta, "runs"), strike_out_stored, log);
    log->folder = folder;
    log->extras = start_attachments(folder);
    log->path = path_in(folder, "runs.jsonl");
    log->stream = fopen(log->path, "ae");
    if (!log->stream || ftruncate(fileno(log->stream), whole) != 0)
        die_system("write", log->path);
    log->synced_at = now();
    if (log->left > 0)
        remove_derived_files(folder);
}

static double nominal_degree(const graph_source *source) {
    for (size_t i = 0; source->generator && i < source->generator->parameter_count; i++)
        if (same_text(source->generator->parameters[i].name, "degree"))
            return source->values[i];
    return ABSENT;
}

char *label_record(const plan *runs, const task *job, record *run) {
    char *const name = instance_name(runs, job);
    const instance_identity instance = identity_of(runs, job);
    run->run = (int64_t)job->run;
    run->instance = name;
    run->solver = job->solver->name;
    run->repeat = (int64_t)job->repeat;
    run->seed = (int64_t)job->seed;
    run->group = job->source->group;
    run->degree = nominal_degree(job->source);
    run->graph = instance.graph;
    run->key = run_key(&instance, &runs->solvers[job->solver_number], job->seed, job->repeat);
    return name;
}

/* No plan asks for the key that this gives, so the next 'bench run' repeats the run. */
static void mark_as_edited(journal *log, const task *job, record *run) {
    run->key = tag_text("%s edited %.9f", run->key.hex, now());
    const uint64_t bit = UINT64_C(1) << job->solver_number;
    if (!(log->edited & bit))
        notice(
            "warning: a file of '%s' changed during the experiment; the same command will repeat "
            "its runs from here on",
            run->solver);
    log->edited |= bit;
}

/* After a failed write, a later one that succeeded would leave a torn line in the middle. */
static void give_up(journal *log, const char *path) {
    log->failure = text("cannot write %s: %s", path, strerror(errno));
    if (ferror(log->stream))
        __fpurge(log->stream);
}

void add_outcome(journal *log, const outcome *run, const attachments *extras) {
    record fields = run->fields;
    if (log->passes[fields.run] == NOT_WANTED || log->failure)
        return;
    const task job = task_at(log->runs, (uint64_t)fields.run);
    char *const instance = label_record(log->runs, &job, &fields);
    fields.note = run->note;
    if (run->edited)
        mark_as_edited(log, &job, &fields);
    for (attachment_kind kind = 0; kind < ATTACHMENT_KINDS && !log->failure; kind++)
        if (extras->members[kind] &&
            !attach(&log->extras, kind, attachment_key(kind, &fields), extras->members[kind]))
            give_up(log, log->extras.failed_path);
    if (!log->failure) {
        write_record_json(log->stream, &fields);
        strike_out(log, &job, fmax(run->busy_seconds, fields.wall_seconds));
    }
    if (ferror(log->stream))
        give_up(log, log->path);
    free(instance);
}

void flush_journal(journal *log) {
    if (log->failure)
        return;
    if (fflush(log->stream) != 0) {
        give_up(log, log->path);
    } else if (now() >= log->synced_at + SYNC_SECONDS) {
        log->synced_at = now();
        if (!sync_attachments(&log->extras))
            give_up(log, log->extras.failed_path);
        else if (fdatasync(fileno(log->stream)) != 0)
            give_up(log, log->path);
    }
}

void close_journal(journal *log) {
    end_attachments(&log->extras);
    if (fclose(log->stream) != 0)
        die_system("write", log->path);
    free(log->path);
    free(log->passes);
    free(log->costs.cells);
}
