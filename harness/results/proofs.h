/* Proofs in files. A run folder keeps each as proofs/NAME.gz, where NAME is the `proof` of its
 * record.
 */
#ifndef BENCH_RESULTS_PROOFS_H
#define BENCH_RESULTS_PROOFS_H

#include "results/record.h"

/* As uhc_write_proof, in gzip. */
bool write_packed_proof(FILE *stream, const uhc_result *result, uhc_error *error);

/* As uhc_check_proof, for a file that may be in gzip; "-" is standard input. */
bool check_proof_file(const char *path, const uhc_graph *graph, bool is_path, size_t memory_limit,
                      uhc_certified *bounds, uhc_error *error);

/* The caller frees it. */
char *proof_path(const char *folder, tag proof);

/* These exit on failure. The second does nothing for a run without a proof, or whose proof is lost.
 */
tag store_proof(const char *folder, uint64_t run, const uhc_result *result);
void copy_proof(const char *from, const char *to, const record *run);

#endif
