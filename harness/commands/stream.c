/* Each thread reads a batch of graphs, solves it, and leaves the outcomes in a ring. Whichever
 * thread finishes the oldest batch delivers it, along with any later ones that are ready. */
#include "commands/stream.h"

#include "support/process.h"

#include <errno.h>
#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MOST_BATCH_GRAPHS 512U
#define MOST_BATCH_ITEMS 65536U /* vertices and edges */
#define BATCHES_FOR_EACH_THREAD 16U
#define MOST_VERTICES_FOR_FAST 64U

/* Long enough that the locks cost little, and short enough that hard graphs are shared out. */
static const double BATCH_SECONDS = 0.002;
static const double SECONDS_BETWEEN_LINES = 0.2;

typedef struct {
    solved_graph outcomes[MOST_BATCH_GRAPHS];
    size_t count;
    bool solved;
} batch;

typedef struct {
    read_choices choices;
    uhc_options options;
    solved_visitor *visit;
    void *context;
    batch *ring;
    size_t ring_size;

    pthread_mutex_t reading; /* guards this group */
    char *const *files;      /* those that are still to be opened */
    size_t files_left;
    uhc_reader *reader;
    const char *file;
    uint64_t graphs_read, batches_read;
    exit_status status;

    pthread_mutex_t delivering; /* guards this group, and `solved` */
    pthread_cond_t has_room;
    uint64_t graphs_delivered, batches_delivered;
    bool terminal;
    double started, drawn;
} stream;

static bool progress_shown;

void erase_progress(void) {
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

static void draw_progress(stream *work) {
    const double time = now();
    if (time < work->drawn + SECONDS_BETWEEN_LINES)
        return;
    work->drawn = time;
    fprintf(stderr, "\r%.1f s: %" PRIu64 " graphs\033[K", time - work->started,
            work->graphs_delivered);
    progress_shown = true;
}

void notice_unproven(const solved_graph *graph, const char *happens) {
    char *bounds = text("at least %" PRIu32, graph->lower);
    if (graph->upper != UHC_NO_WALK)
        append(&bounds, " and at most %" PRIu32, graph->upper);
    erase_progress();
    notice("%s: graph %" PRIu64 " is unproven and %s: m is %s", graph->file, graph->number, happens,
           bounds);
    free(bounds);
}

/* NULL after the last graph of the last file. */
static uhc_graph *read_graph(stream *work) {
    while (work->reader || work->files_left > 0) {
        uhc_error error = {0};
        if (!work->reader) {
            work->file = input_name(*work->files);
            work->reader = open_graphs(&work->choices, *work->files++, true, &error);
            work->files_left--;
            work->graphs_read = 0;
        }
        uhc_graph *const graph = work->reader ? uhc_reader_next(work->reader, &error) : NULL;
        if (graph)
            return graph;
        uhc_reader_close(work->reader);
        work->reader = NULL;
        if (error.code == UHC_OK)
            continue;
        pthread_mutex_lock(&work->delivering);
        erase_progress();
        const exit_status status = show_error(work->file, &error);
        work->status = status > work->status ? status : work->status;
        pthread_mutex_unlock(&work->delivering);
    }
    return NULL;
}

/* Fills the ring's next batch with up to `most` graphs. It is empty at the end of the input. */
static batch *read_batch(stream *work, size_t most, uhc_graph **graphs) {
    pthread_mutex_lock(&work->reading);
    pthread_mutex_lock(&work->delivering);
    while (work->batches_read - work->batches_delivered == work->ring_size)
        pthread_cond_wait(&work->has_room, &work->delivering);
    pthread_mutex_unlock(&work->delivering);

    batch *const taken = &work->ring[work->batches_read++ % work->ring_size];
    size_t count = 0;
    for (size_t items = 0; count < most && items < MOST_BATCH_ITEMS; count++) {
        if (!(graphs[count] = read_graph(work)))
            break;
        items +=
            (size_t)uhc_graph_vertex_count(graphs[count]) + uhc_graph_edge_count(graphs[count]);
        const uhc_reading *const reading = uhc_reader_reading(work->reader);
        taken->outcomes[count] = (solved_graph){
            .file = work->file,
            .number = ++work->graphs_read,
            .line = reading->line ? must(strndup(reading->line, reading->line_length)) : NULL};
    }
    taken->count = count;
    pthread_mutex_unlock(&work->reading);
    return taken;
}

/* Most small graphs have a walk that repeats only cut vertices, and `fast` finds it soonest. */
static void solve_graph(const stream *work, const uhc_graph *graph, solved_graph *outcome) {
    uhc_result result = {.status = UHC_FEASIBLE};
    if (uhc_graph_vertex_count(graph) <= MOST_VERTICES_FOR_FAST)
        result = uhc_solve(uhc_solver_find("fast"), graph, &work->options);
    if (result.status != UHC_OPTIMAL && result.status != UHC_INFEASIBLE) {
        uhc_result_free(&result);
        result = uhc_solve(uhc_solver_find("exact"), graph, &work->options);
    }
    if (result.status == UHC_INVALID)
        die(EXIT_UNFINISHED, "%s: graph %" PRIu64 ": the answer was invalid: %s", outcome->file,
            outcome->number, result.note);
    outcome->disconnected = result.status == UHC_INFEASIBLE;
    outcome->lower = result.lower_bound;
    outcome->upper = result.walk.length > 0 ? result.unbounded : UHC_NO_WALK;
    uhc_result_free(&result);
}

static void deliver(stream *work, batch *finished) {
    pthread_mutex_lock(&work->delivering);
    finished->solved = true;
    for (batch *next; (next = &work->ring[work->batches_delivered % work->ring_size])->solved;) {
        for (size_t i = 0; i < next->count; i++) {
            work->visit(work->context, &next->outcomes[i]);
            free(next->outcomes[i].line);
        }
        next->solved = false;
        work->graphs_delivered += next->count;
        work->batches_delivered++;
        pthread_cond_signal(&work->has_room);
    }
    if (fflush(stdout) != 0)
        die_system("write", "standard output");
    if (work->terminal)
        draw_progress(work);
    pthread_mutex_unlock(&work->delivering);
}

static void *run_thread(void *context) {
    stream *const work = context;
    uhc_graph *graphs[MOST_BATCH_GRAPHS];
    for (size_t most = 1, count = 1; count > 0;) {
        batch *const taken = read_batch(work, most, graphs);
        const double started = now();
        count = taken->count;
        for (size_t i = 0; i < count; i++) {
            solve_graph(work, graphs[i], &taken->outcomes[i]);
            uhc_graph_free(graphs[i]);
        }
        if (now() - started > BATCH_SECONDS)
            most = (most + 1) / 2;
        else if (2 * most <= MOST_BATCH_GRAPHS)
            most *= 2;
        deliver(work, taken);
    }
    return NULL;
}

exit_status solve_stream(const arguments *given, solved_visitor *visit, void *context) {
    char standard_input[] = "-";
    char *const no_operands[] = {standard_input};
    const size_t thread_count = (size_t)flag_whole(given, "--threads");
    stream work = {.choices = {.format = input_format(given), .may_be_empty = true},
                   .options = uhc_default_options(),
                   .visit = visit,
                   .context = context,
                   .ring_size = BATCHES_FOR_EACH_THREAD * thread_count,
                   .reading = PTHREAD_MUTEX_INITIALIZER,
                   .files = given->operand_count > 0 ? given->operands : no_operands,
                   .files_left = given->operand_count > 0 ? given->operand_count : 1,
                   .delivering = PTHREAD_MUTEX_INITIALIZER,
                   .has_room = PTHREAD_COND_INITIALIZER,
                   .terminal = isatty(STDERR_FILENO)};
    work.options.path = flag_text(given, "--path") != NULL;
    work.options.time_limit = flag_number(given, "--time-limit");
    work.options.memory_limit = usable_memory() / thread_count;
    work.ring = allocate(work.ring_size, sizeof *work.ring);
    work.started = work.drawn = now();

    pthread_t threads[UHC_MAX_THREADS];
    for (size_t i = 1; i < thread_count; i++)
        if ((errno = pthread_create(&threads[i], NULL, run_thread, &work)) != 0)
            die_system("start", "a thread");
    run_thread(&work);
    for (size_t i = 1; i < thread_count; i++)
        pthread_join(threads[i], NULL);
    erase_progress();
    free(work.ring);
    return work.status;
}
