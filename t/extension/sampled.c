/* Seeded runs of the sampled engine: radii, threads, the two number paths, and false assumptions. */
#include "extension/fixture.h"
#include "extension/sampled/ranges.h"
#include <math.h>

typedef struct {
    gradient_source *source;
    answer got;
    ksub_status status;
    ksub_error error;
} estimate;

static estimate run(pool *memory, const objective *f, sampling settings, const matrix *x, const bool *wanted,
                    uint64_t seed) {
    RATIONAL(failure);
    mpq_set_ui(failure, 1, 1000000000);
    rng generator = rng_seeded(seed, 0);
    choices draws = choices_seeded(&generator);
    settings.failure = failure;
    settings.draws = &draws;
    estimate out = {.got = answer_new(memory, f->n, f->k)};
    out.status = source_sampled(&out.source, memory, f, &settings, &out.error);
    if (out.status == KSUB_OK)
        out.status = out.source->gradient(out.got.gradient, out.got.value, out.source, x, wanted, &out.error);
    return out;
}

static bool same_estimates(const estimate *a, const estimate *b) {
    return a->status == KSUB_OK && b->status == KSUB_OK && answers_equal(a->got, b->got) &&
           mpq_equal(a->source->radius, b->source->radius) &&
           mpq_equal(a->source->value_radius, b->source->value_radius) &&
           a->source->queries == b->source->queries;
}

static bool within_forecast(const estimate *found, const objective *f, sampling settings) {
    RATIONAL(failure);
    RATIONAL(forecast);
    uint64_t cost;
    mpq_set_ui(failure, 1, 1000000000);
    settings.failure = failure;
    MUST(sampling_forecast(forecast, &cost, f, &settings, &tap_error));
    return mpq_get_d(found->source->radius) * sqrt((double)settings.samples) <=
               mpq_get_d(forecast) * (1 + 1e-12) &&
           cost * (uint64_t)settings.samples == found->source->cost;
}

static void test_radii(const char *type, rng *generator) {
    bool held = true, foreseen = true;
    for (int round = 0; round < tap_rounds(16); round++) {
        SCOPED_POOL(memory);
        int n = rng_between(generator, 1, 4), k = rng_between(generator, 1, 3);
        bool monotone = round & 1, paper = round % 8 >= 6;
        const objective *f = generated(&memory, type, n, k, monotone && strcmp(type, "cut") != 0, generator);
        const table *values = table_of(&memory, f);
        const matrix *x = random_point(&memory, n, k, generator);
        const bool *wanted = random_rows(&memory, n, generator);
        sampling settings = {paper ? ESTIMATOR_PAPER : ESTIMATOR_COUPLED, paper ? 100 : 1500,
                             .k_submodular = round % 3 != 0, .monotone = monotone && literal_monotone(values),
                             .values = round % 3 == 0 ? values : NULL};
        estimate found = run(&memory, f, settings, x, wanted, rng_next(generator));
        if (found.status != KSUB_OK)
            tap_note("%s", found.error.message);
        held &= found.status == KSUB_OK &&
                radii_hold(found.got, literal_answer(&memory, values, x), found.source, wanted);
        foreseen &= found.status == KSUB_OK && within_forecast(&found, f, settings);
    }
    tap_ok(held && foreseen, "%s: the radii hold, and are within the forecast", type);
}

static ksub_status forward(mpq_ptr value, const int *labels, void *data, ksub_error *error) {
    return objective_value(value, data, labels, error);
}

static void test_paths(rng *generator) {
    SCOPED_POOL(memory);
    const objective *f = generated(&memory, "coverage", 12, 3, true, generator);
    objective *callback;
    MUST(objective_from_callback(&callback, &memory, 12, 3, forward, (void *)f, &tap_error));
    matrix *x = matrix_new(&memory, 12, 3);
    literal_random_point(x, 10, false, generator);
    sampling one = {ESTIMATOR_COUPLED, 1000, .k_submodular = true, .monotone = true, .threads = 1};
    estimate words = run(&memory, f, one, x, NULL, 5), rationals = run(&memory, callback, one, x, NULL, 5);
    tap_ok(f->word_denominator && !callback->word_denominator && same_estimates(&words, &rationals),
           "words and rationals give the same estimates, radii and queries");
    estimate other = run(&memory, f, one, x, NULL, 6);
    tap_ok(!answers_equal(words.got, other.got), "another seed gives another estimate");
    tap_ok(words.source->queries == 37 + 1000 * 38, "the queries are the ranges', and each sample's");
}

static void test_threads(const char *name, const char *json, estimator method, long samples) {
    SCOPED_POOL(memory);
    const objective *f = objective_described(&memory, description_parsed(&memory, json), 2, 2);
    const matrix *x = parsed_point(&memory, "[[0.25, \"1/3\"], [0.5, 0.125]]");
    sampling one = {method, samples, .k_submodular = true, .threads = 1}, three = one;
    three.threads = 3;
    estimate a = run(&memory, f, one, x, NULL, 1), b = run(&memory, f, three, x, NULL, 1);
    tap_ok(same_estimates(&a, &b), "%s: three threads give what one does", name);
}

static estimate run_table(pool *memory, const char *values, const char *point, sampling settings,
                          const bool *wanted) {
    const matrix *x = parsed_point(memory, point);
    doc *description = description_parsed(memory, "{\"type\": \"table\"}");
    doc_put(description, "values", description_parsed(memory, values));
    return run(memory, objective_described(memory, description, x->rows, x->columns), settings, x, wanted, 1);
}

static bool is_near(mpq_srcptr radius, double expected) {
    return fabs(mpq_get_d(radius) - expected) <= 1e-12 * expected;
}

static void test_known_radii(void) {
    SCOPED_POOL(memory);
    const char *values = "[0, 2, 5, 6]",
               *half = "[[0.5], [0.5]]"; /* item 0 gains 5 or 4, item 1 gains 2 or 1 */
    sampling few = {ESTIMATOR_COUPLED, 50, .k_submodular = true, .monotone = true}, many = few, paper = few;
    double level = log(6 * 3 * 1e9), per_width = sqrt(level / 100);
    estimate found = run_table(&memory, values, half, few, NULL);
    tap_ok(is_near(found.source->radius, 5 * per_width) &&
               is_near(found.source->value_radius, sqrt(25 + 4) * per_width),
           "few samples get Hoeffding's radius, and the value McDiarmid's");
    found = run_table(&memory, values, half, few, (const bool[]){false, true});
    tap_ok(is_near(found.source->radius, 2 * sqrt(log(6 * 2 * 1e9) / 100)), "only wanted rows count");
    paper.method = ESTIMATOR_PAPER;
    found = run_table(&memory, values, half, paper, NULL);
    tap_ok(is_near(found.source->radius, sqrt(2 * 25) * per_width),
           "the paper's estimator pays for two draws");
    many.samples = 10000;
    found = run_table(&memory, values, "[[0], [0.5]]", many, NULL);
    double share = mpq_get_d(found.got.gradient->entries) - 4, variance = share * (1 - share) * 10000 / 9999;
    tap_ok(is_near(found.source->radius, sqrt(2 * variance * level / 10000) + 7 * 5 * level / (3 * 9999)),
           "many samples get Bernstein's");
    found = run_table(&memory, values, "[[1], [0]]", many, NULL);
    tap_ok(!mpq_sgn(found.source->radius) && !mpq_sgn(found.source->value_radius) &&
               found.source->queries < 10,
           "a vertex takes one sample and has no radius");
    found = run_table(&memory, values, "[[1], [0.5]]", few, (const bool[]){false, true});
    tap_ok(!mpq_sgn(found.source->radius), "nor has the only random row");
}

static void test_ranges(const char *json, int n, int k, bool monotone, const char *low, const char *high) {
    SCOPED_POOL(memory);
    RATIONAL(defect);
    mpq_set_ui(defect, 1, 4);
    gain_ranges ranges;
    sampling settings = {.k_submodular = true, .monotone = monotone, .defect = defect};
    MUST(ranges_new(&ranges, &memory, objective_described(&memory, description_parsed(&memory, json), n, k),
                    &settings, &tap_error));
    tap_ok(matrix_equal(ranges.low, parsed_point(&memory, low)) &&
               matrix_equal(ranges.high, parsed_point(&memory, high)),
           "with a defect of 1/4 the ranges are %s to %s", low, high);
}

static void test_refuted(const char *values, const char *point, bool monotone, const char *words) {
    SCOPED_POOL(memory);
    RATIONAL(defect);
    sampling settings = {ESTIMATOR_COUPLED, 200, .k_submodular = true, .monotone = monotone};
    estimate found = run_table(&memory, values, point, settings, NULL);
    tap_refused(found.status, &found.error, KSUB_REFUTED, words, words);
    mpq_set_ui(defect, 1, 1);
    settings.defect = defect;
    tap_ok(run_table(&memory, values, point, settings, NULL).status == KSUB_OK, "a defect of 1 allows it");
}

static ksub_status fail_on_pairs(mpq_ptr value, const int *labels, void *data, ksub_error *error) {
    (void)data;
    mpq_set_ui(value, 0, 1);
    return labels[0] && labels[1] ? FAIL(error, KSUB_ENVIRONMENT, "the oracle broke") : KSUB_OK;
}

static void test_failures(void) {
    SCOPED_POOL(memory);
    const char *half = "[[0.5], [0.5]]";
    test_refuted("[0, 1, 1, 4]", half, true,
                 "gains 3, which is 2 above the bound 1 (its gain alone), beside (item:label) ");
    test_refuted("[0, 1e30, 1e30, 2000000000000000000000000000001]", half, true, "which is 1 above");
    test_refuted("[0, 1, 1, 0]", half, true, "f is not monotone: item ");
    test_refuted("[0, 3, 1, -2]", "[[0.5, 0, 0]]", false,
                 "below the bound 2 (minus another label's gain alone), alone");
    test_refuted("[0, 1, 1, 3]", half, false, "(its gain beside all other items)");
    objective *f;
    MUST(objective_from_callback(&f, &memory, 2, 1, fail_on_pairs, NULL, &tap_error));
    sampling settings = {ESTIMATOR_COUPLED, 200, .k_submodular = true, .monotone = true};
    estimate found = run(&memory, f, settings, parsed_point(&memory, half), NULL, 1);
    tap_refused(found.status, &found.error, KSUB_ENVIRONMENT, "the oracle broke",
                "an oracle's error is passed on");
    settings.k_submodular = false;
    found = run(&memory, f, settings, parsed_point(&memory, half), NULL, 1);
    tap_refused(found.status, &found.error, KSUB_BAD_INPUT, "or its table", "no radius without a premise");
}

int main(void) {
    rng generator = tap_rng();
    for (int i = 0; generate_objective_types[i]; i++)
        test_radii(generate_objective_types[i], &generator);
    test_paths(&generator);
    const char *cut = "{\"type\": \"cut\", \"edges\": [[0, 1, 3]]}";
    test_threads("coupled", cut, ESTIMATOR_COUPLED, 200001);
    test_threads("paper", cut, ESTIMATOR_PAPER, 200001);
    test_threads("rationals", "{\"type\": \"cut\", \"edges\": [[0, 1, 1e40]]}", ESTIMATOR_COUPLED, 10001);
    test_known_radii();
    const char *linear = "{\"type\": \"linear\", \"weights\": [[5, 7, 2], [1, 9, 4]]}";
    test_ranges(linear, 2, 3, false, "[[-3, -3, -6], [-5, -2, -2]]", "[[6, 8, 3], [2, 10, 5]]");
    test_ranges(linear, 2, 3, true, "[[-0.5, -0.5, -0.5], [-0.5, -0.5, -0.5]]", "[[6, 8, 3], [2, 10, 5]]");
    test_ranges(cut, 2, 1, false, "[[-2.5], [-2.5]]", "[[2.5], [2.5]]");
    test_failures();
    return tap_done();
}
