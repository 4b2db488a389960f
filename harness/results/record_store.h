/* Every record that a folder holds: those of its experiment in runs.jsonl, and those that a change
 * of the config has put aside in superseded.jsonl. A record moves between the two, and is never
 * lost. */
#ifndef BENCH_RESULTS_RECORD_STORE_H
#define BENCH_RESULTS_RECORD_STORE_H

#include "results/folder.h"

#define SUPERSEDED_FILE "superseded.jsonl"

typedef struct {
    results all;          /* the superseded records, oldest first, and then the present ones */
    size_t first_present; /* in `all` */
    json_t *positions;    /* of the last record with each key */
} record_store;

record_store load_record_store(const char *folder);
void free_record_store(record_store *store);

/* NULL if there is none. */
const record *find_stored(const record_store *store, tag key);

/* Takes the key from the stored record that has it, since its run is to be repeated. It stays among
 * the superseded ones for good, and no longer names a walk. */
void disown_record(record_store *store, tag key);

static inline bool is_present(const record_store *store, const record *run) {
    return (size_t)(run - store->all.records) >= store->first_present;
}

/* Makes `next` the meta.json and runs.jsonl of the locked folder, which is then unfinished. Returns
 * how many present records that supersedes. */
size_t replace_records(const record_store *store, const results *next);

#endif
