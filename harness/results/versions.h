/* The versions of the libraries and tools that results were made with. */
#ifndef BENCH_RESULTS_VERSIONS_H
#define BENCH_RESULTS_VERSIONS_H

#include <jansson.h>

/* An object with a string for each, or null for a tool that is not installed. */
json_t *present_versions(void);

/* From a folder's meta.json: "unknown" if it does not say. */
const char *recorded_version(const json_t *meta, const char *name);

#endif
