#include "run/forecast.h"

#include <math.h>

forecast new_forecast(size_t groups, size_t solvers) {
    return (forecast){allocate(groups * solvers, sizeof(forecast_cell)), groups, solvers};
}

forecast_cell *cell_of(const forecast *costs, const task *job) {
    return &costs->cells[job->solver_number * costs->groups + job->group_number];
}

time_left predict(const forecast *costs, size_t jobs) {
    double total = 0;
    double longest = 0;
    bool whole = true;
    for (size_t solver = 0; solver < costs->solvers; solver++) {
        const forecast_cell *const cells = &costs->cells[solver * costs->groups];
        forecast_cell pooled = {0};
        for (size_t group = 0; group < costs->groups; group++) {
            pooled.left += cells[group].left;
            pooled.done += cells[group].done;
            pooled.seconds += cells[group].seconds;
        }
        whole = whole && (pooled.done > 0 || pooled.left == 0);
        for (size_t group = 0; pooled.done > 0 && group < costs->groups; group++) {
            const forecast_cell *const known = cells[group].done > 0 ? &cells[group] : &pooled;
            const double mean = known->seconds / (double)known->done;
            total += mean * (double)cells[group].left;
            longest = cells[group].left > 0 ? fmax(longest, mean) : longest;
        }
    }
    /* Spare workers cannot share one run. */
    return (time_left){fmax(total / (double)jobs, longest), whole};
}
