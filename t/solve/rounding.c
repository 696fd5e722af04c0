/* What rounding promises, shown on its exact distribution and so without statistics. */
#include "base/number.h"
#include "method/budget_shares.h"
#include "method/round/round.h"
#include "support/constraints.h"
#include "support/literal.h"
#include "support/solving.h"
#include "support/tap.h"
#include <string.h>

typedef struct {
    bool sums_to_one, feasible;
    int outcomes;
    matrix *marginals;
    mpq_ptr gain, fractional_gain; /* E f and F(x), both less f(fixed) */
} summary;

/* `scale` times a mixture of random vertices of the family's polytope, spread over the labels. */
static matrix *draw_point(pool *memory, const scope *family, mpq_srcptr scale, rng *generator) {
    RATIONAL(part);
    polytope *region;
    MUST(scope_polytope(&region, memory, family, &tap_error));
    matrix *x = matrix_new(memory, family->n, family->k);
    if (family->seed)
        point_set_labels(x, family->seed);
    mpq_ptr weights = pool_rationals(memory, family->n), vertex = pool_rationals(memory, family->n);
    int vertices = rng_between(generator, 1, 7);
    for (int drawn = 0; drawn < vertices; drawn++) {
        for (int item = 0; item < family->n; item++)
            mpq_set_si(weights + item, rng_between(generator, -2, 20), 1);
        MUST(polytope_maximize(vertex, region, weights, &tap_error));
        rational_scale(part, scale, 1, vertices);
        for (int item = 0; item < family->n; item++)
            rational_add_product(matrix_at(x, item, rng_between(generator, 0, family->k - 1)), vertex + item,
                                 part);
    }
    return x;
}

static summary summarize(pool *memory, const rounding *job, const table *values) {
    RATIONAL(total);
    RATIONAL(value);
    summary found = {.feasible = true,
                     .marginals = matrix_new(memory, values->n, values->k),
                     .gain = pool_rationals(memory, 1),
                     .fractional_gain = pool_rationals(memory, 1)};
    outcome *outcomes;
    MUST(rounding_distribution(&outcomes, &found.outcomes, memory, job, &tap_error));
    for (const outcome *one = outcomes; one < outcomes + found.outcomes; one++) {
        mpq_add(total, total, one->probability);
        found.feasible &= mpq_sgn(one->probability) > 0 && solving_feasible(job->problem, one->labels);
        table_value(value, values, table_index(values, one->labels));
        rational_add_product(found.gain, value, one->probability);
        for (int item = 0; item < values->n; item++) {
            mpq_ptr entry =
                one->labels[item] ? matrix_at(found.marginals, item, one->labels[item] - 1) : value;
            mpq_add(entry, entry, one->probability);
        }
    }
    found.sums_to_one = rational_compare_long(total, 1) == 0;
    table_value(value, values, job->problem->fixed ? table_index(values, job->problem->fixed) : 0);
    literal_value(found.fractional_gain, values, job->x);
    mpq_sub(found.fractional_gain, found.fractional_gain, value);
    mpq_sub(found.gain, found.gain, value);
    return found;
}

/* A rounded f is allowed what the guarantee allows it. */
static bool retains(const summary *found, mpq_srcptr share, const instance *problem) {
    RATIONAL(slack);
    rational_scale(slack, problem->f->radius, 32L * (problem->n + 1), 1);
    mpq_add(slack, slack, found->gain);
    rational_sub_product(slack, share, found->fractional_gain);
    return found->sums_to_one && found->feasible && mpq_sgn(slack) >= 0;
}

typedef struct {
    const instance *problem;
    const table *values;
    scope family;
    mpq_ptr shares, one;
    bool *allowed;
} trial;

static trial draw_trial(pool *memory, int matroids, int knapsacks, int most_n, rng *generator) {
    int n = rng_between(generator, 2, most_n), k = rng_between(generator, 1, n > 6 ? 2 : 3);
    instance_shape shape = {n, k, rng_below(generator, 2), matroids, knapsacks, rng_between(generator, 1, n)};
    const instance *problem = solving_draw(memory, shape, generator);
    trial drawn = {problem,
                   solving_table(memory, problem),
                   scope_whole(problem),
                   pool_rationals(memory, n),
                   pool_rationals(memory, 1),
                   POOL_ARRAY(memory, bool, n)};
    mpq_set_ui(drawn.one, 1, 1);
    MUST(scope_find_fitting(drawn.allowed, &drawn.family, NULL, &tap_error));
    drawn.family.allowed = drawn.allowed;
    budget_shares(drawn.shares, &drawn.family);
    return drawn;
}

static rounding job_for(pool *memory, const trial *at, const matrix *x) {
    rounding job;
    MUST(rounding_for_point(&job, memory, at->problem, x, NULL, &tap_error));
    MUST(source_exact(&job.source, memory, at->values, 1, &tap_error));
    return job;
}

static void test_one_matroid(rng *generator) {
    int rounds = tap_rounds(150), marginal = 0, in_mean = 0, surely = 0, hard = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, round % 10 != 0, 0, 8, generator);
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        summary found = summarize(&memory, &job, at.values);
        marginal += matrix_equal(found.marginals, job.x);
        in_mean += retains(&found, at.one, at.problem);
        hard += found.outcomes > 8;
        job.deterministic = true;
        found = summarize(&memory, &job, at.values);
        surely += found.outcomes == 1 && retains(&found, at.one, at.problem);
    }
    tap_ok(marginal == rounds, "one matroid: the marginals equal x");
    tap_ok(in_mean == rounds, "one matroid: feasible, probabilities sum to 1, and E f >= F(x)");
    tap_ok(surely == rounds, "one matroid, deterministic: one outcome, and f >= F(x)");
    tap_ok(5 * hard > rounds, "%d of %d points had more than 8 outcomes", hard, rounds);
}

/* A run of Algorithm 2 or of the measured rule gives items less mass than its directions do. */
static void test_thinned_cover(rng *generator) {
    int rounds = tap_rounds(40), kept = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, 1, 0, 6, generator);
        matrix *x = draw_point(&memory, &at.family, at.one, generator);
        rounding job = job_for(&memory, &at, x);
        for (int index = 0; index < x->rows * x->columns; index++)
            rational_scale(x->entries + index, x->entries + index, rng_between(generator, 0, 3), 3);
        summary found = summarize(&memory, &job, at.values);
        kept += matrix_equal(found.marginals, x) && retains(&found, at.one, at.problem);
    }
    tap_ok(kept == rounds, "a cover with more mass than x: the marginals still equal x, and E f >= F(x)");
}

static void test_matroids(int matroids, rng *generator) {
    int rounds = tap_rounds(50), kept = 0;
    RATIONAL(share);
    rational_set_fraction(share, 1, matroids + 1);
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, matroids, 0, 7, generator);
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        summary found = summarize(&memory, &job, at.values);
        kept += retains(&found, share, at.problem) && mpq_sgn(found.gain) >= 0;
    }
    tap_ok(kept == rounds, "%d matroids: E f keeps 1/%d of F(x), which is more than 0.6/%d", matroids,
           matroids + 1, matroids);
}

static void test_bare_point_under_knapsacks(rng *generator) {
    int rounds = tap_rounds(90), feasible = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, round % 3 == 2, 1 + (round % 3 == 1), 7, generator);
        at.family.allowed = NULL; /* items that never fit get mass too */
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        summary found = summarize(&memory, &job, at.values);
        feasible += found.feasible && found.sums_to_one;
    }
    tap_ok(feasible == rounds, "a bare point under knapsacks: every outcome is feasible");
}

static void keep_up_to(trial *at, mpq_srcptr share) {
    for (int item = 0; item < at->family.n; item++)
        at->allowed[item] = at->allowed[item] && mpq_cmp(at->shares + item, share) <= 0;
}

static void test_method_k(rng *generator) {
    int rounds = tap_rounds(90), kept = 0, hard = 0;
    RATIONAL(budget);
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, 0, 1 + round % 2, 8, generator);
        mpq_srcptr reserve = at.shares + rng_between(generator, 0, at.family.n - 1);
        keep_up_to(&at, reserve);
        rational_complement(budget, reserve);
        constraint merged;
        MUST(constraint_knapsack(&merged, &memory, at.family.n, at.family.k, at.shares, budget, &tap_error));
        at.family.constraints = &merged;
        at.family.count = 1;
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        job.method = ROUND_SHARES;
        job.shares = at.shares;
        job.deterministic = round % 3 == 0;
        summary found = summarize(&memory, &job, at.values);
        kept += retains(&found, at.one, at.problem) &&
                (job.deterministic || matrix_equal(found.marginals, job.x));
        hard += found.outcomes > 2;
    }
    tap_ok(kept == rounds && 5 * hard > rounds, "K: with a reserve, rounding is feasible and keeps all of F");
}

static void test_method_r(rng *generator) {
    int rounds = tap_rounds(120), kept = 0, hard = 0;
    RATIONAL(share);
    RATIONAL(horizon);
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        int matroids = round % 3, knapsacks = 1 + round % 2, fineness = rng_between(generator, 2, 3);
        trial at = draw_trial(&memory, matroids, knapsacks, 7, generator);
        rational_set_fraction(share, 1, fineness);
        keep_up_to(&at, share);
        rational_set_fraction(horizon, rng_between(generator, 1, 9) * (fineness - 1L), 10L * fineness);
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, horizon, generator));
        job.method = ROUND_CONTENTION;
        job.prune = matroids >= 2 || round % 4 == 0;
        job.deterministic = round % 5 == 0;
        summary found = summarize(&memory, &job, at.values);
        ratio_retained(share, matroids, knapsacks, fineness, horizon);
        kept += retains(&found, share, at.problem);
        hard += found.outcomes > 2;
    }
    tap_ok(kept == rounds && 5 * hard > rounds,
           "R: rounding is feasible and keeps the share that is claimed");
}

static void test_fixed_pairs(rng *generator) {
    int rounds = tap_rounds(160), kept = 0, hard = 0;
    RATIONAL(share);
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        int matroids = round % 8 < 4 ? 1 : round % 3, knapsacks = round % 8 > 5;
        trial at = draw_trial(&memory, matroids, knapsacks, 7, generator);
        const int *fixed =
            seed_drawn(&memory, at.problem->constraints, matroids + knapsacks, at.family.n, 2, generator);
        MUST(instance_fix((instance *)at.problem, fixed, &tap_error));
        at.family = scope_whole(at.problem);
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        job.deterministic = round % 5 == 0;
        summary found = summarize(&memory, &job, at.values);
        bool right = found.feasible && found.sums_to_one;
        for (int item = 0; item < at.family.n; item++)
            right &= !fixed[item] || mpq_equal(matrix_at(found.marginals, item, fixed[item] - 1), at.one);
        rational_set_fraction(share, 1, matroids <= 1 ? 1 : matroids + 1);
        kept += right && (knapsacks || retains(&found, share, at.problem)) &&
                (job.method != ROUND_SWAP || job.deterministic || matrix_equal(found.marginals, job.x));
        hard += at.problem->fixed && found.outcomes > 2;
    }
    tap_ok(kept == rounds && 5 * hard > rounds,
           "fixed pairs are in every outcome, and the same share of the rest is kept");
}

static ksub_status round_within(int *labels, rounding job, meter *work) {
    rng generator = rng_seeded(1, 0);
    choices draws = choices_seeded(&generator);
    job.work = work;
    return round_point(labels, &job, &draws, NULL);
}

static void test_stopping(rng *generator) {
    int rounds = tap_rounds(200), right = 0;
    for (int round = 0; round < rounds; round++) {
        SCOPED_POOL(memory);
        trial at = draw_trial(&memory, round % 4 != 0, round % 4 < 2, 7, generator);
        rounding job = job_for(&memory, &at, draw_point(&memory, &at.family, at.one, generator));
        job.deterministic = round % 3 == 0;
        job.prune = job.method == ROUND_CONTENTION && round % 5 == 0;
        int *first = POOL_ARRAY(&memory, int, 2 * at.family.n), *second = first + at.family.n;
        meter whole = meter_part(NULL, NULL, METER_UNLIMITED);
        MUST(round_within(first, job, &whole));
        meter part = meter_part(NULL, NULL, rng_below(generator, whole.spent)),
              enough = meter_part(NULL, NULL, whole.spent);
        right += round_within(second, job, &part) == KSUB_PAST_LIMIT && meter_stopped(&part) == STOP_WORK &&
                 round_within(second, job, &enough) == KSUB_OK &&
                 !memcmp(first, second, (size_t)at.family.n * sizeof *first);
    }
    tap_ok(right == rounds, "a budget stops a rounding exactly if it is short");
}

int main(void) {
    rng generator = tap_rng();
    test_one_matroid(&generator);
    test_thinned_cover(&generator);
    test_matroids(2, &generator);
    test_matroids(3, &generator);
    test_bare_point_under_knapsacks(&generator);
    test_method_k(&generator);
    test_method_r(&generator);
    test_fixed_pairs(&generator);
    test_stopping(&generator);
    return tap_done();
}
