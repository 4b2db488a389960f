/* The one loop of a rotation that touches every anchor, in a form for each kind of processor. */
#ifndef UHC_PAPER_HEURISTIC_TUNED_MIRROR_H
#define UHC_PAPER_HEURISTIC_TUNED_MIRROR_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UHC_MAX_NARROW 4096

/* Both functions reflect each value in the range `low` to `high`, so that x becomes low + high - x.
 * `narrow` writes all its results to `images`, which is `values` itself or lies apart from it.
 * They may go on to uhc_whole_vectors(count) values. O(count). */
typedef struct {
    void (*wide)(uint32_t *values, size_t count, uint32_t low, uint32_t high);
    void (*narrow)(uint16_t *images, const uint16_t *values, size_t count, uint16_t low,
                   uint16_t high);
    uint32_t max_narrow; /* up to this many anchors, `narrow` beats segments; 0 if there is none */
} uhc_mirror;

static inline size_t uhc_whole_vectors(size_t count) {
    return (count + 63) / 64 * 64;
}

/* The forms that this processor runs, fastest first, and then NULL. The last one is portable. */
const uhc_mirror *uhc_mirror_at(size_t position);

/* The fastest form, or the portable one. */
const uhc_mirror *uhc_choose_mirror(bool portable);

#endif
