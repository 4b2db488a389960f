/* The tables of solvers and of methods. */
#ifndef UHC_SOLVE_SOLVERS_H
#define UHC_SOLVE_SOLVERS_H

#include "graph/problem.h"
#include "solve/features.h"
#include "subproblem/method.h"

#define UHC_MAX_METHODS 16

typedef struct {
    uhc_solver description;
    uhc_solver_function *solve;
} uhc_solver_plugin;

/* NULL for a name that is unknown or NULL. */
const uhc_solver_plugin *uhc_find_solver_plugin(const char *name);

/* In seconds: that of the options, or else the solver's own. INFINITY for none. */
double uhc_time_limit(const uhc_solver *solver, const uhc_options *options);

/* uhc_solve, for a solver that need not be in the table. */
uhc_result uhc_solve_by_plugin(const uhc_solver_plugin *solver, const uhc_graph *graph,
                               const uhc_options *options);

typedef struct {
    const uhc_method_plugin *plugin;
    uint8_t weights[UHC_CLASS_COUNT]; /* but for `fallback`, only the opening's may be 0 */
} uhc_method_row;

extern const uhc_method_row uhc_fallback_row;

typedef struct {
    uhc_method_row rows[UHC_MAX_METHODS];
    size_t count;
    bool eager_presolve; /* for tests: presolve even a small graph */
} uhc_method_list;

/* The methods that `names` lists between commas, in the table's order, or all for NULL. */
bool uhc_choose_methods(const char *names, uhc_method_list *methods, uhc_error *error);

/* `exact` if `proving`, and otherwise `auto`, with any methods. */
void uhc_solve_by_methods(const uhc_problem *problem, const uhc_method_list *methods, bool proving,
                          uhc_result *result);

/* The same without presolve. The graph has at least three vertices. */
void uhc_solve_subproblems(const uhc_problem *problem, const uhc_method_list *methods, bool proving,
                           uhc_result *result);

/* Raises the result's bound by the vertices that every walk repeats, or makes it infeasible.
 * `named` has their labels. */
void uhc_count_forced(const uhc_graph *graph, const uhc_blocks *blocks, bool path,
                      const uhc_graph *named, uhc_result *result);

/* If the incumbent's bound came without a proof, tries to reach it by the methods that log one.
 * That may last until the time limit has passed twice. */
void uhc_prove_again(uhc_incumbent *incumbent, const uhc_problem *problem);

#endif
