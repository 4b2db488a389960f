/* What built this program, and what it runs on. */
#ifndef BENCH_RESULTS_PROVENANCE_H
#define BENCH_RESULTS_PROVENANCE_H

#include "support/digest.h"

#include <jansson.h>

/* Defined in the file that scripts/build_info.sh writes. The fingerprint is a digest of the
 * sources, the compiler and its flags: builds that share it and their CaDiCaL give the same
 * results. */
extern const char build_commit[];
extern const char build_compiler[];
extern const char build_flags[];
extern const char build_fingerprint[];
extern const char build_libmd[]; /* its version, for which it has no function */

/* Of the fingerprint and the version of CaDiCaL, the one library that steers a search. */
tag build_identity(void);

/* Adds the fields of meta.json that describe the build, the machine, the date, and the repository
 * that holds the config's folder. */
void add_provenance(json_t *meta, const char *config_folder);

#endif
