/* Proofs as text. */
#ifndef TESTS_SUPPORT_PROOFS_H
#define TESTS_SUPPORT_PROOFS_H

#include "support/testing.h"

/* The caller frees it. */
char *proof_text(const uhc_result *result);

/* uhc_check_proof, with a memory limit of 64 MB. */
bool check_proof_text(const uhc_graph *graph, const char *text, bool path, uhc_certified *bounds,
                      uhc_error *error);

/* A copy of `text` in which `length` bytes from `start` are replaced. The caller frees it. */
char *spliced(const char *text, size_t start, size_t length, const char *replacement);

#endif
