/* Solving a stream of graphs on several threads, in constant memory, for `count` and `pick`. */
#ifndef BENCH_COMMANDS_STREAM_H
#define BENCH_COMMANDS_STREAM_H

#include "commands/input.h"

/* clang-format off */
#define STREAM_FLAGS                                                                               \
    PATH_FLAG,                                                                                     \
    {"--time-limit", "S", "seconds for each graph", "10", 1e-6, 1e9},                              \
    {"--threads", "N", "graphs to solve at once", "1", 1, UHC_MAX_THREADS},                        \
    FORMAT_FLAG
/* clang-format on */

typedef struct {
    const char *file; /* as messages call it */
    uint64_t number;  /* within the file, from 1 */
    char *line;       /* in graph6 or sparse6; NULL for another format */
    bool disconnected;
    uint32_t lower, upper; /* proven bounds on m; `upper` is UHC_NO_WALK without a walk */
} solved_graph;

/* Solves each graph of the operands, or without any of standard input. `visit` gets them one at a
 * time, in the input's order. A fault in a file is shown and ends that file, and the status that
 * fits it is returned. */
typedef void solved_visitor(void *context, const solved_graph *graph);
exit_status solve_stream(const arguments *given, solved_visitor *visit, void *context);

/* For a visitor, before it prints anything that may go to the terminal. */
void erase_progress(void);

/* Names a graph whose bounds differ on standard error, with what `happens` to it. */
void notice_unproven(const solved_graph *graph, const char *happens);

#endif
