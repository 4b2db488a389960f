#include "speed/measure.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

_Noreturn void give_up(const char *subject, const char *cause) {
    fprintf(stderr, "speed: %s: %s\n", subject, cause);
    exit(3);
}

uhc_graph *random_graph(double vertices, double degree, uint64_t index) {
    uhc_error error;
    uhc_graph *const graph = uhc_generate(uhc_generator_find("random"),
                                          (const double[]){vertices, degree}, 1, index, &error);
    if (!graph)
        give_up("random graph", error.message);
    return graph;
}

const uhc_solver_plugin *solver_named(const char *name) {
    const uhc_solver_plugin *const solver = uhc_find_solver_plugin(name);
    if (!solver)
        give_up(name, "no such solver");
    return solver;
}

static double processor_seconds(void) {
    struct timespec used;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
    return (double)used.tv_sec + (double)used.tv_nsec / 1e9;
}

/* The result's wall time covers the solver alone, but counts waiting. Our processor time counts no
 * waiting, but covers the checker too. Each is an upper bound, so the smaller is the better. */
uhc_result timed_solve(const uhc_solver_plugin *solver, const uhc_graph *graph,
                       const uhc_options *options) {
    const double before = processor_seconds();
    uhc_result result = uhc_solve_by_plugin(solver, graph, options);
    result.seconds = fmin(result.seconds, processor_seconds() - before);
    return result;
}

bool finished(const uhc_result *result) {
    return result->status == UHC_OPTIMAL || result->status == UHC_FEASIBLE;
}

double run_apart(void (*job)(void *context), void *context, size_t size) {
    void *const shared =
        mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        give_up("mmap", strerror(errno));
    memcpy(shared, context, size);
    fflush(NULL);
    const pid_t child = fork();
    if (child == 0) {
        job(shared);
        exit(0);
    }
    int status;
    struct rusage usage;
    if (child < 0 || wait4(child, &status, 0, &usage) < 0)
        give_up("child process", strerror(errno));
    if (status != 0)
        give_up("child process", WIFSIGNALED(status) ? strsignal(WTERMSIG(status)) : "it failed");
    memcpy(context, shared, size);
    munmap(shared, size);
    return (double)usage.ru_maxrss / 1024;
}
