#include "results/holdings.h"

#include "support/files.h"

#include <stdlib.h>

static json_t *index_by_key(const results *all) {
    json_t *const positions = must(json_object());
    for (size_t i = 0; i < all->count; i++)
        if (*all->records[i].key.hex)
            json_object_set_new(positions, all->records[i].key.hex, json_integer((json_int_t)i));
    return positions;
}

holdings load_holdings(const char *folder) {
    holdings held = {.all = new_results(folder, read_meta(folder))};
    read_records(folder, SUPERSEDED_FILE, UINT64_MAX, keep_record, &held.all);
    held.first_present = held.all.count;
    add_records(&held.all, folder);
    held.positions = index_by_key(&held.all);
    return held;
}

void free_holdings(holdings *held) {
    free_results(&held->all);
    json_decref(held->positions);
}

const record *find_held(const holdings *held, tag key) {
    const json_t *const position = json_object_get(held->positions, key.hex);
    return position ? &held->all.records[json_integer_value(position)] : NULL;
}

/* Writes the held records, but for those whose key is in `staying`, which may be NULL. Returns how
 * many of them were present. */
static size_t save_superseded(const holdings *held, const json_t *staying) {
    output_file output = start_output_in(held->all.folder, SUPERSEDED_FILE);
    size_t present = 0;
    for (size_t i = 0; i < held->all.count; i++) {
        const record *const run = &held->all.records[i];
        /* Records of releases before keys have none, and so never stay. */
        if (*run->key.hex &&
            (find_held(held, run->key) != run || json_object_get(staying, run->key.hex)))
            continue;
        write_record_json(output.stream, run);
        present += is_present(held, run);
    }
    const bool empty = ftello(output.stream) == 0;
    finish_output(&output);
    if (empty)
        remove_in(held->all.folder, SUPERSEDED_FILE);
    return present;
}

/* Two files cannot be replaced at once. So all records are superseded first, and the folder is
 * sound wherever this is cut off: the next run takes them back. */
size_t replace_records(const holdings *held, const results *next) {
    const char *const folder = held->all.folder;
    save_superseded(held, NULL);
    remove_derived_files(folder);
    remove_in(folder, "runs.jsonl");
    write_json_in(folder, "meta.json", next->meta);
    save_journal(next);
    json_t *const staying = index_by_key(next);
    const size_t superseded = save_superseded(held, staying);
    json_decref(staying);
    return superseded;
}
