#include "run/reconcile.h"

#include "results/proofs.h"
#include "results/record_store.h"
#include "run/timings.h"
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
    record_store records;
    attachment_reader walks, graphs;
} source_folder;

typedef struct {
    source_folder own, donor;
    const solver_entry *repeated;
    results next;
    results borrowed; /* those of `next` that come from the donor */
    size_t unmoved;   /* those that were in runs.jsonl */
    size_t disowned;
} fitting;

static source_folder open_source(const char *folder) {
    return (source_folder){load_record_store(folder), open_attachments(folder, WALK_LINE),
                           open_attachments(folder, GRAPH_LINE)};
}

static void close_source(source_folder *source) {
    free_record_store(&source->records);
    close_attachments(&source->walks);
    close_attachments(&source->graphs);
}

/* Whether the folder still has all that the record says is stored. */
static bool is_whole(const source_folder *source, const record *run, bool needs_graph) {
    if (!*run->walk_digest.hex)
        return true;
    uhc_walk walk = read_stored_walk(&source->walks, run);
    uhc_graph *const graph = needs_graph ? read_stored_graph(&source->graphs, run) : NULL;
    char *const proof = proof_path(source->records.all.folder, run->proof);
    const bool whole = same_tag(tag_walk(&walk), run->walk_digest) && (graph || !needs_graph) &&
                       (!*run->proof.hex || is_file(proof));
    free(proof);
    uhc_graph_free(graph);
    uhc_walk_free(&walk);
    return whole;
}

static const record *find_usable(fitting *state, source_folder *source, const task *job, tag key) {
    const record *const found = find_stored(&source->records, key);
    if (!found ||
        (job->solver != state->repeated && is_whole(source, found, job->source->kind == FROM_FILE)))
        return found;
    disown_record(&source->records, key);
    state->disowned += source == &state->own;
    return NULL;
}

static void find_run(fitting *state, const plan *runs, const task *job) {
    const tag key = key_of(runs, job);
    const record *const own = find_usable(state, &state->own, job, key);
    const record *const found = own ? own : find_usable(state, &state->donor, job, key);
    if (!found)
        return;
    record run = *found;
    char *const name = label_record(runs, job, &run);
    keep_record(&run, &state->next);
    if (!own)
        keep_record(&run, &state->borrowed);
    state->unmoved += own && is_present(&state->own.records, own);
    free(name);
}

size_t reconcile_folder(const journal *log, const char *folder, const json_t *meta,
                        const char *donor, const solver_entry *repeated) {
    fitting state = {
        .own = open_source(folder), .repeated = repeated, .borrowed = new_results(folder, NULL)};
    if (donor)
        state.donor = open_source(donor);
    const results *const own = &state.own.records.all;
    state.next = new_results(folder, continue_meta(own->meta, meta));
    for (uint64_t run = 0;
         own->count + state.donor.records.all.count > 0 && run < log->runs->run_count; run++)
        if (log->passes[run] != NOT_WANTED) {
            const task job = task_at(log->runs, run);
            find_run(&state, log->runs, &job);
        }
    if (state.borrowed.count > 0 && !same_machine(state.donor.records.all.meta, meta))
        notice("%s: warning: it was made on another machine, so the times will be mixed", donor);
    if (state.borrowed.count > 0)
        copy_attachments(donor, folder, state.borrowed.records, state.borrowed.count);

    size_t superseded = 0;
    if (repeated)
        forget_timings_of(folder, repeated->name);
    if (meta_difference(own->meta, meta) || state.disowned > 0 ||
        state.unmoved != state.next.count ||
        state.unmoved != own->count - state.own.records.first_present)
        superseded = replace_records(&state.own.records, &state.next);
    else if (!json_equal(json_object_get(own->meta, "versions"), json_object_get(meta, "versions")))
        write_json_in(folder, "meta.json", state.next.meta);
    close_source(&state.own);
    close_source(&state.donor);
    free_results(&state.next);
    free_results(&state.borrowed);
    /* A worker starts as a copy of this process, and its memory is charged to its runs. */
    malloc_trim(0);
    return superseded;
}
