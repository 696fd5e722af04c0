/* Exact running sums of drawn values and of their squares. Being exact, they do not depend on the order. */
#ifndef KSUB_EXTENSION_SAMPLED_TALLY_H
#define KSUB_EXTENSION_SAMPLED_TALLY_H

#include "base/number.h"
#include "base/pool.h"

typedef struct {
    int128 sum;
    uint128 squares;
    uint64_t carries; /* out of `squares` */
} word_sums;

typedef struct {
    int count;
    mpz_srcptr denominator; /* of the words; NULL for a tally of rationals */
    word_sums *words;
    mpq_ptr sums, squares;
} tally;

/* False when memory runs out. */
bool tally_new(tally *out, pool *memory, int count, mpz_srcptr denominator);
void tally_clear(tally *totals);

static inline void tally_add_word(tally *totals, int index, int64_t numerator) {
    word_sums *entry = totals->words + index;
    entry->sum += numerator;
    entry->carries +=
        __builtin_add_overflow(entry->squares, (uint128)((int128)numerator * numerator), &entry->squares);
}

void tally_add(tally *totals, int index, mpq_srcptr value);
void tally_merge(tally *totals, const tally *other);

void tally_mean(mpq_ptr out, const tally *totals, int index, long samples);
/* The largest unbiased variance in the wanted rows of `columns` entries each; samples >= 2. */
void tally_largest_variance(mpq_ptr out, const tally *totals, int columns, const bool *wanted, long samples);

#endif
