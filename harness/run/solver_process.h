/* The life of an outside solver's processes: starting them, listening to them, and ending them at a
 * limit. The caller is a subreaper with no other children, and has blocked SIGTERM and SIGCHLD. */
#ifndef BENCH_RUN_SOLVER_PROCESS_H
#define BENCH_RUN_SOLVER_PROCESS_H

#include "run/answers.h"
#include "run/outcome.h"

typedef enum {
    BY_ITSELF,
    OUT_OF_TIME,
    OUT_OF_MEMORY,
    TOO_MUCH_OUTPUT
} ending;

typedef struct {
    const config *experiment;
    const char *scratch;
    const char *tour; /* the file for its walk, or NULL if that comes on standard output */
    answers *reader;
} solver_setup;

typedef struct {
    ending cause;
    int wait_status;
    char last_words[1024]; /* the last line of its standard error */
} solver_end;

/* Runs the command, ends all that it started, and fills in the record's times and memory. If the
 * caller gets SIGTERM meanwhile, this ends the solver, removes `scratch`, and exits. */
solver_end run_solver_process(const solver_setup *setup, const text_list *command, record *run);

#endif
