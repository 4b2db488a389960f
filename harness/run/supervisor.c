#include "run/supervisor.h"

#include "run/descendants.h"
#include "run/progress.h"
#include "run/worker.h"
#include "support/files.h"
#include "support/process.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#define TICK_SECONDS 0.005
/* With this much from the workers in one go, more is likely to be waiting. */
#define BUSY_BYTES 60000

/* A built-in solver watches the clock itself. It is killed only after this much longer, so that it
 * can finish its best walk. */
#define GRACE_FACTOR 1.1
#define GRACE_SECONDS 1.0

typedef struct {
    journal *log;
    size_t jobs;
    pid_t *workers; /* 0 for none */
    size_t alive;
    shared_state *shared;
    channel link;
    char *scratch;
    char *trouble; /* why the experiment must stop, or NULL */
} supervisor;

static volatile sig_atomic_t interruption;

static void note_interruption(int number) {
    interruption = number;
}

/* Under nohup, SIGHUP stays ignored. */
static void catch_interruptions(void) {
    const struct sigaction action = {.sa_handler = note_interruption, .sa_flags = SA_RESTART};
    struct sigaction hangup;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
        sigaction(SIGHUP, &action, NULL);
}

static bool stopping(const supervisor *boss) {
    return interruption || boss->trouble;
}

static void take_outcome(void *log, const outcome *run, const attachments *extras) {
    add_outcome(log, run, extras);
}

/* Records what the pipe holds, and returns how many bytes that was. */
static size_t drain(supervisor *boss) {
    const size_t bytes = receive_outcomes(&boss->link, take_outcome, boss->log);
    flush_journal(boss->log);
    if (!boss->trouble)
        boss->trouble = boss->log->failure;
    return bytes;
}

static char *scratch_of(const supervisor *boss, size_t worker_index) {
    return text("%s/%zu", boss->scratch, worker_index);
}

static void start_worker(supervisor *boss, size_t worker_index) {
    worker_slot *const slot = &boss->shared->slots[worker_index];
    slot->run = ABSENT;
    slot->started = 0;
    slot->cause[0] = '\0';
    const pid_t parent = getpid();
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        close(boss->link.pipe[0]);
        work(&(const worker_setup){boss->log->runs, boss->log->passes, boss->shared, slot,
                                   &boss->link, worker_index, parent,
                                   scratch_of(boss, worker_index), boss->log->folder});
    }
    if (child < 0) {
        boss->trouble = text("cannot start a worker: %s", strerror(errno));
        return;
    }
    boss->workers[worker_index] = child;
    boss->alive++;
}

static double running_seconds(const worker_slot *slot) {
    const int64_t started = slot->started;
    return started ? now() - (double)started * 1e-6 : 0;
}

/* UHC_FEASIBLE, or the limit that a built-in solver has passed. */
static uhc_status breach(const supervisor *boss, size_t worker_index) {
    const config *const experiment = &boss->log->runs->config;
    const double seconds = running_seconds(&boss->shared->slots[worker_index]);
    if (seconds > TICK_SECONDS &&
        over_memory_limit(experiment, resident_kb(boss->workers[worker_index])))
        return UHC_MEMOUT;
    /* A proof may take the time limit again. */
    return seconds >
                   (1 + experiment->proofs) * experiment->time_limit * GRACE_FACTOR + GRACE_SECONDS
               ? UHC_TIMEOUT
               : UHC_FEASIBLE;
}

static void record_lost_run(supervisor *boss, const worker_slot *slot, uhc_status cause, int status,
                            const struct rusage *usage) {
    outcome run = slot->draft;
    run.fields.unbounded = run.fields.walk_length = run.fields.certified_bound = ABSENT;
    run.fields.walk_digest = run.fields.proof = (tag){{0}};
    run.fields.seconds = run.fields.wall_seconds = running_seconds(slot);
    run.fields.cpu_seconds = slot->started ? cpu_seconds(usage) - slot->cpu_before : 0;
    run.fields.peak_memory_kb = usage->ru_maxrss;
    if (cause == UHC_TIMEOUT)
        set_timeout(&run, &boss->log->runs->config);
    else if (cause == UHC_MEMOUT)
        set_memout(&run, &boss->log->runs->config);
    else
        set_crash(&run, status, "");
    if (cause == UHC_CRASHED && may_be_shutdown(status))
        sleep_seconds(SHUTDOWN_WAIT_SECONDS);
    /* The worker may have sent this run's outcome just before it died. */
    drain(boss);
    if (!stopping(boss))
        add_outcome(boss->log, &run, &(const attachments){0});
}

/* Returns false if the worker is alive and `options` say not to wait. */
static bool reap(supervisor *boss, size_t worker_index, uhc_status cause, int options) {
    int status = 0;
    struct rusage usage;
    if (wait4(boss->workers[worker_index], &status, options, &usage) <= 0)
        return false;
    boss->workers[worker_index] = 0;
    boss->alive--;
    const worker_slot *const slot = &boss->shared->slots[worker_index];
    if (status == 0 && slot->run == ABSENT)
        return true;

    end_descendants(boss->workers, boss->jobs);
    char *const scratch = scratch_of(boss, worker_index);
    remove_tree(scratch);
    free(scratch);
    /* Outside a solver, a worker exits only when the harness itself cannot go on. */
    if (WIFEXITED(status) && !slot->started && !boss->trouble)
        boss->trouble = *slot->cause ? text("a worker could not go on: %s", slot->cause)
                                     : text("a worker was told to end");
    if (slot->run != ABSENT && !stopping(boss))
        record_lost_run(boss, slot, cause, status, &usage);
    if (!stopping(boss))
        start_worker(boss, worker_index);
    return true;
}

/* The worker is frozen and looked at again, lest it has just moved on to an innocent run. */
static void enforce_limits(supervisor *boss, size_t worker_index) {
    if (breach(boss, worker_index) == UHC_FEASIBLE)
        return;
    const pid_t worker = boss->workers[worker_index];
    kill(worker, SIGSTOP);
    waitid(P_PID, (id_t)worker, &(siginfo_t){0}, WSTOPPED | WEXITED | WNOWAIT);
    const uhc_status cause = breach(boss, worker_index);
    kill(worker, cause == UHC_FEASIBLE ? SIGCONT : SIGKILL);
    if (cause != UHC_FEASIBLE)
        reap(boss, worker_index, cause, 0);
}

static void run_workers(supervisor *boss, progress *meter) {
    boss->shared->next_ticket = 0;
    for (size_t worker_index = 0; worker_index < boss->jobs && !stopping(boss); worker_index++)
        start_worker(boss, worker_index);
    while (boss->alive > 0 && !stopping(boss)) {
        /* Sleeping, rather than waking for each outcome, leaves the cores to the solvers. */
        if (drain(boss) < BUSY_BYTES)
            sleep_seconds(TICK_SECONDS);
        for (size_t worker_index = 0; worker_index < boss->jobs && !stopping(boss); worker_index++)
            if (boss->workers[worker_index] && !reap(boss, worker_index, UHC_CRASHED, WNOHANG))
                enforce_limits(boss, worker_index);
        update_progress(meter);
    }
    end_descendants(NULL, 0);
    while (drain(boss) > 0)
        continue;
}

void supervise_runs(journal *log, size_t jobs) {
    supervisor boss = {.log = log,
                       .jobs = jobs < log->left ? jobs : log->left,
                       .scratch = make_temporary_folder()};
    const size_t shared_size = sizeof(shared_state) + boss.jobs * sizeof(worker_slot);
    boss.shared =
        mmap(NULL, shared_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (boss.shared == MAP_FAILED || prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
        die_system("set up", "the workers");
    boss.link = open_channel(boss.jobs);
    boss.workers = allocate(boss.jobs, sizeof *boss.workers);
    catch_interruptions();

    progress meter = start_progress(log, boss.jobs);
    /* A worker that is killed just as it takes a run leaves that run for another pass. */
    while (log->left > 0 && !stopping(&boss)) {
        const uint64_t left_before = log->left;
        run_workers(&boss, &meter);
        if (log->left == left_before && !stopping(&boss))
            boss.trouble = text("the workers die before their first run");
    }
    end_progress(&meter);
    remove_tree(boss.scratch);
    if (stopping(&boss))
        die(EXIT_UNFINISHED, "%s; finished runs are kept, and the same command resumes",
            interruption ? "interrupted" : boss.trouble);

    signal(SIGINT, SIG_DFL);
    signal(SIGTERM, SIG_DFL);
    close_channel(&boss.link);
    munmap(boss.shared, shared_size);
    free(boss.workers);
    free(boss.scratch);
}
