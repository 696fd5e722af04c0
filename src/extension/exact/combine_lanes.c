/* One loop, compiled for each set of vector instructions. Both multiply 32 bits by 32 in lanes of 64. */
#include "extension/exact/combine.h"

#ifdef __x86_64__

#include <immintrin.h>
#include <string.h>

enum { UNROLL = 4 };

typedef uint64_t lanes_avx2 __attribute__((vector_size(32)));
typedef uint64_t lanes_avx512 __attribute__((vector_size(64)));

#define TARGET_avx2 __attribute__((target("avx2")))
#define TARGET_avx512 __attribute__((target("avx512f")))

TARGET_avx2 static inline lanes_avx2 product_avx2(packed in, size_t at, uint64_t weight) {
    __m256i factor = _mm256_set1_epi64x((int64_t)weight);
    const void *terms = packed_from(in, at).data;
    if (!in.limbs)
        return (lanes_avx2)_mm256_mul_epi32(_mm256_cvtepi32_epi64(_mm_loadu_si128(terms)), factor);
    __m256i low = _mm256_loadu_si256(terms), high = _mm256_srli_epi64(low, 32);
    return (lanes_avx2)_mm256_mul_epu32(low, factor) + ((lanes_avx2)_mm256_mul_epu32(high, factor) << 32);
}

TARGET_avx512 static inline lanes_avx512 product_avx512(packed in, size_t at, uint64_t weight) {
    __m512i factor = _mm512_set1_epi64((int64_t)weight);
    const void *terms = packed_from(in, at).data;
    if (!in.limbs)
        return (lanes_avx512)_mm512_mul_epi32(_mm512_cvtepi32_epi64(_mm256_loadu_si256(terms)), factor);
    __m512i low = _mm512_loadu_si512(terms), high = _mm512_srli_epi64(low, 32);
    return (lanes_avx512)_mm512_mul_epu32(low, factor) + ((lanes_avx512)_mm512_mul_epu32(high, factor) << 32);
}

/* The last vector may overlap the one before, which then gets the same sums twice. */
#define DEFINE_COMBINE(set, lane_count)                                                                      \
    TARGET_##set static inline __attribute__((always_inline)) void sum_##set(                                \
        mp_limb_t *out, packed in, sum_shape shape, const uint64_t *weights, size_t at, size_t vectors) {    \
        lanes_##set sums[UNROLL] = {{0}};                                                                    \
        for (size_t t = 0; t < shape.terms; t++) {                                                           \
            _Pragma("GCC unroll 4") for (size_t v = 0; v < vectors; v++) {                                   \
                sums[v] += product_##set(in, at + t * shape.term_step + v * (lane_count), weights[t]);       \
            }                                                                                                \
        }                                                                                                    \
        _Pragma("GCC unroll 4") for (size_t v = 0; v < vectors; v++) {                                       \
            memcpy(out + at + v * (lane_count), sums + v, sizeof *sums);                                     \
        }                                                                                                    \
    }                                                                                                        \
                                                                                                             \
    TARGET_##set static inline __attribute__((always_inline)) void sum_all_##set(                            \
        mp_limb_t *out, packed in, sum_shape shape, const uint64_t *weights) {                               \
        size_t at = 0, last = shape.count - (lane_count);                                                    \
        for (; at + UNROLL * (lane_count) <= shape.count; at += UNROLL * (lane_count))                       \
            sum_##set(out, in, shape, weights, at, UNROLL);                                                  \
        for (; at < shape.count; at += (lane_count))                                                         \
            sum_##set(out, in, shape, weights, at < last ? at : last, 1);                                    \
    }                                                                                                        \
                                                                                                             \
    TARGET_##set static void combine_##set(mp_limb_t *out, packed in, sum_shape shape,                       \
                                           const uint64_t *weights) {                                        \
        if (in.limbs)                                                                                        \
            sum_all_##set(out, (packed){in.data, 1}, shape, weights);                                        \
        else                                                                                                 \
            sum_all_##set(out, (packed){in.data, 0}, shape, weights);                                        \
    }

DEFINE_COMBINE(avx2, 4)
DEFINE_COMBINE(avx512, 8)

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
