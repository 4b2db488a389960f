#include "support/array.h"

#include <stdint.h>
#include <stdlib.h>

void *uhc_array(size_t count, size_t item_size) {
    if (count > SIZE_MAX / item_size)
        return NULL;
    return malloc(count ? count * item_size : 1);
}

void *uhc_zeros(size_t count, size_t item_size) {
    return calloc(count ? count : 1, item_size);
}

void *uhc_grow(void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (items && needed <= *capacity)
        return items;
    size_t wanted = *capacity + *capacity / 2 + 16;
    if (wanted < needed)
        wanted = needed;
    if (wanted > SIZE_MAX / item_size)
        return NULL;
    void *const grown = realloc(items, wanted * item_size);
    if (grown)
        *capacity = wanted;
    return grown;
}
