/* The clauses that CaDiCaL derives and deletes, as lines of a proof. It writes them in binary DRAT.
 * A proof names a clause that it deletes by its number, so the numbers are kept in a hash table. */
#ifndef UHC_SAT_LEMMAS_H
#define UHC_SAT_LEMMAS_H

#include "support/log.h"

#include <stdio.h>

typedef struct uhc_lemma_entry uhc_lemma_entry;

typedef struct {
    FILE *stream; /* for the solver to write to; NULL before uhc_lemmas_open */
    uhc_log drat;
    uint32_t count; /* of the "+" lines so far */
    uhc_lemma_entry *entries;
    size_t places, used;
} uhc_lemmas;

/* Starts from {0}, which must keep its address. False when out of memory. */
bool uhc_lemmas_open(uhc_lemmas *lemmas);

/* After the solver is freed. */
void uhc_lemmas_close(uhc_lemmas *lemmas);

/* Moves what the solver has written since the last call to the log. The variables from 1 to `count`
 * are negated where `negated` holds 1 for them. */
void uhc_log_lemmas(uhc_log *log, uhc_lemmas *lemmas, const uint8_t *negated, uint32_t count);

/* Logs that these assumptions cannot all be true. */
void uhc_log_refutation(uhc_log *log, uhc_lemmas *lemmas, const int *assumptions, uint32_t count);

#endif
