#include "paper/heuristic/tuned/mirror.h"

/* Below `low` the difference wraps around, so one unsigned comparison tests both bounds. */
static void wide_portable(uint32_t *values, size_t count, uint32_t low, uint32_t high) {
    for (size_t i = 0; i < count; i++) {
        const uint32_t above = values[i] - low;
        values[i] = above <= high - low ? high - above : values[i];
    }
}

static const uhc_mirror portable_mirror = {wide_portable, NULL, 0};

#if defined(__x86_64__)
#include <immintrin.h>

/* AVX2 compares only signed numbers, so its differences start at the most negative one. */
__attribute__((target("avx2"))) static void wide_avx2(uint32_t *values, size_t count, uint32_t low,
                                                      uint32_t high) {
    const __m256i start = _mm256_set1_epi32((int)(low ^ 0x80000000U));
    const __m256i width = _mm256_set1_epi32((int)((high - low) ^ 0x80000000U));
    const __m256i sum = _mm256_set1_epi32((int)(low + high));
    for (__m256i *lanes = (__m256i *)values; (uint32_t *)lanes < values + count; lanes++) {
        const __m256i old = _mm256_loadu_si256(lanes);
        const __m256i outside = _mm256_cmpgt_epi32(_mm256_sub_epi32(old, start), width);
        _mm256_storeu_si256(lanes, _mm256_blendv_epi8(_mm256_sub_epi32(sum, old), old, outside));
    }
}

__attribute__((target("avx2"))) static void narrow_avx2(uint16_t *images, const uint16_t *values,
                                                        size_t count, uint16_t low, uint16_t high) {
    const __m256i start = _mm256_set1_epi16((short)(low ^ 0x8000));
    const __m256i width = _mm256_set1_epi16((short)((high - low) ^ 0x8000));
    const __m256i sum = _mm256_set1_epi16((short)(low + high));
    for (size_t i = 0; i < count; i += 64) {
#pragma GCC unroll 4
        for (size_t j = 0; j < 4; j++) {
            const __m256i old = _mm256_loadu_si256((const __m256i *)(values + i) + j);
            const __m256i outside = _mm256_cmpgt_epi16(_mm256_sub_epi16(old, start), width);
            _mm256_storeu_si256((__m256i *)(images + i) + j,
                                _mm256_blendv_epi8(_mm256_sub_epi16(sum, old), old, outside));
        }
    }
}

__attribute__((target("avx512bw"))) static void
narrow_avx512(uint16_t *images, const uint16_t *values, size_t count, uint16_t low, uint16_t high) {
    const __m512i start = _mm512_set1_epi16((short)low);
    const __m512i width = _mm512_set1_epi16((short)(high - low));
    const __m512i sum = _mm512_set1_epi16((short)(low + high));
    for (size_t i = 0; i < count; i += 64) {
#pragma GCC unroll 2
        for (size_t j = 0; j < 2; j++) {
            const __m512i old = _mm512_loadu_si512((const __m512i *)(values + i) + j);
            const __mmask32 inside = _mm512_cmple_epu16_mask(_mm512_sub_epi16(old, start), width);
            _mm512_storeu_si512((__m512i *)(images + i) + j,
                                _mm512_mask_sub_epi16(old, inside, sum, old));
        }
    }
}

const uhc_mirror *uhc_mirror_at(size_t position) {
    static const uhc_mirror avx512 = {wide_avx2, narrow_avx512, UHC_MAX_NARROW};
    static const uhc_mirror avx2 = {wide_avx2, narrow_avx2, UHC_MAX_NARROW / 2};
    if (__builtin_cpu_supports("avx512bw") && position-- == 0)
        return &avx512;
    if (__builtin_cpu_supports("avx2") && position-- == 0)
        return &avx2;
    return position == 0 ? &portable_mirror : NULL;
}
#else
const uhc_mirror *uhc_mirror_at(size_t position) {
    return position == 0 ? &portable_mirror : NULL;
}
#endif

const uhc_mirror *uhc_choose_mirror(bool portable) {
    return portable ? &portable_mirror : uhc_mirror_at(0);
}
