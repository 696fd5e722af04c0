/* The estimators against the literal gradient. Whole distributions are compared exactly. Single seeded runs
 * are judged at a false-alarm rate of 2^-FALSE_ALARM_BITS, on draws that the fuzzer cannot steer. */
#include "extension/sampled/draw.h"
#include "extension/source.h"
#include "kit/model.h"
#include "support/literal.h"

const char harness_name[] = "sampled";

enum { MOST_BRANCHES = 300, PICKS = 1000 };

typedef struct {
    const model *m;
    const matrix *x;
    const bool *wanted;
    sampling settings;
    gradient_source *source;
    /* Each is the gradient, and F in `values`. */
    matrix *truth, *last, *mean;
    mpq_ptr values, failure, miss_chance;
    bool missed;
} study;

enum { TRUE_VALUE, LAST_VALUE, MEAN_VALUE };

static study study_new(const model *m, const matrix *x, estimator method, long samples) {
    fuzz_case *input = m->input;
    study s = {.m = m, .x = x, .wanted = model_some_items(m), .values = case_rationals(input, 5)};
    s.failure = s.values + 3;
    s.miss_chance = s.values + 4;
    s.truth = case_matrix(input, m->n, m->k);
    s.last = case_matrix(input, m->n, m->k);
    s.mean = case_matrix(input, m->n, m->k);
    literal_gradient(s.truth, m->values, x);
    literal_value(s.values + TRUE_VALUE, m->values, x);
    mpq_set_ui(s.failure, 1, CASE_PICK(input, unsigned, 2, 10, 1000));
    int knowledge = case_between(input, 0, 2); /* the properties, the table, or both */
    s.settings =
        (sampling){.method = method,
                   .samples = samples,
                   .failure = s.failure,
                   .k_submodular = knowledge != 1,
                   .monotone = knowledge != 1 && (m->problem->f->monotone || literal_monotone(m->values)),
                   .values = knowledge ? m->values : NULL,
                   .threads = 1};
    return s;
}

static void show_command(const study *s, uint64_t seed) {
    case_command("eval", s->x, "--engine sampled --estimator %s --samples %ld --eta %Qd --seed %lu",
                 s->settings.method == ESTIMATOR_PAPER ? "paper" : "coupled", s->settings.samples, s->failure,
                 seed);
}

static ksub_status estimate(choices *draws, void *data, ksub_error *error) {
    study *s = data;
    SCOPED_POOL(memory);
    gradient_source *source;
    s->settings.draws = draws;
    TRY(source_sampled(&source, &memory, s->m->problem->f, &s->settings, error));
    TRY(source->gradient(s->last, s->values + LAST_VALUE, source, s->x, s->wanted, error));
    s->missed = !is_near(s->values + LAST_VALUE, s->values + TRUE_VALUE, source->value_radius) ||
                !rows_are_near(s->last, s->truth, s->wanted, source->radius);
    return KSUB_OK;
}

static ksub_status weigh(mpq_srcptr probability, void *data, ksub_error *error) {
    (void)error;
    study *s = data;
    rational_add_product(s->values + MEAN_VALUE, probability, s->values + LAST_VALUE);
    for (int pair = 0; pair < s->m->n * s->m->k; pair++)
        rational_add_product(s->mean->entries + pair, probability, s->last->entries + pair);
    if (s->missed)
        mpq_add(s->miss_chance, s->miss_chance, probability);
    return KSUB_OK;
}

static void judge_distribution(const study *s) {
    expect_equal(s->values + MEAN_VALUE, s->values + TRUE_VALUE, "the mean estimate of F");
    expect_rows(s->mean, s->truth, s->wanted, "the mean estimate");
    EXPECT(mpq_cmp(s->miss_chance, s->failure) <= 0, "the radii miss with probability %Qd, not at most %Qd",
           s->miss_chance, s->failure);
}

static bool walk_every_branch(fuzz_case *input) {
    bool paper = case_one_in(input, 4);
    model *m = paper ? model_of_shape(input, case_between(input, 1, 2), 1) : model_new(input, 27);
    model_valid_function(m);
    model_build(m);
    const matrix *x = model_point(m);
    long samples = paper || m->size > 9 ? 1 : case_between(input, 1, 2);
    study s = study_new(m, x, paper ? ESTIMATOR_PAPER : ESTIMATOR_COUPLED, samples);
    show_command(&s, 1);
    MUST(choices_walk(&(walk_routine){estimate, weigh, &s, MOST_BRANCHES}, &tap_error));
    judge_distribution(&s);
    return true;
}

/* Between two outcomes: the later one `heads` times, and then the earlier. */
typedef struct {
    choices source;
    long heads;
} rigged_coin;

static int toss(choices *source, mpq_srcptr weights, int count) {
    bool head = ((rigged_coin *)source)->heads-- > 0;
    int branch = head ? count - 1 : 0;
    while (!mpq_sgn(weights + branch))
        branch += head ? -1 : 1;
    return branch;
}

/* With one coin in the point, only the number of heads matters, so long runs have an exact distribution. */
static bool count_heads(fuzz_case *input) {
    model *m = model_new(input, 9);
    model_valid_table(m);
    model_build(m);
    int labels[MODEL_ITEMS], item = case_between(input, 0, m->n - 1);
    int sides = CASE_PICK(input, int, 2, 2, 3, 16);
    matrix *x = case_matrix(input, m->n, m->k);
    model_solution(labels, m);
    labels[item] = 0;
    point_set_labels(x, labels);
    mpq_set_si(matrix_at(x, item, case_between(input, 0, m->k - 1)), 1, (unsigned long)sides);
    study s = study_new(m, x, ESTIMATOR_COUPLED, CASE_PICK(input, long, 6, 12, 20, 20, 64));
    show_command(&s, 1);
    RATIONAL(probability);
    mpq_set_ui(probability, 1, 1);
    for (long sample = 0; sample < s.settings.samples; sample++)
        rational_scale(probability, probability, sides - 1, sides);
    for (long heads = 0; heads <= s.settings.samples; heads++) {
        rigged_coin coin = {{.pick = toss}, heads};
        MUST(estimate(&coin.source, &s, &tap_error));
        MUST(weigh(probability, &s, &tap_error));
        rational_scale(probability, probability, s.settings.samples - heads, (heads + 1) * (sides - 1));
    }
    judge_distribution(&s);
    return true;
}

static bool run_seeded(fuzz_case *input) {
    bool paper = case_one_in(input, 4);
    model *m = model_new(input, paper ? 27 : 81);
    model_valid_function(m);
    model_build(m);
    const matrix *x = model_point(m);
    long samples = paper ? CASE_PICK(input, long, 1, 30, 300) : CASE_PICK(input, long, 1, 100, 700, 3000);
    study s = study_new(m, x, paper ? ESTIMATOR_PAPER : ESTIMATOR_COUPLED, samples);
    mpq_set_ui(s.failure, 1, 1);
    mpq_div_2exp(s.failure, s.failure, FALSE_ALARM_BITS);
    show_command(&s, case_seed(input));
    rng generator = rng_seeded(case_seed(input), 0);
    choices draws = choices_seeded(&generator);
    MUST(estimate(&draws, &s, &tap_error));
    EXPECT(!s.missed, "a seeded estimate from %ld samples is outside its radius", samples);
    return true;
}

/* The label that a row draws if the generator's next word is this one, or -1 if it draws again. */
static int label_of_word(const lottery *odds, uint64_t word) {
    const uint64_t ninth = 0x8e38e38e38e38e39U, fifth = 0xcccccccccccccccdU; /* modulo 2^64 */
    uint64_t turned = word * ninth;
    rng generator = {{1, (turned >> 7 | turned << 57) * fifth, 2, 3}}, once = generator;
    EXPECT(rng_next(&once) == word, "the harness does not know the generator");
    choices draws = choices_seeded(&generator);
    int label = 0;
    lottery_draw(&label, odds, -1, &draws);
    return rng_next(&generator) == rng_next(&once) ? label : -1;
}

/* The words that draw a label up to this one come first; bisection counts them. */
static void count_words(mpq_ptr out, const lottery *odds, int most_label) {
    uint128 low = 0, high = (uint128)1 << 64;
    while (low < high) {
        uint128 middle = (low + high) / 2;
        int label = label_of_word(odds, (uint64_t)middle);
        if (label >= 0 && label <= most_label)
            low = middle + 1;
        else
            high = middle;
    }
    mpq_set_ui(out, 0, 1);
    integer_set_wide(mpq_numref(out), (int128)low);
}

/* By Hoeffding's inequality, a count strays this far with probability below 2^-FALSE_ALARM_BITS / 16. */
static void judge_picks(const lottery *odds, choices *draws) {
    int counts[MODEL_ITEMS] = {0};
    for (int pick = 0; pick < PICKS; pick++)
        counts[choices_pick(draws, odds->weights, odds->k + 1)]++;
    for (int label = 0; label <= odds->k; label++) {
        double gap = counts[label] - PICKS * mpq_get_d(odds->weights + label);
        EXPECT(2 * gap * gap / PICKS <= 0.7 * (FALSE_ALARM_BITS + 5) &&
                   (mpq_sgn(odds->weights + label) || !counts[label]),
               "a branch of probability %Qd came %d times in %d", odds->weights + label, counts[label],
               PICKS);
    }
}

/* A walk never enters the seeded generator's own ways to draw a label. */
static bool audit_draws(fuzz_case *input) {
    model *m = model_of_shape(input, 1, case_between(input, 1, 4));
    model_build(m);
    const matrix *x = model_point(m);
    case_command("round", x, "--seed %lu", case_seed(input));
    lottery odds;
    MUST(lottery_new(&odds, input->memory, x, &tap_error));
    if (!odds.random_count)
        return false;
    rng generator = rng_seeded(case_seed(input), 0);
    choices draws = choices_seeded(&generator);
    if (!odds.limits[m->k] || case_one_in(input, 3)) {
        judge_picks(&odds, &draws);
        return true;
    }
    mpq_ptr words = case_rationals(input, m->k + 1);
    RATIONAL(share);
    for (int label = 0; label <= m->k; label++)
        count_words(words + label, &odds, label);
    for (int label = 1; label <= m->k; label++) {
        mpq_sub(share, words + label, words + label - 1);
        mpq_div(share, share, words + m->k);
        expect_equal(share, matrix_at(x, 0, label - 1), "the share of words that draw a label");
    }
    return true;
}

void harness_run(fuzz_case *input) {
    typedef bool (*comparison)(fuzz_case * input);
    input->reached = CASE_PICK(input, comparison, walk_every_branch, run_seeded, count_heads,
                               walk_every_branch, run_seeded, count_heads, audit_draws)(input);
}
