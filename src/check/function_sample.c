/* Two items of many seldom touch, so half the tests of a gain add several items at once. That inequality is a
 * sum of local ones, and if it fails, halving finds one of them that does. */
#include "check/function_sample.h"

#include "base/number.h"
#include "base/random.h"

enum { SAMPLES_A_BASE = 8, DEAREST_VALUE = 10000000, MOVE_COST = 20 };

typedef struct {
    function_probe *probe;
    rng generator;
    int n, k;
    int most; /* items in an assignment */
    uint64_t move_cost;
    /* A list of all items with a label each. The cursor has the first `size` of them. */
    int *items, *labels;
    int size;
    int common_label;          /* if not 0, all pairs of this base have it */
    mpq_ptr low, middle, high; /* each the two ends of a gain */
} sampler;

/* From 1 to `most`, with each order of magnitude about as likely. */
static int draw_magnitude(sampler *self, int most) {
    int bits = rng_between(&self->generator, 0, 32 - __builtin_clz((unsigned)most));
    return rng_between(&self->generator, 1, 1 << bits < most ? 1 << bits : most);
}

static void swap_items(sampler *self, int a, int b) {
    int item = self->items[a];
    self->items[a] = self->items[b];
    self->items[b] = item;
}

/* Draws the pairs from the cursor's last up to `end`, among the first `among` items of the list. */
static void draw_pairs(sampler *self, int end, int among) {
    for (int at = self->size; at < end; at++) {
        swap_items(self, at, rng_between(&self->generator, at, among - 1));
        self->labels[at] =
            self->common_label ? self->common_label : rng_between(&self->generator, 1, self->k);
    }
}

static ksub_status resize(sampler *self, int size, ksub_error *error) {
    while (self->size != size) {
        bool growing = self->size < size;
        int at = growing ? self->size++ : --self->size;
        TRY(meter_charge(self->probe->work, self->move_cost, error));
        TRY(cursor_set(self->probe->position, self->items[at], growing ? self->labels[at] : 0, error));
    }
    return KSUB_OK;
}

/* Small, nearly full or anywhere between, and always with room for one more item. */
static ksub_status draw_base(sampler *self, ksub_error *error) {
    int sizes = self->most, shape = rng_between(&self->generator, 0, 3);
    int size = shape == 0   ? rng_between(&self->generator, 0, sizes - 1)
               : shape == 1 ? sizes - draw_magnitude(self, sizes)
                            : draw_magnitude(self, sizes) - 1;
    TRY(resize(self, 0, error));
    self->common_label = rng_below(&self->generator, 4) ? 0 : rng_between(&self->generator, 1, self->k);
    draw_pairs(self, size, self->n);
    return resize(self, size, error);
}

static ksub_status gain_at(mpq_ptr ends, sampler *self, int size, int label, ksub_error *error) {
    TRY(resize(self, size, error));
    return probe_gain(ends, self->probe, self->items[self->n - 1], label, error);
}

static void set_rise(mpq_ptr out, mpq_srcptr before, mpq_srcptr after, int items) {
    mpq_sub(out, after + 1, after);
    mpq_sub(out, out, before + 1);
    mpq_add(out, out, before);
    rational_scale(out, out, 1, items);
}

static void swap_ends(mpq_ptr a, mpq_ptr b) {
    mpq_swap(a, b);
    mpq_swap(a + 1, b + 1);
}

static bool is_refuting(const sampler *self, mpq_srcptr rise) {
    RATIONAL(allowed);
    rational_scale(allowed, self->probe->f->radius, 4, 1);
    mpq_add(allowed, allowed, self->probe->tolerance);
    return mpq_cmp(rise, allowed) > 0;
}

static ksub_status try_rise(sampler *self, int label, ksub_error *error) {
    int base = self->size, low = base;
    int high = base + (rng_below(&self->generator, 2) ? 1 : draw_magnitude(self, self->most - base - 1));
    RATIONAL(early);
    RATIONAL(late);
    draw_pairs(self, high, self->n - 1);
    TRY(gain_at(self->low, self, low, label, error));
    TRY(gain_at(self->high, self, high, label, error));
    set_rise(early, self->low, self->high, 1);
    for (bool worth_halving = is_refuting(self, early); worth_halving && high - low > 1;) {
        int middle = low + (high - low) / 2;
        TRY(gain_at(self->middle, self, middle, label, error));
        set_rise(early, self->low, self->middle, middle - low);
        set_rise(late, self->middle, self->high, high - middle);
        bool is_early = mpq_cmp(early, late) >= 0;
        swap_ends(self->middle, is_early ? self->high : self->low);
        *(is_early ? &high : &low) = middle;
    }
    if (high - low == 1) {
        TRY(resize(self, low, error));
        probe_note_rise(self->probe, self->items[self->n - 1], label, self->items[low], self->labels[low],
                        self->low, self->high);
    }
    return resize(self, base, error);
}

static ksub_status try_inequality(sampler *self, bool gains_fall, ksub_error *error) {
    swap_items(self, self->n - 1, rng_between(&self->generator, self->size, self->n - 1));
    int k = self->k, label = rng_between(&self->generator, 1, k);
    if (self->size + 2 <= self->most && !gains_fall && (k == 1 || rng_below(&self->generator, 3)))
        return try_rise(self, label, error);
    int other_label = k == 1 ? 1 : (label - 1 + rng_between(&self->generator, 1, k - 1)) % k + 1;
    return probe_two_labels(self->probe, self->items[self->n - 1], label, other_label, error);
}

/* The values of some kinds grow dear with the number of items. `labels` is still all 0. */
static ksub_status find_costs(sampler *self, const objective *f, ksub_error *error) {
    SCOPED_POOL(scratch);
    self->move_cost = MOVE_COST + (objective_is_callback(f) ? 0 : objective_flat_gain_cost(f));
    for (self->most = f->n;; self->most -= (self->most + 3) / 4) {
        const objective *costed = objective_costed_near(&scratch, f, self->labels, self->most);
        if (!costed)
            return OUT_OF_MEMORY(error);
        if (costed->forecast <= DEAREST_VALUE || self->most <= 2)
            return KSUB_OK;
    }
}

ksub_status function_sample(long *tried, function_probe *probe, long samples, uint64_t seed,
                            ksub_error *error) {
    SCOPED_POOL(scratch);
    const objective *f = probe->f;
    int *numbers = POOL_ARRAY(&scratch, int, 2 * f->n);
    mpq_ptr ends = pool_rationals(&scratch, 6);
    *tried = 0;
    if (!numbers || !ends)
        return OUT_OF_MEMORY(error);
    sampler self = {.probe = probe,
                    .generator = rng_seeded(seed, 0),
                    .n = f->n,
                    .k = f->k,
                    .items = numbers,
                    .labels = numbers + f->n,
                    .low = ends,
                    .middle = ends + 2,
                    .high = ends + 4};
    for (int item = 0; item < f->n; item++)
        self.items[item] = item;
    TRY(find_costs(&self, f, error));
    TRY(cursor_move_to(probe->position, self.labels, error));
    bool gains_fall = objective_gains_fall(f);
    for (; *tried < samples && probe_unrefuted(probe).k_submodular; ++*tried) {
        if (*tried % SAMPLES_A_BASE == 0) {
            meter_progress(probe->work, (uint64_t)*tried, (uint64_t)samples);
            TRY(draw_base(&self, error));
        }
        TRY(try_inequality(&self, gains_fall, error));
    }
    return KSUB_OK;
}
