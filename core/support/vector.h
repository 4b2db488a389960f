/* A growing list of numbers, charged to a budget. */
#ifndef UHC_SUPPORT_VECTOR_H
#define UHC_SUPPORT_VECTOR_H

#include "support/budget.h"

/* Start from {0}, and pass `items` to uhc_budget_free. */
typedef struct {
    uint32_t *items;
    uint32_t count, capacity;
} uhc_vector;

/* Each returns false when out of memory, and then leaves the list as it was. */
static inline bool uhc_vector_reserve(uhc_budget *budget, uhc_vector *list, size_t count) {
    uint32_t *const items =
        count < UINT32_MAX / 2 ? uhc_try_grow(budget, list->items, count, sizeof *items) : NULL;
    if (!items)
        return false;
    list->items = items;
    list->capacity = (uint32_t)(uhc_charged_bytes(items) / sizeof *items);
    return true;
}

static inline bool uhc_vector_push(uhc_budget *budget, uhc_vector *list, uint32_t number) {
    if (list->count == list->capacity && !uhc_vector_reserve(budget, list, (size_t)list->count + 1))
        return false;
    list->items[list->count++] = number;
    return true;
}

#endif
