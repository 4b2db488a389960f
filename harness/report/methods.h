/* Which methods of auto and exact made the gains, from the totals in the traces. */
#ifndef BENCH_REPORT_METHODS_H
#define BENCH_REPORT_METHODS_H

#include "report/section.h"

/* Adds nothing if no solved run has such a trace. */
void add_method_table(section *part);

#endif
