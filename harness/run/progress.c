#include "run/progress.h"

#include "support/process.h"

#include <inttypes.h>
#include <unistd.h>

#define TERMINAL_SECONDS 0.2
#define LOG_SECONDS 10

progress start_progress(const journal *log, size_t jobs) {
    return (progress){log, jobs, log->left, now(), now(), now(), isatty(STDERR_FILENO)};
}

static void print_duration(double seconds) {
    if (seconds < 100)
        fprintf(stderr, "%.*f s", seconds < 10, seconds);
    else if (seconds < 6000)
        fprintf(stderr, "%.0f min", seconds / 60);
    else
        fprintf(stderr, "%.1f h", seconds / 3600);
}

static void print_count(const progress *meter) {
    const journal *const log = meter->log;
    fprintf(stderr, "%s%s: %" PRIu64 "/%" PRIu64 " runs in ", meter->terminal ? "\r\033[K" : "",
            log->runs->config.name, log->total - log->left, log->total);
    print_duration(now() - meter->started_at);
}

void update_progress(progress *meter) {
    if (meter->log->left < meter->left)
        meter->left_at = now();
    meter->left = meter->log->left;
    if (now() < meter->shown_at + (meter->terminal ? TERMINAL_SECONDS : LOG_SECONDS))
        return;
    meter->shown_at = now();
    print_count(meter);
    const time_left ahead = predict(&meter->log->costs, meter->jobs);
    /* Every worker has been busy with one of those runs since the last one ended. */
    const double seconds = ahead.seconds - (now() - meter->left_at);
    if (seconds > 0) {
        fputs(ahead.whole ? ", about " : ", at least ", stderr);
        print_duration(seconds);
        fputs(" remaining", stderr);
    }
    fputs(meter->terminal ? "" : "\n", stderr);
}

void end_progress(const progress *meter) {
    print_count(meter);
    fputs("\n", stderr);
}
