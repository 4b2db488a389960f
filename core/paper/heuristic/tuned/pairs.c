#include "paper/heuristic/tuned/pairs.h"

#include "paper/heuristic/heuristic.h"

#define FIRST_SLOTS 256

bool uhc_pairs_init(uhc_pairs *pairs, uint32_t vertex_count, uhc_budget *budget) {
    *pairs = (uhc_pairs){.budget = budget};
    if (vertex_count <= UHC_MAX_DIRECT_VERTICES) {
        pairs->size = (size_t)uhc_pair_count(vertex_count) / UHC_PAIRS_PER_WORD + 1;
        pairs->words = uhc_budget_zeros(budget, pairs->size, sizeof *pairs->words);
    } else {
        pairs->size = FIRST_SLOTS;
        pairs->slots = uhc_budget_zeros(budget, pairs->size, sizeof *pairs->slots);
    }
    return pairs->words || pairs->slots;
}

void uhc_pairs_free(uhc_pairs *pairs) {
    uhc_budget_free(pairs->budget, pairs->words);
    uhc_budget_free(pairs->budget, pairs->slots);
}

/* The slot that holds `key`, or the empty one where it belongs. `size` is a power of two. */
static uhc_pair_slot *probe(uhc_pair_slot *slots, size_t size, uint64_t key) {
    size_t slot = (size_t)(key * 0x9E3779B97F4A7C15U >> 32) & (size - 1);
    while (slots[slot].key != key && slots[slot].key != 0)
        slot = (slot + 1) & (size - 1);
    return &slots[slot];
}

static bool double_slots(uhc_pairs *pairs) {
    uhc_budget *const budget = pairs->budget;
    if (uhc_must_stop(budget))
        return false;
    const size_t size = 2 * pairs->size;
    uhc_pair_slot *const slots = uhc_budget_zeros(budget, size, sizeof *slots);
    for (size_t i = 0; i < pairs->size; i++) {
        if (!slots || !uhc_spend(budget, 4)) {
            uhc_budget_free(budget, slots);
            return false;
        }
        if (pairs->slots[i].key != 0)
            *probe(slots, size, pairs->slots[i].key) = pairs->slots[i];
    }
    uhc_budget_free(budget, pairs->slots);
    pairs->slots = slots;
    pairs->size = size;
    return true;
}

uint64_t *uhc_pairs_hashed_word(uhc_pairs *pairs, uint64_t number) {
    if (2 * pairs->used_slots >= pairs->size && !double_slots(pairs))
        return &pairs->lost_word;
    uhc_pair_slot *const slot = probe(pairs->slots, pairs->size, number + 1);
    pairs->used_slots += slot->key == 0;
    slot->key = number + 1;
    return &slot->word;
}
