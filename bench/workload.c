#include "workload.h"

#include "base/number.h"
#include "base/random.h"
#include "measure.h"

const table *random_table(pool *memory, int n, int k, int bits) {
    rng generator = rng_seeded(1, 0);
    table *values = NULL;
    INTEGER(number);
    INTEGER(bound);
    mpz_set_ui(number, 1);
    mpz_setbit(bound, (mp_bitcnt_t)bits);
    must(table_new(&values, memory, n, k, bits, number, &bench_error));
    for (size_t index = 0; index < values->size; index++) {
        if (values->small) {
            values->small[index] = (int32_t)(rng_next(&generator) >> (64 - bits));
        } else {
            rng_integer_below(number, &generator, bound);
            table_set_numerator(values, index, number);
        }
    }
    return values;
}

/* The numerators end in 1, so that no fraction has a shorter denominator. */
static void fill_point(matrix *x, point_kind kind, int digits) {
    rng generator = rng_seeded(1, 1);
    INTEGER(scale);
    INTEGER(bound);
    INTEGER(share);
    mpz_ui_pow_ui(scale, 10, (unsigned long)digits);
    mpz_tdiv_q_ui(bound, scale, 10 * (unsigned long)(x->columns + 1));
    for (int item = 0; item < x->rows; item++) {
        int labels = kind == DENSE ? x->columns : item % 2 ? 0 : 1 + item / 2 % 2;
        for (int j = 0; j < labels; j++) {
            rng_integer_below(share, &generator, bound);
            mpz_mul_ui(share, share, 10);
            mpz_add_ui(share, share, 1);
            rational_set_quotient(matrix_at(x, item, j), share, scale);
        }
    }
    if (kind == SPARSE)
        mpq_set_ui(matrix_at(x, 0, 0), 1, 1);
}

workload *workload_new(pool *memory, const table *values, point_kind kind, int digits, int threads) {
    int n = values->n, k = values->k, side = n * k;
    workload *work = must_exist(POOL_ARRAY(memory, workload, 1));
    *work = (workload){.values = values,
                       .x = must_exist(matrix_new(memory, n, k)),
                       .gradient = must_exist(matrix_new(memory, n, k)),
                       .hessian = must_exist(matrix_new(memory, side, side)),
                       .value = must_exist(pool_rationals(memory, 1)),
                       .scaled = must_exist(pool_integers(memory, side * side + 1))};
    fill_point(work->x, kind, digits);
    must(exact_new(&work->engine, memory, values, threads, &bench_error));
    return work;
}

void run_value(void *data) {
    workload *work = data;
    must(exact_value(work->value, work->engine, work->x, &bench_error));
}

void run_gradient(void *data) {
    workload *work = data;
    must(exact_gradient(work->gradient, work->value, work->engine, work->x, &bench_error));
}

void run_hessian(void *data) {
    workload *work = data;
    must(exact_hessian(work->hessian, work->engine, work->x, &bench_error));
}

void run_scaled_hessian(void *data) {
    workload *work = data;
    mpz_ptr denominator = work->scaled + work->hessian->rows * work->hessian->columns;
    must(exact_hessian_scaled(work->scaled, denominator, work->engine, work->x, &bench_error));
}
