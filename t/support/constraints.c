#include "support/constraints.h"

#include "base/number.h"
#include "model/generate/generate.h"
#include "model/packing.h"
#include "support/objectives.h"
#include "support/tap.h"
#include <string.h>

ksub_status constraint_parse(constraint *out, pool *memory, const char *json, int n, int k,
                             ksub_error *error) {
    SCOPED_POOL(scratch);
    char *quoted = pool_string(&scratch, json);
    for (char *at = quoted; (at = strchr(at, '\''));)
        *at = '"';
    return constraint_read(out, memory, description_parsed(&scratch, quoted), n, k, error);
}

constraint constraint_written(pool *memory, const char *json, int n) {
    constraint rule;
    MUST(constraint_parse(&rule, memory, json, n, 2, &tap_error));
    return rule;
}

constraint constraint_drawn(pool *memory, const char *type, int n, int size, rng *generator) {
    SCOPED_POOL(scratch);
    doc *description;
    constraint rule;
    MUST(generate_constraint(&description, &scratch, type, n, 2, size, generator, &tap_error));
    MUST(constraint_read(&rule, memory, description, n, 2, &tap_error));
    return rule;
}

static int all_fit(const int *items, int count, void *set) {
    packing_clear(set);
    for (int i = 0; i < count; i++) {
        if (!packing_fits(set, items[i], 1))
            return 0;
        packing_add(set, items[i], 1);
    }
    return 1;
}

constraint constraint_disguised(pool *memory, const constraint *matroid) {
    packing *set;
    constraint rule;
    MUST(packing_new(&set, memory, matroid, 1, matroid->n, &tap_error));
    MUST(constraint_from_callback(&rule, memory, matroid->n, matroid->k, all_fit, set, &tap_error));
    return rule;
}

mpq_ptr rationals_written(pool *memory, const char *numbers) {
    mpq_ptr values = pool_rationals(memory, (int)strlen(numbers));
    for (mpq_ptr next = values; *numbers; numbers += strspn(numbers, " ")) {
        size_t length = strcspn(numbers, " ");
        MUST(rational_parse(next++, numbers, length, &tap_error));
        numbers += length;
    }
    return values;
}

bool rationals_equal(mpq_srcptr a, mpq_srcptr b, int count) {
    for (int i = 0; i < count; i++)
        if (!mpq_equal(a + i, b + i))
            return false;
    return true;
}

void weights_draw(mpq_ptr weights, int n, rng *generator) {
    enum { TIES, FRACTIONS, LAST_BIT, EXTREME } style = rng_between(generator, TIES, EXTREME);
    for (mpq_ptr weight = weights; weight < weights + n; weight++) {
        int small = rng_between(generator, -1, 3);
        mpq_set_si(weight, small, 1);
        if (style == FRACTIONS)
            rational_set_fraction(weight, 20 * small + rng_between(generator, 0, 19), small + 3);
        if (style == LAST_BIT) {
            mpq_div_2exp(weight, weight, 200);
            rational_add_long(weight, weight, 1);
        }
        if (style == EXTREME) {
            mpq_mul_2exp(weight, weight, 1500 * rng_below(generator, 3));
            mpq_div_2exp(weight, weight, 1500);
        }
    }
}
