/* Collects a table in one pass. When the common denominator grows, the entries already stored are left as
 * they are and the factor is noted, so that each entry is rescaled once, at the end. */
#include "base/number.h"
#include "base/vector.h"
#include "model/denominator.h"
#include "model/table.h"

/* The entries before `index` lack this factor. */
typedef struct {
    size_t index;
    mpz_ptr factor;
} growth;

typedef struct {
    table *values; /* its `bits` is the room it has, and its denominator is not kept up */
    pool *storage; /* holds only `values` */
    mpz_ptr denominator, largest;
    vector *growths;
    pool *factors;
} collector;

static bool same_layout(int a, int b) {
    return (a <= TABLE_SMALL_BITS) == (b <= TABLE_SMALL_BITS) && table_limbs_for(a) == table_limbs_for(b);
}

/* Moves the first `count` entries to a table with room for `bits`, unless the present one will do. */
static ksub_status resize(collector *c, int bits, size_t count, ksub_error *error) {
    if (same_layout(c->values->bits, bits)) {
        c->values->bits = bits;
        return KSUB_OK;
    }
    SCOPED_POOL(other);
    table *resized;
    TRY(table_new(&resized, &other, c->values->n, c->values->k, bits, c->denominator, error));
    INTEGER(numerator);
    for (size_t index = 0; index < count; index++) {
        table_numerator(numerator, c->values, index);
        table_set_numerator(resized, index, numerator);
    }
    pool old = *c->storage;
    *c->storage = other;
    other = old;
    c->values = resized;
    return KSUB_OK;
}

static ksub_status make_room(collector *c, size_t count, ksub_error *error) {
    int bits = integer_bits(c->largest);
    if (bits <= c->values->bits)
        return KSUB_OK;
    TRY(numerators_check_size(c->values->size, (size_t)bits, error));
    /* Long entries grow by a share, so that the copying stays linear. */
    return resize(c, bits > 512 ? bits + bits / 4 : bits, count, error);
}

static ksub_status grow_denominator(collector *c, mpz_srcptr denominator, size_t index, ksub_error *error) {
    growth *step = VECTOR_PUSH(c->growths, growth);
    mpz_ptr factor = pool_integers(c->factors, 1);
    if (!step || !factor)
        return OUT_OF_MEMORY(error);
    *step = (growth){index, factor};
    INTEGER(before);
    mpz_set(before, c->denominator);
    TRY(denominator_include(c->denominator, denominator, error));
    mpz_divexact(factor, c->denominator, before);
    mpz_mul(c->largest, c->largest, factor);
    return KSUB_OK;
}

static ksub_status collect(collector *c, table_entry_fn entry, void *data, ksub_error *error) {
    RATIONAL(value);
    INTEGER(numerator);
    for (size_t index = 0; index < c->values->size; index++) {
        TRY(entry(value, index, data, error));
        if (!mpz_divisible_p(c->denominator, mpq_denref(value)))
            TRY(grow_denominator(c, mpq_denref(value), index, error));
        denominator_apply(numerator, value, c->denominator);
        if (mpz_cmpabs(numerator, c->largest) > 0)
            mpz_abs(c->largest, numerator);
        TRY(make_room(c, index, error));
        table_set_numerator(c->values, index, numerator);
    }
    return KSUB_OK;
}

static void rescale(collector *c) {
    const growth *steps = c->growths->data;
    INTEGER(factor);
    INTEGER(numerator);
    mpz_set_ui(factor, 1);
    for (size_t step = c->growths->count; step-- > 0;) {
        mpz_mul(factor, factor, steps[step].factor);
        for (size_t index = step ? steps[step - 1].index : 0; index < steps[step].index; index++) {
            table_numerator(numerator, c->values, index);
            mpz_mul(numerator, numerator, factor);
            table_set_numerator(c->values, index, numerator);
        }
    }
    mpz_set(c->values->denominator, c->denominator);
}

static void release_storage(void *storage) {
    pool_release(storage);
}

ksub_status table_collect(table **out, pool *memory, int n, int k, table_entry_fn entry, void *data,
                          ksub_error *error) {
    SCOPED_POOL(factors);
    SCOPED_VECTOR(growths);
    INTEGER(denominator);
    INTEGER(largest);
    mpz_set_ui(denominator, 1);
    collector c = {NULL, POOL_ARRAY(memory, pool, 1), denominator, largest, &growths, &factors};
    if (!c.storage || !pool_adopt(memory, c.storage, release_storage))
        return OUT_OF_MEMORY(error);
    TRY(table_new(&c.values, c.storage, n, k, 0, denominator, error));
    TRY(collect(&c, entry, data, error));
    rescale(&c);
    TRY(resize(&c, integer_bits(largest), c.values->size, error));
    *out = c.values;
    return KSUB_OK;
}
