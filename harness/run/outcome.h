/* What a worker learns in one run. It holds no pointer to the heap, so it can cross a pipe. */
#ifndef BENCH_RUN_OUTCOME_H
#define BENCH_RUN_OUTCOME_H

#include "instances/plan.h"
#include "results/attachments.h"

#include <sys/resource.h>

typedef struct {
    record fields; /* without its strings */
    char note[320];
    double busy_seconds; /* that it took the worker, loading the graph included */
    bool edited;         /* the solver's files are no longer those of the plan */
} outcome;

/* For each kind, the members of its line or NULL. */
typedef struct {
    char *members[ATTACHMENT_KINDS];
} attachments;

/* Takes over the counts, status and note of a checked result. */
void take_result(outcome *run, const uhc_graph *graph, const uhc_result *result);

void set_failure(outcome *run, uhc_status status, const char *format, ...) PRINTF_LIKE(3);
void set_timeout(outcome *run, const config *experiment);
void set_memout(outcome *run, const config *experiment);

/* From a status of waitpid. `last_words` may be "". */
void set_crash(outcome *run, int wait_status, const char *last_words);

/* Whether the signal that ended a process is one that users and schedulers stop a whole job with.
 * Ours may then be on its way, and the run must not count as a crash. */
bool may_be_shutdown(int wait_status);
#define SHUTDOWN_WAIT_SECONDS 0.25

double cpu_seconds(const struct rusage *usage);

static inline bool over_memory_limit(const config *experiment, int64_t kilobytes) {
    return kilobytes > (int64_t)experiment->memory_limit_mb * 1024;
}

#endif
