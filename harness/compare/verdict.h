/* How a gate ends. It does not pass if anything could not be compared. */
#ifndef BENCH_COMPARE_VERDICT_H
#define BENCH_COMPARE_VERDICT_H

#include "support/fail.h"

/* `gap`, unless NULL, says what could not be judged. That rules out a pass, but not a failure. */
exit_status gate_status(size_t regressions, const char *gap);

/* In Markdown, with `counts` after it. */
void print_verdict(size_t regressions, const char *gap, const char *counts);

#endif
