#include "validate/planted.h"

#include "support/tap.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

double job_f(const job *task, const int *labels) {
    mpq_t value;
    mpq_init(value);
    MUST(ksub_instance_value(value, task->problem, labels, &tap_error));
    double near = mpq_get_d(value);
    mpq_clear(value);
    bool empty = true;
    for (int item = 0; item < task->n; item++)
        empty = empty && !labels[item];
    if ((task->fault == EMPTY_IS_ZERO && empty) || (task->fault == TINY_IS_ZERO && near < 1e-8))
        return 0;
    return task->fault == OVERFLOWS ? fmod(near, 4294967296.0) : near;
}

double job_uniform(job *task) {
    return (double)(rng_next(&task->generator) >> 11) / 9007199254740992.0;
}

static double chance(const job *task, const double *row, int label) {
    int k = task->fault == FIXED_K && task->k > 3 ? 3 : task->k;
    double none = 1, rest = 1;
    for (int j = label + 1; j <= k; j++) {
        none *= 1 - row[j];
        rest -= row[j];
    }
    if (task->fault == LABELS_INDEPENDENT) /* the last label drawn wins */
        return (label ? row[label] : 1) * none;
    if (label)
        return label <= k ? row[label] : 0;
    if (task->fault == WRONG_ON_FULL_ROWS && rest <= 0 && row[1] > 0 && row[1] < 1)
        return 1e-4;
    return task->fault == UNASSIGNED_AS_PRODUCT ? none : rest;
}

static double mean_from(const job *task, point x, int *labels, int item) {
    if (item == task->n)
        return job_f(task, labels);
    double sum = 0;
    for (int step = 0; step <= task->k; step++) {
        labels[item] = task->style == OTHER ? task->k - step : step;
        double weight = chance(task, x[item], labels[item]);
        if (task->fault == WRONG_PAST_NINE_ITEMS && item >= 9)
            weight = labels[item] == 0;
        sum += weight != 0 ? weight * mean_from(task, x, labels, item + 1) : 0;
    }
    return sum;
}

double job_extension(const job *task, point x) {
    int labels[MOST_N] = {0};
    return mean_from(task, x, labels, 0);
}

static void hold(point out, point x, int item, int label) {
    memmove(out, x, sizeof(point));
    memset(out[item], 0, sizeof out[item]);
    out[item][label] = 1;
}

static double derivative(const job *task, point x, int item, int label) {
    point with, without;
    hold(with, x, item, label);
    hold(without, x, item, 0);
    return job_extension(task, with) - job_extension(task, task->fault == ROW_NOT_CLEARED ? x : without);
}

static void find_hessian(ksub_matrix *out, job *task) {
    int k = task->k;
    point with, without;
    for (int a = 0; k > 0 && a < task->n * k; a++) {
        hold(with, task->x, a / k, a % k + 1);
        hold(without, task->x, a / k, 0);
        for (int b = 0; b <= a; b++) {
            double entry = derivative(task, with, b / k, b % k + 1);
            if (task->fault != HESSIAN_OWN_BLOCK || a / k != b / k || a == b)
                entry -= derivative(task, without, b / k, b % k + 1);
            mpq_set_d(ksub_matrix_at(out, a, b), entry);
            mpq_set_d(ksub_matrix_at(out, b, a), entry);
        }
    }
}

static void draw_labels(int *labels, job *task) {
    for (int item = 0; item < task->n; item++) {
        double left = job_uniform(task);
        if (task->fault == INTERVAL_TOO_WIDE)
            left = rng_between(&task->generator, 0, 1024) / 1024.0;
        if (task->fault == INNER_BIAS)
            left += 0.08 * left * (1 - left); /* at most 0.02, and nothing at 0 or 1 */
        labels[item] = 0;
        for (int label = 1; label <= task->k && left >= 0; label++)
            labels[item] = (left -= task->x[item][label]) < 0 ? label : 0;
    }
}

static double estimate(job *task, int item, int label, long samples) {
    int labels[MOST_N];
    long taken = task->fault == SAMPLE_REUSED                     ? 1
                 : task->fault == SAMPLES_CAPPED && samples > 500 ? 500
                                                                  : samples;
    double sum = 0;
    for (long i = 0; i < taken; i++) {
        draw_labels(labels, task);
        labels[item] = label;
        sum += job_f(task, labels);
        if (task->style == OTHER)
            draw_labels(labels, task);
        labels[item] = 0;
        sum -= job_f(task, labels);
    }
    return sum / (double)(taken + (task->fault == DIVIDES_BY_ONE_MORE));
}

static void find_rows(ksub_matrix *out, job *task, const ksub_request *request) {
    point rows = {{0}};
    bool direction = strcmp(request->op, "direction") == 0;
    bool sampled = strcmp(request->op, "estimate") == 0 && task->style != RANDOMIZED;
    if (direction)
        planted_direction(rows, task);
    for (int item = 0; item < task->n; item++)
        for (int label = 1; label <= task->k; label++)
            mpq_set_d(ksub_matrix_at(out, item, label - 1),
                      direction ? rows[item][label]
                      : sampled ? estimate(task, item, label, request->samples)
                                : derivative(task, task->x, item, label));
}

static double find_value(job *task, long calls) {
    double value = job_extension(task, task->x);
    if (task->fault == OFF_BY_A_MILLIONTH || (task->fault == WRONG_AT_FOUR_LABELS && task->k == 4))
        return value * 1.000001;
    return value + (task->fault == EVERY_HUNDREDTH_CALL && calls % 100 == 0);
}

ksub_status planted_answer(const ksub_answer *out, const ksub_request *request, void *data) {
    planted *self = data;
    job task = {self->fault,
                self->style,
                request->instance,
                request->instance->n,
                request->instance->k,
                {{0}},
                rng_seeded(self->fault == SEED_IGNORED ? 0 : request->seed, 7)};
    if (task.n > MOST_N || task.k > MOST_K)
        return KSUB_PAST_LIMIT;
    for (int item = 0; request->input && item < task.n; item++)
        for (int label = 1; label <= task.k; label++)
            task.x[item][label] = mpq_get_d(ksub_matrix_at(request->input, item, label - 1));
    double value = 0;
    if (strcmp(request->op, "value") == 0)
        value = find_value(&task, ++self->calls);
    else if (strcmp(request->op, "solve") == 0)
        value = planted_solve(out->labels, &task);
    else if (strcmp(request->op, "round") == 0)
        planted_round(out->labels, &task);
    else if (strcmp(request->op, "hessian") == 0)
        find_hessian(out->matrix, &task);
    else
        find_rows(out->matrix, &task, request);
    if (!isfinite(value))
        return KSUB_BAD_INPUT;
    mpq_set_d(out->value, value);
    return KSUB_OK;
}

ksub_status validate_with(ksub_report **out, const char *claims, ksub_answer_fn answer, void *data,
                          const char *option, const char *value) {
    char json[512];
    snprintf(json, sizeof json, "{%s}", claims);
    for (char *quote = json; (quote = strchr(quote, '\''));)
        *quote = '"';
    ksub_options *options;
    const char *seed = getenv("KSUB_SEED");
    MUST(ksub_options_new(&options, &tap_error));
    MUST(ksub_options_set(options, "time-limit", "0", &tap_error));
    if (seed)
        MUST(ksub_options_set(options, "seed", seed, &tap_error));
    MUST(ksub_options_set(options, option, value, &tap_error));
    ksub_status status = ksub_validate(out, json, answer, data, options, &tap_error);
    ksub_options_free(options);
    return status;
}
