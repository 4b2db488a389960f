/* bench merge */
#include "commands/command.h"
#include "report/overview.h"
#include "results/attachments.h"
#include "results/ownership.h"
#include "results/record_store.h"
#include "run/timings.h"
#include "support/files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

static const flag flags[] = {
    {.name = "--out", .value = "DIR", .help = "the folder for the whole experiment (required)"},
    {.name = "--set-aside", .help = "rename DIR if it holds results of another config or build"},
    {.name = "--new-build", .help = "merge into DIR of another build, superseding its records"},
    {0},
};

typedef struct {
    json_t *meta; /* of the first shard given */
    const char *first_folder;
    const char **folders; /* by shard; NULL where none was given */
    size_t count;
    json_t *machines; /* each shard's, in the order given */
} shard_set;

static void add_shard(shard_set *shards, const char *folder) {
    json_t *const meta = read_meta(folder);
    if (!shards->meta) {
        shards->meta = must(json_deep_copy(meta));
        shards->first_folder = folder;
        shards->count = meta_count(meta, "shards");
        shards->folders = allocate(shards->count, sizeof *shards->folders);
    }
    const char *difference = meta_difference(shards->meta, meta);
    if (!difference && meta_count(meta, "shards") != shards->count)
        difference = "a different number of shards";
    if (difference)
        die(EXIT_BAD_INPUT, "%s holds results of %s than %s", folder, difference,
            shards->first_folder);
    const uint64_t index = meta_count(meta, "shard");
    if (shards->folders[index])
        die(EXIT_BAD_INPUT, "%s and %s are both shard %" PRIu64, shards->folders[index], folder,
            index);
    if (!same_machine(shards->meta, meta))
        notice("warning: %s ran on another kind of machine than %s", folder, shards->first_folder);
    shards->folders[index] = folder;
    json_array_append_new(shards->machines,
                          json_pack("{s:I, s:s, s:s, s:s}", "shard", (json_int_t)index, "cpu",
                                    meta_text(meta, "cpu"), "os", meta_text(meta, "os"), "started",
                                    meta_text(meta, "started")));
    json_decref(meta);
}

static void exit_unless_whole(const shard_set *shards) {
    bool whole = true;
    for (size_t i = 0; i < shards->count; i++) {
        if (!shards->folders[i]) {
            notice("shard %zu/%zu is missing", i, shards->count);
            whole = false;
            continue;
        }
        results part = load_results(shards->folders[i]);
        if (missing_runs(&part) > 0 || !holds_file(part.folder, "summary.json")) {
            notice("shard %zu/%zu in %s is unfinished, with %" PRIu64 " runs missing", i,
                   shards->count, part.folder, missing_runs(&part));
            whole = false;
        }
        free_results(&part);
    }
    if (!whole)
        die(EXIT_UNFINISHED, "nothing was merged; finish those shards with 'bench run --shard'");
}

/* Whether the merge would drop a record that was made in the folder itself. */
static bool has_own_runs(const record_store *store, const results *merged) {
    if (json_object_get(store->all.meta, "merged_from"))
        return false;
    size_t staying = 0;
    for (const record *run = merged->records; run < merged->records + merged->count; run++) {
        const record *const own = find_stored(store, run->key);
        staying += own && is_present(store, own) && own->seconds == run->seconds;
    }
    return staying < store->all.count - store->first_present;
}

static void store(const shard_set *shards, const results *merged) {
    record_store store = load_record_store(merged->folder);
    if (has_own_runs(&store, merged))
        die(EXIT_BAD_INPUT, "%s holds a run of its own; choose another --out", merged->folder);
    for (size_t i = 0; i < shards->count; i++) {
        results part = load_results(shards->folders[i]);
        copy_attachments(part.folder, merged->folder, part.records, part.count);
        free_results(&part);
    }
    if (meta_difference(store.all.meta, merged->meta))
        replace_records(&store, merged);
    else
        write_json_in(merged->folder, "meta.json", merged->meta);
    free_record_store(&store);
}

static void write_merged(const shard_set *shards, const char *folder, folder_policy policy) {
    results all = new_results(folder, shards->meta);
    json_object_set_new(all.meta, "shard", json_integer(0));
    json_object_set_new(all.meta, "shards", json_integer(1));
    json_object_set(all.meta, "shard_runs", json_object_get(all.meta, "runs"));
    json_object_set_new(all.meta, "merged_from", shards->machines);
    json_t *const timings = must(json_array());
    for (size_t i = 0; i < shards->count; i++) {
        add_records(&all, shards->folders[i]);
        json_t *const part = read_timings(shards->folders[i]);
        json_array_extend(timings, part);
        json_decref(part);
    }
    order_records(&all);

    const int lock = take_folder(folder, all.meta, policy);
    store(shards, &all);
    if (json_array_size(timings) > 0)
        save_timings(folder, timings);
    else
        forget_timings(folder);
    save_results(&all);
    close(lock);
    print_overview_table(&all);
    json_decref(timings);
    free_results(&all);
}

static exit_status merge(const arguments *given) {
    const char *const folder = flag_text(given, "--out");
    if (!folder)
        die_usage(given, "merge needs --out DIR");
    const folder_policy policy = read_policy(given);
    shard_set shards = {.machines = must(json_array())};
    for (size_t i = 0; i < given->operand_count; i++) {
        if (is_same_file(folder, given->operands[i]))
            die_usage(given, "--out names %s, which is one of the shards", folder);
        if (holds_file(given->operands[i], "meta.json"))
            add_shard(&shards, given->operands[i]);
        else
            notice("warning: %s holds no results", given->operands[i]);
    }
    if (!shards.meta)
        die(EXIT_BAD_INPUT, "every shard is missing");
    exit_unless_whole(&shards);
    write_merged(&shards, folder, policy);
    free(shards.folders);
    return EXIT_DONE;
}

const command merge_command = {
    .name = "merge",
    .summary = "join the shards of an experiment",
    .operands = "--out DIR SHARD_DIR...",
    .fewest_operands = 1,
    .most_operands = SIZE_MAX,
    .flags = flags,
    .example = "bench merge --out results/n20 results/n20/shard-*",
    .run = merge,
};
