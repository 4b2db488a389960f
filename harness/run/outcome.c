#include "run/outcome.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/wait.h>

void take_result(outcome *run, const uhc_graph *graph, const uhc_result *result) {
    record *const fields = &run->fields;
    const bool has_walk = result->walk.length > 0;
    fields->status = result->status;
    fields->unbounded = has_walk ? (int64_t)result->unbounded : ABSENT;
    fields->walk_length = has_walk ? (int64_t)result->walk.length : ABSENT;
    fields->lower_bound = result->components == 1 && result->status != UHC_INFEASIBLE
                              ? (int64_t)result->lower_bound
                              : ABSENT;
    fields->cut_vertices = result->components > 0 ? (int64_t)result->cut_vertices : ABSENT;
    fields->hamiltonian_path = has_walk && (result->hamiltonian_path ||
                                            result->walk.length == uhc_graph_vertex_count(graph));
    fields->length = has_walk && uhc_graph_lengths(graph) ? result->length : ABSENT;
    copy_printable(run->note, sizeof run->note,
                   result->note[0] ? result->note : result->proof_note);
}

void set_failure(outcome *run, uhc_status status, const char *format, ...) {
    run->fields.status = status;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(run->note, sizeof run->note, format, arguments);
    va_end(arguments);
    make_printable(run->note);
}

void set_timeout(outcome *run, const config *experiment) {
    set_failure(run, UHC_TIMEOUT, "past the time limit of %.9g s", experiment->time_limit);
}

void set_memout(outcome *run, const config *experiment) {
    set_failure(run, UHC_MEMOUT, "past the memory limit of %" PRIu64 " MB",
                experiment->memory_limit_mb);
}

void set_crash(outcome *run, int wait_status, const char *last_words) {
    const char *const colon = *last_words ? ": " : "";
    if (WIFSIGNALED(wait_status))
        set_failure(run, UHC_CRASHED, "ended by signal %d (%s)%s%s", WTERMSIG(wait_status),
                    strsignal(WTERMSIG(wait_status)), colon, last_words);
    else
        set_failure(run, UHC_CRASHED, "exit status %d%s%s", WEXITSTATUS(wait_status), colon,
                    last_words);
}

bool may_be_shutdown(int wait_status) {
    const int number = WIFSIGNALED(wait_status) ? WTERMSIG(wait_status) : 0;
    return number == SIGTERM || number == SIGINT || number == SIGHUP || number == SIGKILL;
}

double cpu_seconds(const struct rusage *usage) {
    return (double)(usage->ru_utime.tv_sec + usage->ru_stime.tv_sec) +
           (double)(usage->ru_utime.tv_usec + usage->ru_stime.tv_usec) * 1e-6;
}
