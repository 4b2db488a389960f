#include "commands/watch.h"

#include "support/process.h"
#include "support/text.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

/* A solve that is quicker than this shows no line. */
static const double SECONDS_BETWEEN_LINES = 0.1;

static const int stop_signals[] = {SIGINT, SIGTERM};
static atomic_int received;

/* One for all the graphs. Each line is flushed, so that it can be followed as it grows. */
static FILE *trace;
static int trace_errno; /* of the first write that failed */

static void note_signal(int number) {
    received = number;
}

static void handle_signals(void (*handler)(int)) {
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    for (size_t i = 0; i < COUNT_OF(stop_signals); i++)
        sigaction(stop_signals[i], &action, NULL);
}

void obey_signals(void) {
    if (received)
        fflush(stdout);
    handle_signals(SIG_DFL);
    if (received)
        raise(received);
}

static void draw_line(solve_watch *watch) {
    const double time = now();
    if (time < (watch->drawn > 0 ? watch->drawn : watch->started) + SECONDS_BETWEEN_LINES)
        return;
    watch->drawn = time;
    const uhc_progress *const best = &watch->best;
    fprintf(stderr, "\r%.1f s: ", time - watch->started);
    if (best->method)
        fprintf(stderr, "best %" PRIu32 ", bound %" PRIu32 ", gap %" PRIu32, best->unbounded,
                best->lower_bound, best->unbounded - best->lower_bound);
    else
        fputs("no walk yet", stderr);
    if (best->lower_bound > 0)
        fprintf(stderr, " (%.2f %%)", 100.0 * best->unbounded / best->lower_bound - 100);
    fputs("\033[K", stderr);
}

/* The solver asks often, which keeps the line's clock going between gains. */
static bool is_cancelled(void *context) {
    solve_watch *const watch = context;
    if (watch->terminal && pthread_equal(pthread_self(), watch->thread))
        draw_line(watch);
    return received != 0;
}

static void note_gain(void *context, const uhc_progress *gain) {
    solve_watch *const watch = context;
    watch->best = *gain;
    if (!trace)
        return;
    fputs("{\"name\": ", trace);
    write_json_string(trace, watch->name);
    fprintf(trace,
            ", \"seconds\": %.6f, \"unbounded\": %" PRIu32 ", \"lower_bound\": %" PRIu32
            ", \"method\": \"%s\"}\n",
            gain->seconds, gain->unbounded, gain->lower_bound, gain->method);
    if (fflush(trace) != 0 && trace_errno == 0)
        trace_errno = errno;
}

void open_trace(const char *path) {
    if (path && !trace && !(trace = fopen(path, "we")))
        die_system("write", path);
}

void close_trace(const char *path) {
    errno = trace_errno;
    if (trace && (ferror(trace) || fclose(trace) != 0))
        die_system("write", path);
    trace = NULL;
}

void start_watch(solve_watch *watch, const uhc_graph *graph, uhc_options *options) {
    *watch = (solve_watch){.name = uhc_graph_name(graph),
                           .terminal = isatty(STDERR_FILENO),
                           .thread = pthread_self(),
                           .started = now()};
    options->progress = note_gain;
    options->cancelled = is_cancelled;
    options->context = watch;
    handle_signals(note_signal);
}

void stop_watch(const solve_watch *watch) {
    if (watch->drawn > 0)
        fputs("\r\033[K", stderr);
}
