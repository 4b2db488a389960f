/* The public instance sets: their manifests in instances/, and the cache of their graphs. */
#ifndef BENCH_INSTANCES_SET_H
#define BENCH_INSTANCES_SET_H

#include "support/text.h"

#include <jansson.h>

typedef struct {
    const char *name;
    const char *digest;
} set_member;

typedef struct {
    char *name;
    char *cache; /* the folder of its graphs */
    json_t *manifest;
    const char *credit, *licence; /* either may be NULL */
    /* A set comes as one archive, or as a file for each graph. The other of these is NULL. */
    const char *archive, *extension;
    set_member *members;
    size_t count;
} instance_set;

text_list set_names(void);

/* Exits if the manifest is broken. free_set accepts NULL. */
instance_set *load_set(const char *name);
void free_set(instance_set *set);

/* The caller frees it. */
char *member_path(const instance_set *set, size_t position);

/* From the cache. The caller frees it. NULL on failure; `error` may be NULL. */
uhc_graph *read_member(const instance_set *set, size_t position, uhc_error *error);

/* Whether the cache holds this graph, with the manifest's digest. */
bool member_is_cached(const instance_set *set, size_t position);

/* Downloads the set unless the cache has all of it. Exits with EXIT_UNFINISHED, saying how else to
 * get it, if it cannot be had. */
void fetch_set(const instance_set *set);

#endif
