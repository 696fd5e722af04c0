/* The priced upper bound against the optimum by enumeration. */
#include "extension/fixture.h"

typedef struct {
    int n, rank;
} cardinality;

static ksub_status take_heaviest(mpq_ptr masses, mpq_srcptr weights, void *data, ksub_error *error) {
    (void)error;
    const cardinality *limit = data;
    for (int item = 0; item < limit->n; item++) {
        int ahead = 0;
        for (int other = 0; other < limit->n; other++)
            ahead += mpq_cmp(weights + other, weights + item) >= (other >= item);
        mpq_set_ui(masses + item, ahead < limit->rank && mpq_sgn(weights + item) > 0, 1);
    }
    return KSUB_OK;
}

static void set_optimum(mpq_ptr out, const table *values, int rank) {
    RATIONAL(value);
    for (size_t index = 0; index < values->size; index++) {
        int labels[8], size = 0;
        table_labels(labels, values, index);
        for (int item = 0; item < values->n; item++)
            size += labels[item] != 0;
        table_value(value, values, index);
        if (size <= rank)
            rational_keep_max(out, value);
    }
}

static void test_upper_bound(int kind, rng *generator) {
    int rounds = tap_rounds(60), valid = 0, tight = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        RATIONAL(optimum);
        RATIONAL(zero);
        RATIONAL(bound);
        cardinality limit = {rng_between(generator, 1, 6), round % 5};
        int k = rng_between(generator, 1, 2);
        const objective *f =
            objective_described(&memory, describe(&memory, kind, limit.n, k, generator), limit.n, k);
        set_optimum(optimum, table_of(&memory, f), limit.rank);
        bound_search search = {take_heaviest, &limit, round % 2 ? optimum : zero, 200};
        MUST(closed_upper_bound(bound, doubles_of(&memory, f, 1), &search, &tap_error));
        valid += mpq_cmp(bound, optimum) >= 0;
        tight += mpq_equal(bound, optimum);
    }
    bool priced = kind != 1 && kind != KINDS;
    tap_ok(valid == rounds && (!priced || tight > rounds / 2),
           "%s: %d of %d upper bounds hold, %d with equality", kind < KINDS ? kinds[kind] : "sum", valid,
           rounds, tight);
}

int main(void) {
    rng generator = tap_rng();
    for (int kind = 0; kind <= KINDS; kind++)
        test_upper_bound(kind, &generator);
    return tap_done();
}
