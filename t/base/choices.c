#include "base/choices.h"
#include "base/number.h"
#include "base/pool.h"
#include "support/tap.h"

enum { FLIPS = 12 };

/* Counts the heads of FLIPS coins that fall heads a third of the time. */
typedef struct {
    bool merging;
    int heads, runs;
    mpq_ptr distribution;
} coins;

static ksub_status flip_coins(choices *source, void *data, ksub_error *error) {
    (void)error;
    coins *game = data;
    RATIONAL(third);
    mpq_set_ui(third, 1, 3);
    game->heads = 0;
    game->runs++;
    for (int i = 0; i < FLIPS; i++) {
        game->heads += choices_flip(source, third);
        if (game->merging)
            choices_checkpoint(source, &game->heads, sizeof game->heads);
    }
    return KSUB_OK;
}

static ksub_status tally(mpq_srcptr probability, void *data, ksub_error *error) {
    (void)error;
    coins *game = data;
    mpq_add(game->distribution + game->heads, game->distribution + game->heads, probability);
    return KSUB_OK;
}

static bool is_binomial(mpq_srcptr distribution) {
    RATIONAL(expected);
    for (unsigned heads = 0; heads <= FLIPS; heads++) {
        mpz_bin_uiui(mpq_numref(expected), FLIPS, heads);
        mpz_mul_2exp(mpq_numref(expected), mpq_numref(expected), FLIPS - heads);
        mpz_ui_pow_ui(mpq_denref(expected), 3, FLIPS);
        mpq_canonicalize(expected);
        if (!mpq_equal(expected, distribution + heads))
            return false;
    }
    return true;
}

static void test_walk(void) {
    SCOPED_POOL(memory);
    coins plain = {.distribution = pool_rationals(&memory, FLIPS + 1)};
    coins merged = {.merging = true, .distribution = pool_rationals(&memory, FLIPS + 1)};
    MUST(choices_walk(&(walk_routine){flip_coins, tally, &plain, 1 << FLIPS}, &tap_error));
    MUST(choices_walk(&(walk_routine){flip_coins, tally, &merged, 1 << FLIPS}, &tap_error));
    tap_ok(is_binomial(plain.distribution) && plain.runs == 1 << FLIPS, "a walk takes every branch once");
    tap_ok(is_binomial(merged.distribution) && merged.runs < 200, "checkpoints merge branches, exactly");
    tap_refused(choices_walk(&(walk_routine){flip_coins, tally, &plain, 100}, &tap_error), &tap_error,
                KSUB_PAST_LIMIT, "100 branches", "a walk stops at its limit");
}

static void test_seeded_and_bytes(rng *generator) {
    SCOPED_POOL(memory);
    mpq_ptr weights = pool_rationals(&memory, 4);
    mpq_set_str(weights + 1, "100000000000000000000000001/300000000000000000000000000", 10);
    mpq_set_ui(weights + 3, 1, 1);
    choices seeded = choices_seeded(generator);
    int counts[4] = {0};
    for (int i = 0; i < 40000; i++)
        counts[choices_pick(&seeded, weights, 4)]++;
    /* The standard deviation is 87. */
    tap_ok(!counts[0] && !counts[2] && counts[1] > 9400 && counts[1] < 10600,
           "seeded picks follow the weights");

    byte_choices bytes = choices_from_bytes((const uint8_t[]){2, 4}, 2);
    int first = choices_pick(&bytes.source, weights, 4), second = choices_pick(&bytes.source, weights, 4);
    tap_ok(first == 3 && second == 1 && choices_pick(&bytes.source, weights, 4) == 1,
           "bytes pick only possible branches, also after they run out");
}

int main(void) {
    rng generator = tap_rng();
    test_walk();
    test_seeded_and_bytes(&generator);
    return tap_done();
}
