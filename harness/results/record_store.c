#include "results/record_store.h"

#include "results/derived.h"
#include "support/files.h"

#include <stdlib.h>

static json_t *index_by_key(const results *all) {
    json_t *const positions = must(json_object());
    for (size_t i = 0; i < all->count; i++)
        if (*all->records[i].key.hex)
            json_object_set_new(positions, all->records[i].key.hex, json_integer((json_int_t)i));
    return positions;
}

record_store load_record_store(const char *folder) {
    record_store store = {.all = new_results(folder, read_meta(folder))};
    read_records(folder, SUPERSEDED_FILE, UINT64_MAX, keep_record, &store.all);
    store.first_present = store.all.count;
    add_records(&store.all, folder);
    store.positions = index_by_key(&store.all);
    return store;
}

void free_record_store(record_store *store) {
    free_results(&store->all);
    json_decref(store->positions);
}

const record *find_stored(const record_store *store, tag key) {
    const json_t *const position = json_object_get(store->positions, key.hex);
    return position ? &store->all.records[json_integer_value(position)] : NULL;
}

void disown_record(record_store *store, tag key) {
    record *const run = &store->all.records[find_stored(store, key) - store->all.records];
    run->key = run->walk_digest = (tag){{0}};
    json_object_del(store->positions, key.hex);
}

/* Writes the held records, but for those whose key is in `staying`, which may be NULL. Returns how
 * many of them were present. */
static size_t save_superseded(const record_store *store, const json_t *staying) {
    output_file output = start_output_in(store->all.folder, SUPERSEDED_FILE);
    size_t present = 0;
    for (size_t i = 0; i < store->all.count; i++) {
        const record *const run = &store->all.records[i];
        /* Records of releases before keys have none, and so never stay. */
        if (*run->key.hex &&
            (find_stored(store, run->key) != run || json_object_get(staying, run->key.hex)))
            continue;
        write_record_json(output.stream, run);
        present += is_present(store, run);
    }
    const bool empty = ftello(output.stream) == 0;
    finish_output(&output);
    if (empty)
        remove_in(store->all.folder, SUPERSEDED_FILE);
    return present;
}

/* Two files cannot be replaced at once. So all records are superseded first, and the folder is
 * sound wherever this is cut off: the next run takes them back. */
size_t replace_records(const record_store *store, const results *next) {
    const char *const folder = store->all.folder;
    save_superseded(store, NULL);
    remove_derived_files(folder);
    remove_in(folder, "runs.jsonl");
    write_json_in(folder, "meta.json", next->meta);
    save_journal(next);
    json_t *const staying = index_by_key(next);
    const size_t superseded = save_superseded(store, staying);
    json_decref(staying);
    return superseded;
}
