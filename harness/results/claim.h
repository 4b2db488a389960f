/* Taking a folder for one experiment's results. */
#ifndef BENCH_RESULTS_CLAIM_H
#define BENCH_RESULTS_CLAIM_H

#include <jansson.h>
#include <stdbool.h>

/* Locks the folder and returns the lock's descriptor. A new folder gets `meta` as its meta.json.
 * One with results of anything else is left untouched, and the program exits; with `set_aside` it
 * is renamed instead. */
int claim_folder(const char *folder, const json_t *meta, bool set_aside);

#endif
