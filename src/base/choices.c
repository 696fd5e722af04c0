#include "base/choices.h"

#include "base/number.h"

bool choices_flip(choices *source, mpq_srcptr probability) {
    if (mpq_sgn(probability) == 0 || rational_compare_long(probability, 1) == 0)
        return mpq_sgn(probability) != 0;
    RATIONAL(complement);
    rational_complement(complement, probability);
    const __mpq_struct weights[2] = {*complement, *probability}; /* read-only views */
    return choices_pick(source, weights, 2) == 1;
}

static int pick_seeded(choices *source, mpq_srcptr weights, int count) {
    INTEGER(common);
    RATIONAL(left);
    denominator_common(common, weights, count);
    for (int branch = 0; branch < count; branch++)
        mpq_add(left, left, weights + branch);
    INTEGER(tickets);
    INTEGER(drawn);
    denominator_apply(tickets, left, common);
    rng_integer_below(drawn, source->generator, tickets);
    rational_set_quotient(left, drawn, common);
    int branch = 0;
    while (mpq_cmp(left, weights + branch) >= 0)
        mpq_sub(left, left, weights + branch++);
    return branch;
}

choices choices_seeded(rng *generator) {
    return (choices){.pick = pick_seeded, .generator = generator};
}

static int pick_from_bytes(choices *source, mpq_srcptr weights, int count) {
    byte_choices *input = (byte_choices *)source;
    int branch = 0;
    if (input->left) {
        input->left--;
        branch = *input->bytes++ % count;
    }
    while (!mpq_sgn(weights + branch))
        branch = (branch + 1) % count;
    return branch;
}

byte_choices choices_from_bytes(const uint8_t *bytes, size_t size) {
    return (byte_choices){{.pick = pick_from_bytes}, bytes, size};
}
