/* One loop, compiled for each set of vector instructions. */
#include "extension/exact/combine.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <string.h>

enum { UNROLL = 4, LINE_BYTES = 64, PREFETCH_BYTES = 256 };

#define TARGET_avx2 __attribute__((target("avx2")))
#define TARGET_avx512 __attribute__((target("avx512f")))

/* sum + weight * terms. The terms have 32 or 64 bits, and the lanes of the sum 32 or 64. */
TARGET_avx2 SPECIALIZED __m256i add_product_avx2(__m256i sum, size_t sum_limbs, packed terms,
                                                 uint64_t weight) {
    __m256i factor = sum_limbs ? _mm256_set1_epi64x((int64_t)weight) : _mm256_set1_epi32((int32_t)weight);
    if (sum_limbs && !terms.limbs)
        return _mm256_add_epi64(sum,
                                _mm256_mul_epi32(_mm256_cvtepi32_epi64(_mm_loadu_si128(terms.data)), factor));
    __m256i loaded = _mm256_loadu_si256(terms.data);
    if (!sum_limbs)
        return _mm256_add_epi32(sum, _mm256_mullo_epi32(loaded, factor));
    __m256i high = _mm256_slli_epi64(_mm256_mul_epu32(_mm256_srli_epi64(loaded, 32), factor), 32);
    return _mm256_add_epi64(sum, _mm256_add_epi64(_mm256_mul_epu32(loaded, factor), high));
}

TARGET_avx512 SPECIALIZED __m512i add_product_avx512(__m512i sum, size_t sum_limbs, packed terms,
                                                     uint64_t weight) {
    __m512i factor = sum_limbs ? _mm512_set1_epi64((int64_t)weight) : _mm512_set1_epi32((int32_t)weight);
    if (sum_limbs && !terms.limbs)
        return _mm512_add_epi64(
            sum, _mm512_mul_epi32(_mm512_cvtepi32_epi64(_mm256_loadu_si256(terms.data)), factor));
    __m512i loaded = _mm512_loadu_si512(terms.data);
    if (!sum_limbs)
        return _mm512_add_epi32(sum, _mm512_mullo_epi32(loaded, factor));
    __m512i high = _mm512_slli_epi64(_mm512_mul_epu32(_mm512_srli_epi64(loaded, 32), factor), 32);
    return _mm512_add_epi64(sum, _mm512_add_epi64(_mm512_mul_epu32(loaded, factor), high));
}

/* The rows lie too far apart for the processor to foresee them. */
SPECIALIZED void prefetch_row(packed row, size_t count) {
    for (size_t at = 0; !row.limbs && at < count * sizeof(int32_t); at += LINE_BYTES)
        __builtin_prefetch((const char *)row.data + at + PREFETCH_BYTES);
}

#define UNROLLED _Pragma("GCC unroll 4")

/* The last vector may overlap the one before, which then gets the same sums twice. */
#define DEFINE_COMBINE(set, type)                                                                            \
    TARGET_##set SPECIALIZED void sum_##set(char *out, size_t out_limbs, packed in, sum_shape shape,         \
                                            const uint64_t *weights, size_t at, size_t vectors) {            \
        size_t lanes = sizeof(type) / packed_bytes(out_limbs);                                               \
        type sums[UNROLL] = {{0}};                                                                           \
        for (size_t t = 0; t < shape.terms; t++) {                                                           \
            packed row = packed_from(in, at + t * shape.term_step);                                          \
            prefetch_row(row, vectors *lanes);                                                               \
            UNROLLED for (size_t v = 0; v < vectors; v++) {                                                  \
                sums[v] = add_product_##set(sums[v], out_limbs, packed_from(row, v * lanes), weights[t]);    \
            }                                                                                                \
        }                                                                                                    \
        UNROLLED for (size_t v = 0; v < vectors; v++) {                                                      \
            memcpy(out + at * packed_bytes(out_limbs) + v * sizeof(type), sums + v, sizeof(type));           \
        }                                                                                                    \
    }                                                                                                        \
                                                                                                             \
    TARGET_##set SPECIALIZED void sum_all_##set(char *out, size_t out_limbs, packed in, sum_shape shape,     \
                                                const uint64_t *weights) {                                   \
        size_t lanes = sizeof(type) / packed_bytes(out_limbs), at = 0, last = shape.count - lanes;           \
        for (; at + UNROLL * lanes <= shape.count; at += UNROLL * lanes)                                     \
            sum_##set(out, out_limbs, in, shape, weights, at, UNROLL);                                       \
        for (; at < shape.count; at += lanes)                                                                \
            sum_##set(out, out_limbs, in, shape, weights, at < last ? at : last, 1);                         \
    }                                                                                                        \
                                                                                                             \
    TARGET_##set static void combine_##set(void *out, size_t out_limbs, packed in, sum_shape shape,          \
                                           const uint64_t *weights) {                                        \
        if (in.limbs)                                                                                        \
            sum_all_##set(out, 1, (packed){in.data, 1}, shape, weights);                                     \
        else if (out_limbs)                                                                                  \
            sum_all_##set(out, 1, (packed){in.data, 0}, shape, weights);                                     \
        else                                                                                                 \
            sum_all_##set(out, 0, (packed){in.data, 0}, shape, weights);                                     \
    }

DEFINE_COMBINE(avx2, __m256i)
DEFINE_COMBINE(avx512, __m512i)

vector_level vector_level_available(void) {
    if (!__builtin_cpu_supports("avx2"))
        return VECTORS_NONE;
    return __builtin_cpu_supports("avx512f") ? VECTORS_AVX512 : VECTORS_AVX2;
}

combine_lanes_fn combine_lanes_at(vector_level level) {
    return level == VECTORS_AVX512 ? combine_avx512 : level == VECTORS_AVX2 ? combine_avx2 : NULL;
}

#else

vector_level vector_level_available(void) {
    return VECTORS_NONE;
}

combine_lanes_fn combine_lanes_at(vector_level level) {
    (void)level;
    return NULL;
}

#endif
