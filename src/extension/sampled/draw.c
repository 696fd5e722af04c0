#include "extension/sampled/draw.h"

#include "base/number.h"

/* The label that the row gives surely, or -1. */
static int sure_label(const matrix *x, int item) {
    for (int column = 0; column < x->columns; column++)
        if (mpq_sgn(matrix_at(x, item, column)))
            return rational_compare_long(matrix_at(x, item, column), 1) == 0 ? column + 1 : -1;
    return 0;
}

/* Deals the same number of words to each unit of the common denominator; the rest are drawn again. */
static void set_limits(uint64_t *limits, mpq_srcptr weights, int count) {
    INTEGER(common);
    denominator_common(common, weights, count);
    uint64_t units = mpz_fits_ulong_p(common) ? mpz_get_ui(common) : 0;
    if (!units)
        return;
    uint64_t share = UINT64_MAX / units, dealt = 0;
    for (int label = 0; label < count; label++) {
        mpq_srcptr weight = weights + label;
        dealt += units / mpz_get_ui(mpq_denref(weight)) * mpz_get_ui(mpq_numref(weight)) * share;
        limits[label] = dealt;
    }
}

ksub_status lottery_new(lottery *out, pool *memory, const matrix *x, ksub_error *error) {
    int n = x->rows, k = x->columns;
    *out =
        (lottery){.n = n, .k = k, .fixed = POOL_ARRAY(memory, int, n), .random = POOL_ARRAY(memory, int, n)};
    if (!out->fixed || !out->random)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < n; item++) {
        int label = sure_label(x, item);
        if (label < 0)
            out->random[out->random_count++] = item;
        else
            out->fixed[item] = label;
    }
    out->weights = pool_rationals(memory, out->random_count * (k + 1));
    out->limits = POOL_ARRAY(memory, uint64_t, out->random_count * (k + 1));
    if (!out->weights || !out->limits)
        return OUT_OF_MEMORY(error);
    for (int row = 0; row < out->random_count; row++) {
        mpq_ptr weights = out->weights + row * (k + 1);
        matrix_row_sum(weights, x, out->random[row]);
        rational_complement(weights, weights);
        for (int label = 1; label <= k; label++)
            mpq_set(weights + label, matrix_at(x, out->random[row], label - 1));
        set_limits(out->limits + row * (k + 1), weights, k + 1);
    }
    return KSUB_OK;
}

static int draw_by_word(const uint64_t *limits, int k, rng *generator) {
    uint64_t word;
    do
        word = rng_next(generator);
    while (word >= limits[k]);
    int label = 0;
    for (int below = 0; below < k; below++)
        label += word >= limits[below];
    return label;
}

void lottery_draw(int *labels, const lottery *odds, int except, choices *draws) {
    int k = odds->k;
    for (int row = 0; row < odds->random_count; row++) {
        int item = odds->random[row];
        const uint64_t *limits = odds->limits + row * (k + 1);
        if (item == except)
            continue;
        if (draws->generator && limits[k])
            labels[item] = draw_by_word(limits, k, draws->generator);
        else
            labels[item] = choices_pick(draws, odds->weights + row * (k + 1), k + 1);
    }
}
