/* Solver against solver by time: the figures that any experiment gets. */
#ifndef BENCH_REPORT_TIME_PLOTS_H
#define BENCH_REPORT_TIME_PLOTS_H

#include "report/section.h"

/* In the order of their first records. The caller frees the list. */
text_list solvers_in(const results *all);

/* Adds a point for each of the finite times, which it sorts, or for a selection of very many. */
void add_cactus_points(figure *drawing, double *seconds, size_t count);

/* A cactus plot, a performance profile, and scatter plots of time and unbounded vertices. */
void add_time_plots(section *part, const text_list *solvers);

#endif
