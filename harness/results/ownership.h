/* Taking a folder for one experiment's results. */
#ifndef BENCH_RESULTS_OWNERSHIP_H
#define BENCH_RESULTS_OWNERSHIP_H

#include "commands/command.h"

#include <jansson.h>

/* What to do with a folder that holds other results. */
typedef enum {
    GROW,           /* take it if only the experiment differs */
    GROW_ANY_BUILD, /* even if the build does too */
    SET_ASIDE       /* rename it, whatever differs */
} folder_policy;

/* From the flags --set-aside and --new-build. */
folder_policy read_policy(const arguments *given);

/* Locks the folder and returns the lock's descriptor. A new folder gets `meta` as its meta.json.
 * One that the policy does not take is left untouched, and the program exits. */
int take_folder(const char *folder, const json_t *meta, folder_policy policy);

#endif
