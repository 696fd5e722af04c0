/* Every value of f, depth-first, so that an entry costs about one gain. Threads share out blocks. */
#include "base/limits.h"
#include "model/denominator.h"
#include "model/objective/kind.h"

enum {
    LEAST_BLOCKS = 64,
    THREAD_WORTH = 5000000,  /* nanoseconds of work for which it pays to start threads */
    PROGRESS_ENTRIES = 4096, /* of a callback */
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

typedef struct {
    table *values;
    block_filler filler;
    int depth;
    size_t blocks, next_block;
    const ksub_options *progress;
} job;

/* Fills blocks until none is left. After a failure no thread starts another. */
static ksub_status fill_blocks(job *work, bool reports, ksub_error *error) {
    SCOPED_POOL(memory);
    void *worker = work->filler.worker_new(&memory, work->filler.plan);
    int *prefix = POOL_ARRAY(&memory, int, work->values->n);
    ksub_status status = worker && prefix ? KSUB_OK : OUT_OF_MEMORY(error);
    while (status == KSUB_OK) {
        size_t block = __atomic_fetch_add(&work->next_block, 1, __ATOMIC_RELAXED);
        if (block >= work->blocks)
            return KSUB_OK;
        if (reports)
            options_progress(work->progress, phase, block, work->blocks);
        table_labels(prefix, work->values, block * (work->values->size / work->blocks));
        status = work->filler.fill(work->values, worker, prefix, work->depth, block, error);
    }
    __atomic_store_n(&work->next_block, work->blocks, __ATOMIC_RELAXED);
    return status;
}

static ksub_status fill_in_parallel(job *work, int threads, ksub_error *error) {
    ksub_status status = KSUB_OK;
    /* Under this schedule the caller's thread takes share 0. */
#pragma omp parallel for schedule(static, 1) num_threads(threads)
    for (int share = 0; share < threads; share++) {
        ksub_error own_error;
        ksub_status own = fill_blocks(work, share == 0, &own_error);
        if (own != KSUB_OK) {
#pragma omp critical(ksub_tabulate)
            status = FAIL(error, own, "%s", own_error.message);
        }
    }
    return status;
}

typedef struct {
    const objective *f;
    int *labels;
    size_t size;
    const ksub_options *progress;
} odometer;

static ksub_status next_callback_value(mpq_ptr value, size_t index, void *data, ksub_error *error) {
    odometer *at = data;
    if (index % PROGRESS_ENTRIES == 0)
        options_progress(at->progress, phase, index, at->size);
    TRY(callback_value(value, at->f, at->labels, error));
    for (int item = at->f->n - 1; item >= 0 && ++at->labels[item] > at->f->k; item--)
        at->labels[item] = 0;
    return KSUB_OK;
}

static ksub_status tabulate_callback(table **out, pool *memory, const objective *f,
                                     const ksub_options *progress, ksub_error *error) {
    odometer at = {f, POOL_ARRAY(memory, int, f->n), table_size_for(f->n, f->k), progress};
    if (!at.labels)
        return OUT_OF_MEMORY(error);
    return table_collect(out, memory, f->n, f->k, next_callback_value, &at, error);
}

static ksub_status tabulate_kind(table **out, pool *memory, const objective *f, int threads, uint64_t cost,
                                 const ksub_options *progress, ksub_error *error) {
    SCOPED_POOL(scratch);
    TRY(table_new(out, memory, f->n, f->k, integer_bits(f->bound), f->denominator, error));
    job work = {*out, {f, walker_new, walk_block}, 0, 1, 0, progress};
    if (f->kind->filler)
        TRY(f->kind->filler(&work.filler, &scratch, f, error));
    for (; cost >= THREAD_WORTH && work.blocks < LEAST_BLOCKS && work.depth < f->n - 1; work.depth++)
        work.blocks *= (size_t)f->k + 1;
    if (work.blocks == 1 || threads <= 1)
        return fill_blocks(&work, true, error);
    return fill_in_parallel(&work, threads, error);
}

uint64_t objective_walk_cost(const objective *f, size_t size) {
    uint64_t cost = f->kind->table_cost && !f->kind->filler ? f->kind->table_cost(f, size) : 0;
    if (cost)
        return cost;
    uint64_t entry = f->denominator ? 2 * f->gains_cost / ((uint64_t)f->n * (uint64_t)f->k) : f->value_cost;
    return __builtin_mul_overflow(entry, size, &cost) ? UINT64_MAX : cost;
}

static ksub_status estimate(uint64_t *cost, const objective *f, ksub_error *error) {
    TRY(table_check_size(f->n, f->k, f->bound ? integer_bits(f->bound) : 0, error));
    size_t size = table_size_for(f->n, f->k);
    *cost = f->kind->filler ? f->kind->table_cost(f, size) : 0;
    if (!*cost)
        *cost = objective_walk_cost(f, size);
    if (*cost / 1000000000 >= LIMIT_TABULATE_SECONDS)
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

ksub_status objective_tabulate(const table **out, pool *memory, const objective *f, int threads,
                               const ksub_options *progress, ksub_error *error) {
    *out = objective_as_table(f);
    if (*out)
        return KSUB_OK;
    uint64_t cost;
    TRY(estimate(&cost, f, error));
    table *values;
    TRY(f->denominator ? tabulate_kind(&values, memory, f, threads, cost, progress, error)
                       : tabulate_callback(&values, memory, f, progress, error));
    *out = values;
    return KSUB_OK;
}
