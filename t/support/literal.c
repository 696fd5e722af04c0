#include "support/literal.h"

#include "base/number.h"
#include "support/tap.h"

enum { MOST_ITEMS = 32, NO_PAIR = -1 };

/* Row i holds the probabilities of the labels 0..k of item i. */
static const matrix *probabilities(pool *memory, const matrix *x) {
    matrix *out = matrix_new(memory, x->rows, x->columns + 1);
    for (int item = 0; item < x->rows; item++) {
        matrix_row_sum(matrix_at(out, item, 0), x, item);
        rational_complement(matrix_at(out, item, 0), matrix_at(out, item, 0));
        for (int label = 1; label <= x->columns; label++)
            mpq_set(matrix_at(out, item, label), matrix_at(x, item, label - 1));
    }
    return out;
}

/* The derivative of an item's probability of `label` by its entry in `column`. */
static long slope(int label, int column) {
    return label == 0 ? -1 : label == column + 1;
}

/* The sum, differentiated by up to two entries of x that lie in different rows. */
static void literal_sum(mpq_ptr out, const table *values, const matrix *x, int first, int second) {
    int k = values->k, labels[MOST_ITEMS];
    int first_item = first == NO_PAIR ? -1 : first / k, second_item = second == NO_PAIR ? -1 : second / k;
    RATIONAL(term);
    SCOPED_POOL(memory);
    const matrix *chances = probabilities(&memory, x);
    mpq_set_ui(out, 0, 1);
    for (size_t index = 0; index < values->size; index++) {
        table_labels(labels, values, index);
        long sign = (first_item < 0 ? 1 : slope(labels[first_item], first % k)) *
                    (second_item < 0 ? 1 : slope(labels[second_item], second % k));
        if (!sign)
            continue;
        table_value(term, values, index);
        for (int item = 0; item < values->n; item++)
            if (item != first_item && item != second_item)
                mpq_mul(term, term, matrix_at(chances, item, labels[item]));
        (sign > 0 ? mpq_add : mpq_sub)(out, out, term);
    }
}

void literal_value(mpq_ptr out, const table *values, const matrix *x) {
    literal_sum(out, values, x, NO_PAIR, NO_PAIR);
}

void literal_gradient(matrix *out, const table *values, const matrix *x) {
    for (int pair = 0; pair < values->n * values->k; pair++)
        literal_sum(out->entries + pair, values, x, pair, NO_PAIR);
}

void literal_hessian(matrix *out, const table *values, const matrix *x) {
    matrix_clear(out); /* each probability is linear, so two derivatives in one row leave 0 */
    for (int a = 0; a < out->rows; a++)
        for (int b = (a / values->k + 1) * values->k; b < out->columns; b++) {
            literal_sum(matrix_at(out, a, b), values, x, a, b);
            mpq_set(matrix_at(out, b, a), matrix_at(out, a, b));
        }
}

void literal_meet_join(int *meet, int *join, const int *s, const int *t, int n) {
    for (int item = 0; item < n; item++) {
        bool same = s[item] == t[item];
        meet[item] = same ? s[item] : 0;
        join[item] = same ? s[item] : s[item] && t[item] ? 0 : s[item] + t[item];
    }
}

static bool holds_for_all_pairs(const table *values, bool monotonicity) {
    int s[MOST_ITEMS], t[MOST_ITEMS], meet[MOST_ITEMS], join[MOST_ITEMS];
    INTEGER(left);
    INTEGER(right);
    INTEGER(other);
    for (size_t a = 0; a < values->size; a++)
        for (size_t b = a + 1; b < values->size; b++) {
            table_labels(s, values, a);
            table_labels(t, values, b);
            literal_meet_join(meet, join, s, t, values->n);
            if (monotonicity && table_index(values, meet) != a)
                continue;
            table_numerator(left, values, b);
            table_numerator(right, values, table_index(values, meet));
            if (!monotonicity) {
                table_numerator(other, values, a);
                mpz_add(left, left, other);
                table_numerator(other, values, table_index(values, join));
                mpz_add(right, right, other);
            }
            if (mpz_cmp(left, right) < 0)
                return false;
        }
    return true;
}

bool literal_k_submodular(const table *values) {
    return holds_for_all_pairs(values, false);
}

bool literal_monotone(const table *values) {
    return holds_for_all_pairs(values, true);
}

table *literal_random_table(pool *memory, int n, int k, int bits, rng *generator) {
    INTEGER(bound);
    INTEGER(number);
    table *values = NULL;
    mpz_set_si(number, rng_between(generator, 1, 12));
    MUST(table_new(&values, memory, n, k, bits, number, &tap_error));
    mpz_setbit(bound, (mp_bitcnt_t)bits);
    int extremes = rng_between(generator, 0, 2), negatives = rng_between(generator, 0, 2); /* in halves */
    for (size_t index = 0; index < values->size; index++) {
        if (rng_between(generator, 0, 1) < extremes)
            mpz_sub_ui(number, bound, 1);
        else
            rng_integer_below(number, generator, bound);
        if (rng_between(generator, 0, 1) < negatives)
            mpz_neg(number, number);
        table_set_numerator(values, index, number);
    }
    return values;
}

static void random_row(matrix *x, int item, int bits, bool sparse, rng *generator) {
    INTEGER(scale);
    INTEGER(left);
    INTEGER(share);
    mpz_setbit(left, (mp_bitcnt_t)bits - 1);
    if (rng_below(generator, 2))
        rng_integer_below(scale, generator, left);
    else
        mpz_sub_ui(scale, left, 1);
    mpz_add(scale, scale, left);
    mpz_set(left, scale);
    int start = rng_between(generator, 0, x->columns - 1);
    for (int j = 0; j < x->columns && mpz_sgn(left); j++) {
        int kind = sparse ? rng_between(generator, 0, 5) : 5;
        if (kind < 2)
            continue;
        if (kind == 2)
            mpz_set(share, left);
        else
            rng_integer_below(share, generator, left);
        mpz_sub(left, left, share);
        rational_set_quotient(matrix_at(x, item, (start + j) % x->columns), share, scale);
    }
}

void literal_random_point(matrix *x, int bits, bool sparse, rng *generator) {
    matrix_clear(x);
    for (int item = 0; item < x->rows; item++)
        if (!sparse || rng_below(generator, 3))
            random_row(x, item, bits, sparse, generator);
}
