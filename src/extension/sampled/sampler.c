#include "extension/sampled/sampler.h"

#include "base/parallel.h"
#include "model/cursor.h"
#include <limits.h>
#include <string.h>

enum { TASK_COST = 100000 };

typedef struct {
    cursor *position;
    int *labels;
    int64_t *words;    /* the gains of a draw, if f has words */
    matrix *rationals; /* the same, if it has none or a watch tests them */
    moments value, gains;
    bool saw_negative;
    /* A watch serves one thread, so this tries each row on a copy, and notes the first that fails. */
    watch trial;
    long refuted_sample;
    int refuted_item;
    int *witness;
    mpq_ptr amount;
} worker;

struct sampler {
    const objective *f;
    const gain_ranges *ranges;
    const sampling *settings;
    pool memory; /* of the workers, which are made when first needed */
    worker *workers;
    int ready;
};

uint64_t sampler_cost(const objective *f, bool gains) {
    uint64_t n = (uint64_t)f->n, per_sum = f->word_denominator ? 3 : 250;
    return 20 + 6 * n + f->value_cost + (gains ? f->gains_cost + per_sum * n * (uint64_t)f->k : per_sum);
}

static void release_workers(void *engine) {
    pool_release(&((sampler *)engine)->memory);
}

ksub_status sampler_new(sampler **out, pool *memory, const objective *f, const gain_ranges *ranges,
                        const sampling *settings, ksub_error *error) {
    *out = POOL_ARRAY(memory, sampler, 1);
    worker *workers = POOL_ARRAY(memory, worker, settings->threads);
    if (!*out || !workers)
        return OUT_OF_MEMORY(error);
    **out = (sampler){.f = f, .ranges = ranges, .settings = settings, .workers = workers};
    return pool_adopt(memory, *out, release_workers) ? KSUB_OK : OUT_OF_MEMORY(error);
}

static ksub_status worker_new(worker *out, pool *memory, const sampler *engine, ksub_error *error) {
    const objective *f = engine->f;
    TRY(cursor_new(&out->position, memory, f, error));
    out->labels = POOL_ARRAY(memory, int, f->n);
    out->witness = POOL_ARRAY(memory, int, 2 * f->n);
    out->amount = pool_rationals(memory, 1);
    bool in_rationals = !f->word_denominator || watch_tests_gains(engine->settings->guard);
    if (f->word_denominator)
        out->words = POOL_ARRAY(memory, int64_t, f->n * f->k);
    if (in_rationals)
        out->rationals = matrix_new(memory, f->n, f->k);
    bool made = out->labels && out->witness && out->amount && (out->words || !f->word_denominator) &&
                (out->rationals || !in_rationals) &&
                moments_new(&out->value, memory, 1, f->word_denominator) &&
                moments_new(&out->gains, memory, f->n * f->k, f->word_denominator);
    return made ? KSUB_OK : OUT_OF_MEMORY(error);
}

static void worker_start(worker *self, const sampler *engine, const sampling_pass *pass) {
    moments_clear(&self->value);
    if (pass->gains)
        moments_clear(&self->gains);
    memcpy(self->labels, pass->odds->fixed, (size_t)engine->f->n * sizeof *self->labels);
    if (pass->item >= 0)
        self->labels[pass->item] = pass->label;
    self->saw_negative = false;
    self->refuted_sample = LONG_MAX;
    if (!engine->settings->guard)
        return;
    self->trial = *engine->settings->guard;
    self->trial.s = self->witness;
    self->trial.t = self->witness + engine->f->n;
    self->trial.amount = self->amount;
}

static ksub_status add_value(worker *self, ksub_error *error) {
    if (self->words) {
        int64_t word;
        TRY(cursor_value_word(&word, self->position, error));
        self->saw_negative |= word < 0;
        moments_add_word(&self->value, 0, word);
        return KSUB_OK;
    }
    RATIONAL(value);
    TRY(cursor_value(value, self->position, error));
    self->saw_negative |= mpq_sgn(value) < 0;
    moments_add(&self->value, 0, value);
    return KSUB_OK;
}

static void word_to_rational(mpq_ptr out, int64_t word, const objective *f) {
    mpq_set_si(out, word, 1);
    if (word && mpz_cmp_ui(f->word_denominator, 1) != 0)
        rational_set_quotient(out, mpq_numref(out), f->word_denominator);
}

static ksub_status test_row(const worker *self, const sampler *engine, watch *guard, int item,
                            ksub_error *error) {
    const gain_ranges *ranges = engine->ranges;
    int k = engine->f->k;
    if (self->rationals) {
        mpq_ptr row = matrix_at(self->rationals, item, 0);
        for (int column = 0; self->words && column < k; column++)
            word_to_rational(row + column, self->words[item * k + column], engine->f);
        TRY(watch_gains(guard, self->labels, item, 1, k, row, error));
        for (int column = 0; !self->words && column < k; column++)
            TRY(ranges_check(ranges, guard, self->labels, item, column + 1, row + column, error));
    }
    for (int i = item * k, label = 1; self->words && label <= k; i++, label++) {
        if (self->words[i] < ranges->low_words[i] || self->words[i] > ranges->high_words[i]) {
            RATIONAL(gain);
            word_to_rational(gain, self->words[i], engine->f);
            return ranges_check(ranges, guard, self->labels, item, label, gain, error);
        }
    }
    return KSUB_OK;
}

static ksub_status add_gains(worker *self, const sampler *engine, const bool *wanted, long sample,
                             ksub_error *error) {
    TRY(self->words ? cursor_gains_words(self->words, self->position, error)
                    : cursor_gains(self->rationals, self->position, error));
    watch *trial = engine->settings->guard ? &self->trial : NULL;
    int n = engine->f->n, k = engine->f->k;
    for (int item = 0; item < n; item++) {
        if (wanted && !wanted[item])
            continue;
        ksub_status status = test_row(self, engine, trial, item, error);
        if (status != KSUB_OK) {
            self->refuted_sample = sample;
            self->refuted_item = item;
            return status;
        }
        for (int i = item * k; i < (item + 1) * k; i++) {
            if (self->words)
                moments_add_word(&self->gains, i, self->words[i]);
            else
                moments_add(&self->gains, i, self->rationals->entries + i);
        }
    }
    return KSUB_OK;
}

typedef struct {
    const sampler *engine;
    const sampling_pass *pass;
    uint64_t seed;
    long samples_a_task;
} pass_job;

/* Each sample has its own stream of the seed, so it is the same whichever worker takes it. */
static ksub_status take_samples(void *data, size_t task, int number, meter *clock, ksub_error *error) {
    const pass_job *job = data;
    const sampling_pass *pass = job->pass;
    worker *self = job->engine->workers + number;
    rng stream;
    choices seeded = choices_seeded(&stream), *given = job->engine->settings->draws;
    cursor_attach(self->position, job->samples_a_task == 1 || job->engine->f->forecast ? clock : NULL, NULL);
    long first = (long)task * job->samples_a_task;
    for (long sample = first; sample < first + job->samples_a_task && sample < pass->samples; sample++) {
        stream = rng_seeded(job->seed, (uint64_t)sample);
        lottery_draw(self->labels, pass->odds, pass->item, given->generator ? &seeded : given);
        TRY(cursor_move_to(self->position, self->labels, error));
        if (pass->value)
            TRY(add_value(self, error));
        if (pass->gains)
            TRY(add_gains(self, job->engine, pass->wanted, sample, error));
    }
    return KSUB_OK;
}

/* A worker takes no sample after one that fails, so it still holds that one's labels and gains. */
static ksub_status show_first_refutation(const sampler *engine, int count, ksub_error *error) {
    const worker *first = engine->workers;
    for (int i = 1; i < count; i++)
        if (engine->workers[i].refuted_sample < first->refuted_sample)
            first = engine->workers + i;
    if (first->refuted_sample != LONG_MAX)
        TRY(test_row(first, engine, engine->settings->guard, first->refuted_item, error));
    return KSUB_REFUTED;
}

static uint64_t count_queries(const sampler *engine) {
    uint64_t queries = 0;
    for (int i = 0; i < engine->ready; i++)
        queries += cursor_queries(engine->workers[i].position);
    return queries;
}

ksub_status sampler_run(pass_totals *out, sampler *engine, const sampling_pass *pass, ksub_error *error) {
    const sampling *settings = engine->settings;
    rng *generator = settings->draws->generator;
    uint64_t each = sampler_cost(engine->f, pass->gains), cost;
    if (__builtin_mul_overflow(each, (uint64_t)pass->samples, &cost) || cost > METER_UNLIMITED >> 8)
        cost = METER_UNLIMITED >> 8;
    pass_job job = {engine, pass, generator ? rng_next(generator) : 0, (long)(TASK_COST / each) + 1};
    long tasks = (pass->samples - 1) / job.samples_a_task + 1;
    int count = engine->f->thread_safe && generator ? parallel_threads(settings->threads, cost) : 1;
    count = tasks < count ? (int)tasks : count;
    worker *workers = engine->workers;
    for (; engine->ready < count; engine->ready++)
        TRY(worker_new(workers + engine->ready, &engine->memory, engine, error));
    for (int i = 0; i < count; i++)
        worker_start(workers + i, engine, pass);
    uint64_t before = count_queries(engine);
    const char *phase = pass->work && !pass->work->phase ? "sampling" : NULL;
    parallel_job all = {take_samples, &job, (size_t)tasks, count, cost, phase};
    ksub_status status =
        (engine->f->forecast ? parallel_run_forecast : parallel_run)(&all, pass->work, error);
    if (status != KSUB_OK)
        return status == KSUB_REFUTED ? show_first_refutation(engine, count, error) : status;
    for (int i = 0; i < count && settings->guard; i++)
        settings->guard->saw_negative |= workers[i].saw_negative;
    for (int i = 1; i < count; i++) {
        moments_merge(&workers->value, &workers[i].value);
        if (pass->gains)
            moments_merge(&workers->gains, &workers[i].gains);
    }
    *out = (pass_totals){&workers->value, &workers->gains, count_queries(engine) - before};
    return KSUB_OK;
}
