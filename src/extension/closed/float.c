/* Closed forms in doubles, scaled by a power of two so that no weight is above 1.
 *
 * The error bound. A pair's size is the sum of its terms' absolute gains on the empty set. Every partial sum
 * of its derivative is within that size, and those of F are within the sizes of the items with mass. So one
 * rounding of a weight, a product or a sum costs at most 2^-53 of the size. A factor 1 - (some masses) is off
 * by at most k + 6 times 2^-53, its floor included, and factors are at most 1, so their errors add. A factor
 * is only ever divided out of a product that holds that very double. In all, a term has fewer than
 * 8n(k + 1) + addends + 64 such errors. The radius takes four times that, which covers second-order terms,
 * the error of the size itself, and any rounding mode. Small numbers are dropped before they can underflow.
 */
#include "extension/closed/form.h"
#include "extension/source.h"
#include <math.h>
#include <string.h>

enum {
    SMALLEST_MASS_EXPONENT = -200,
    DROPPED_EXPONENT = -130, /* bounds the effect of all dropped weights and masses together */
    KEPT_BITS = 48,          /* of the size, in a result; the rest is noise, and costs 64 roundings */
    CALL_COST = 1000,
    PAIR_COST = 25, /* of making a derivative a rational */
};

/* Its doubles are in a unit of 2^exponent. */
typedef struct {
    gradient_source source;
    term_list list;
    int n, k;
    long exponent; /* of the unit */
    double roundings;
    bool drops_weights, dropped_mass;
    double *sizes; /* for each pair */
    double *gradient;
    float_point point;
} float_source;

/* Results of one size are rounded to multiples of 2^exponent. */
typedef struct {
    double per_step;
    long exponent;
} grid;

static double fraction_of(long *exponent, mpq_srcptr value) {
    long below;
    double fraction = mpz_get_d_2exp(exponent, mpq_numref(value)) / mpz_get_d_2exp(&below, mpq_denref(value));
    *exponent -= below;
    return fraction; /* between 1/2 and 2 */
}

/* 0 if it is tiny. */
static double float_of(mpq_srcptr value) {
    long exponent;
    double fraction = fraction_of(&exponent, value);
    return exponent < SMALLEST_MASS_EXPONENT ? 0 : ldexp(fraction, (int)exponent);
}

static void read_point(float_source *self, const matrix *x, const bool *wanted) {
    float_point *point = &self->point;
    int k = self->k;
    point->support_count = 0;
    point->wanted = wanted;
    self->dropped_mass = false;
    for (int item = 0; item < self->n; item++) {
        bool active = false;
        for (int pair = item * k; pair < (item + 1) * k; pair++) {
            point->masses[pair] = 0;
            if (mpq_sgn(x->entries + pair) == 0)
                continue;
            point->masses[pair] = float_of(x->entries + pair);
            self->dropped_mass |= point->masses[pair] == 0;
            active = true;
        }
        for (int pair = item * k; pair < (item + 1) * k; pair++)
            point->active[pair] = active;
        if (active)
            point->support[point->support_count++] = item;
    }
}

static void set_dyadic(mpq_ptr out, long whole, long exponent) {
    int twos = whole ? __builtin_ctzl((unsigned long)whole) : 0;
    exponent = whole ? exponent + twos : 0;
    mpz_set_si(mpq_numref(out), whole >> twos);
    mpz_set_ui(mpq_denref(out), exponent < 0 && exponent > -64 ? 1UL << -exponent : 1);
    if (exponent > 0)
        mpz_mul_2exp(mpq_numref(out), mpq_numref(out), (mp_bitcnt_t)exponent);
    else if (exponent <= -64)
        mpz_mul_2exp(mpq_denref(out), mpq_denref(out), (mp_bitcnt_t)-exponent);
}

static grid grid_for(const float_source *self, double size) {
    int bits;
    frexp(size, &bits);
    return (grid){ldexp(1, KEPT_BITS - bits), self->exponent + bits - KEPT_BITS};
}

static void grid_round(mpq_ptr out, double value, grid steps) {
    double scaled = value * steps.per_step;
    set_dyadic(out, (long)(scaled < 0 ? scaled - 0.5 : scaled + 0.5), steps.exponent);
}

/* Bounds the error of a result of this size, its rounding to the grid included. */
static double float_radius(const float_source *self, double size) {
    double dropped = self->drops_weights || self->dropped_mass ? ldexp(1, DROPPED_EXPONENT) : 0;
    return ldexp(size * self->roundings, 2 - 53) + dropped;
}

static void set_radius(mpq_ptr out, const float_source *self, double size) {
    double radius = float_radius(self, size);
    grid_round(out, radius, grid_for(self, radius));
}

/* The work is charged here, so the term gets a meter that only knows when the operation ends. */
static ksub_status add_value(double *sum, double *gradient, const float_source *self, const closed_term *term,
                             ksub_error *error) {
    meter *work = self->source.work, clock = work ? *work : meter_part(NULL, NULL, 0);
    clock.budget = METER_UNLIMITED;
    float_point point = self->point;
    point.clock = &clock;
    TRY(meter_charge(work, term_cost(term) + (uint64_t)(self->n * self->k), error));
    *sum += term->form->doubles(gradient, term, &point);
    return meter_confirm(work, error);
}

static ksub_status evaluate(double *gradient, mpq_ptr value, float_source *self, ksub_error *error) {
    double sum = 0, size = 0;
    TRY(meter_charge(self->source.work,
                     CALL_COST + (gradient ? PAIR_COST : 2) * (uint64_t)(self->n * self->k), error));
    for (int i = 0; i < self->list.count; i++)
        TRY(add_value(&sum, gradient, self, self->list.terms + i, error));
    for (int i = 0; i < self->point.support_count; i++)
        for (int column = 0; column < self->k; column++)
            size += self->sizes[self->point.support[i] * self->k + column];
    if (value)
        grid_round(value, sum, grid_for(self, size));
    set_radius(self->source.value_radius, self, size);
    return KSUB_OK;
}

static ksub_status float_gradient(matrix *out, mpq_ptr value, gradient_source *source, const matrix *x,
                                  const bool *wanted, ksub_error *error) {
    float_source *self = source->data;
    int k = self->k;
    read_point(self, x, wanted);
    memset(self->gradient, 0, (size_t)(self->n * k) * sizeof *self->gradient);
    TRY(evaluate(self->gradient, value, self, error));
    double size = 0;
    for (int item = 0; item < self->n; item++)
        for (int pair = item * k; (!wanted || wanted[item]) && pair < (item + 1) * k; pair++)
            size = self->sizes[pair] > size ? self->sizes[pair] : size;
    grid steps = grid_for(self, size);
    for (int item = 0; item < self->n; item++)
        for (int pair = item * k; (!wanted || wanted[item]) && pair < (item + 1) * k; pair++)
            grid_round(out->entries + pair, self->gradient[pair], steps);
    set_radius(source->radius, self, size);
    return KSUB_OK;
}

static ksub_status float_value(mpq_ptr out, gradient_source *source, const matrix *x, ksub_error *error) {
    read_point(source->data, x, NULL);
    return evaluate(NULL, out, source->data, error);
}

static void choose_unit(float_source *self) {
    for (int i = 0; i < self->list.count; i++) {
        closed_term *term = self->list.terms + i;
        term->mantissa = fraction_of(&term->exponent, term->scale);
        long largest = term->exponent + term->weight_bits + 2;
        self->exponent = i == 0 || largest > self->exponent ? largest : self->exponent;
    }
    for (int i = 0; i < self->list.count; i++) {
        self->list.terms[i].exponent -= self->exponent;
        self->drops_weights |= self->list.terms[i].exponent < SMALLEST_WEIGHT_EXPONENT;
    }
}

/* The point is still 0, where the gradient holds the gains on the empty set. */
static ksub_status add_term(float_source *self, pool *memory, closed_term *term, ksub_error *error) {
    int pairs = self->n * self->k;
    double value = 0;
    float_point origin = self->point;
    origin.clock = self->source.work;
    TRY(term->form->prepare(term, memory, &origin, error));
    memset(self->gradient, 0, (size_t)pairs * sizeof *self->gradient);
    TRY(add_value(&value, self->gradient, self, term, error));
    for (int pair = 0; pair < pairs; pair++)
        self->sizes[pair] += fabs(self->gradient[pair]);
    self->roundings += 8.0 * (pairs + self->n) + (double)term->addends + 64;
    self->source.cost += term_cost(term) + (uint64_t)pairs;
    return KSUB_OK;
}

ksub_status source_closed_float(gradient_source **out, pool *memory, const objective *f, int threads,
                                meter *work, ksub_error *error) {
    int pairs = f->n * f->k;
    float_source *self = POOL_ARRAY(memory, float_source, 1);
    mpq_ptr radii = pool_rationals(memory, 2);
    if (!self || !radii)
        return OUT_OF_MEMORY(error);
    *self = (float_source){.source = {.name = "closed",
                                      .gradient = float_gradient,
                                      .value = float_value,
                                      .radius = radii,
                                      .value_radius = radii + 1,
                                      .cost = CALL_COST + PAIR_COST * (uint64_t)pairs,
                                      .work = work,
                                      .data = self},
                           .n = f->n,
                           .k = f->k,
                           .roundings = 64,
                           .sizes = POOL_ARRAY(memory, double, pairs),
                           .gradient = POOL_ARRAY(memory, double, pairs),
                           .point = {.masses = POOL_ARRAY(memory, double, pairs),
                                     .active = POOL_ARRAY(memory, bool, pairs),
                                     .support = POOL_ARRAY(memory, int, f->n),
                                     .threads = threads > 1 ? threads : 1}};
    if (!self->sizes || !self->gradient || !self->point.masses || !self->point.active || !self->point.support)
        return OUT_OF_MEMORY(error);
    TRY(terms_collect(&self->list, memory, f, error));
    choose_unit(self);
    for (int i = 0; i < self->list.count; i++)
        TRY(add_term(self, memory, self->list.terms + i, error));
    *out = &self->source;
    return KSUB_OK;
}
