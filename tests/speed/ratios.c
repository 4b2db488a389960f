/* `make speed`: the tuned heuristics against the plain ones, and their memory, as Markdown tables.
 * The status is 1 if two walks differ or a target is missed. A time is the smaller of the solver's
 * wall time and the CPU time of solver and checker, so waiting for a processor does not count. The
 * rows "heap kept" stop glibc from returning memory, which is half of fast-plain's time. */
#include "paper/heuristic/tuned/tuned.h"
#include "speed/measure.h"

#include <limits.h>
#include <malloc.h>
#include <math.h>
#include <string.h>

#define FHCP_GRAPHS 250
#define DEGREES 10
#define GRAPHS_PER_DEGREE 200
#define QUICK_STRIDE 10
#define TSPLIB_ROUNDS 5

typedef enum {
    FHCP,
    TSPLIB,
    RANDOM_500,
    RANDOM_50000
} graph_set;

typedef struct {
    const char *title;
    const char *solver;
    double target; /* the least ratio, or the most MB; 0 for a row that only informs */
    graph_set set;
    bool portable;
    bool without_avx512; /* for `fast` only */
    bool keep_heap; /* never hand freed memory back, which spares the plain solvers page faults */
} table_row;

typedef struct {
    const table_row *row;
    const char *folders[2]; /* by graph_set */
    unsigned stride;        /* 1 for every graph */
    unsigned index;         /* of the graph in hand */
    unsigned runs, different;
    double tuned_seconds, plain_seconds;
} measurement;

static const char *const tsplib_names[] = {"1000",  "2000",  "3000a", "3000b", "3000c",
                                           "3000d", "3000e", "4000",  "5000"};
#define TSPLIB_GRAPHS (sizeof tsplib_names / sizeof *tsplib_names)

/* The caller frees it. */
static uhc_graph *graph_in_hand(const measurement *job) {
    const unsigned index = job->index;
    char path[PATH_MAX];
    switch (job->row->set) {
    case RANDOM_500:
        return random_graph(500, 2 + index % DEGREES * 0.5, index / DEGREES);
    case RANDOM_50000:
        return random_graph(50000, 3, index);
    case FHCP:
        snprintf(path, sizeof path, "%s/graph%u.hcp", job->folders[FHCP],
                 (index + 1) * job->stride);
        break;
    case TSPLIB:
        snprintf(path, sizeof path, "%s/alb%s.hcp", job->folders[TSPLIB],
                 tsplib_names[index % TSPLIB_GRAPHS]);
        break;
    }
    uhc_error error;
    uhc_graph *const graph = uhc_read_graph(path, NULL, &error);
    if (!graph)
        give_up(path, error.message);
    return graph;
}

static unsigned runs_of(const measurement *job) {
    static const unsigned all[] = {[FHCP] = FHCP_GRAPHS,
                                   [TSPLIB] = TSPLIB_ROUNDS * TSPLIB_GRAPHS,
                                   [RANDOM_500] = DEGREES * GRAPHS_PER_DEGREE,
                                   [RANDOM_50000] = 10};
    return job->row->set == TSPLIB && job->stride > 1 ? TSPLIB_GRAPHS
                                                      : all[job->row->set] / job->stride;
}

/* Only the AVX-512 form takes narrow anchors as far as they can go. */
static void solve_fast_without_avx512(const uhc_problem *problem, uhc_result *result) {
    const size_t form = uhc_mirror_at(0)->max_narrow == UHC_MAX_NARROW;
    uhc_solve_tuned(UHC_FAST_HEURISTIC, uhc_mirror_at(form), problem, result);
}

static const uhc_solver_plugin *tuned_solver(const table_row *row) {
    static const uhc_solver_plugin without_avx512 = {{"fast", "", 0, false},
                                                     solve_fast_without_avx512};
    return row->without_avx512 ? &without_avx512 : solver_named(row->solver);
}

static uhc_result solve_to_the_end(const uhc_solver_plugin *solver, const uhc_graph *graph,
                                   bool portable) {
    uhc_options options = uhc_default_options();
    options.portable = portable;
    const uhc_result result = timed_solve(solver, graph, &options);
    if (!finished(&result))
        give_up(solver->description.name, result.note);
    return result;
}

/* The two solvers take turns, so that a change in the machine's load falls on both. */
static void race(void *context) {
    measurement *const job = context;
    if (job->row->keep_heap) {
        mallopt(M_TRIM_THRESHOLD, INT_MAX);
        mallopt(M_MMAP_MAX, 0);
    }
    char plain_solver[32];
    snprintf(plain_solver, sizeof plain_solver, "%s-plain", job->row->solver);
    for (job->index = 0; job->index < job->runs; job->index++) {
        uhc_graph *const graph = graph_in_hand(job);
        uhc_result tuned = solve_to_the_end(tuned_solver(job->row), graph, job->row->portable);
        uhc_result plain = solve_to_the_end(solver_named(plain_solver), graph, false);
        job->tuned_seconds += tuned.seconds;
        job->plain_seconds += plain.seconds;
        job->different += tuned.walk.length != plain.walk.length ||
                          memcmp(tuned.walk.vertices, plain.walk.vertices,
                                 plain.walk.length * sizeof(uhc_vertex)) != 0;
        uhc_result_free(&tuned);
        uhc_result_free(&plain);
        uhc_graph_free(graph);
    }
}

static void solve_one(void *context) {
    const measurement *const job = context;
    uhc_graph *const graph = graph_in_hand(job);
    uhc_result result = solve_to_the_end(tuned_solver(job->row), graph, false);
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

static bool print_ratio(measurement job) {
    run_apart(race, &job, sizeof job);
    const double ratio = job.plain_seconds / job.tuned_seconds;
    const bool met = ratio >= job.row->target;
    printf("| %s | %u | %u | %.3f | %.3f | %.1f | ", job.row->title, job.runs,
           job.runs - job.different, job.plain_seconds, job.tuned_seconds, ratio);
    if (job.row->target > 0)
        printf("%g, %s |\n", job.row->target, met ? "met" : "MISSED");
    else
        puts("none |");
    return met && job.different == 0;
}

static bool print_memory(measurement job) {
    double peak = 0;
    for (job.index = 0; job.index < job.runs; job.index++)
        peak = fmax(peak, run_apart(solve_one, &job, sizeof job));
    const bool met = peak < job.row->target;
    printf("| %s | %u | %.0f | %g, %s |\n", job.row->title, job.runs, peak, job.row->target,
           met ? "met" : "MISSED");
    return met;
}

static bool print_rows(measurement job, const table_row *rows, bool (*print)(measurement job)) {
    bool good = true;
    for (job.row = rows; job.row->title; job.row++) {
        job.runs = runs_of(&job);
        good &= print(job);
    }
    return good;
}

int main(int count, char **arguments) {
    static const table_row memory_rows[] = {
        {"Fast, N = 50,000, degree 3", "fast", 200, .set = RANDOM_50000},
        {"Unbounded, FHCP 1 to 250", "unbounded", 512, .set = FHCP},
        {0}};
    static const table_row ratio_rows[] = {
        {"Fast, TSPLIB", "fast", 30, .set = TSPLIB},
        {"Fast, N = 500", "fast", 10, .set = RANDOM_500},
        {"Fast, N = 500, heap kept", "fast", 10, .set = RANDOM_500, .keep_heap = true},
        {"Fast, N = 500, heap kept, AVX2", "fast", 10, .set = RANDOM_500, .keep_heap = true,
         .without_avx512 = true},
        {"Fast, N = 500, portable", "fast", 0, .set = RANDOM_500, .portable = true},
        {"Unbounded, N = 500", "unbounded", 10, .set = RANDOM_500},
        {"Unbounded, FHCP 1 to 250", "unbounded", 20, .set = FHCP},
        {0}};
    const bool quick = count == 4 && strcmp(arguments[1], "--quick") == 0;
    if (count != 3 + quick) {
        fputs("usage: ratios [--quick] FHCP_FOLDER TSPLIB_FOLDER\n", stderr);
        return 2;
    }
    const measurement job = {
        .folders = {[FHCP] = arguments[count - 2], [TSPLIB] = arguments[count - 1]},
        .stride = quick ? QUICK_STRIDE : 1};
    if (quick)
        puts("A sample: a tenth of the FHCP and random graphs.\n");
    puts("| work | graphs | highest peak, MB | target |\n|---|--:|--:|---|");
    const bool small = print_rows(job, memory_rows, print_memory);
    puts("\n| work | runs | same walks | plain, s | tuned, s | ratio | target "
         "|\n|---|--:|--:|--:|--:|--:|---|");
    const bool fast = print_rows(job, ratio_rows, print_ratio);
    return small && fast ? 0 : 1;
}
