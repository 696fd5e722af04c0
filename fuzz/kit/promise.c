#include "promise.h"

#include <math.h>

static const double leeway = 1e-12;

static double fractional_ratio(const model *m, const solver *work, double horizon) {
    label_rule rule = work->facts.rule;
    bool monotone = work->known->monotone;
    if (rule == RULE_MEASURED)
        return work->known->nonnegative ? horizon * exp(-horizon) : 0;
    if (m->k == 1 && !monotone)
        return 0;
    if (m->k == 1 && rule != RULE_NONMONOTONE)
        return 1 - exp(-horizon);
    double c = rule == RULE_TOP_TWO ? sqrt(2) : rule == RULE_MONOTONE && monotone ? 1 : 2;
    return horizon / (horizon + c);
}

static double contention_retention(const model *m, double fineness, double horizon) {
    double kept = m->matroids == 1 ? (1 - exp(-horizon)) / horizon : 1 / (1 + m->matroids * horizon);
    if (!m->knapsacks)
        return kept;
    double mean = horizon * fineness, room = fineness - 1;
    EXPECT(mean < room, "the horizon %g is too long for the fineness %g", horizon, fineness);
    return kept * pow(1 - fmin(mean / room, mean / (mean + (room - mean) * (room - mean))), m->knapsacks);
}

static bool seeds_are_everything(const model *m, int depth) {
    for (int index = 0, labels[MODEL_ITEMS]; index < m->size; index++) {
        int size = 0;
        model_labels(labels, m, index);
        for (int item = 0; item < m->n; item++)
            size += labels[item] != 0;
        if (size > depth && model_allows(m, labels))
            return false;
    }
    return true;
}

/* Sets what the rounding keeps, and returns the ratio with unlimited steps. */
static double limit_ratio(double *kept, const model *m, const solver *work) {
    const plan *chosen = &work->chosen;
    double horizon = mpq_get_d(chosen->horizon), missed = 0;
    *kept = chosen->method == METHOD_SHARES_ONCE ? 0.5 : 1;
    if (chosen->method == METHOD_CONTENTION) {
        *kept = contention_retention(m, chosen->fineness, horizon);
        missed = m->knapsacks * (chosen->fineness - 1.0);
    } else if (chosen->method == METHOD_MATROID) {
        EXPECT(m->matroids <= 1 && !m->knapsacks, "swap rounding is planned for more than a matroid");
    } else {
        EXPECT(!m->matroids && horizon * m->knapsacks <= 1 + leeway, "the merged knapsack is misused");
        missed = chosen->method == METHOD_SHARES ? m->knapsacks : 0;
    }
    double beta = *kept * fractional_ratio(m, work, horizon), depth = chosen->depth;
    if (!chosen->depth)
        return beta / (1 + missed * beta);
    if (work->facts.rule == RULE_MEASURED)
        return beta / fmax(1, beta * missed / depth + *kept * (1 - exp(-horizon)));
    return fmin(beta, depth / (depth + missed));
}

/* M T^2 r^2 / N as a share of the optimum's gain, which is the least that N steps can be charged. */
static double step_loss(const model *m, const solver *work) {
    RATIONAL(share);
    RATIONAL(gain);
    int best = model_optimum(m), largest = 0;
    if (!best)
        return 0;
    while (!seeds_are_everything(m, largest))
        largest++;
    EXPECT(rational_compare_long(work->mass, largest) >= 0, "r is %Qd, but %d items fit", work->mass,
           largest);
    model_largest_gain(share, m, true);
    expect_equal(work->largest_gain, share, "M");
    mpq_sub(gain, m->f + best, m->f);
    mpq_div(share, share, gain);
    double reach = mpq_get_d(work->mass);
    if (work->chosen.method == METHOD_CONTENTION)
        reach *= mpq_get_d(work->chosen.horizon);
    if (work->facts.rule == RULE_MEASURED)
        return mpq_sgn(work->facts.floor) ? reach * reach / (double)work->chosen.steps : 0;
    return mpq_get_d(share) * reach * reach / (double)work->chosen.steps;
}

void promise_judge(const model *m, const solver *work) {
    if (work->chosen.method == METHOD_EXHAUSTIVE) {
        EXPECT(seeds_are_everything(m, work->chosen.depth), "depth %d is not exhaustive", work->chosen.depth);
        return;
    }
    double kept, limit = limit_ratio(&kept, m, work), proved = fmax(0, limit - kept * step_loss(m, work));
    EXPECT(mpq_get_d(work->of_plan.limit) <= limit + leeway, "the limit of the ratio is %Qd, above %.9f",
           work->of_plan.limit, limit);
    EXPECT(mpq_get_d(work->of_plan.ratio) <= proved + leeway, "the ratio is %Qd, above %.9f",
           work->of_plan.ratio, proved);
    EXPECT(work->of_plan.in_expectation || (work->deterministic && work->chosen.method != METHOD_CONTENTION),
           "a guarantee that rests on draws is called sure");
    EXPECT(!work->source->random || rational_compare_long(work->of_plan.probability, 1) < 0,
           "a guarantee that rests on samples has probability 1");
}
