#include "paper/heuristic/heuristic.h"

#include "paper/heuristic/finish.h"

#include <math.h>

/* Unbounded promises Fast's walk at its time limit, so Fast's steps may run a little past it. */
#define GRACE_SHARE 0.05
#define GRACE_SECONDS 0.05

static double grace(const uhc_problem *problem) {
    return fmax(GRACE_SHARE * problem->options.time_limit, GRACE_SECONDS);
}

uhc_budget uhc_heuristic_budget(const uhc_problem *problem) {
    /* The graph and its blocks hold six words a vertex and four an edge. */
    const uint64_t held = sizeof(uint32_t) * (6 * (uint64_t)problem->graph->vertex_count +
                                              4 * (uint64_t)problem->graph->edge_count);
    const size_t limit = problem->budget.memory_limit;
    uhc_budget budget = uhc_budget_like(&problem->budget, limit > held ? (limit - held) / 2 : 0);
    budget.next_poll = UHC_STEPS_BETWEEN_POLLS;
    return budget;
}

static void cut_short(const uhc_run *run, const char *remedy, uhc_result *result) {
    const bool memory = run->budget.out_of_memory;
    uhc_stop(result, memory ? UHC_MEMOUT : UHC_TIMEOUT, "cut short by the %s limit, and %s",
             memory ? "memory" : "time", remedy);
}

/* Step 6 of Unbounded. Appendix C may need N * N states, where Appendix B needs N at most. */
static bool close_both_ends(uhc_run *run, const uhc_stages *steps, const uhc_problem *problem,
                            uhc_result *result) {
    const double deadline_for_fast = run->budget.deadline;
    run->budget.deadline = problem->budget.deadline;
    if (steps->path_to_cycle(run, &result->walk))
        return true;
    cut_short(run, "closed as fast would", result);
    run->budget.late = run->budget.out_of_memory = false;
    run->budget.deadline = deadline_for_fast;
    return steps->close_by_reroute(run, &result->walk);
}

static bool take_steps(uhc_heuristic heuristic, uhc_run *run, const uhc_stages *steps,
                       const uhc_problem *problem, uhc_result *result) {
    uhc_walk *const walk = &result->walk;
    run->marks = uhc_mark_cut_vertices(problem, &run->budget);
    if (!run->marks || !steps->grow(run, walk))
        return false;
    if (problem->options.path && !uhc_trim_path(run->graph, walk))
        return uhc_run_out_of_memory(&run->budget);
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
    uhc_budget_free(&run.budget, run.marks);
    result->work = run.work;
    if (finished)
        return;
    if (uhc_complete_walk(problem->graph, &result->walk, problem->options.path))
        cut_short(&run, "completed by detours", result);
    else
        uhc_stop_out_of_memory(result);
}
