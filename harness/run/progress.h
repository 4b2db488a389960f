/* Progress and time remaining, on standard error: one line that updates on a terminal, and a line
 * now and then in a log. */
#ifndef BENCH_RUN_PROGRESS_H
#define BENCH_RUN_PROGRESS_H

#include "run/journal.h"

typedef struct {
    const journal *log;
    uint64_t left_at_start;
    double started_at, shown_at;
    bool terminal;
} progress;

progress start_progress(const journal *log);
void update_progress(progress *meter);
void end_progress(const progress *meter);

#endif
