#include "method/greedy.h"

#include "base/number.h"
#include <string.h>

enum { COMPARISON_COST = 25, SIFT_COST = 12 * COMPARISON_COST, HASTY_SHARE = 16 };

typedef struct {
    int item, label;
    int measured_at; /* the number of items added when its key was computed */
    bool free;
    mpq_ptr key; /* gain, or gain per cost: by submodularity a bound on what it is now */
} candidate;

typedef struct {
    candidate *entries;
    int count;
} heap;

static bool precedes(const candidate *a, const candidate *b) {
    if (a->free != b->free)
        return a->free;
    int order = mpq_cmp(a->key, b->key);
    if (order)
        return order > 0;
    return a->item != b->item ? a->item < b->item : a->label < b->label;
}

static void sift_down(heap *queue, int at) {
    candidate *entries = queue->entries;
    for (int child; (child = 2 * at + 1) < queue->count; at = child) {
        child += child + 1 < queue->count && precedes(&entries[child + 1], &entries[child]);
        if (!precedes(&entries[child], &entries[at]))
            return;
        candidate moved = entries[at];
        entries[at] = entries[child];
        entries[child] = moved;
    }
}

static mpq_srcptr cost_of(const candidate *entry, const greedy_job *job) {
    return job->costs ? matrix_at(job->costs, entry->item, entry->label - 1) : NULL;
}

static void set_key(candidate *entry, mpq_srcptr gain, const greedy_job *job) {
    mpq_srcptr cost = cost_of(entry, job);
    entry->free = cost && !mpq_sgn(cost);
    if (cost && !entry->free)
        mpq_div(entry->key, gain, cost);
    else
        mpq_set(entry->key, gain);
}

static void gain_of(mpq_ptr out, const candidate *entry, const greedy_job *job) {
    if (job->costs && !entry->free)
        mpq_mul(out, entry->key, cost_of(entry, job));
    else
        mpq_set(out, entry->key);
}

static ksub_status fill(heap *queue, pool *memory, const greedy_job *job, ksub_error *error) {
    int labels = job->offers ? 1 : job->k;
    matrix *keys = matrix_new(memory, job->n, labels);
    *queue = (heap){POOL_ARRAY(memory, candidate, job->n * labels), 0};
    if (!keys || !queue->entries)
        return OUT_OF_MEMORY(error);
    if (!job->offers && !job->gains)
        TRY(cursor_gains(keys, job->position, error));
    for (int at = 0; at < job->n * labels; at++) {
        TRY(packing_charge(job->set, 4 * COMPARISON_COST, error));
        candidate entry = {.item = at / labels,
                           .label = job->offers ? job->offers[at] : at % labels + 1,
                           .key = keys->entries + at};
        if (entry.label && job->offers)
            TRY(cursor_gain(entry.key, job->position, entry.item, entry.label, error));
        mpq_srcptr gain = job->gains && !job->offers ? job->gains->entries + at : entry.key;
        if (mpq_sgn(gain) > 0) {
            set_key(&entry, gain, job);
            queue->entries[queue->count++] = entry;
        }
    }
    for (int at = queue->count / 2; at-- > 0;) {
        TRY(packing_charge(job->set, 4 * COMPARISON_COST, error));
        sift_down(queue, at);
    }
    return KSUB_OK;
}

typedef struct {
    int *items;
    int count;
    candidate leader; /* of those whose gain is fresh; its label is 0 if there is none */
    uint64_t due;     /* in haste, the work by which the next pick is made */
} picks;

static void begin_pick(picks *made, const greedy_haste *haste) {
    made->leader.label = 0;
    if (haste)
        made->due = haste->work->spent + meter_left(haste->work) / HASTY_SHARE;
}

static bool is_overdue(const picks *made, const greedy_haste *haste) {
    return haste && made->leader.label && haste->work->spent > haste->patience &&
           haste->work->spent > made->due;
}

/* Laziness rests on gains that never rise, so a fresh gain is held against the one that it replaces. */
static ksub_status watch_fresh_gain(const candidate *stale, mpq_srcptr gain, const picks *made,
                                    const greedy_job *job, ksub_error *error) {
    if (!job->guard || !job->guard->falling)
        return KSUB_OK;
    RATIONAL(rise);
    gain_of(rise, stale, job);
    mpq_sub(rise, gain, rise);
    if (mpq_sgn(rise) <= 0)
        return KSUB_OK;
    SCOPED_POOL(memory);
    const int *now = cursor_labels(job->position);
    int *then = POOL_ARRAY(&memory, int, job->n);
    if (!then)
        return OUT_OF_MEMORY(error);
    memcpy(then, now, (size_t)job->n * sizeof *now);
    for (int at = stale->measured_at; at < made->count; at++)
        then[made->items[at]] = 0;
    return watch_rise(job->guard, then, now, stale->item, stale->label, rise, error);
}

static ksub_status take(const candidate *best, picks *made, const greedy_job *job, ksub_error *error) {
    packing_add(job->set, best->item, best->label);
    made->items[made->count++] = best->item;
    if (job->value) {
        RATIONAL(gain);
        gain_of(gain, best, job);
        mpq_add(job->value, job->value, gain);
    }
    TRY(cursor_set(job->position, best->item, best->label, error));
    begin_pick(made, job->haste);
    return KSUB_OK;
}

ksub_status greedy_extend(const greedy_job *job, ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(gain);
    picks made = {.items = job->order ? job->order : POOL_ARRAY(&memory, int, job->n)};
    if (!made.items)
        return OUT_OF_MEMORY(error);
    heap queue;
    TRY(fill(&queue, &memory, job, error));
    for (; queue.count; sift_down(&queue, 0)) {
        candidate *top = queue.entries;
        bool fits = packing_fits(job->set, top->item, top->label);
        TRY(packing_charge(job->set, SIFT_COST, error));
        if (fits && top->measured_at < made.count) {
            if (is_overdue(&made, job->haste)) {
                job->haste->used = true;
                TRY(take(&made.leader, &made, job, error));
                continue;
            }
            TRY(cursor_gain(gain, job->position, top->item, top->label, error));
            TRY(watch_fresh_gain(top, gain, &made, job, error));
            set_key(top, gain, job);
            top->measured_at = made.count;
            if (mpq_sgn(gain) > 0) {
                if (job->haste && (!made.leader.label || precedes(top, &made.leader)))
                    made.leader = *top;
                continue;
            }
        } else if (fits) {
            TRY(take(top, &made, job, error));
        }
        *top = queue.entries[--queue.count];
    }
    return KSUB_OK;
}
