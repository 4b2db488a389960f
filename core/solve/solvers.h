/* The tables of solvers and of methods. */
#ifndef UHC_SOLVE_SOLVERS_H
#define UHC_SOLVE_SOLVERS_H

#include "graph/problem.h"
#include "part/method.h"

#define UHC_MAX_METHODS 16

typedef struct {
    uhc_solver description;
    uhc_solver_function *solve;
} uhc_solver_row;

/* NULL for a name that is unknown or NULL. */
const uhc_solver_row *uhc_find_solver_row(const char *name);

/* uhc_solve, for a row that need not be in the table. */
uhc_result uhc_solve_row(const uhc_solver_row *solver, const uhc_graph *graph,
                         const uhc_options *options);

typedef struct {
    const uhc_method_row *rows[UHC_MAX_METHODS];
    size_t count;
} uhc_method_list;

/* The methods that `names` lists between commas, in the table's order, or all for NULL. */
bool uhc_choose_methods(const char *names, uhc_method_list *methods, uhc_error *error);

/* `exact` if `proving`, and otherwise `auto`, with any methods. */
void uhc_solve_by_methods(const uhc_problem *problem, const uhc_method_list *methods, bool proving,
                          uhc_result *result);

#endif
