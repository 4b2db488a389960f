/* The paper's D in two bits a pair. A 0-1 search compares a distance only with the current one and
 * the next, so it need only know which of those a pair has, if either. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_PAIRS_H
#define UHC_PAPER_HEURISTIC_TUNED_PAIRS_H

#include "support/budget.h"
#include "uhc.h"

/* Up to this many vertices all pairs fit in 2 MB. Larger graphs keep the words in use in a hash
 * table. */
#define UHC_MAX_DIRECT_VERTICES 4096
#define UHC_PAIRS_PER_WORD 32

/* 0 is for a pair not yet reached, and 1 and 2 for one queued at cost 1 for an even or an odd
 * distance. This is for one queued at cost 0, or visited. */
#define UHC_PAIR_SETTLED 3U

typedef struct {
    uint64_t key; /* the word's number plus 1, or 0 in an empty slot */
    uint64_t word;
} uhc_pair_slot;

typedef struct {
    uint64_t *words; /* NULL when hashed */
    uhc_pair_slot *slots;
    size_t size; /* of whichever array is in use */
    size_t used_slots;
    uint64_t lost_word; /* stands in for every new word once the budget is exhausted */
    uhc_budget *budget;
} uhc_pairs;

/* No pair is reached yet. False when out of memory. Free the table either way. */
bool uhc_pairs_init(uhc_pairs *pairs, uint32_t vertex_count, uhc_budget *budget);
void uhc_pairs_free(uhc_pairs *pairs);

/* Finds or adds a word of the hash table. It stays in place until the next call. Expected O(1). */
uint64_t *uhc_pairs_hashed_word(uhc_pairs *pairs, uint64_t number);

static inline uint64_t *uhc_pairs_word(uhc_pairs *pairs, uint64_t pair) {
    const uint64_t number = pair / UHC_PAIRS_PER_WORD;
    return pairs->words ? &pairs->words[number] : uhc_pairs_hashed_word(pairs, number);
}

static inline unsigned uhc_pairs_label(uhc_pairs *pairs, uint64_t pair) {
    return (unsigned)(*uhc_pairs_word(pairs, pair) >> pair % UHC_PAIRS_PER_WORD * 2) & 3;
}

/* A label only ever gains bits: it goes from unreached to deferred to settled. */
static inline void uhc_pairs_raise(uhc_pairs *pairs, uint64_t pair, unsigned label) {
    *uhc_pairs_word(pairs, pair) |= (uint64_t)label << pair % UHC_PAIRS_PER_WORD * 2;
}

#endif
