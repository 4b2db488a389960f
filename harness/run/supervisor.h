/* The parent of the workers: it records their outcomes, ends one that passes a limit, and replaces
 * one that dies. */
#ifndef BENCH_RUN_SUPERVISOR_H
#define BENCH_RUN_SUPERVISOR_H

#include "run/journal.h"

/* Does every run that the journal wants. If a signal or a failed write stops it, it ends the
 * workers, keeps what they finished, and exits with EXIT_UNFINISHED. */
void supervise_runs(journal *log, size_t jobs);

#endif
