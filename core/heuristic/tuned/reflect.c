#include "heuristic/tuned/reflect.h"

static void reflect_portable(uint32_t *values, size_t count, uint32_t low, uint32_t high) {
    for (size_t i = 0; i < count; i++) {
        /* Below `low` the difference wraps around, so one comparison tests both bounds. */
        const uint32_t above = values[i] - low;
        values[i] = above <= high - low ? high - above : values[i];
    }
}

#if defined(__x86_64__)
#include <immintrin.h>

__attribute__((target("avx2"))) static void reflect_avx2(uint32_t *values, size_t count,
                                                         uint32_t low, uint32_t high) {
    const __m256i lows = _mm256_set1_epi32((int)low);
    const __m256i highs = _mm256_set1_epi32((int)high);
    const __m256i width = _mm256_sub_epi32(highs, lows);
    for (size_t i = 0; i < count; i += UHC_REFLECT_LANES) {
        __m256i *const lanes = (__m256i *)(values + i);
        const __m256i old = _mm256_loadu_si256(lanes);
        const __m256i above = _mm256_sub_epi32(old, lows);
        const __m256i inside = _mm256_cmpeq_epi32(_mm256_min_epu32(above, width), above);
        _mm256_storeu_si256(lanes, _mm256_blendv_epi8(old, _mm256_sub_epi32(highs, above), inside));
    }
}

uhc_reflect_function *uhc_choose_reflect(bool portable) {
    return !portable && __builtin_cpu_supports("avx2") ? reflect_avx2 : reflect_portable;
}
#else
uhc_reflect_function *uhc_choose_reflect(bool portable __attribute__((unused))) {
    return reflect_portable;
}
#endif
