/* The seeded generator: xoshiro256** of Blackman and Vigna, the same on every machine. */
#ifndef KSUB_BASE_RANDOM_H
#define KSUB_BASE_RANDOM_H

#include <gmp.h>
#include <stdint.h>

typedef struct {
    uint64_t state[4];
} rng;

/* Different streams of one seed are unrelated, so work can be split without depending on the thread count. */
rng rng_seeded(uint64_t seed, uint64_t stream);

static inline uint64_t rng_next(rng *generator) {
    uint64_t *s = generator->state;
    uint64_t scaled = s[1] * 5, shifted = s[1] << 17;
    s[2] ^= s[0];
    s[3] ^= s[1];
    s[1] ^= s[2];
    s[0] ^= s[3];
    s[2] ^= shifted;
    s[3] = s[3] << 45 | s[3] >> 19;
    return (scaled << 7 | scaled >> 57) * 9;
}

/* Uniform, without bias, on 0..bound-1 (bound > 0), or on low..high. */
uint64_t rng_below(rng *generator, uint64_t bound);
int rng_between(rng *generator, int low, int high);
void rng_integer_below(mpz_ptr out, rng *generator, mpz_srcptr bound);

#endif
