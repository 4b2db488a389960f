/* The time that an experiment still needs. Runs differ by orders of magnitude between solvers and
 * between groups, so each pair of those, a cell, has a mean of its own. */
#ifndef BENCH_RUN_FORECAST_H
#define BENCH_RUN_FORECAST_H

#include "instances/plan.h"

typedef struct {
    uint64_t left, done;
    double seconds; /* of those done */
} forecast_cell;

typedef struct {
    forecast_cell *cells; /* the caller frees them */
    size_t groups, solvers;
} forecast;

forecast new_forecast(size_t groups, size_t solvers);
forecast_cell *cell_of(const forecast *costs, const task *job);

typedef struct {
    double seconds;
    bool whole; /* false while some solver has yet to finish a run, and so is left out */
} time_left;

/* A cell with no run done is taken at its solver's mean. */
time_left predict(const forecast *costs, size_t jobs);

#endif
