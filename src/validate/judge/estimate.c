/* An estimate of a derivative is right if it is the mean of `samples` independent, unbiased terms that are no
 * more spread than f(draw with the label) - f(draw without the item) can be, whether the two draws are the
 * same or not; or if it is better, as the exact gradient is. Two tests follow from Bernstein's inequality:
 *   bias:  the mean of all replies so far must be near the truth;
 *   decay: the single replies, taken together, must not stray further than their samples allow. */
#include "base/real.h"
#include "validate/judge/hearing.h"
#include <math.h>

enum { MOST_EXTENSION = 32 };

/* A reply's tail probability p = 2 exp(-surprise) has E p^(-1/2) <= 2, so the sum of surprise / 2 less this
 * constant, which is above 1.5 ln 2, is the logarithm of a supermartingale. */
#define DECAY_ALLOWANCE 1.04
/* About three standard errors. */
#define SUSPICIOUS_SURPRISE 2.25

/* Of f with one item held at one label, over the draws of the others. All doubles are in units of f's range.
 */
typedef struct {
    double low, high, mean, variance;
} spread;

typedef struct {
    double variance, reach; /* of one term: bounds on its variance and on its distance from its mean */
    double decay;
} entry_test;

typedef struct {
    hearing *now;
    mpq_ptr unit;
    matrix *truth, *sum;
    entry_test *tests;
    double threshold;
} estimate_hearing;

static double chance_of_others(const double *chances, const int *labels, int n, int k, int held) {
    double chance = 1;
    for (int item = 0; item < n; item++)
        chance *= item == held ? 1 : chances[item * (k + 1) + labels[item]];
    return chance;
}

/* The first pass finds the means and the second the variances, which avoids cancellation. */
static void add_to_spreads(spread *spreads, const double *chances, const int *labels, const hearing *now,
                           double value, bool second_pass) {
    for (int item = 0; item < now->n; item++) {
        double chance = chance_of_others(chances, labels, now->n, now->k, item);
        spread *held = &spreads[item * (now->k + 1) + labels[item]];
        if (second_pass) {
            held->variance += chance * (value - held->mean) * (value - held->mean);
        } else if (chance > 0) {
            held->mean += chance * value;
            held->low = fmin(held->low, value);
            held->high = fmax(held->high, value);
        }
    }
}

static ksub_status find_spreads(spread *spreads, const estimate_hearing *state, ksub_error *error) {
    const hearing *now = state->now;
    const trial *ready = now->ready;
    double *chances = POOL_ARRAY(now->memory, double, now->n *(now->k + 1));
    int *labels = POOL_ARRAY(now->memory, int, now->n);
    if (!chances || !labels)
        return OUT_OF_MEMORY(error);
    RATIONAL(value);
    for (int item = 0; item < now->n; item++) {
        matrix_row_sum(value, ready->input, item);
        rational_complement(value, value);
        for (int label = 0; label <= now->k; label++) {
            chances[item * (now->k + 1) + label] =
                mpq_get_d(label ? matrix_at(ready->input, item, label - 1) : value);
            spreads[item * (now->k + 1) + label].low = 1;
        }
    }
    for (int pass = 0; pass < 2; pass++) {
        for (size_t index = 0; index < ready->values->size; index++) {
            table_labels(labels, ready->values, index);
            table_value(value, ready->values, index);
            mpq_sub(value, value, ready->least);
            mpq_div(value, value, state->unit);
            add_to_spreads(spreads, chances, labels, now, mpq_get_d(value), pass == 1);
        }
    }
    return KSUB_OK;
}

/* The factors of 2 also cover an estimator that gives half of the samples to each side. */
static ksub_status set_up_tests(estimate_hearing *state, ksub_error *error) {
    const hearing *now = state->now;
    spread *spreads = POOL_ARRAY(now->memory, spread, now->n * (now->k + 1));
    if (!spreads)
        return OUT_OF_MEMORY(error);
    mpq_sub(state->unit, now->ready->most, now->ready->least);
    rational_keep_max(state->unit, now->ready->tolerance);
    TRY(find_spreads(spreads, state, error));
    for (int at = 0; at < now->n * now->k; at++) {
        const spread *without = &spreads[at / now->k * (now->k + 1)], *with = without + at % now->k + 1;
        state->tests[at].variance = 2 * (with->variance + without->variance);
        state->tests[at].reach = 2 * (with->high - with->low + without->high - without->low);
    }
    /* A union over the entries, and over the two sides at each look and the test of decay. */
    RATIONAL(odds);
    mpq_set_d(odds,
              now->n * now->k * (2.0 * MOST_EXTENSION * now->ready->draws + 1) / now->bench->false_alarm);
    real_log(odds, odds, FROM_ABOVE);
    state->threshold = mpq_get_d(odds) + 0.01;
    return KSUB_OK;
}

/* Bernstein's exponent: the mean of this many terms is as far off with probability at most 2 exp(-it). */
static double surprise(const estimate_hearing *state, int at, mpq_srcptr given, double samples) {
    RATIONAL(gap);
    mpq_sub(gap, given, state->truth->entries + at);
    mpq_abs(gap, gap);
    mpq_sub(gap, gap, state->now->ready->tolerance);
    if (mpq_sgn(gap) <= 0)
        return 0;
    mpq_div(gap, gap, state->unit);
    const entry_test *test = &state->tests[at];
    double off = fmin(mpq_get_d(gap), 1e100), scale = 2 * test->variance + 2 * test->reach * off / 3;
    return scale > 0 ? samples * off * off / scale : INFINITY;
}

static ksub_status condemn(const estimate_hearing *state, int at, mpq_srcptr given, long replies,
                           bool biased) {
    const hearing *now = state->now;
    mpq_srcptr truth = state->truth->entries + at;
    int item = at / now->k, label = at % now->k + 1;
    verdict_compare(now->found, truth, given);
    if (!biased)
        return CONCLUDE(
            now->found, FAULT_ESTIMATE,
            "the derivative for item %d, label %d is %s, and %ld estimates (the last is %s) stray further "
            "than %d samples each allow: the error does not fall as it should",
            item, label, figure_plain(truth).text, replies, figure_beside(given, truth).text,
            now->ready->samples);
    double samples = (double)replies * now->ready->samples;
    double linear = state->tests[at].reach * state->threshold / (3 * samples);
    RATIONAL(radius);
    mpq_set_d(radius,
              linear + sqrt(linear * linear + 2 * state->tests[at].variance * state->threshold / samples));
    mpq_mul(radius, radius, state->unit);
    return CONCLUDE(now->found, FAULT_ESTIMATE,
                    "the derivative for item %d, label %d is %s, but its estimate is %s (samples: %d; seeds "
                    "averaged: %ld), "
                    "where chance explains an error of at most %s",
                    item, label, figure_plain(truth).text, figure_beside(given, truth).text,
                    now->ready->samples, replies, figure_plain(radius).text);
}

static ksub_status weigh_reply(bool *suspicious, const estimate_hearing *state, long replies) {
    const hearing *now = state->now;
    RATIONAL(mean);
    *suspicious = false;
    for (int at = 0; at < now->n * now->k; at++) {
        mpq_srcptr given = now->answer.matrix->entries + at;
        mpq_add(state->sum->entries + at, state->sum->entries + at, given);
        rational_scale(mean, state->sum->entries + at, 1, replies);
        double pooled = surprise(state, at, mean, (double)replies * now->ready->samples);
        double *decay = &state->tests[at].decay;
        *decay += surprise(state, at, given, now->ready->samples) / 2 - DECAY_ALLOWANCE;
        if (pooled >= state->threshold)
            return condemn(state, at, mean, replies, true);
        if (*decay >= state->threshold)
            return condemn(state, at, given, replies, false);
        *suspicious = *suspicious || pooled > SUSPICIOUS_SURPRISE || *decay > 0;
    }
    return KSUB_OK;
}

ksub_status judge_estimate(hearing *now, ksub_error *error) {
    estimate_hearing state = {now,
                              pool_rationals(now->memory, 1),
                              matrix_new(now->memory, now->n, now->k),
                              matrix_new(now->memory, now->n, now->k),
                              POOL_ARRAY(now->memory, entry_test, now->n * now->k),
                              0};
    if (!state.unit || !state.truth || !state.sum || !state.tests)
        return OUT_OF_MEMORY(error);
    TRY(judge_find_truth(&(ksub_answer){.matrix = state.truth}, now->ready, OP_GRADIENT, error));
    TRY(set_up_tests(&state, error));
    long draws = now->ready->draws, replies = 0;
    bool suspicious;
    do {
        TRY(hearing_ask(now, replies++, error));
        TRY(weigh_reply(&suspicious, &state, replies));
    } while (replies < (suspicious ? MOST_EXTENSION * draws : draws) && !hearing_is_late(now));
    return KSUB_OK;
}
