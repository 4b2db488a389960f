#include "run/worker.h"

#include "results/packing.h"
#include "results/proofs.h"
#include "run/external.h"
#include "run/journal.h"
#include "support/process.h"

#include <fcntl.h>
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <unistd.h>

/* After a run that peaked above this, freed memory goes back so that the next is not charged. */
#define TRIM_ABOVE_KB 16384

typedef struct {
    const worker_setup *setup;
    graph_loader loader;
    int clear_refs;
    trace *history;
} worker;

/* Writing 5 to clear_refs resets the kernel's record of this process's peak memory. */
static void reset_peak_memory(int clear_refs) {
    if (clear_refs >= 0 && write(clear_refs, "5", 1) < 0)
        die_system("write", "/proc/self/clear_refs");
}

static void note_gain(void *history, const uhc_progress *newest) {
    add_gain(history,
             (gain){newest->seconds, newest->unbounded, newest->lower_bound, newest->method});
}

/* Returns the walk, as run_external does. */
static uhc_walk run_builtin(const worker_setup *setup, const task *job, const uhc_graph *graph,
                            trace *history) {
    const config *const experiment = &setup->runs->config;
    worker_slot *const slot = setup->slot;
    uhc_options options = uhc_default_options();
    options.time_limit = experiment->time_limit;
    options.memory_limit = (size_t)experiment->memory_limit_mb << 20;
    options.seed = job->seed;
    options.path = job->source->path;
    options.methods = job->solver->methods;
    options.threads = job->solver->threads;
    options.proof = keeps_proofs(experiment, job->solver);
    /* The others gain once, at their end, which their record tells. */
    options.progress = job->solver->builtin->has_methods ? note_gain : NULL;
    options.context = history;
    start_trace(history, true);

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
    take_result(&slot->draft, graph, &result);
    if (is_solved(fields) && over_memory_limit(experiment, fields->peak_memory_kb))
        set_memout(&slot->draft, experiment);
    if (result.proof && result.walk.length > 0) {
        fields->certified_bound = result.certified_bound;
        fields->proof = store_proof(setup->folder, job->run, &result);
    }
    const uhc_walk walk = result.walk;
    result.walk = (uhc_walk){0};
    uhc_result_free(&result);
    return walk;
}

static void attach_walk(const task *job, const uhc_graph *graph, const uhc_walk *walk, record *run,
                        attachments *extras) {
    run->walk_digest = tag_walk(walk);
    extras->members[WALK_LINE] = pack_walk(walk, uhc_graph_vertex_count(graph));
    if (job->source->kind == FROM_FILE)
        extras->members[GRAPH_LINE] = pack_graph(graph);
}

static void do_run(worker *self, uint64_t run) {
    const worker_setup *const setup = self->setup;
    const config *const experiment = &setup->runs->config;
    const double start = now();
    const task job = task_at(setup->runs, run);
    outcome *const draft = &setup->slot->draft;
    *draft = (outcome){.fields = blank_record()};
    draft->fields.run = (int64_t)run;
    draft->fields.path = job.source->path;
    setup->slot->run = (int64_t)run;

    const uhc_graph *const graph = load_graph(&self->loader, setup->runs, &job);
    draft->fields.vertices = uhc_graph_vertex_count(graph);
    draft->fields.edges = uhc_graph_edge_count(graph);
    reset_peak_memory(self->clear_refs);
    const bool builtin = job.solver->builtin != NULL;
    uhc_walk walk =
        builtin ? run_builtin(setup, &job, graph, self->history)
                : run_external(experiment, &job, graph, setup->scratch, draft, self->history);
    attachments extras = {.members[TRACE_LINE] = describe_trace(self->history)};
    if (walk.length > 0 &&
        (*draft->fields.proof.hex || experiment->walks >= (builtin ? ALL_WALKS : OUTSIDE_WALKS)))
        attach_walk(&job, graph, &walk, &draft->fields, &extras);
    draft->edited = was_edited(&setup->runs->solvers[job.solver_number]);
    draft->busy_seconds = now() - start;
    if (!send_outcome(setup->link, setup->worker_index, draft, &extras))
        die_system("send", "the outcome of a run");
    setup->slot->run = ABSENT;

    uhc_walk_free(&walk);
    for (size_t kind = 0; kind < ATTACHMENT_KINDS; kind++)
        free(extras.members[kind]);
    if (!builtin || draft->fields.peak_memory_kb > TRIM_ABOVE_KB)
        malloc_trim(0);
}

void work(const worker_setup *setup) {
    /* In a group of its own, a worker does not get the terminal's Ctrl-C: its parent decides. */
    setpgid(0, 0);
    keep_last_words(setup->slot->cause);
    reset_signals();
    signal(SIGTTOU, SIG_IGN);
    if (prctl(PR_SET_PDEATHSIG, SIGTERM) != 0 || getppid() != setup->parent ||
        prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
        die_system("set up", "a worker");
    worker self = {.setup = setup,
                   .clear_refs = open("/proc/self/clear_refs", O_WRONLY | O_CLOEXEC),
                   .history = allocate(1, sizeof *self.history)};
    /* The tickets go through all runs once for each turn. */
    const uint64_t count = setup->runs->run_count;
    for (uint64_t ticket; (ticket = setup->shared->next_ticket++) < (SECOND_PASS + 1) * count;)
        if (setup->passes[ticket % count] == ticket / count)
            do_run(&self, ticket % count);
    _exit(EXIT_DONE);
}
