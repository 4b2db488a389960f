/* Progress and time remaining, on standard error: one line that updates on a terminal, and a line
 * now and then in a log. */
#ifndef BENCH_RUN_PROGRESS_H
#define BENCH_RUN_PROGRESS_H

#include "run/journal.h"

typedef struct {
    const journal *log;
    size_t jobs;
    uint64_t left;  /* runs, when last seen */
    double left_at; /* when that number last fell */
    double started_at, shown_at;
    bool terminal;
} progress;

progress start_progress(const journal *log, size_t jobs);
void update_progress(progress *meter);
void end_progress(const progress *meter);

#endif
