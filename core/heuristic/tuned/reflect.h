/* The one loop of a rotation that touches every segment, in a portable and a vector form. */
#ifndef UHC_HEURISTIC_TUNED_REFLECT_H
#define UHC_HEURISTIC_TUNED_REFLECT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The array must have room for `count` rounded up to a multiple of this. */
#define UHC_REFLECT_LANES 8

/* Mirrors each value in the range `low` to `high`, so that x becomes low + high - x. O(count). */
typedef void uhc_reflect_function(uint32_t *values, size_t count, uint32_t low, uint32_t high);

/* The fastest form that this processor runs, unless `portable`. */
uhc_reflect_function *uhc_choose_reflect(bool portable);

#endif
