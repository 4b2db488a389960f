#include "run/worker.h"

#include "run/outside.h"
#include "support/process.h"

#include <fcntl.h>
#include <limits.h>
#include <malloc.h>
#include <signal.h>
#include <sys/prctl.h>
#include <unistd.h>

_Static_assert(sizeof(outcome) <= PIPE_BUF, "an outcome must cross the pipe in one piece");

/* After a run that peaked above this, freed memory goes back so that the next is not charged. */
#define TRIM_ABOVE_KB 16384

/* Writing 5 to clear_refs resets the kernel's record of this process's peak memory. */
static void reset_peak_memory(int clear_refs) {
    if (clear_refs >= 0 && write(clear_refs, "5", 1) < 0)
        die_system("write", "/proc/self/clear_refs");
}

static void run_builtin(const config *experiment, const task *job, const uhc_graph *graph,
                        worker_slot *slot) {
    uhc_options options = uhc_default_options();
    options.time_limit = experiment->time_limit;
    options.memory_limit = (size_t)experiment->memory_limit_mb << 20;
    options.seed = experiment->seed;
    options.path = job->source->path;

    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    slot->cpu_before = cpu_seconds(&usage);
    const double start = now();
    slot->started = (int64_t)(start * 1e6);
    uhc_result result = uhc_solve(job->solver->builtin, graph, &options);
    slot->started = 0;

    record *const fields = &slot->draft.fields;
    fields->wall_seconds = now() - start;
    getrusage(RUSAGE_SELF, &usage);
    fields->cpu_seconds = cpu_seconds(&usage) - slot->cpu_before;
    fields->peak_memory_kb = usage.ru_maxrss;
    fields->seconds = result.seconds;
    fields->work = (int64_t)result.work;
    take_result(&slot->draft, &result);
    if (is_solved(fields) && over_memory_limit(experiment, fields->peak_memory_kb))
        set_memout(&slot->draft, experiment);
    uhc_result_free(&result);
    if (fields->peak_memory_kb > TRIM_ABOVE_KB)
        malloc_trim(0);
}

static void do_run(const worker_setup *setup, uint64_t run, graph_loader *loader, int clear_refs) {
    const task job = task_at(setup->runs, run);
    outcome *const draft = &setup->slot->draft;
    *draft = (outcome){.fields = blank_record()};
    draft->fields.run = (int64_t)run;
    draft->fields.path = job.source->path;
    setup->slot->run = (int64_t)run;

    const uhc_graph *const graph = load_graph(loader, setup->runs, &job);
    draft->fields.vertices = uhc_graph_vertex_count(graph);
    draft->fields.edges = uhc_graph_edge_count(graph);
    reset_peak_memory(clear_refs);
    if (job.solver->builtin)
        run_builtin(&setup->runs->config, &job, graph, setup->slot);
    else
        run_outside(&setup->runs->config, &job, graph, setup->scratch, draft);
    if (write(setup->pipe, draft, sizeof *draft) != sizeof *draft)
        _exit(EXIT_UNFINISHED);
    setup->slot->run = ABSENT;
}

void work(const worker_setup *setup) {
    /* In a group of its own, a worker does not get the terminal's Ctrl-C: its parent decides. */
    setpgid(0, 0);
    reset_signals();
    signal(SIGTTOU, SIG_IGN);
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != setup->parent ||
        prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
        _exit(EXIT_UNFINISHED);
    const int clear_refs = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC);
    graph_loader loader = {0};
    for (uint64_t run; (run = setup->board->next_run++) < setup->runs->run_count;)
        if (setup->wanted[run])
            do_run(setup, run, &loader, clear_refs);
    _exit(EXIT_DONE);
}
