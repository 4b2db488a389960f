#include "run/journal.h"

#include "results/folder.h"
#include "support/files.h"
#include "support/process.h"

#include <stdio_ext.h>
#include <stdlib.h>
#include <unistd.h>

#define SYNC_SECONDS 5

journal plan_journal(const plan *runs, shard part) {
    journal log = {.runs = runs, .wanted = allocate(runs->run_count, sizeof *log.wanted)};
    for (uint64_t run = 0; run < runs->run_count; run++) {
        log.wanted[run] = task_at(runs, run).instance % part.count == part.index;
        log.total += log.wanted[run];
    }
    log.left = log.total;
    return log;
}

static void strike_out(const record *run, void *context) {
    journal *const log = context;
    log->left -= log->wanted[run->run];
    log->wanted[run->run] = false;
}

void open_journal(journal *log, const char *folder, const json_t *meta) {
    const int64_t whole = read_journal(folder, meta, strike_out, log);
    log->path = path_in(folder, "runs.jsonl");
    log->stream = fopen(log->path, "ae");
    if (!log->stream || ftruncate(fileno(log->stream), whole) != 0)
        die_system("write", log->path);
    log->synced_at = now();
    if (log->left == 0)
        return;
    /* It marks a finished folder. */
    char *const marker = path_in(folder, "summary.json");
    unlink(marker);
    free(marker);
}

static double nominal_degree(const graph_source *source) {
    for (size_t i = 0; source->generator && i < source->generator->parameter_count; i++)
        if (same_text(source->generator->parameters[i].name, "degree"))
            return source->values[i];
    return ABSENT;
}

void add_outcome(journal *log, const outcome *run) {
    record fields = run->fields;
    /* After a failed write, a later one that succeeded would leave a torn line in the middle. */
    if (!log->wanted[fields.run] || ferror(log->stream))
        return;
    const task job = task_at(log->runs, (uint64_t)fields.run);
    char *const instance = instance_name(log->runs, &job);
    fields.instance = instance;
    fields.solver = job.solver->name;
    fields.repeat = (int64_t)job.repeat;
    fields.group = job.source->group;
    fields.degree = nominal_degree(job.source);
    fields.note = run->note;
    write_record_json(log->stream, &fields);
    strike_out(&fields, log);
    free(instance);
}

bool flush_journal(journal *log) {
    if (ferror(log->stream)) {
        __fpurge(log->stream);
        return false;
    }
    if (fflush(log->stream) != 0)
        return false;
    if (now() < log->synced_at + SYNC_SECONDS)
        return true;
    log->synced_at = now();
    return fdatasync(fileno(log->stream)) == 0;
}

void close_journal(journal *log) {
    if (fclose(log->stream) != 0)
        die_system("write", log->path);
    free(log->path);
    free(log->wanted);
}
