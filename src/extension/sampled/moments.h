/* Exact running sums of drawn values and of their squares. Being exact, they do not depend on the order. */
#ifndef KSUB_EXTENSION_SAMPLED_MOMENTS_H
#define KSUB_EXTENSION_SAMPLED_MOMENTS_H

#include "base/number.h"
#include "base/pool.h"

typedef struct {
    int128 sum;
    uint128 squares;
    uint64_t carries; /* out of `squares` */
} word_sums;

typedef struct {
    int count;
    mpz_srcptr denominator; /* of the words; NULL for rationals */
    word_sums *words;
    mpq_ptr sums, squares;
} moments;

/* False when memory runs out. */
bool moments_new(moments *out, pool *memory, int count, mpz_srcptr denominator);
void moments_clear(moments *totals);

static inline void moments_add_word(moments *totals, int index, int64_t numerator) {
    word_sums *entry = totals->words + index;
    entry->sum += numerator;
    entry->carries +=
        __builtin_add_overflow(entry->squares, (uint128)((int128)numerator * numerator), &entry->squares);
}

void moments_add(moments *totals, int index, mpq_srcptr value);
void moments_merge(moments *totals, const moments *other);

void moments_mean(mpq_ptr out, const moments *totals, int index, long samples);
/* The largest unbiased variance in the wanted rows of `columns` entries each; samples >= 2. */
void moments_largest_variance(mpq_ptr out, const moments *totals, int columns, const bool *wanted,
                              long samples);

#endif
