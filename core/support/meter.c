#include "support/meter.h"

#include "support/clock.h"

#include <stdlib.h>

enum {
    TICKS_BETWEEN_LOOKS = 100000
};

/* The system takes this long to get its pages back, which must also happen before the deadline. */
static const double SECONDS_TO_FREE_A_BYTE = 1e-10;

/* Stands before every array. */
typedef union {
    size_t bytes;
    max_align_t alignment;
} header;

bool uhc_meter_look(uhc_meter *meter) {
    if (uhc_now() + (double)meter->memory * SECONDS_TO_FREE_A_BYTE >= meter->deadline)
        meter->late = true;
    meter->next_look = meter->late ? 0 : meter->ticks + TICKS_BETWEEN_LOOKS;
    return !meter->late;
}

static size_t room(const uhc_meter *meter) {
    return meter->memory < meter->memory_limit ? meter->memory_limit - meter->memory : 0;
}

void *uhc_meter_zeros(uhc_meter *meter, size_t count, size_t item_size) {
    if (count > room(meter) / item_size)
        return NULL;
    header *block = calloc(1, sizeof *block + count * item_size);
    if (!block)
        return NULL;
    block->bytes = count * item_size;
    meter->memory += block->bytes;
    return block + 1;
}

void *uhc_meter_grow(uhc_meter *meter, void *items, size_t needed, size_t item_size) {
    header *block = items ? (header *)items - 1 : NULL;
    const size_t held = block ? block->bytes : 0;
    if (block && needed <= held / item_size)
        return items;
    const size_t most = (held + room(meter)) / item_size;
    if (needed > most)
        return NULL;
    const size_t spare = needed / 2 + 4;
    const size_t bytes =
        (needed + (spare < (most - needed) / 2 ? spare : (most - needed) / 2)) * item_size;
    block = realloc(block, sizeof *block + bytes);
    if (!block)
        return NULL;
    block->bytes = bytes;
    meter->memory += bytes - held;
    return block + 1;
}

void uhc_meter_free(uhc_meter *meter, void *items) {
    if (!items)
        return;
    header *block = (header *)items - 1;
    meter->memory -= block->bytes;
    free(block);
}

bool uhc_numbers_reserve(uhc_meter *meter, uhc_numbers *list, size_t count) {
    uint32_t *items =
        count < UINT32_MAX / 2 ? uhc_meter_grow(meter, list->items, count, sizeof *items) : NULL;
    if (!items)
        return false;
    list->items = items;
    list->capacity = (uint32_t)(((header *)(void *)items - 1)->bytes / sizeof *items);
    return true;
}
