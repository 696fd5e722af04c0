#include "extension/sampled/sampler.h"

#include "model/cursor.h"
#include <string.h>

enum { WORK_PER_THREAD = 2000000, SAMPLES_PER_REPORT = 1024 };

typedef struct {
    cursor *position;
    int *labels;
    int64_t *words; /* one of these two takes the gains of a draw */
    matrix *rationals;
    moments value, gains;
    ksub_status status;
    ksub_error error;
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

static ksub_status worker_new(worker *out, pool *memory, const objective *f, ksub_error *error) {
    TRY(cursor_new(&out->position, memory, f, error));
    out->labels = POOL_ARRAY(memory, int, f->n);
    if (f->word_denominator)
        out->words = POOL_ARRAY(memory, int64_t, f->n * f->k);
    else
        out->rationals = matrix_new(memory, f->n, f->k);
    bool made = out->labels && (out->words || out->rationals) &&
                moments_new(&out->value, memory, 1, f->word_denominator) &&
                moments_new(&out->gains, memory, f->n * f->k, f->word_denominator);
    return made ? KSUB_OK : OUT_OF_MEMORY(error);
}

static ksub_status add_value(worker *self) {
    if (self->words) {
        int64_t word;
        TRY(cursor_value_word(&word, self->position, &self->error));
        moments_add_word(&self->value, 0, word);
        return KSUB_OK;
    }
    RATIONAL(value);
    TRY(cursor_value(value, self->position, &self->error));
    moments_add(&self->value, 0, value);
    return KSUB_OK;
}

static ksub_status refute_word(worker *self, const sampler *engine, int index) {
    RATIONAL(gain);
    mpq_set_si(gain, self->words[index], 1);
    rational_set_quotient(gain, mpq_numref(gain), engine->f->word_denominator);
    int k = engine->f->k;
    return ranges_check(engine->ranges, self->labels, index / k, index % k + 1, gain, &self->error);
}

static ksub_status add_word_gains(worker *self, const sampler *engine, const bool *wanted) {
    TRY(cursor_gains_words(self->words, self->position, &self->error));
    const int64_t *words = self->words, *low = engine->ranges->low_words, *high = engine->ranges->high_words;
    int n = engine->f->n, k = engine->f->k;
    for (int item = 0; item < n; item++) {
        if (wanted && !wanted[item])
            continue;
        for (int i = item * k; i < (item + 1) * k; i++) {
            if (words[i] < low[i] || words[i] > high[i])
                return refute_word(self, engine, i);
            moments_add_word(&self->gains, i, words[i]);
        }
    }
    return KSUB_OK;
}

static ksub_status add_rational_gains(worker *self, const sampler *engine, const bool *wanted) {
    TRY(cursor_gains(self->rationals, self->position, &self->error));
    int k = engine->f->k;
    for (int i = 0; i < engine->f->n * k; i++) {
        if (wanted && !wanted[i / k])
            continue;
        mpq_srcptr gain = self->rationals->entries + i;
        TRY(ranges_check(engine->ranges, self->labels, i / k, i % k + 1, gain, &self->error));
        moments_add(&self->gains, i, gain);
    }
    return KSUB_OK;
}

static ksub_status take_sample(worker *self, const sampler *engine, const sampling_pass *pass,
                               choices *draws) {
    lottery_draw(self->labels, pass->odds, pass->item, draws);
    TRY(cursor_move_to(self->position, self->labels, &self->error));
    if (pass->value)
        TRY(add_value(self));
    if (!pass->gains)
        return KSUB_OK;
    return self->words ? add_word_gains(self, engine, pass->wanted)
                       : add_rational_gains(self, engine, pass->wanted);
}

/* Each sample has its own stream of the seed, so it is the same whichever worker takes it. */
static ksub_status take_samples(worker *self, const sampler *engine, const sampling_pass *pass, uint64_t seed,
                                long first, long end) {
    moments_clear(&self->value);
    if (pass->gains)
        moments_clear(&self->gains);
    memcpy(self->labels, pass->odds->fixed, (size_t)engine->f->n * sizeof *self->labels);
    if (pass->item >= 0)
        self->labels[pass->item] = pass->label;
    rng stream;
    choices seeded = choices_seeded(&stream), *given = engine->settings->draws;
    for (long sample = first; sample < end; sample++) {
        stream = rng_seeded(seed, (uint64_t)sample);
        TRY(take_sample(self, engine, pass, given->generator ? &seeded : given));
        if (first == 0 && (sample + 1) % SAMPLES_PER_REPORT == 0)
            options_progress(engine->settings->progress, "sampling", (uint64_t)sample + 1, (uint64_t)end);
    }
    return KSUB_OK;
}

static int count_workers(const sampler *engine, const sampling_pass *pass) {
    if (!engine->f->thread_safe || !engine->settings->draws->generator)
        return 1;
    uint128 useful =
        (uint128)sampler_cost(engine->f, pass->gains) * (uint64_t)pass->samples / WORK_PER_THREAD;
    long count = engine->settings->threads < pass->samples ? engine->settings->threads : pass->samples;
    return useful < 1 ? 1 : (int)(useful < (uint128)count ? (long)useful : count);
}

static uint64_t count_queries(const sampler *engine) {
    uint64_t queries = 0;
    for (int i = 0; i < engine->ready; i++)
        queries += cursor_queries(engine->workers[i].position);
    return queries;
}

ksub_status sampler_run(pass_totals *out, sampler *engine, const sampling_pass *pass, ksub_error *error) {
    int count = count_workers(engine, pass);
    worker *workers = engine->workers;
    for (; engine->ready < count; engine->ready++)
        TRY(worker_new(workers + engine->ready, &engine->memory, engine->f, error));
    rng *generator = engine->settings->draws->generator;
    uint64_t seed = generator ? rng_next(generator) : 0, before = count_queries(engine);
#pragma omp parallel for num_threads(count) schedule(static, 1) if (count > 1)
    for (int i = 0; i < count; i++)
        workers[i].status = take_samples(workers + i, engine, pass, seed, pass->samples * i / count,
                                         pass->samples * (i + 1) / count);
    for (int i = 0; i < count; i++)
        if (workers[i].status != KSUB_OK)
            return FAIL(error, workers[i].status, "%s", workers[i].error.message);
    for (int i = 1; i < count; i++) {
        moments_merge(&workers->value, &workers[i].value);
        if (pass->gains)
            moments_merge(&workers->gains, &workers[i].gains);
    }
    *out = (pass_totals){&workers->value, &workers->gains, count_queries(engine) - before};
    return KSUB_OK;
}
