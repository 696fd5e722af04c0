#include "extension/exact/combine.h"

#include "base/number.h"
#include <string.h>

#define SPECIALIZED static inline __attribute__((always_inline))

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

void combine_words(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape, const uint64_t *weights) {
    if (shape.terms == 2)
        sum_by_width(out, out_limbs, in, (sum_shape){shape.count, shape.step, 2, shape.term_step}, weights);
    else if (shape.terms == 3)
        sum_by_width(out, out_limbs, in, (sum_shape){shape.count, shape.step, 3, shape.term_step}, weights);
    else if (shape.terms == 4)
        sum_by_width(out, out_limbs, in, (sum_shape){shape.count, shape.step, 4, shape.term_step}, weights);
    else if (shape.term_step == 1)
        sum_by_width(out, out_limbs, in, (sum_shape){shape.count, shape.step, shape.terms, 1}, weights);
    else
        sum_by_width(out, out_limbs, in, shape, weights);
}

/* Read without its sign, a negative term is 2^(64 * limbs) too large; that many weights are taken off again.
 */
static void add_product(mp_limb_t *sum, mp_size_t sum_limbs, const mp_limb_t *term, mp_size_t limbs,
                        mpz_srcptr weight, mp_limb_t *product) {
    const mp_limb_t *factor = mpz_limbs_read(weight);
    mp_size_t factor_limbs = (mp_size_t)mpz_size(weight), length = limbs + factor_limbs;
    length = length < sum_limbs ? length : sum_limbs;
    if (limbs > factor_limbs)
        mpn_mul(product, term, limbs, factor, factor_limbs);
    else
        mpn_mul(product, factor, factor_limbs, term, limbs);
    mpn_add(sum, sum, sum_limbs, product, length);
    if ((int64_t)term[limbs - 1] < 0 && length > limbs)
        mpn_sub(sum + limbs, sum + limbs, sum_limbs - limbs, factor, length - limbs);
}

void combine_long(mp_limb_t *out, size_t out_limbs, packed in, sum_shape shape, mpz_srcptr weights,
                  mp_limb_t *spare) {
    memset(out, 0, shape.count * out_limbs * sizeof *out);
    for (size_t i = 0; i < shape.count; i++)
        for (size_t t = 0; t < shape.terms; t++) {
            const void *term = packed_from(in, i * shape.step + t * shape.term_step).data;
            mp_limb_t widened = in.limbs ? 0 : (mp_limb_t)(int64_t)(*(const int32_t *)term);
            add_product(out + i * out_limbs, (mp_size_t)out_limbs, in.limbs ? term : &widened,
                        in.limbs ? (mp_size_t)in.limbs : 1, weights + t, spare);
        }
}
