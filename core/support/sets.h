/* Disjoint sets of the numbers 0 to count-1, in an array of `count` that starts as zeros.
 * An entry is the parent plus one, or for a root, one minus the size of its set. */
#ifndef UHC_SUPPORT_SETS_H
#define UHC_SUPPORT_SETS_H

#include <stdbool.h>
#include <stdint.h>

typedef int32_t uhc_set;

static inline uint32_t uhc_set_root(uhc_set *sets, uint32_t item) {
    while (sets[item] > 0) {
        const uhc_set parent = sets[item];
        if (sets[parent - 1] > 0)
            sets[item] = sets[parent - 1];
        item = (uint32_t)sets[item] - 1;
    }
    return item;
}

static inline uint32_t uhc_set_size(uhc_set *sets, uint32_t item) {
    return (uint32_t)(1 - sets[uhc_set_root(sets, item)]);
}

/* False when the two were in one set already. */
static inline bool uhc_set_join(uhc_set *sets, uint32_t first, uint32_t second) {
    first = uhc_set_root(sets, first);
    second = uhc_set_root(sets, second);
    if (first == second)
        return false;
    const uint32_t larger = sets[first] <= sets[second] ? first : second;
    const uint32_t smaller = first ^ second ^ larger;
    sets[larger] += sets[smaller] - 1;
    sets[smaller] = (uhc_set)larger + 1;
    return true;
}

#endif
