#include "base/random.h"

static const uint64_t golden_step = 0x9E3779B97F4A7C15U;

/* The output function of SplitMix64. */
static uint64_t scramble(uint64_t word) {
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9U;
    word = (word ^ word >> 27) * 0x94D049BB133111EBU;
    return word ^ word >> 31;
}

rng rng_seeded(uint64_t seed, uint64_t stream) {
    rng generator;
    uint64_t counter = scramble(scramble(seed + golden_step) + stream * golden_step);
    for (int i = 0; i < 4; i++)
        generator.state[i] = scramble(counter += golden_step);
    return generator;
}

uint64_t rng_below(rng *generator, uint64_t bound) {
    uint64_t uneven = -bound % bound; /* 2^64 mod bound: the words that would favour small results */
    uint64_t word;
    do
        word = rng_next(generator);
    while (word < uneven);
    return word % bound;
}

int rng_between(rng *generator, int low, int high) {
    return (int)(low + (int64_t)rng_below(generator, (uint64_t)((int64_t)high - low + 1)));
}

void rng_integer_below(mpz_ptr out, rng *generator, mpz_srcptr bound) {
    size_t bits = mpz_sizeinbase(bound, 2);
    mp_size_t count = (mp_size_t)mpz_size(bound);
    do {
        mp_limb_t *limbs = mpz_limbs_write(out, count);
        for (mp_size_t i = 0; i < count; i++)
            limbs[i] = rng_next(generator);
        mpz_limbs_finish(out, count);
        mpz_tdiv_r_2exp(out, out, bits);
    } while (mpz_cmp(out, bound) >= 0);
}
