/* `unbounded` and `fast` run the plain code. */
#include "solver.h"

void uhc_solve_unbounded(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_unbounded_plain(problem, result);
}

void uhc_solve_fast(const uhc_problem *problem, uhc_result *result) {
    uhc_solve_fast_plain(problem, result);
}
