/* How near auto and exact come to a proof. A run's gap is count / bound - 1, with its own bound.
 * Each solver's first run on an instance counts. */
#ifndef BENCH_REPORT_PROOF_GAPS_H
#define BENCH_REPORT_PROOF_GAPS_H

#include "report/section.h"

/* The solvers that prove bounds: auto, exact and their variants. The caller frees the list. */
text_list provers_in(const results *all);

/* In per cent. NAN without a walk, or for a count above a bound of 0. */
double proof_gap(int64_t count, int64_t bound);

/* Instances fall into classes by their vertices. The last class takes all. */
#define SIZE_CLASSES 5
const char *size_class_name(size_t size_class);
bool is_in_size_class(const instance_runs *instance, size_t size_class);

/* Whether a table needs a row for the class: it has some of the instances and not all, or it is the
 * last. */
bool shows_size_class(const results *all, size_t size_class);

/* For each size class, how many instances were proven, and the mean and worst gap. */
void add_proof_summary(section *part, const text_list *provers);

/* A row for each run that was not proven, the widest gap first. */
void add_open_instances(section *part, const text_list *provers);

/* A cactus plot of the proofs. */
void add_proof_times(section *part, const text_list *provers);

#endif
