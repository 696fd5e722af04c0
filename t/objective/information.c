/* The rounded kinds: known values, the error of the logarithm, and large sets of features. */
#include "model/objective/information.h"
#include "base/text.h"
#include "model/cursor.h"
#include "model/generate/generate.h"
#include "support/objectives.h"
#include "support/tap.h"
#include <mpfr.h>

static bool logarithm_is_close(const log_table *logs, uint64_t p) {
    INTEGER(term);
    integer_set_wide(term, fixed_entropy_term(logs, p));
    mpfr_t error;
    mpfr_init2(error, 256);
    mpfr_set_ui_2exp(error, p, -PROBABILITY_BITS, MPFR_RNDN);
    mpfr_log2(error, error, MPFR_RNDN);
    mpfr_mul_ui(error, error, p, MPFR_RNDN);
    mpfr_mul_2si(error, error, LOGARITHM_BITS, MPFR_RNDN);
    mpfr_add_z(error, error, term, MPFR_RNDN);
    mpfr_div_2si(error, error, LOGARITHM_BITS - 48, MPFR_RNDN);
    bool close = mpfr_cmpabs_ui(error, p) <= 0;
    mpfr_clear(error);
    return close;
}

static void test_logarithm(rng *generator) {
    log_table logs;
    log_table_fill(&logs);
    bool close = fixed_entropy_term(&logs, 0) == 0 && fixed_entropy_term(&logs, PROBABILITY_ONE) == 0;
    for (uint64_t slot = 256; slot <= 512; slot++)
        close &= logarithm_is_close(&logs, slot << 54) && logarithm_is_close(&logs, (slot << 54) - 1);
    for (int round = 0; round < tap_rounds(20000); round++)
        close &= logarithm_is_close(&logs, (rng_next(generator) >> (1 + round % 63)) | 1);
    tap_ok(close, "-p log2 p is within p * 2^-48, at both ends of every slot and at random");
}

static void expect_value(const char *json, int n, int k, const int *labels, const char *expected,
                         const char *name) {
    SCOPED_POOL(memory);
    RATIONAL(value);
    const objective *f = objective_described(&memory, description_parsed(&memory, json), n, k);
    MUST(objective_value(value, f, labels, &tap_error));
    tap_rational(value, expected, name);
}

static void test_known_values(void) {
    const char *sensors =
        "{\"type\": \"entropy\", \"bin_widths\": [0.1, \"1/3\"], \"readings\": ["
        "[[0.3, 0.39, 0.29, 0.2], [0, 0, 0, 0.3]], [[-0.01, 0, -0.1, 0.09], [0, 1, 1, 1]]]}";
    expect_value(sensors, 2, 2, (int[]){0, 0}, "0", "no sensors, no entropy");
    expect_value(sensors, 2, 2, (int[]){2, 0}, "0", "one bin, no entropy");
    expect_value(sensors, 2, 2, (int[]){1, 0}, "1", "0.3 lies in bin 3 of width 0.1");
    expect_value(sensors, 2, 2, (int[]){1, 1}, "2", "negative readings round down");
    /* 1/4 * 2 and the multiple of 2^-40 nearest to 3/4 log2(4/3). */
    expect_value(sensors, 2, 2, (int[]){0, 2}, "892009731203/1099511627776",
                 "each term is rounded to the grid");
    const char *columns = "{\"type\": \"features\", \"features\": [[0, 0, 1, 1], [0, 1, 0, 1], [7, 7, 7, 7]],"
                          "\"targets\": [[5, 5, 2, 2], [0, 1, 1, 0]]}";
    expect_value(columns, 3, 2, (int[]){0, 0, 0}, "0", "no features, no information");
    expect_value(columns, 3, 2, (int[]){1, 1, 1}, "1", "a copy of the target gives its one bit");
    expect_value(columns, 3, 2, (int[]){2, 2, 2}, "0", "naive Bayes cannot see an exclusive or");
}

static void test_many_features(rng *generator) {
    enum { FEATURES = 40 };
    SCOPED_POOL(memory);
    doc *description;
    MUST(generate_objective(&description, &memory, "features", FEATURES, 1, true, generator, &tap_error));
    const objective *f = objective_described(&memory, description, FEATURES, 1);
    int labels[FEATURES] = {1, 1, 1, 1, 1, 1, 1};
    RATIONAL(value);
    RATIONAL(plain);
    MUST(objective_value(value, f, labels, &tap_error));
    plain_objective_value(plain, description, FEATURES, 1, labels);
    mpq_sub(value, value, plain);
    mpq_abs(value, value);
    tap_ok(mpq_cmp_ui(value, 1, 1UL << 39) < 0 && mpq_cmp_ui(f->radius, 1, 1000000) < 0,
           "seven of forty features: the value is right and the radius small");
    for (int item = 0; item < FEATURES; item++)
        labels[item] = 1;
    ksub_error error;
    tap_refused(objective_value(value, f, labels, &error), &error, KSUB_PAST_LIMIT, "joint outcomes",
                "all forty are refused");
    cursor *position;
    MUST(cursor_new(&position, &memory, f, &tap_error));
    MUST(cursor_move_to(position, labels, &tap_error));
    tap_refused(cursor_gain(value, position, 3, 1, &error), &error, KSUB_PAST_LIMIT, "joint outcomes",
                "so is a gain among them");
    MUST(cursor_move_to(position, (int[FEATURES]){0}, &tap_error));
    MUST(cursor_value(value, position, &tap_error));
    tap_rational(value, "0", "and the cursor is still good");
}

static void test_costs(void) {
    enum { FEATURES = 20 };
    SCOPED_POOL(memory);
    SCOPED_TEXT(json);
    text_printf(&json, "{\"type\": \"sum\", \"terms\": [{\"type\": \"features\", \"targets\": [[0, 1], [0, "
                       "1]], \"features\": [");
    for (int item = 0; item < FEATURES; item++)
        text_printf(&json, "%s[0, 1]", item ? ", " : "");
    text_printf(&json, "]}]}");
    const objective *f =
        objective_described(&memory, description_parsed(&memory, text_string(&json)), FEATURES, 2);
    int labels[FEATURES] = {0};
    const objective *few = objective_costed_near(&memory, f, labels, 2);
    const objective *many = objective_costed_near(&memory, f, labels, FEATURES);
    for (int item = 0; item < FEATURES; item++)
        labels[item] = 1;
    const objective *lopsided = objective_costed_near(&memory, f, labels, FEATURES);
    tap_ok(few->gains_cost < f->gains_cost && f->gains_cost < many->gains_cost,
           "the counted cost of features follows the size of the feasible sets");
    tap_ok(lopsided->value_cost > 1U << FEATURES && lopsided->gains_cost > FEATURES << FEATURES &&
               many->value_cost < 1U << FEATURES,
           "and covers the outcomes of a target that gets them all");
}

/* More sets than a cursor remembers. */
static void test_forgetting(rng *generator) {
    enum { FEATURES = 800 };
    SCOPED_POOL(memory);
    doc *description;
    cursor *position;
    MUST(generate_objective(&description, &memory, "features", FEATURES, 1, true, generator, &tap_error));
    const objective *f = objective_described(&memory, description, FEATURES, 1);
    int64_t(*gains)[FEATURES] = pool_zeroed(&memory, FEATURES, sizeof *gains);
    MUST(cursor_new(&position, &memory, f, &tap_error));
    bool symmetric = true;
    for (int item = 0; item < FEATURES; item++) {
        MUST(cursor_set(position, item, 1, &tap_error));
        MUST(cursor_gains_words(gains[item], position, &tap_error));
        MUST(cursor_set(position, item, 0, &tap_error));
        for (int other = 0; other < item; other++)
            symmetric &= gains[item][item] + gains[item][other] == gains[other][other] + gains[other][item];
    }
    tap_ok(symmetric, "all pairs of %d features have the same value in either order", FEATURES);
}

int main(void) {
    rng generator = tap_rng();
    test_logarithm(&generator);
    test_known_values();
    test_many_features(&generator);
    test_costs();
    test_forgetting(&generator);
    return tap_done();
}
