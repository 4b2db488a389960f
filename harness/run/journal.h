/* Appending to runs.jsonl and the files beside it, and knowing which runs they still lack. */
#ifndef BENCH_RUN_JOURNAL_H
#define BENCH_RUN_JOURNAL_H

#include "run/forecast.h"
#include "run/outcome.h"

/* Shard I of N has the instances whose number leaves I when divided by N, so that all solvers of an
 * instance run on one machine. */
typedef struct {
    uint64_t index, count;
} shard;

/* When a run is done. One run of each solver and group goes first, so that the forecast knows the
 * cost of them all from the start, and a solver that fails somewhere does so early. */
enum {
    FIRST_PASS,
    SECOND_PASS,
    NOT_WANTED /* in another shard, or recorded */
};

typedef struct {
    const plan *runs;
    const char *folder;
    char *path;
    FILE *stream;
    attachment_writer extras;
    uint8_t *passes; /* for each run */
    uint64_t total;  /* of this shard */
    uint64_t left;
    forecast costs;
    uint64_t edited; /* a bit for each solver that changed while it ran */
    double synced_at;
    char *failure; /* why nothing more can be written, or NULL */
} journal;

/* Lists the shard's runs, without touching a file. */
journal plan_journal(const plan *runs, shard part);

/* Strikes out the runs that the folder has, and cuts off a torn last line. */
void open_journal(journal *log, const char *folder, const json_t *meta);

/* Fills in what the plan says of a run. Returns the name of its instance, to which the record
 * points, and which the caller frees. */
char *label_record(const plan *runs, const task *job, record *run);

/* Passes over a run that is not wanted, so that none counts twice. */
void add_outcome(journal *log, const outcome *run, const attachments *extras);

/* Hands the records to the system, and now and then to the disk. */
void flush_journal(journal *log);

void close_journal(journal *log);

#endif
