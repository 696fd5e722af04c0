/* The exact engine against the literal sum of the definition, and each of its fast paths against the plain
 * one. */
#include "base/number.h"
#include "extension/exact/exact.h"
#include "extension/source.h"
#include "support/literal.h"
#include "support/tap.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* At the borders of the table's three kinds, of a lane and of a word. */
static const int value_widths[] = {1, 17, 28, 29, 32, 50, 60, 61, 64, 124, 125, 200};
static const int point_widths[] = {1,  2,  3,  4,  7,  14, 15, 16, 21,  30,  31,
                                   32, 33, 35, 36, 62, 63, 64, 65, 128, 129, 300};

typedef struct {
    mpq_ptr value;
    matrix *gradient, *hessian;
} answers;

static answers answers_new(pool *memory, const table *values) {
    int side = values->n * values->k;
    return (answers){pool_rationals(memory, 1), matrix_new(memory, values->n, values->k),
                     matrix_new(memory, side, side)};
}

static bool scaled_hessian_is(const matrix *expected, exact_engine *engine, const matrix *x) {
    SCOPED_POOL(memory);
    RATIONAL(entry);
    int count = expected->rows * expected->columns, wrong = 0;
    mpz_ptr numbers = pool_integers(&memory, count + 1);
    for (int i = 0; i < count; i++)
        mpz_set_ui(numbers + i, 7);
    MUST(exact_hessian_scaled(numbers, numbers + count, engine, x, &tap_error));
    for (int i = 0; i < count; i++) {
        rational_set_quotient(entry, numbers + i, numbers + count);
        wrong += !mpq_equal(entry, expected->entries + i);
    }
    return !wrong && mpz_sgn(numbers + count) > 0;
}

static bool some_rows_are(const answers *expected, const answers *got, exact_engine *engine, const matrix *x,
                          rng *generator) {
    bool wanted[32] = {false}, same = true;
    for (int item = 0; item < x->rows; item++)
        wanted[item] = rng_below(generator, 2);
    matrix_clear(got->gradient);
    mpq_set_ui(got->value, 0, 1);
    MUST(exact_gradient_rows(got->gradient, got->value, engine, x, wanted, &tap_error));
    for (int pair = 0; pair < x->rows * x->columns; pair++)
        same &= !wanted[pair / x->columns] ||
                mpq_equal(got->gradient->entries + pair, expected->gradient->entries + pair);
    return same && mpq_equal(got->value, expected->value);
}

static void evaluate(const answers *out, exact_engine *engine, const matrix *x) {
    MUST(exact_value(out->value, engine, x, &tap_error));
    MUST(exact_gradient(out->gradient, NULL, engine, x, &tap_error));
    MUST(exact_hessian(out->hessian, engine, x, &tap_error));
}

static bool engine_gives(const answers *expected, exact_engine *engine, const table *values, const matrix *x,
                         rng *generator) {
    SCOPED_POOL(memory);
    answers got = answers_new(&memory, values);
    evaluate(&got, engine, x);
    return mpq_equal(got.value, expected->value) && matrix_equal(got.gradient, expected->gradient) &&
           matrix_equal(got.hessian, expected->hessian) && scaled_hessian_is(expected->hessian, engine, x) &&
           some_rows_are(expected, &got, engine, x, generator);
}

/* Rows of one width, or every other row of a second width. */
static matrix *random_point(pool *memory, const table *values, rng *generator) {
    matrix *x = matrix_new(memory, values->n, values->k), *other = matrix_new(memory, values->n, values->k);
    bool sparse = rng_below(generator, 2), mixed = !rng_below(generator, 3);
    literal_random_point(x, point_widths[rng_below(generator, COUNT(point_widths))], sparse, generator);
    literal_random_point(other, point_widths[rng_below(generator, COUNT(point_widths))], sparse, generator);
    for (int pair = 0; mixed && pair < values->n * values->k; pair++)
        if (pair / values->k % 2)
            mpq_set(x->entries + pair, other->entries + pair);
    return x;
}

static exact_tuning random_tuning(rng *generator, int least_block_bits, bool threaded) {
    exact_tuning tuning = exact_default_tuning();
    tuning.vectors = (vector_level)rng_between(generator, VECTORS_NONE, (int)tuning.vectors);
    tuning.block_bytes = (size_t)1 << rng_between(generator, least_block_bits, least_block_bits + 10);
    tuning.work_a_thread = threaded ? 1 : tuning.work_a_thread;
    return tuning;
}

/* One engine serves several points, so that whatever it keeps between calls is tested too. */
static int disagreements_with_definition(int bits, rng *generator) {
    SCOPED_POOL(memory);
    int k = rng_between(generator, 1, 4), n = rng_between(generator, 1, k == 1 ? 7 : 6 - k), wrong = 0;
    const table *values = literal_random_table(&memory, n, k, bits, generator);
    answers expected = answers_new(&memory, values);
    exact_engine *engine = NULL;
    MUST(exact_new(&engine, &memory, values, 1, &tap_error));
    for (int point = 0; point < 3; point++) {
        const matrix *x = random_point(&memory, values, generator);
        literal_value(expected.value, values, x);
        literal_gradient(expected.gradient, values, x);
        literal_hessian(expected.hessian, values, x);
        wrong += !engine_gives(&expected, engine, values, x, generator);
        exact_tune(engine, random_tuning(generator, 0, false));
    }
    return wrong;
}

/* Large enough for vectors and groups. With blocks of one axis nearly all the work is left to GMP. */
static int disagreements_with_plain_path(int bits, bool threaded, rng *generator) {
    static const int shapes[][2] = {{10, 1}, {7, 2}, {5, 3}, {4, 5}, {3, 8}, {2, 17}};
    SCOPED_POOL(memory);
    const int *shape = shapes[rng_below(generator, COUNT(shapes))];
    const table *values = literal_random_table(&memory, shape[0], shape[1], bits, generator);
    const matrix *x = random_point(&memory, values, generator);
    answers expected = answers_new(&memory, values);
    exact_engine *engine = NULL;
    MUST(exact_new(&engine, &memory, values, 3, &tap_error));
    exact_tune(engine, (exact_tuning){VECTORS_NONE, 1, UINT64_MAX});
    evaluate(&expected, engine, x);
    exact_tune(engine, random_tuning(generator, 8, threaded));
    return !engine_gives(&expected, engine, values, x, generator);
}

/* A constant table has that constant for F. At the largest constants and scales, every sum meets its bound.
 */
static void test_extremes(void) {
    int wrong = 0;
    INTEGER(number);
    RATIONAL(got);
    RATIONAL(beside);
    for (int round = 0; round < 2 * 70; round++) {
        SCOPED_POOL(memory);
        table *values = NULL;
        exact_engine *engine = NULL;
        matrix *x = matrix_new(&memory, 7, 1), *gradient = matrix_new(&memory, 7, 1),
               *zeros = matrix_new(&memory, 7, 1);
        mpz_set_ui(number, 1);
        MUST(table_new(&values, &memory, 7, 1, round / 2 + 1, number, &tap_error));
        mpz_mul_2exp(number, number, (mp_bitcnt_t)round / 2 + 1);
        mpz_sub_ui(number, number, 1);
        mpz_mul_si(number, number, round % 2 ? -1 : 1);
        for (size_t index = 0; index < values->size; index++)
            table_set_numerator(values, index, number);
        MUST(exact_new(&engine, &memory, values, 1, &tap_error));
        for (mp_bitcnt_t bits = 2; bits <= 66; bits++) {
            for (int item = 0; item < 7; item++) {
                mpq_set_ui(x->entries + item, 1, 1);
                mpz_mul_2exp(mpq_denref(x->entries + item), mpq_denref(x->entries + item), bits);
                mpz_sub_ui(mpq_denref(x->entries + item), mpq_denref(x->entries + item), 1);
            }
            MUST(exact_value(got, engine, x, &tap_error));
            MUST(exact_gradient(gradient, beside, engine, x, &tap_error));
            wrong += mpq_cmp_z(got, number) != 0 || !mpq_equal(got, beside) || !matrix_equal(gradient, zeros);
        }
    }
    tap_ok(!wrong, "no sum overflows at the extremes of any width of values and of denominators");
}

static void test_extreme_hessians(void) {
    int wrong = 0;
    INTEGER(number);
    for (int bits = 1; bits <= 130; bits++) {
        SCOPED_POOL(memory);
        table *values = NULL;
        exact_engine *engine = NULL;
        matrix *x = matrix_new(&memory, 2, 1), *expected = matrix_new(&memory, 2, 2);
        mpz_set_ui(number, 1);
        MUST(table_new(&values, &memory, 2, 1, bits, number, &tap_error));
        mpz_mul_2exp(number, number, (mp_bitcnt_t)bits);
        mpz_sub_ui(number, number, 1);
        for (size_t index = 0; index < 4; index++) {
            table_set_numerator(values, index, number);
            mpz_mul_si(number, number, index == 1 ? 1 : -1);
        }
        MUST(exact_new(&engine, &memory, values, 1, &tap_error));
        literal_hessian(expected, values, x);
        wrong += !scaled_hessian_is(expected, engine, x);
    }
    tap_ok(!wrong, "nor does a second derivative of four times the largest value");
}

static void test_default_blocks(rng *generator) {
    SCOPED_POOL(memory);
    RATIONAL(expected);
    RATIONAL(got);
    RATIONAL(beside);
    const table *values = literal_random_table(&memory, 2, 300, 17, generator);
    matrix *x = matrix_new(&memory, 2, 300), *gradient = matrix_new(&memory, 2, 300);
    for (int pair = 0; pair < 600; pair++)
        rational_set_fraction(x->entries + pair, rng_between(generator, 1, 30), 10000);
    exact_engine *engine = NULL;
    MUST(exact_new(&engine, &memory, values, 2, &tap_error));
    MUST(exact_value(got, engine, x, &tap_error));
    MUST(exact_gradient(gradient, beside, engine, x, &tap_error));
    literal_value(expected, values, x);
    tap_ok(mpq_equal(got, expected) && mpq_equal(beside, expected), "300 labels, more than a group takes");
}

static void test_source(rng *generator) {
    SCOPED_POOL(memory);
    const table *values = literal_random_table(&memory, 5, 2, 20, generator);
    matrix *x = matrix_new(&memory, 5, 2);
    answers expected = answers_new(&memory, values), got = answers_new(&memory, values);
    gradient_source *source = NULL;
    MUST(source_exact(&source, &memory, values, 1, &tap_error));
    rational_set_fraction(matrix_at(x, 1, 1), 1, 3);
    literal_value(expected.value, values, x);
    literal_gradient(expected.gradient, values, x);
    MUST(source->value(got.value, source, x, &tap_error));
    tap_ok(mpq_equal(got.value, expected.value) && source->queries == 2,
           "the source's value reads two entries");
    MUST(source->gradient(got.gradient, NULL, source, x, NULL, &tap_error));
    tap_ok(matrix_equal(got.gradient, expected.gradient) && source->queries == 2 + 3 + 4 * 2 * 2,
           "its gradient reads only the entries with at most one label that has no mass");
    tap_ok(source->exact && !source->random && !mpq_sgn(source->radius) && source->cost > 0, "it is exact");
}

static void test_refusal(void) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    table *values = NULL;
    exact_engine *engine = NULL;
    matrix *x = matrix_new(&memory, 20, 1);
    MUST(table_new(&values, &memory, 20, 1, 1, mpq_denref(value), &tap_error));
    MUST(exact_new(&engine, &memory, values, 1, &tap_error));
    for (int item = 0; item < 20; item++) {
        mpq_set_ui(x->entries + item, 1, 1);
        mpq_div_2exp(x->entries + item, x->entries + item, 60000);
    }
    tap_refused(exact_value(value, engine, x, &tap_error), &tap_error, KSUB_PAST_LIMIT, "--engine sampled",
                "a million entries at denominators of 60,000 bits are refused");
}

int main(void) {
    rng generator = tap_rng();
    tap_note("vector levels above none: %d", (int)vector_level_available());
    for (int w = 0; w < COUNT(value_widths); w++) {
        int bits = value_widths[w], unlike_definition = 0, unlike_plain = 0;
        for (int round = 0; round < tap_rounds(12); round++)
            unlike_definition += disagreements_with_definition(bits, &generator);
        for (int round = 0; round < tap_rounds(bits <= 60 ? 40 : 10); round++)
            unlike_plain += disagreements_with_plain_path(bits, round % 40 == 0, &generator);
        tap_ok(!unlike_definition, "F, gradient and Hessian of %d-bit tables equal the definition", bits);
        tap_ok(!unlike_plain, "vectors, blocks and threads change nothing on %d-bit tables", bits);
    }
    test_extremes();
    test_extreme_hessians();
    test_default_blocks(&generator);
    test_source(&generator);
    test_refusal();
    return tap_done();
}
