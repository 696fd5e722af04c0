#include "extension/exact/combine.h"

#include "base/number.h"

/* Limb by limb. As the weights sum to less than 2^63, a limb's products and its carry fit 127 bits. */
SPECIALIZED void sum_words(mp_limb_t *restrict out, size_t out_limbs, const void *in, size_t limbs,
                           sum_shape shape, const uint64_t *restrict weights) {
    size_t top = limbs ? limbs - 1 : 0, step = shape.step * (top + 1),
           term_step = shape.term_step * (top + 1);
    for (size_t i = 0; i < shape.count; i++, out += out_limbs) {
        uint128 low = 0;
        for (size_t limb = 0; limb < top; limb++) {
            const mp_limb_t *terms = (const mp_limb_t *)in + i * step + limb;
#pragma GCC unroll 4
            for (size_t t = 0; t < shape.terms; t++)
                low += (uint128)weights[t] * terms[t * term_step];
            out[limb] = (mp_limb_t)low;
            low >>= 64;
        }
        int128 high = (int128)low;
#pragma GCC unroll 4
        for (size_t t = 0; t < shape.terms; t++) {
            size_t at = i * step + t * term_step + top;
            int64_t term = limbs ? ((const int64_t *)in)[at] : ((const int32_t *)in)[at];
            high += (int128)(int64_t)weights[t] * term;
        }
        out[top] = (mp_limb_t)high;
        if (out_limbs > top + 1)
            out[top + 1] = (mp_limb_t)(high >> 64);
    }
}

/* The branches are the same but for what the compiler knows in each. */
SPECIALIZED void sum_by_width(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape,
                              const uint64_t *weights) {
    if (in.limbs == 0)
        sum_words(out, out_limbs, in.data, 0, shape, weights);
    else if (in.limbs == 1)
        sum_words(out, out_limbs, in.data, 1, shape, weights);
    else if (in.limbs == 2)
        sum_words(out, out_limbs, in.data, 2, shape, weights);
    else
        sum_words(out, out_limbs, in.data, in.limbs, shape, weights);
}

/* 192 bits in two's complement. */
typedef struct {
    uint128 low;
    int64_t high;
} column_sum;

/* Long multiplication, a column of the result at a time. Read without its sign, a negative term is
 * 2^(64 * limbs) too large, so that many times its weight is taken off again. */
SPECIALIZED void sum_long(mp_limb_t *restrict out, size_t out_limbs, packed in, sum_shape shape,
                          const uint64_t *restrict weights, size_t weight_limbs) {
    size_t limbs = in.limbs ? in.limbs : 1;
    mp_limb_t signs = 0;
#pragma GCC unroll 4
    for (size_t t = 0; t < shape.terms; t++)
        signs |= packed_limb(in, t * shape.term_step, limbs - 1);
    column_sum sum = {0, 0};
    for (size_t column = 0; column < out_limbs; column++) {
        size_t first = column < weight_limbs ? 0 : column - weight_limbs + 1;
        for (size_t limb = first; limb < limbs && limb <= column; limb++) {
            const uint64_t *factors = weights + (column - limb) * shape.terms;
#pragma GCC unroll 4
            for (size_t t = 0; t < shape.terms; t++) {
                uint128 product = (uint128)factors[t] * packed_limb(in, t * shape.term_step, limb);
                sum.low += product;
                sum.high += sum.low < product;
            }
        }
        if ((int64_t)signs < 0 && column >= limbs && column < limbs + weight_limbs)
            for (size_t t = 0; t < shape.terms; t++) {
                uint128 excess = weights[(column - limbs) * shape.terms + t] &
                                 -(packed_limb(in, t * shape.term_step, limbs - 1) >> 63);
                sum.high -= sum.low < excess;
                sum.low -= excess;
            }
        out[column] = (mp_limb_t)sum.low;
        sum = (column_sum){(uint128)(uint64_t)sum.high << 64 | sum.low >> 64, sum.high >> 63};
    }
}

SPECIALIZED void sum_by_weight(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape,
                               const uint64_t *weights, size_t weight_bits) {
    size_t weight_limbs = weight_limbs_for(weight_bits);
    if (weight_bits <= WORD_WEIGHT_BITS)
        sum_by_width(out, out_limbs, in, shape, weights);
    else if (in.limbs == 0)
        for (size_t i = 0; i < shape.count; i++)
            sum_long(out + i * out_limbs, out_limbs, packed_from((packed){in.data, 0}, i * shape.step), shape,
                     weights, weight_limbs);
    else
        for (size_t i = 0; i < shape.count; i++)
            sum_long(out + i * out_limbs, out_limbs, packed_from(in, i * shape.step), shape, weights,
                     weight_limbs);
}

void combine(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape, const uint64_t *weights,
             size_t weight_bits) {
    if (shape.terms == 2)
        sum_by_weight(out, out_limbs, in, (sum_shape){shape.count, shape.step, 2, shape.term_step}, weights,
                      weight_bits);
    else if (shape.terms == 3)
        sum_by_weight(out, out_limbs, in, (sum_shape){shape.count, shape.step, 3, shape.term_step}, weights,
                      weight_bits);
    else if (shape.terms == 4)
        sum_by_weight(out, out_limbs, in, (sum_shape){shape.count, shape.step, 4, shape.term_step}, weights,
                      weight_bits);
    else
        sum_by_weight(out, out_limbs, in, shape, weights, weight_bits);
}
