/* How the gap between a run's count and its own bound closes with time, from the traces. */
#ifndef BENCH_REPORT_CLOSING_H
#define BENCH_REPORT_CLOSING_H

#include "report/section.h"

/* The mean and the worst gap of each solver. */
void add_closing_gaps(section *part, const text_list *provers);

/* A curve for each solver and instance. */
void add_each_closing_gap(section *part, const text_list *provers);

#endif
