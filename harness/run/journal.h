/* Appending to runs.jsonl, and knowing which runs it still lacks. */
#ifndef BENCH_RUN_JOURNAL_H
#define BENCH_RUN_JOURNAL_H

#include "run/outcome.h"

/* Shard I of N has the instances whose number leaves I when divided by N, so that all solvers of an
 * instance run on one machine. */
typedef struct {
    uint64_t index, count;
} shard;

typedef struct {
    const plan *runs;
    char *path;
    FILE *stream;
    bool *wanted;   /* for each run: in this shard, and not yet recorded */
    uint64_t total; /* of this shard */
    uint64_t left;
    double synced_at;
} journal;

/* Lists the shard's runs, without touching a file. */
journal plan_journal(const plan *runs, shard part);

/* Strikes out the runs that the folder has, and cuts off a torn last line. */
void open_journal(journal *log, const char *folder, const json_t *meta);

/* Passes over a run that is not wanted, so that none counts twice. */
void add_outcome(journal *log, const outcome *run);

/* Hands the records to the system, and now and then to the disk. False, with errno set, if they
 * could not be written. */
bool flush_journal(journal *log);

void close_journal(journal *log);

#endif
