#include "paper/heuristic/heuristic.h"

#include "paper/heuristic/finish.h"

#include <math.h>
#include <stdlib.h>

/* Unbounded promises Fast's walk at its time limit, so Fast's steps may run a little past it. */
#define GRACE_SHARE 0.05
#define GRACE_SECONDS 0.05

static double grace(const uhc_problem *problem) {
    return fmax(GRACE_SHARE * problem->options.time_limit, GRACE_SECONDS);
}

static const char *limit_name(uhc_status status) {
    return status == UHC_TIMEOUT ? "time" : "memory";
}

/* Step 6 of Unbounded. Appendix C may need N * N states, where Appendix B needs N at most. */
static bool close_both_ends(uhc_run *run, const uhc_stages *steps, const uhc_problem *problem,
                            uhc_result *result) {
    const double deadline_for_fast = run->budget.deadline;
    run->budget.deadline = problem->deadline;
    if (steps->path_to_cycle(run, &result->walk))
        return true;
    uhc_stop(result, run->budget.status, "cut short by the %s limit, and closed as fast would",
             limit_name(run->budget.status));
    uhc_budget_resume(&run->budget, deadline_for_fast);
    return steps->close_by_reroute(run, &result->walk);
}

static bool take_steps(uhc_heuristic heuristic, uhc_run *run, const uhc_stages *steps,
                       const uhc_problem *problem, uhc_result *result) {
    uhc_walk *const walk = &result->walk;
    run->marks = uhc_mark_cut_vertices(problem, &run->budget);
    if (!run->marks || !steps->grow(run, walk))
        return false;
    if (problem->options.path && !uhc_trim_path(run->graph, walk))
        return uhc_budget_exhaust(&run->budget, UHC_MEMOUT);
    result->hamiltonian_path = walk->length == run->graph->vertex_count;
    if (problem->options.path || walk->length == 1)
        return true;
    return heuristic == UHC_FAST_HEURISTIC ? steps->close_by_reroute(run, walk)
                                           : close_both_ends(run, steps, problem, result);
}

void uhc_run_heuristic(uhc_heuristic heuristic, const uhc_stages *steps, void *context,
                       const uhc_problem *problem, uhc_budget budget, uhc_result *result) {
    uhc_run run = {.graph = problem->graph, .budget = budget, .context = context};
    if (heuristic == UHC_UNBOUNDED_HEURISTIC && !problem->options.path)
        run.budget.deadline += grace(problem);
    const bool finished = take_steps(heuristic, &run, steps, problem, result);
    if (steps->release)
        steps->release(&run);
    free(run.marks);
    result->work = run.work;
    if (finished)
        return;
    if (uhc_complete_walk(problem->graph, &result->walk, problem->options.path))
        uhc_stop(result, run.budget.status, "cut short by the %s limit, and completed by detours",
                 limit_name(run.budget.status));
    else
        uhc_stop_out_of_memory(result);
}
