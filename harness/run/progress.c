#include "run/progress.h"

#include "support/process.h"

#include <inttypes.h>
#include <unistd.h>

#define TERMINAL_SECONDS 0.2
#define LOG_SECONDS 10

progress start_progress(const journal *log) {
    if (log->left < log->total)
        notice("%s: resuming with %" PRIu64 " of %" PRIu64 " runs done", log->runs->config.name,
               log->total - log->left, log->total);
    return (progress){log, log->left, now(), now(), isatty(STDERR_FILENO)};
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
    if (now() < meter->shown_at + (meter->terminal ? TERMINAL_SECONDS : LOG_SECONDS))
        return;
    meter->shown_at = now();
    print_count(meter);
    const uint64_t done = meter->left_at_start - meter->log->left;
    if (done > 0) {
        fputs(", about ", stderr);
        print_duration((now() - meter->started_at) / (double)done * (double)meter->log->left);
        fputs(" remaining", stderr);
    }
    fputs(meter->terminal ? "" : "\n", stderr);
}

void end_progress(const progress *meter) {
    print_count(meter);
    fputs("\n", stderr);
}
