/* The estimators' distributions, exactly: by walking every branch, and by reading the fast path's odds. */
#include "extension/fixture.h"
#include "extension/sampled/draw.h"
#include "extension/sampled/moments.h"

typedef struct {
    const objective *f;
    sampling settings;
    const matrix *x;
    const bool *wanted;
    bool with_value;
    answer last, mean, truth;
    bool missed;
    mpq_ptr miss_chance;
} walk;

static ksub_status run_estimator(choices *draws, void *data, ksub_error *error) {
    walk *state = data;
    SCOPED_POOL(memory);
    gradient_source *source;
    state->settings.draws = draws;
    TRY(source_sampled(&source, &memory, state->f, &state->settings, error));
    mpq_set(state->last.value, state->truth.value);
    TRY(source->gradient(state->last.gradient, state->with_value ? state->last.value : NULL, source, state->x,
                         state->wanted, error));
    state->missed = !radii_hold(state->last, state->truth, source, state->wanted);
    return KSUB_OK;
}

static ksub_status add_outcome(mpq_srcptr probability, void *data, ksub_error *error) {
    (void)error;
    walk *state = data;
    for (int i = 0; i < state->f->n * state->f->k; i++)
        rational_add_product(state->mean.gradient->entries + i, probability,
                             state->last.gradient->entries + i);
    rational_add_product(state->mean.value, probability, state->last.value);
    if (state->missed)
        mpq_add(state->miss_chance, state->miss_chance, probability);
    return KSUB_OK;
}

/* Whether the mean of the wanted rows is the gradient, and the radii miss no more often than promised. */
static bool walk_is_right(walk *state, pool *memory) {
    int n = state->f->n, k = state->f->k;
    state->last = answer_new(memory, n, k);
    state->mean = answer_new(memory, n, k);
    state->truth = literal_answer(memory, table_of(memory, state->f), state->x);
    state->miss_chance = pool_rationals(memory, 1);
    MUST(choices_walk(&(walk_routine){run_estimator, add_outcome, state, 100000}, &tap_error));
    RATIONAL(zero);
    return radii_hold(state->mean, state->truth, &(gradient_source){.radius = zero, .value_radius = zero},
                      state->wanted) &&
           mpq_cmp(state->miss_chance, state->settings.failure) <= 0;
}

static bool random_walk_is_right(estimator method, mpq_srcptr failure, rng *generator) {
    SCOPED_POOL(memory);
    const int bits[] = {10, 59, 100};
    bool paper = method == ESTIMATOR_PAPER;
    int n = rng_between(generator, 1, 3), k = rng_between(generator, 1, paper ? 4 - n : 3);
    const table *values = literal_random_table(&memory, n, k, bits[rng_below(generator, 3)], generator);
    objective *f;
    MUST(objective_from_table(&f, &memory, values, &tap_error));
    bool wanted[3] = {false};
    wanted[rng_below(generator, (uint64_t)n)] = true;
    walk state = {.f = f,
                  .settings = {method, paper || n == 3 ? 1 : 2, failure, .values = values, .threads = 2},
                  .x = random_point(&memory, n, k, generator),
                  .wanted = paper && n > 1 ? wanted : NULL,
                  .with_value = true};
    return walk_is_right(&state, &memory);
}

static void test_walks(rng *generator) {
    RATIONAL(failure);
    mpq_set_ui(failure, 1, 2);
    bool coupled = true, paper = true;
    for (int round = 0; round < tap_rounds(100); round++) {
        coupled &= random_walk_is_right(ESTIMATOR_COUPLED, failure, generator);
        paper &= random_walk_is_right(ESTIMATOR_PAPER, failure, generator);
    }
    tap_ok(coupled, "over every branch the coupled estimator gives exactly F and its gradient");
    tap_ok(paper, "and so does the paper's");
}

static void test_radius_can_miss(void) {
    SCOPED_POOL(memory);
    RATIONAL(failure);
    mpq_set_ui(failure, 1, 2);
    walk state = {
        .f = objective_described(
            &memory, description_parsed(&memory, "{\"type\":\"table\",\"values\":[0,1,1,1]}"), 2, 1),
        .settings = {ESTIMATOR_COUPLED, 10, failure, .k_submodular = true, .monotone = true},
        .x = parsed_point(&memory, "[[0], [0.5]]")};
    tap_ok(walk_is_right(&state, &memory), "ten fair coins miss their radius no more often than promised");
    /* The radius is sqrt(ln 36 / 20) = 0.42, so only ten equal coins miss. */
    tap_rational(state.miss_chance, "1/512", "but they do miss it");
}

static bool limits_are_exact(const lottery *odds, int *fast_rows) {
    RATIONAL(share);
    for (int row = 0; row < odds->random_count; row++) {
        const uint64_t *limits = odds->limits + row * (odds->k + 1);
        *fast_rows += limits[odds->k] > 0;
        for (int label = 0; limits[odds->k] && label <= odds->k; label++) {
            mpq_set_ui(share, limits[label] - (label ? limits[label - 1] : 0), limits[odds->k]);
            mpq_canonicalize(share);
            if (!mpq_equal(share, odds->weights + row * (odds->k + 1) + label))
                return false;
        }
    }
    return true;
}

static void test_limits(rng *generator) {
    bool exact = true;
    int rows = 0, fast_rows = 0;
    for (int round = 0; round < tap_rounds(200); round++) {
        SCOPED_POOL(memory);
        lottery odds;
        MUST(lottery_new(&odds, &memory, random_point(&memory, 6, 1 + round % 4, generator), &tap_error));
        exact &= limits_are_exact(&odds, &fast_rows);
        rows += odds.random_count;
    }
    tap_ok(exact, "the words that draw a label are exactly its share");
    tap_ok(fast_rows > rows / 4 && fast_rows < rows, "%d of %d rows were short enough for words", fast_rows,
           rows);
}

static void test_moments(void) {
    SCOPED_POOL(memory);
    INTEGER(seven);
    RATIONAL(number);
    RATIONAL(expected);
    mpz_set_ui(seven, 7);
    moments halves[2];
    MUST(moments_new(halves, &memory, 1, seven) && moments_new(halves + 1, &memory, 1, seven)
             ? KSUB_OK
             : KSUB_ENVIRONMENT);
    const int64_t large = (1L << 61) - 1;
    for (int i = 0; i < 500; i++) {
        moments_add_word(halves, 0, large);
        moments_add_word(halves + 1, 0, -large);
    }
    moments_merge(halves, halves + 1);
    moments_largest_variance(number, halves, 1, NULL, 1000);
    rational_set_fraction(expected, large, 7);
    mpq_mul(expected, expected, expected);
    rational_scale(expected, expected, 1000, 999);
    tap_ok(mpq_equal(number, expected), "squares that overflow 128 bits keep their carries");
}

int main(void) {
    rng generator = tap_rng();
    test_walks(&generator);
    test_radius_can_miss();
    test_limits(&generator);
    test_moments();
    return tap_done();
}
