#include "support/budget.h"

#include <stdlib.h>

/* The system takes this long to get its pages back, which must also happen before the deadline. */
static const double SECONDS_TO_FREE_A_BYTE = 1e-10;

/* Stands before every charged array. */
typedef struct {
    _Alignas(max_align_t) size_t bytes;
} header;

bool uhc_time_is_up(const uhc_budget *budget, double margin) {
    return uhc_now() + margin >= budget->deadline ||
           (budget->cancelled && budget->cancelled(budget->context));
}

bool uhc_poll(uhc_budget *budget) {
    budget->next_poll = budget->steps + UHC_STEPS_BETWEEN_POLLS;
    budget->late =
        budget->late || uhc_time_is_up(budget, (double)budget->memory * SECONDS_TO_FREE_A_BYTE);
    return !budget->late && !budget->out_of_memory;
}

static size_t items_left(const uhc_budget *budget, size_t held, size_t item_size) {
    const size_t bytes = held + uhc_memory_left(budget);
    return (bytes < SIZE_MAX / 2 ? bytes : SIZE_MAX / 2) / item_size;
}

static void *charge(uhc_budget *budget, header *block, size_t held, size_t bytes) {
    if (!block)
        return NULL;
    block->bytes = bytes;
    budget->memory += bytes - held;
    return block + 1;
}

void *uhc_try_array(uhc_budget *budget, size_t count, size_t item_size) {
    if (count > items_left(budget, 0, item_size))
        return NULL;
    return charge(budget, malloc(sizeof(header) + count * item_size), 0, count * item_size);
}

void *uhc_try_zeros(uhc_budget *budget, size_t count, size_t item_size) {
    if (count > items_left(budget, 0, item_size))
        return NULL;
    return charge(budget, calloc(1, sizeof(header) + count * item_size), 0, count * item_size);
}

void *uhc_try_grow(uhc_budget *budget, void *items, size_t needed, size_t item_size) {
    header *const block = items ? (header *)items - 1 : NULL;
    const size_t held = block ? block->bytes : 0;
    if (block && needed <= held / item_size)
        return items;
    const size_t most = items_left(budget, held, item_size);
    if (needed > most)
        return NULL;
    const size_t spare = needed / 2 + 4;
    const size_t bytes =
        (needed + (spare < (most - needed) / 2 ? spare : (most - needed) / 2)) * item_size;
    return charge(budget, realloc(block, sizeof *block + bytes), held, bytes);
}

void *uhc_budget_array(uhc_budget *budget, size_t count, size_t item_size) {
    return uhc_checked(budget, uhc_try_array(budget, count, item_size));
}

void *uhc_budget_zeros(uhc_budget *budget, size_t count, size_t item_size) {
    return uhc_checked(budget, uhc_try_zeros(budget, count, item_size));
}

void *uhc_budget_grow(uhc_budget *budget, void *items, size_t *capacity, size_t needed,
                      size_t item_size) {
    if (items && needed <= *capacity)
        return items;
    void *const grown = uhc_checked(budget, uhc_try_grow(budget, items, needed, item_size));
    if (grown)
        *capacity = uhc_charged_bytes(grown) / item_size;
    return grown;
}

size_t uhc_charged_bytes(const void *items) {
    return ((const header *)items - 1)->bytes;
}

void uhc_budget_free(uhc_budget *budget, void *items) {
    if (!items)
        return;
    budget->memory -= uhc_charged_bytes(items);
    free((header *)items - 1);
}
