#include "extension/sampled/moments.h"

#include <string.h>

bool moments_new(moments *out, pool *memory, int count, mpz_srcptr denominator) {
    *out = (moments){.count = count, .denominator = denominator};
    if (denominator) {
        out->words = POOL_ARRAY(memory, word_sums, count);
        return out->words != NULL;
    }
    out->sums = pool_rationals(memory, count);
    out->squares = pool_rationals(memory, count);
    return out->sums && out->squares;
}

void moments_clear(moments *totals) {
    if (totals->denominator) {
        memset(totals->words, 0, (size_t)totals->count * sizeof *totals->words);
        return;
    }
    for (int i = 0; i < totals->count; i++) {
        mpq_set_ui(totals->sums + i, 0, 1);
        mpq_set_ui(totals->squares + i, 0, 1);
    }
}

void moments_add(moments *totals, int index, mpq_srcptr value) {
    mpq_add(totals->sums + index, totals->sums + index, value);
    rational_add_product(totals->squares + index, value, value);
}

static void merge_words(word_sums *entry, const word_sums *other) {
    entry->sum += other->sum;
    entry->carries +=
        other->carries + __builtin_add_overflow(entry->squares, other->squares, &entry->squares);
}

void moments_merge(moments *totals, const moments *other) {
    for (int i = 0; i < totals->count; i++) {
        if (totals->denominator) {
            merge_words(totals->words + i, other->words + i);
        } else {
            mpq_add(totals->sums + i, totals->sums + i, other->sums + i);
            mpq_add(totals->squares + i, totals->squares + i, other->squares + i);
        }
    }
}

void moments_mean(mpq_ptr out, const moments *totals, int index, long samples) {
    if (!totals->denominator) {
        rational_scale(out, totals->sums + index, 1, samples);
        return;
    }
    integer_set_wide(mpq_numref(out), totals->words[index].sum);
    mpz_mul_si(mpq_denref(out), totals->denominator, samples);
    mpq_canonicalize(out);
}

/* samples * (sum of squares) - sum^2, of the numerators if the sums are of words. */
static void set_scatter(mpq_ptr out, mpz_ptr scratch, const moments *totals, int index, long samples) {
    if (!totals->denominator) {
        rational_scale(out, totals->squares + index, samples, 1);
        rational_sub_product(out, totals->sums + index, totals->sums + index);
        return;
    }
    const word_sums *entry = totals->words + index;
    const mp_limb_t limbs[3] = {(mp_limb_t)entry->squares, (mp_limb_t)(entry->squares >> 64), entry->carries};
    mpz_t squares;
    mpz_mul_si(mpq_numref(out), mpz_roinit_n(squares, limbs, 3), samples);
    integer_set_wide(scratch, entry->sum);
    mpz_submul(mpq_numref(out), scratch, scratch);
}

void moments_largest_variance(mpq_ptr out, const moments *totals, int columns, const bool *wanted,
                              long samples) {
    RATIONAL(scatter);
    INTEGER(scratch);
    mpq_set_ui(out, 0, 1);
    for (int i = 0; i < totals->count; i++) {
        if (wanted && !wanted[i / columns])
            continue;
        set_scatter(scatter, scratch, totals, i, samples);
        rational_keep_max(out, scatter);
    }
    if (totals->denominator)
        mpz_mul(mpq_denref(out), totals->denominator, totals->denominator);
    rational_scale(out, out, 1, samples * (samples - 1));
}
