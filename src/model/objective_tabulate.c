/* Every value of f, depth-first, so that an entry costs about one gain. Threads share out blocks. */
#include "base/limits.h"
#include "base/parallel.h"
#include "base/process.h"
#include "model/denominator.h"
#include "model/objective/callback.h"
#include "model/objective/kind.h"

enum {
    LEAST_BLOCKS = 64,
    THREAD_WORTH = 5000000, /* nanoseconds of work for which it pays to start threads */
    BLOCK_COST = 10000000,  /* the meter is looked at between blocks */
    SHOWING_MICROSECONDS = 50000,
};

static const char phase[] = "tabulating f";

typedef struct {
    tracker *at;
    tally value, entry;
    mpz_ptr numerator;
} walker;

static void *walker_new(pool *memory, const void *f) {
    walker *worker = POOL_ARRAY(memory, walker, 1);
    tracker *at = tracker_new(memory, f);
    mpz_ptr integers = pool_integers(memory, 3);
    if (!worker || !at || !integers)
        return NULL;
    *worker = (walker){at, {0, integers}, {0, integers + 1}, integers + 2};
    return worker;
}

static void store(table *out, size_t index, const tally *entry, mpz_ptr scratch) {
    if (out->wide) {
        tally_get(scratch, entry);
        table_set_numerator(out, index, scratch);
    } else {
        table_set_word(out, index, tally_word(entry));
    }
}

/* The items from `item` on are unassigned, before and after. */
static ksub_status walk(table *out, walker *worker, int item, size_t index, ksub_error *error) {
    index *= (size_t)out->k + 1;
    if (item < out->n - 1) {
        for (int label = 0; label <= out->k; label++) {
            tracker_set(worker->at, item, label);
            TRY(walk(out, worker, item + 1, index + (size_t)label, error));
        }
        tracker_set(worker->at, item, 0);
        return KSUB_OK;
    }
    TRY(tracker_value(&worker->value, worker->at, error));
    store(out, index, &worker->value, worker->numerator);
    for (int label = 1; label <= out->k; label++) {
        TRY(tracker_gain(&worker->entry, worker->at, item, label, error));
        tally_add(&worker->entry, &worker->value);
        store(out, index + (size_t)label, &worker->entry, worker->numerator);
    }
    return KSUB_OK;
}

static ksub_status walk_block(table *out, void *state, const int *prefix, int depth, size_t block,
                              ksub_error *error) {
    walker *worker = state;
    for (int item = 0; item < depth; item++)
        tracker_set(worker->at, item, prefix[item]);
    return walk(out, worker, depth, block, error);
}

/* Made by the thread that uses it, so that two threads' states share no cache line. */
typedef struct {
    pool memory;
    void *state;
    int *prefix;
} block_worker;

typedef struct {
    table *values;
    block_filler filler;
    int depth;
    size_t blocks;
    block_worker *workers;
} job;

static ksub_status fill_block(void *data, size_t block, int worker, meter *clock, ksub_error *error) {
    const job *all = data;
    block_worker *self = all->workers + worker;
    if (!self->state) {
        self->state = all->filler.worker_new(&self->memory, all->filler.plan);
        self->prefix = POOL_ARRAY(&self->memory, int, all->values->n);
    }
    if (!self->state || !self->prefix)
        return OUT_OF_MEMORY(error);
    if (all->filler.fill == walk_block)
        ((walker *)self->state)->at->work = clock;
    table_labels(self->prefix, all->values, block * (all->values->size / all->blocks));
    return all->filler.fill(all->values, self->state, self->prefix, all->depth, block, error);
}

static ksub_status tabulate_kind(table **out, pool *memory, const objective *f, int threads, uint64_t cost,
                                 meter *work, ksub_error *error) {
    SCOPED_POOL(scratch);
    TRY(table_new(out, memory, f->n, f->k, integer_bits(f->bound), f->denominator, error));
    threads = parallel_threads(threads, cost);
    job all = {*out, {f, walker_new, walk_block}, 0, 1, POOL_ARRAY(&scratch, block_worker, threads)};
    if (!all.workers)
        return OUT_OF_MEMORY(error);
    if (f->kind->filler)
        TRY(f->kind->filler(&all.filler, &scratch, f, error));
    size_t wanted = cost < THREAD_WORTH ? 1 : LEAST_BLOCKS + cost / BLOCK_COST;
    for (; all.blocks < wanted && all.depth < f->n - 1; all.depth++)
        all.blocks *= (size_t)f->k + 1;
    ksub_status status =
        parallel_run(&(parallel_job){fill_block, &all, all.blocks, threads, cost, phase}, work, error);
    for (int worker = 0; worker < threads; worker++)
        pool_release(&all.workers[worker].memory);
    return status;
}

typedef struct {
    const objective *f;
    int *labels;
    size_t size;
    meter *work, shown;
    long next_showing; /* by the clock, since a call may take any time */
} odometer;

static ksub_status next_callback_value(mpq_ptr value, size_t index, void *data, ksub_error *error) {
    odometer *at = data;
    long now = process_clock();
    if (now >= at->next_showing) {
        meter_progress(&at->shown, index, at->size);
        at->next_showing = now + SHOWING_MICROSECONDS;
    }
    TRY(meter_charge(at->work, at->f->value_cost, error));
    TRY(callback_value(value, at->f, at->labels, error));
    for (int item = at->f->n - 1; item >= 0 && ++at->labels[item] > at->f->k; item--)
        at->labels[item] = 0;
    return KSUB_OK;
}

static ksub_status tabulate_callback(table **out, pool *memory, const objective *f, meter *work,
                                     ksub_error *error) {
    odometer at = {.f = callback_meter(f) ? f : objective_metered(memory, f, work, NULL),
                   .labels = POOL_ARRAY(memory, int, f->n),
                   .size = table_size_for(f->n, f->k),
                   .work = work,
                   .shown = meter_part(work, phase, METER_UNLIMITED)};
    if (!at.f || !at.labels)
        return OUT_OF_MEMORY(error);
    return table_collect(out, memory, f->n, f->k, next_callback_value, &at, error);
}

static ksub_status estimate(uint64_t *cost, const objective *f, ksub_error *error) {
    TRY(table_check_size(f->n, f->k, f->bound ? integer_bits(f->bound) : 0, error));
    size_t size = table_size_for(f->n, f->k);
    *cost = f->kind->filler ? f->kind->table_cost(f, size) : 0;
    if (!*cost)
        *cost = objective_walk_cost(f, size);
    /* The cost of a callback is a cautious guess, and many are ten times as quick. */
    if (*cost / (f->denominator ? 1 : 10) / METER_SECOND >= LIMIT_TABULATE_SECONDS)
        return FAIL(error, KSUB_PAST_LIMIT,
                    "the %zu values of this %s objective are past the limit of about %d seconds' work; the "
                    "sampled engine needs no table",
                    size, f->type, LIMIT_TABULATE_SECONDS);
    return KSUB_OK;
}

uint64_t objective_tabulate_cost(const objective *f) {
    uint64_t cost = 0;
    return objective_as_table(f) || estimate(&cost, f, NULL) == KSUB_OK ? cost : UINT64_MAX;
}

ksub_status objective_tabulate(const table **out, pool *memory, const objective *f, int threads, meter *work,
                               ksub_error *error) {
    *out = objective_as_table(f);
    if (*out)
        return KSUB_OK;
    uint64_t cost;
    TRY(estimate(&cost, f, error));
    table *values;
    TRY(f->denominator ? tabulate_kind(&values, memory, f, threads, cost, work, error)
                       : tabulate_callback(&values, memory, f, work, error));
    *out = values;
    return KSUB_OK;
}
