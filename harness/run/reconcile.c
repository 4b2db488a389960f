#include "run/reconcile.h"

#include "results/record_store.h"
#include "support/files.h"

#include <malloc.h>
#include <stdlib.h>

/* Under one build, the folder goes on saying where and when it was started. */
static json_t *continue_meta(const json_t *stored, const json_t *meta) {
    static const char *const lasting[] = {"started",   "commit", "cpu", "cores",
                                          "memory_mb", "os",     "jobs"};
    json_t *const next = must(json_deep_copy(meta));
    if (!same_build(stored, meta))
        return next;
    for (size_t i = 0; i < COUNT_OF(lasting); i++)
        json_object_set(next, lasting[i], json_object_get(stored, lasting[i]));
    if (!meta_difference(stored, meta))
        json_object_set(next, "merged_from", json_object_get(stored, "merged_from"));
    return next;
}

typedef struct {
    record_store own, donor;
    results next;
    results borrowed; /* those of `next` that come from the donor */
    size_t unmoved;   /* those that were in runs.jsonl */
} fitting;

static void find_run(fitting *state, const plan *runs, const task *job) {
    const tag key = key_of(runs, job);
    const record *const own = find_stored(&state->own, key);
    const record *const found = own ? own : find_stored(&state->donor, key);
    if (!found)
        return;
    record run = *found;
    char *const name = label_record(runs, job, &run);
    keep_record(&run, &state->next);
    if (!own)
        keep_record(&run, &state->borrowed);
    state->unmoved += own && is_present(&state->own, own);
    free(name);
}

size_t reconcile_folder(const journal *log, const char *folder, const json_t *meta,
                        const char *donor) {
    fitting state = {.own = load_record_store(folder), .borrowed = new_results(folder, NULL)};
    if (donor)
        state.donor = load_record_store(donor);
    const results *const own = &state.own.all;
    state.next = new_results(folder, continue_meta(own->meta, meta));
    for (uint64_t run = 0; own->count + state.donor.all.count > 0 && run < log->runs->run_count;
         run++)
        if (log->passes[run] != NOT_WANTED) {
            const task job = task_at(log->runs, run);
            find_run(&state, log->runs, &job);
        }
    if (state.borrowed.count > 0 && !same_machine(state.donor.all.meta, meta))
        notice("%s: warning: it was made on another machine, so the times will be mixed", donor);
    if (state.borrowed.count > 0)
        copy_attachments(donor, folder, state.borrowed.records, state.borrowed.count);

    size_t superseded = 0;
    if (meta_difference(own->meta, meta) || state.unmoved != state.next.count ||
        state.unmoved != own->count - state.own.first_present)
        superseded = replace_records(&state.own, &state.next);
    else if (!json_equal(json_object_get(own->meta, "versions"), json_object_get(meta, "versions")))
        write_json_in(folder, "meta.json", state.next.meta);
    free_record_store(&state.own);
    free_record_store(&state.donor);
    free_results(&state.next);
    free_results(&state.borrowed);
    /* A worker starts as a copy of this process, and its memory is charged to its runs. */
    malloc_trim(0);
    return superseded;
}
