#include "results/ownership.h"

#include "results/folder.h"
#include "support/files.h"

#include <stdlib.h>
#include <unistd.h>

folder_policy read_policy(const arguments *given) {
    const bool set_aside = flag_text(given, "--set-aside");
    const bool new_build = flag_text(given, "--new-build");
    if (set_aside && new_build)
        die_usage(given, "give either --set-aside or --new-build");
    return set_aside ? SET_ASIDE : new_build ? GROW_ANY_BUILD : GROW;
}

static int lock_or_exit(const char *folder) {
    make_folders(folder);
    const int lock = lock_folder(folder, false);
    if (lock < 0)
        die(EXIT_UNFINISHED, "%s is in use by another bench; wait for it, or choose another --out",
            folder);
    return lock;
}

/* What the folder holds that the policy does not take, or NULL. */
static const char *conflict(const char *folder, const json_t *meta, folder_policy policy) {
    if (!holds_file(folder, "meta.json"))
        return holds_file(folder, "runs.jsonl") || holds_file(folder, "runs.csv") ||
                       holds_file(folder, "summary.json") || holds_file(folder, "summary.csv")
                   ? "an unknown config, with no meta.json"
                   : NULL;
    json_t *const stored = read_meta(folder);
    const bool strict = policy == SET_ASIDE || (policy == GROW && !same_build(stored, meta));
    const char *difference = strict ? meta_difference(stored, meta) : NULL;
    if (!difference && (meta_count(stored, "shard") != meta_count(meta, "shard") ||
                        meta_count(stored, "shards") != meta_count(meta, "shards")))
        difference = "a different shard";
    if (!difference && !same_machine(stored, meta))
        notice("%s: warning: it was started on another machine, so its times will be mixed",
               folder);
    json_decref(stored);
    return difference;
}

static void move_aside(const char *folder, const char *difference) {
    char *const from = absolute_path(folder);
    char *to = NULL;
    for (unsigned number = 1; !to || access(to, F_OK) == 0; number++) {
        free(to);
        to = text("%s.old%u", from, number);
    }
    if (rename(from, to) != 0)
        die_system("rename", from);
    notice("%s held results of %s; they are now in %s", folder, difference, to);
    free(from);
    free(to);
}

int take_folder(const char *folder, const json_t *meta, folder_policy policy) {
    int lock = lock_or_exit(folder);
    const char *const difference = conflict(folder, meta, policy);
    if (difference && policy != SET_ASIDE)
        die(EXIT_BAD_INPUT,
            "%s holds results of %s; choose another --out, or add --set-aside to rename that "
            "folder%s",
            folder, difference,
            conflict(folder, meta, GROW_ANY_BUILD)
                ? ""
                : ", or --new-build to keep the runs of outside solvers and repeat the others");
    if (difference) {
        move_aside(folder, difference);
        close(lock);
        lock = lock_or_exit(folder);
    }
    if (!holds_file(folder, "meta.json"))
        write_json_in(folder, "meta.json", meta);
    return lock;
}
