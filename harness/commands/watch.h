/* Watching a solve: the progress line, the trace file, and the signals that end it. */
#ifndef BENCH_COMMANDS_WATCH_H
#define BENCH_COMMANDS_WATCH_H

#include "support/fail.h"

#include <pthread.h>

typedef struct {
    const char *name; /* of the graph */
    bool terminal;    /* standard error is one */
    pthread_t thread;
    double started, drawn; /* when the line was last; 0 for never */
    uhc_progress best;     /* its method is NULL before the first walk */
} solve_watch;

/* Each does nothing for NULL or a second time, and exits on failure. */
void open_trace(const char *path);
void close_trace(const char *path);

/* Points the callbacks of `options` at the watch. From here on, SIGINT and SIGTERM cancel the solve
 * instead of ending the program. */
void start_watch(solve_watch *watch, const uhc_graph *graph, uhc_options *options);

/* Takes the progress line away. */
void stop_watch(const solve_watch *watch);

/* Once the answer is written: ends the program by the signal, if one came. */
void obey_signals(void);

#endif
