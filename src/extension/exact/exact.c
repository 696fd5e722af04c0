#include "extension/exact/exact.h"

#include "base/number.h"

/* The contraction of the items from some item on, with its derivatives up to an order. */
typedef struct {
    mpz_ptr value, gradient, hessian;
} jet;

struct exact_engine {
    const table *values;
    int n, k;
    mpz_ptr weights, scales, denominator, term;
    jet *jets;
    const bool *wanted;
};

ksub_status exact_new(exact_engine **out, pool *memory, const table *values, int threads, ksub_error *error) {
    (void)threads;
    int n = values->n, k = values->k, pairs = n * k;
    exact_engine *engine = POOL_ARRAY(memory, exact_engine, 1);
    if (!engine)
        return OUT_OF_MEMORY(error);
    *engine = (exact_engine){values,
                             n,
                             k,
                             pool_integers(memory, n * (k + 1)),
                             pool_integers(memory, n),
                             pool_integers(memory, 1),
                             pool_integers(memory, 1),
                             POOL_ARRAY(memory, jet, n + 1),
                             NULL};
    if (!engine->weights || !engine->scales || !engine->denominator || !engine->term || !engine->jets)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item <= n; item++) {
        mpz_ptr all = pool_integers(memory, 1 + pairs + pairs * pairs);
        if (!all)
            return OUT_OF_MEMORY(error);
        engine->jets[item] = (jet){all, all + 1, all + 1 + pairs};
    }
    *out = engine;
    return KSUB_OK;
}

static void set_point(exact_engine *engine, const matrix *x) {
    mpz_set(engine->denominator, engine->values->denominator);
    for (int item = 0; item < engine->n; item++) {
        mpz_ptr scale = engine->scales + item, weights = engine->weights + item * (engine->k + 1);
        mpz_set_ui(scale, 1);
        for (int j = 0; j < engine->k; j++)
            mpz_lcm(scale, scale, mpq_denref(matrix_at(x, item, j)));
        mpz_set(weights, scale);
        for (int j = 0; j < engine->k; j++) {
            mpz_divexact(weights + j + 1, scale, mpq_denref(matrix_at(x, item, j)));
            mpz_mul(weights + j + 1, weights + j + 1, mpq_numref(matrix_at(x, item, j)));
            mpz_sub(weights, weights, weights + j + 1);
        }
        mpz_mul(engine->denominator, engine->denominator, scale);
    }
}

static void add_scaled(exact_engine *engine, int item, int order, mpz_srcptr weight) {
    const jet *sum = engine->jets + item, *part = sum + 1;
    int k = engine->k, pairs = engine->n * k;
    mpz_addmul(sum->value, part->value, weight);
    for (int a = (item + 1) * k; order > 0 && a < pairs; a++) {
        mpz_addmul(sum->gradient + a, part->gradient + a, weight);
        for (int b = (a / k + 1) * k; order > 1 && b < pairs; b++)
            mpz_addmul(sum->hessian + a * pairs + b, part->hessian + a * pairs + b, weight);
    }
}

static void add_derivative(exact_engine *engine, int item, int order, int label) {
    const jet *sum = engine->jets + item, *part = sum + 1;
    int k = engine->k, pairs = engine->n * k;
    mpz_set(engine->term, engine->scales + item);
    if (!label)
        mpz_neg(engine->term, engine->term);
    for (int j = label ? label - 1 : 0; j < (label ? label : k); j++) {
        int a = item * k + j;
        mpz_addmul(sum->gradient + a, part->value, engine->term);
        for (int b = (item + 1) * k; order > 1 && b < pairs; b++)
            mpz_addmul(sum->hessian + a * pairs + b, part->gradient + b, engine->term);
    }
}

static void contract(exact_engine *engine, int item, size_t prefix, int order) {
    const jet *sum = engine->jets + item;
    int k = engine->k, pairs = engine->n * k;
    if (item == engine->n) {
        table_numerator(sum->value, engine->values, prefix);
        return;
    }
    mpz_set_ui(sum->value, 0);
    for (int a = item * k; order > 0 && a < pairs; a++) {
        mpz_set_ui(sum->gradient + a, 0);
        for (int b = (a / k + 1) * k; order > 1 && b < pairs; b++)
            mpz_set_ui(sum->hessian + a * pairs + b, 0);
    }
    bool derive = order > 0 && (!engine->wanted || engine->wanted[item]);
    for (int label = 0; label <= k; label++) {
        mpz_srcptr weight = engine->weights + item * (k + 1) + label;
        if (!mpz_sgn(weight) && !derive)
            continue;
        contract(engine, item + 1, prefix * (size_t)(k + 1) + (size_t)label, order - !mpz_sgn(weight));
        if (mpz_sgn(weight))
            add_scaled(engine, item, order, weight);
        if (derive)
            add_derivative(engine, item, order, label);
    }
}

static ksub_status run(exact_engine *engine, const matrix *x, int order, const bool *wanted) {
    engine->wanted = wanted;
    set_point(engine, x);
    contract(engine, 0, 0, order);
    return KSUB_OK;
}

ksub_status exact_value(mpq_ptr out, exact_engine *engine, const matrix *x, ksub_error *error) {
    (void)error;
    TRY(run(engine, x, 0, NULL));
    rational_set_quotient(out, engine->jets->value, engine->denominator);
    return KSUB_OK;
}

ksub_status exact_gradient_rows(matrix *gradient, mpq_ptr value, exact_engine *engine, const matrix *x,
                                const bool *wanted, ksub_error *error) {
    (void)error;
    TRY(run(engine, x, 1, wanted));
    if (value)
        rational_set_quotient(value, engine->jets->value, engine->denominator);
    for (int a = 0; a < engine->n * engine->k; a++)
        rational_set_quotient(gradient->entries + a, engine->jets->gradient + a, engine->denominator);
    return KSUB_OK;
}

ksub_status exact_gradient(matrix *gradient, mpq_ptr value, exact_engine *engine, const matrix *x,
                           ksub_error *error) {
    return exact_gradient_rows(gradient, value, engine, x, NULL, error);
}

static mpz_srcptr hessian_entry(const exact_engine *engine, int a, int b) {
    int pairs = engine->n * engine->k;
    return engine->jets->hessian + (a < b ? a * pairs + b : b * pairs + a);
}

ksub_status exact_hessian(matrix *hessian, exact_engine *engine, const matrix *x, ksub_error *error) {
    (void)error;
    TRY(run(engine, x, 2, NULL));
    for (int a = 0; a < hessian->rows; a++)
        for (int b = 0; b < hessian->rows; b++)
            rational_set_quotient(matrix_at(hessian, a, b), hessian_entry(engine, a, b), engine->denominator);
    return KSUB_OK;
}

ksub_status exact_hessian_scaled(mpz_ptr numerators, mpz_ptr denominator, exact_engine *engine,
                                 const matrix *x, ksub_error *error) {
    (void)error;
    TRY(run(engine, x, 2, NULL));
    int pairs = engine->n * engine->k;
    for (int a = 0; a < pairs; a++)
        for (int b = 0; b < pairs; b++)
            mpz_set(numerators + a * pairs + b, hessian_entry(engine, a, b));
    mpz_set(denominator, engine->denominator);
    return KSUB_OK;
}
