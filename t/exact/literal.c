/* The exact engine against the literal sum of the definition. */
#include "support/literal.h"
#include "base/number.h"
#include "extension/exact/exact.h"
#include "support/tap.h"

static bool agrees(int n, int k, int value_bits, int point_bits, bool sparse, rng *generator) {
    SCOPED_POOL(memory);
    RATIONAL(got);
    RATIONAL(beside);
    RATIONAL(expected);
    const table *values = literal_random_table(&memory, n, k, value_bits, generator);
    matrix *x = matrix_new(&memory, n, k), *gradient = matrix_new(&memory, n, k);
    matrix *true_gradient = matrix_new(&memory, n, k), *hessian = matrix_new(&memory, n * k, n * k);
    matrix *true_hessian = matrix_new(&memory, n * k, n * k);
    exact_engine *engine = NULL;
    literal_random_point(x, point_bits, sparse, generator);
    MUST(exact_new(&engine, &memory, values, 1, &tap_error));
    MUST(exact_value(got, engine, x, &tap_error));
    MUST(exact_gradient(gradient, beside, engine, x, &tap_error));
    MUST(exact_hessian(hessian, engine, x, &tap_error));
    literal_value(expected, values, x);
    literal_gradient(true_gradient, values, x);
    literal_hessian(true_hessian, values, x);
    return mpq_equal(got, expected) && mpq_equal(beside, expected) && matrix_equal(gradient, true_gradient) &&
           matrix_equal(hessian, true_hessian);
}

int main(void) {
    static const int widths[] = {1, 17, 28, 29, 60, 61, 64, 124, 125, 200};
    rng generator = tap_rng();
    for (size_t w = 0; w < sizeof widths / sizeof *widths; w++) {
        int wrong = 0;
        for (int round = 0; round < tap_rounds(30); round++) {
            int k = rng_between(&generator, 1, 4), n = rng_between(&generator, 1, 7 - k);
            wrong += !agrees(n, k, widths[w], rng_between(&generator, 1, 80), round % 2, &generator);
        }
        tap_ok(!wrong, "F, gradient and Hessian of %d-bit tables equal the definition", widths[w]);
    }
    return tap_done();
}
