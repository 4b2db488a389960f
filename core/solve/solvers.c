/* The table of solvers. */
#include "graph/problem.h"

#include <string.h>

static const uhc_solver_row solvers[] = {
    {{"auto", "the best walk and bound within the time limit", 10}, uhc_solve_auto},
    {{"exact", "proves the optimum by SAT, with its best walk at a time limit", 0},
     uhc_solve_exact},
    {{"unbounded", "the paper's Unbounded Heuristic", 0}, uhc_solve_unbounded},
    {{"fast", "the paper's Fast Unbounded Heuristic", 0}, uhc_solve_fast},
    {{"dp", "the paper's Unbounded DP Algorithm, for small graphs", 0}, uhc_solve_dp},
    {{"unbounded-plain", "unbounded, as the appendices print it", 0}, uhc_solve_unbounded_plain},
    {{"fast-plain", "fast, as the appendices print it", 0}, uhc_solve_fast_plain},
    {{"backtrack", "exhaustive search, for tiny graphs", 0}, uhc_solve_backtrack},
    {{"tree", "the optimum of a tree, in linear time", 0}, uhc_solve_tree},
};

const uhc_solver *uhc_solver_at(size_t position) {
    return position < sizeof solvers / sizeof *solvers ? &solvers[position].description : NULL;
}

const uhc_solver *uhc_solver_find(const char *name) {
    const uhc_solver *solver = NULL;
    for (size_t i = 0; (solver = uhc_solver_at(i)); i++)
        if (strcmp(solver->name, name) == 0)
            break;
    return solver;
}
