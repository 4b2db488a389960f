/* The table of solvers. */
#include "solve/solvers.h"

#include "length/length.h"
#include "paper/solvers.h"

#include <math.h>
#include <string.h>

static void solve_with_chosen(const uhc_problem *problem, bool proving, uhc_result *result) {
    uhc_method_list methods;
    uhc_error error;
    if (!uhc_choose_methods(problem->options.methods, &methods, &error)) {
        uhc_stop(result, UHC_REFUSED, "%s", error.message);
        return;
    }
    uhc_problem hubs = *problem;
    if (problem->graph->lengths && isfinite(problem->options.time_limit))
        hubs.budget.deadline -= problem->options.time_limit * UHC_LENGTH_PERCENT / 100;
    if (problem->graph->lengths)
        hubs.options.step_limit -= hubs.options.step_limit / 100 * UHC_LENGTH_PERCENT;
    uhc_solve_by_methods(&hubs, &methods, proving, result);
    if (problem->graph->lengths && result->status == UHC_FEASIBLE && result->walk.length > 0)
        uhc_minimise_length(problem, result);
}

static void solve_auto(const uhc_problem *problem, uhc_result *result) {
    solve_with_chosen(problem, false, result);
}

static void solve_exact(const uhc_problem *problem, uhc_result *result) {
    solve_with_chosen(problem, true, result);
}

static const uhc_solver_plugin solvers[] = {
    {{"auto", "the best walk and bound within the time limit", 10, true, true}, solve_auto},
    {{"exact", "proves the optimum, with its best walk at a time limit", 0, true, true},
     solve_exact},
    {{"unbounded", "the paper's Unbounded Heuristic", 0, false, false}, uhc_solve_unbounded},
    {{"fast", "the paper's Fast Unbounded Heuristic", 0, false, false}, uhc_solve_fast},
    {{"dp", "the paper's Unbounded DP Algorithm, for small graphs", 0, false, false}, uhc_solve_dp},
    {{"unbounded-plain", "unbounded, as the appendices print it", 0, false, false},
     uhc_solve_unbounded_plain},
    {{"fast-plain", "fast, as the appendices print it", 0, false, false}, uhc_solve_fast_plain},
    {{"backtrack", "exhaustive search, for tiny graphs", 0, false, false}, uhc_solve_backtrack},
    {{"tree", "the optimum of a tree, in linear time", 0, false, true}, uhc_solve_tree},
};

const uhc_solver *uhc_solver_at(size_t position) {
    return position < sizeof solvers / sizeof *solvers ? &solvers[position].description : NULL;
}

const uhc_solver_plugin *uhc_find_solver_plugin(const char *name) {
    for (size_t i = 0; name && uhc_solver_at(i); i++)
        if (strcmp(solvers[i].description.name, name) == 0)
            return &solvers[i];
    return NULL;
}

const uhc_solver *uhc_solver_find(const char *name) {
    const uhc_solver_plugin *const row = uhc_find_solver_plugin(name);
    return row ? &row->description : NULL;
}
