/* The inner loops: weighted sums of integers that are stored at a fixed width. */
#ifndef KSUB_EXTENSION_COMBINE_H
#define KSUB_EXTENSION_COMBINE_H

#include <gmp.h>
#include <stddef.h>
#include <stdint.h>

/* For a loop that is compiled once for each set of constants that it is called with. */
#define SPECIALIZED static inline __attribute__((always_inline))

/* Each number is `limbs` words in two's complement, lowest first; or an int32_t if `limbs` is 0. */
typedef struct {
    const void *data;
    size_t limbs;
} packed;

static inline size_t packed_bytes(size_t limbs) {
    return limbs ? limbs * sizeof(mp_limb_t) : sizeof(int32_t);
}

static inline packed packed_from(packed numbers, size_t index) {
    return (packed){(const char *)numbers.data + index * packed_bytes(numbers.limbs), numbers.limbs};
}

static inline mp_limb_t packed_limb(packed numbers, size_t index, size_t limb) {
    if (!numbers.limbs)
        return (mp_limb_t)(int64_t)((const int32_t *)numbers.data)[index];
    return ((const mp_limb_t *)numbers.data)[index * numbers.limbs + limb];
}

/* For each i below `count`: out[i] = the sum over t below `terms` of weights[t] * in[i * step + t *
 * term_step]. The sums must fit the width of `out`, which overlaps no input. */
typedef struct {
    size_t count, step, terms, term_step;
} sum_shape;

enum { WORD_WEIGHT_BITS = 63, LANE_WEIGHT_BITS = 31, MOST_LANES = 16 };

/* Of a positive word. */
static inline size_t word_bits(uint64_t word) {
    return (size_t)(GMP_NUMB_BITS - __builtin_clzl(word));
}

static inline size_t weight_limbs_for(size_t bits) {
    return (bits + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
}

/* The weights sum to less than 2^weight_bits, and word j of weight t is weights[j * terms + t]. `out` is at
 * least as wide as `in`, and at most a weight's words wider. */
void combine(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape, const uint64_t *weights,
             size_t weight_bits);

/* In vector registers, with step 1 and a count of at least MOST_LANES. Each weight is below
 * 2^LANE_WEIGHT_BITS, and `out` is as wide as `in` or wider, but at most one word. */
typedef void (*combine_lanes_fn)(void *out, size_t out_limbs, packed in, sum_shape shape,
                                 const uint64_t *weights);

typedef enum { VECTORS_NONE, VECTORS_AVX2, VECTORS_AVX512 } vector_level;

/* The best that this processor has; it has the lower ones too. */
vector_level vector_level_available(void);
/* NULL for VECTORS_NONE. */
combine_lanes_fn combine_lanes_at(vector_level level);

#endif
