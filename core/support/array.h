/* Arrays on the heap, with sizes checked for overflow. */
#ifndef UHC_SUPPORT_ARRAY_H
#define UHC_SUPPORT_ARRAY_H

#include <stddef.h>

/* An uninitialised array, or one of zeros. NULL only when out of memory, even for a count of 0. */
void *uhc_array(size_t count, size_t item_size) __attribute__((malloc));
void *uhc_zeros(size_t count, size_t item_size) __attribute__((malloc));

/* Returns `items`, moved if need be, with room for `needed` items, and updates `*capacity`. When
 * out of memory it returns NULL and `items` stays as it was. Amortised O(1) an item. */
void *uhc_grow(void *items, size_t *capacity, size_t needed, size_t item_size);

#endif
