/* How near solvers come to the best known count, and how soon. In each curve every instance with a
 * known walk weighs the same, and shares its weight among its seeds and repeats. */
#ifndef BENCH_REPORT_QUALITY_PLOTS_H
#define BENCH_REPORT_QUALITY_PLOTS_H

#include "report/section.h"

/* The share of instances on which each solver is within so many vertices of the best. */
void add_count_profile(section *part, const text_list *solvers);

/* The mean gap against time, from the traces. */
void add_gap_against_time(section *part, const text_list *solvers);

#endif
