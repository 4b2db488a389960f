/* The solvers that the paper describes. */
#ifndef UHC_PAPER_SOLVERS_H
#define UHC_PAPER_SOLVERS_H

#include "graph/problem.h"

uhc_solver_function uhc_solve_unbounded;
uhc_solver_function uhc_solve_fast;
uhc_solver_function uhc_solve_dp;
uhc_solver_function uhc_solve_unbounded_plain;
uhc_solver_function uhc_solve_fast_plain;
uhc_solver_function uhc_solve_backtrack;
uhc_solver_function uhc_solve_tree;

#endif
