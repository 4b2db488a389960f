/* Checking a run folder without trusting whoever made it. It needs neither the solvers nor the
 * config's files: generated graphs are made again, public ones fetched, and the others are stored.
 */
#ifndef BENCH_RESULTS_AUDIT_H
#define BENCH_RESULTS_AUDIT_H

#include "results/folder.h"

typedef struct {
    size_t checked;           /* stored walks */
    size_t unstored;          /* records with a count whose walk was not kept */
    size_t proofs, certified; /* stored proofs, and those of them that show an optimum */
    size_t faults;            /* each has had its message */
} audit;

/* Gets each walk that agrees with its graph and its record. */
typedef void walk_visitor(const record *run, const uhc_walk *walk);

/* `visit` may be NULL. */
audit audit_folder(const results *all, walk_visitor *visit);

/* For audit.c: these hold the files that are derived from the records to them. One is for the
 * summaries, and one for what `bench report` makes. Each fault has its message. */
size_t count_wrong_summaries(const results *all);
size_t count_wrong_outputs(const results *all);

#endif
