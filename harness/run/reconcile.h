/* Fitting a run folder to a config that has changed since the folder was made. */
#ifndef BENCH_RUN_RECONCILE_H
#define BENCH_RUN_RECONCILE_H

#include "run/journal.h"

/* Leaves in the locked folder's runs.jsonl a record for each wanted run that has been done: in the
 * folder, whether superseded or not, or else in `donor`, which may be NULL. `meta` describes the
 * experiment as it is now. The runs of `repeated`, which may be NULL, count as not done, and so
 * does one whose stored walk, graph or proof is lost. Returns how many records that superseded. */
size_t reconcile_folder(const journal *log, const char *folder, const json_t *meta,
                        const char *donor, const solver_entry *repeated);

#endif
