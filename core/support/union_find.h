/* Disjoint sets of the numbers 0 to count-1, in an array of `count` that starts as zeros.
 * An entry is the parent plus one, or for a root, one minus the size of its set. */
#ifndef UHC_SUPPORT_UNION_FIND_H
#define UHC_SUPPORT_UNION_FIND_H

#include <stdbool.h>
#include <stdint.h>

typedef int32_t uhc_union_find;

static inline uint32_t uhc_find_root(uhc_union_find *sets, uint32_t item) {
    while (sets[item] > 0) {
        const uhc_union_find parent = sets[item];
        if (sets[parent - 1] > 0)
            sets[item] = sets[parent - 1];
        item = (uint32_t)sets[item] - 1;
    }
    return item;
}

static inline uint32_t uhc_component_size(uhc_union_find *sets, uint32_t item) {
    return (uint32_t)(1 - sets[uhc_find_root(sets, item)]);
}

/* False when the two were in one set already. */
static inline bool uhc_unite(uhc_union_find *sets, uint32_t first, uint32_t second) {
    first = uhc_find_root(sets, first);
    second = uhc_find_root(sets, second);
    if (first == second)
        return false;
    const uint32_t larger = sets[first] <= sets[second] ? first : second;
    const uint32_t smaller = first ^ second ^ larger;
    sets[larger] += sets[smaller] - 1;
    sets[smaller] = (uhc_union_find)larger + 1;
    return true;
}

#endif
