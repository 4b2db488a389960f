/* `make speed-plot`: time and peak memory against N, as CSV for plots/scaling.gp. */
#include "speed/measure.h"

#include <math.h>
#include <stdlib.h>

#define DEGREE 3
#define GRAPHS 5 /* at each N; a point is their median */
#define FIRST_ORDER 125
#define TIME_LIMIT 20
#define MEMORY_LIMIT ((size_t)3 << 30)
#define LAST_POINT_SECONDS 2 /* a curve ends at its first point above this */

typedef struct {
    const char *solver;
    unsigned order, index;
    double seconds; /* infinite for a run that was cut short */
} trial;

static void run_trial(void *context) {
    trial *const job = context;
    uhc_options options = uhc_default_options();
    options.time_limit = TIME_LIMIT;
    options.memory_limit = MEMORY_LIMIT;
    uhc_graph *const graph = random_graph(job->order, DEGREE, job->index);
    uhc_result result = timed_solve(solver_named(job->solver), graph, &options);
    if (result.status == UHC_INVALID)
        give_up(job->solver, result.note);
    job->seconds = finished(&result) ? result.seconds : (double)INFINITY;
    uhc_result_free(&result);
    uhc_graph_free(graph);
}

static int ascending(const void *one, const void *other) {
    const double difference = *(const double *)one - *(const double *)other;
    return (difference > 0) - (difference < 0);
}

static double median(double values[GRAPHS]) {
    qsort(values, GRAPHS, sizeof *values, ascending);
    return values[GRAPHS / 2];
}

/* A run that was cut short counts as the largest in both measures, so it never lowers a median. */
static void print_curve(const char *solver) {
    double typical_seconds = 0;
    for (trial job = {.solver = solver, .order = FIRST_ORDER};
         typical_seconds <= LAST_POINT_SECONDS; job.order *= 2) {
        double seconds[GRAPHS];
        double megabytes[GRAPHS];
        for (job.index = 0; job.index < GRAPHS; job.index++) {
            const double peak = run_apart(run_trial, &job, sizeof job);
            seconds[job.index] = job.seconds;
            megabytes[job.index] = isfinite(job.seconds) ? peak : (double)INFINITY;
        }
        typical_seconds = median(seconds);
        if (isfinite(typical_seconds))
            printf("%s,%u,%.6f,%.1f\n", solver, job.order, typical_seconds, median(megabytes));
    }
}

int main(void) {
    puts("solver,vertices,seconds,megabytes");
    print_curve("fast");
    print_curve("fast-plain");
    print_curve("unbounded");
    print_curve("unbounded-plain");
    return fflush(stdout) == 0 ? 0 : 3;
}
