#include "run/solver_process.h"

#include "run/descendants.h"
#include "support/files.h"
#include "support/process.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#define LOOK_SECONDS 0.01

enum {
    SIGNALS,
    OUTPUT,
    ERRORS,
    SOURCES
};

typedef struct {
    const solver_setup *setup;
    record *run;
    pid_t child;
    double started_at, looked_at;
    struct pollfd sources[SOURCES]; /* a pipe's descriptor is -1 after its end */
    char errors[1024];              /* the end of standard error */
    size_t error_size;
} solver_process;

static double elapsed(const solver_process *state) {
    return now() - state->started_at;
}

static void keep_errors(solver_process *state, const char *bytes, size_t size) {
    const size_t room = sizeof state->errors - 1;
    const size_t fresh = size < room ? size : room;
    const size_t kept = state->error_size < room - fresh ? state->error_size : room - fresh;
    memmove(state->errors, state->errors + state->error_size - kept, kept);
    memcpy(state->errors + kept, bytes + size - fresh, fresh);
    state->error_size = kept + fresh;
}

static void read_pipe(solver_process *state, int source) {
    char bytes[1 << 16];
    const ssize_t size = read(state->sources[source].fd, bytes, sizeof bytes);
    if (size <= 0) {
        close(state->sources[source].fd);
        state->sources[source].fd = -1;
    } else if (source == OUTPUT) {
        take_output(state->setup->reader, bytes, (size_t)size, elapsed(state));
    } else {
        keep_errors(state, bytes, (size_t)size);
    }
}

static void read_signal(const solver_process *state) {
    struct signalfd_siginfo info;
    if (read(state->sources[SIGNALS].fd, &info, sizeof info) < 0 || info.ssi_signo != SIGTERM)
        return;
    end_descendants(NULL, 0);
    remove_tree(state->setup->scratch);
    _exit(EXIT_UNFINISHED);
}

/* Waits for output or a signal until `until` at most, and returns whether any came. */
static bool hear(solver_process *state, double until) {
    const double seconds = fmax(0, fmin(LOOK_SECONDS, until - elapsed(state)));
    if (ppoll(state->sources, SOURCES, &(const struct timespec){0, (long)(seconds * 1e9)}, NULL) <=
        0)
        return false;
    if (state->sources[SIGNALS].revents)
        read_signal(state);
    for (int source = OUTPUT; source < SOURCES; source++)
        if (state->sources[source].revents)
            read_pipe(state, source);
    return true;
}

/* Leaves the child a zombie, which keeps its process group's number from being reused. */
static bool has_ended(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

static void look_at_memory(solver_process *state) {
    if (now() < state->looked_at + LOOK_SECONDS)
        return;
    state->looked_at = now();
    const int64_t resident = descendants_resident_kb();
    if (resident > state->run->peak_memory_kb)
        state->run->peak_memory_kb = resident;
}

/* BY_ITSELF while it is within every limit but that of time. */
static ending breach(const solver_process *state) {
    const solver_setup *const setup = state->setup;
    if (over_memory_limit(setup->experiment, state->run->peak_memory_kb))
        return OUT_OF_MEMORY;
    const int64_t unread = setup->tour ? file_size(setup->tour) : setup->reader->copied;
    return unread > output_limit(setup->reader) ? TOO_MUCH_OUTPUT : BY_ITSELF;
}

static ending wait_for_end(solver_process *state) {
    const double limit = state->setup->experiment->time_limit;
    for (;;) {
        hear(state, limit);
        state->run->seconds = elapsed(state);
        if (state->run->seconds > limit)
            return OUT_OF_TIME;
        if (has_ended(state->child))
            return BY_ITSELF;
        look_at_memory(state);
        if (breach(state) != BY_ITSELF)
            return breach(state);
    }
}

/* A wrapper script often dies at once, while the solver that it started is still writing. So this
 * waits for the whole family, whose dead members have no resident memory. */
static void give_grace(solver_process *state) {
    signal_descendants(state->child, SIGTERM);
    const double until = elapsed(state) + state->setup->experiment->grace;
    for (bool alive = true; alive && elapsed(state) < until && breach(state) == BY_ITSELF;) {
        hear(state, until);
        look_at_memory(state);
        alive = !has_ended(state->child) || state->sources[OUTPUT].fd >= 0 ||
                descendants_resident_kb() > 0;
    }
}

static int end_family(solver_process *state) {
    kill(-state->child, SIGKILL);
    kill(state->child, SIGKILL);
    int status = 0;
    struct rusage usage = {0};
    wait4(state->child, &status, 0, &usage);
    state->run->cpu_seconds = cpu_seconds(&usage) + end_descendants(NULL, 0);
    state->run->wall_seconds = elapsed(state);
    /* The kernel's own peak catches a burst between two looks. */
    if (usage.ru_maxrss > state->run->peak_memory_kb)
        state->run->peak_memory_kb = usage.ru_maxrss;
    return status;
}

static void start_solver(solver_process *state, const text_list *command) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGCHLD);
    int output[2];
    int errors[2];
    const int listener = signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK);
    if (listener < 0 || pipe2(output, O_CLOEXEC) != 0 || pipe2(errors, O_CLOEXEC) != 0)
        die_system("start", command->items[0]);
    state->sources[SIGNALS] = (struct pollfd){.fd = listener, .events = POLLIN};
    state->sources[OUTPUT] = (struct pollfd){.fd = output[0], .events = POLLIN};
    state->sources[ERRORS] = (struct pollfd){.fd = errors[0], .events = POLLIN};
    state->started_at = state->looked_at = now();
    state->child = start_process(
        command, &(const process_setup){.folder = state->setup->experiment->folder,
                                        .output_path = state->setup->tour ? "/dev/null" : NULL,
                                        .own_group = true,
                                        .output_pipe = output[1],
                                        .error_pipe = errors[1]});
    close(output[1]);
    close(errors[1]);
}

solver_end run_solver_process(const solver_setup *setup, const text_list *command, record *run) {
    solver_process state = {.setup = setup, .run = run};
    start_solver(&state, command);
    solver_end end = {.cause = wait_for_end(&state)};
    if (end.cause == OUT_OF_TIME)
        give_grace(&state);
    end.wait_status = end_family(&state);

    const bool shutdown = end.cause == BY_ITSELF && may_be_shutdown(end.wait_status);
    const double until = run->wall_seconds + (shutdown ? SHUTDOWN_WAIT_SECONDS : 0);
    while (hear(&state, until) || elapsed(&state) < until)
        continue;
    for (int source = 0; source < SOURCES; source++)
        if (state.sources[source].fd >= 0)
            close(state.sources[source].fd);
    if (breach(&state) != BY_ITSELF)
        end.cause = breach(&state);
    copy_printable(end.last_words, sizeof end.last_words,
                   last_line(state.errors, state.error_size));
    return end;
}
