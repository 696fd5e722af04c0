/* The samples of an influence objective. */
#include "model/objective/coverage.h"
#include "support/objectives.h"
#include "support/tap.h"
#include <string.h>

static const objective *drawn_with(pool *memory, const char *json, int n, int k, const char *threads) {
    ksub_options *options;
    objective *f;
    MUST(ksub_options_new(&options, &tap_error));
    MUST(ksub_options_set(options, "threads", threads, &tap_error));
    MUST(objective_read(&f, memory, description_parsed(memory, json), n, k, options, &tap_error));
    ksub_options_free(options);
    return f;
}

/* A sample is 0 or 1, so by Hoeffding 200,000 of them miss 4 nodes' spread by 0.04 with a chance below e^-39.
 */
static void test_mean(const char *directed, rng *generator) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(json);
    text_printf(
        &json,
        "{\"type\": \"influence\", \"nodes\": 4, \"candidates\": [2, 0], \"samples\": 200000, \"seed\": %lu,"
        "\"directed\": %s, \"edges\": [[0, 1, \"1/3\", 0.9], [1, 3, 0.5], [2, 1, 0.7, 0.1], [1, 3, 0.25]]}",
        rng_next(generator), directed);
    const doc *description = description_parsed(&memory, text_string(&json));
    const objective *f = objective_described(&memory, description, 2, 2);
    RATIONAL(value);
    RATIONAL(truth);
    bool close = true;
    for (int index = 0; index < 9; index++) {
        int labels[] = {index / 3, index % 3};
        MUST(objective_value(value, f, labels, &tap_error));
        plain_objective_value(truth, description, 2, 2, labels);
        mpq_sub(value, value, truth);
        mpq_abs(value, value);
        close &= mpq_cmp_ui(value, 4, 100) < 0;
    }
    tap_ok(close, "directed %s: the average is near the true spread", directed);
    tap_ok(objective_as_coverage(f)->weights.count < 16, "equal samples are merged");
}

static bool same_samples(const objective *f, const objective *g) {
    const coverage_data *a = objective_as_coverage(f), *b = objective_as_coverage(g);
    size_t count = a->weights.count;
    return count == b->weights.count &&
           !memcmp(a->weights.words, b->weights.words, count * sizeof(int64_t)) &&
           !memcmp(a->coverers.starts, b->coverers.starts, (count + 1) * sizeof(int)) &&
           !memcmp(a->coverers.entries, b->coverers.entries, (size_t)a->coverers.starts[count] * sizeof(int));
}

/* A complete graph, dense enough for threads to be used. */
static const objective *complete_graph(pool *memory, int seed, const char *threads) {
    SCOPED_TEXT(json);
    text_printf(&json,
                "{\"type\": \"influence\", \"nodes\": 60, \"samples\": 7000, \"seed\": %d, \"edges\": [",
                seed);
    for (int edge = 0; edge < 3600; edge++)
        text_printf(&json, "%s[%d, %d, 0.02]", edge ? "," : "", edge / 60, edge % 60);
    text_printf(&json, "]}");
    return drawn_with(memory, text_string(&json), 60, 2, threads);
}

static void test_repeatable(void) {
    SCOPED_POOL(memory);
    const objective *f = complete_graph(&memory, 5, "1");
    tap_ok(same_samples(f, complete_graph(&memory, 5, "3")), "threads do not change the samples");
    tap_ok(!same_samples(f, complete_graph(&memory, 6, "1")), "the seed does");
    RATIONAL(value);
    MUST(objective_value(value, f, (int[60]){1, 2}, &tap_error));
    tap_rational(value, "254/13", "a file keeps its value from one version to the next");
}

/* The first word of the one sample that can try the edge is also the first 64 bits of its probability. */
static void test_ties(void) {
    enum { SEEDS = 600 };
    int live = 0;
    for (uint64_t seed = 0; seed < SEEDS; seed++) {
        SCOPED_POOL(memory);
        SCOPED_TEXT(json);
        RATIONAL(p);
        rng stream = rng_seeded(seed, 1);
        mpq_set_ui(p, 1, 4);
        mpz_addmul_ui(mpq_numref(p), mpq_denref(p), rng_next(&stream));
        mpq_div_2exp(p, p, 64);
        text_printf(
            &json,
            "{\"type\": \"influence\", \"nodes\": 2, \"samples\": 2, \"seed\": %lu, \"edges\": [[0, 1, \"",
            seed);
        text_rational(&json, p);
        text_printf(&json, "\"]]}");
        MUST(objective_value(p, drawn_with(&memory, text_string(&json), 1, 1, "1"), (int[]){1}, &tap_error));
        live += rational_compare_long(p, 2) == 0;
    }
    tap_ok(live > SEEDS / 6 && live < SEEDS / 3,
           "the bits past the 64th count: %d of %d ties at 1/4 are live", live, SEEDS);
}

static void test_limit(void) {
    SCOPED_POOL(memory);
    SCOPED_TEXT(json);
    text_printf(&json, "{\"type\": \"influence\", \"nodes\": 10, \"samples\": 30000000, \"edges\": [");
    for (int edge = 0; edge < 1000; edge++)
        text_printf(&json, "%s[%d, %d, 0.5]", edge ? "," : "", edge % 10, (edge + 1) % 10);
    text_printf(&json, "]}");
    objective *f;
    ksub_error error;
    tap_refused(
        objective_read(&f, &memory, description_parsed(&memory, text_string(&json)), 2, 1, NULL, &error),
        &error, KSUB_PAST_LIMIT, "would try more than the limit", "too much work is foreseen");
}

int main(void) {
    rng generator = tap_rng();
    test_mean("true", &generator);
    test_mean("false", &generator);
    test_repeatable();
    test_ties();
    test_limit();
    return tap_done();
}
