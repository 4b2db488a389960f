/* How the gap between a run's count and its own bound closes with time, from the traces. */
#ifndef BENCH_REPORT_GAP_CURVES_H
#define BENCH_REPORT_GAP_CURVES_H

#include "report/section.h"

/* The mean and the worst gap of each solver. */
void add_gap_curves(section *part, const text_list *provers);

/* A curve for each solver and instance. */
void add_each_gap_curve(section *part, const text_list *provers);

#endif
