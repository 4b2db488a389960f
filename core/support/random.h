/* SplitMix64 (Steele, Lea and Flood). Integer arithmetic only, so a seed gives the same numbers on
 * every platform. Generated graphs depend on every detail here. */
#ifndef UHC_SUPPORT_RANDOM_H
#define UHC_SUPPORT_RANDOM_H

#include <stdint.h>

typedef struct {
    uint64_t state;
} uhc_random;

static inline uint64_t uhc_random_next(uhc_random *random) {
    uint64_t bits = random->state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EBU;
    return bits ^ (bits >> 31);
}

/* A well-mixed hash of two numbers, for deriving seeds and for hash tables. */
static inline uint64_t uhc_mix(uint64_t first, uint64_t second) {
    uhc_random random = {first};
    random.state = uhc_random_next(&random) ^ second;
    return uhc_random_next(&random);
}

/* Exactly uniform on 0 to bound-1, by Lemire's multiply and reject. `bound` is at least 1. */
static inline uint32_t uhc_random_below(uhc_random *random, uint32_t bound) {
    for (;;) {
        const uint64_t product = (uhc_random_next(random) >> 32) * bound;
        const uint32_t low = (uint32_t)product;
        if (low >= bound || low >= (0U - bound) % bound)
            return (uint32_t)(product >> 32);
    }
}

/* Fills `order` with a uniform permutation of 0 to count-1. */
static inline void uhc_random_order(uhc_random *random, uint32_t *order, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t other = uhc_random_below(random, i + 1);
        order[i] = i;
        order[i] = order[other];
        order[other] = i;
    }
}

#endif
