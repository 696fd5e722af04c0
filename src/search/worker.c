#include "search/worker.h"

ksub_status worker_new(worker **out, pool *memory, const terrain *land, ksub_error *error) {
    const scope *family = &land->blocks.family;
    int pairs = family->n * family->k;
    worker *self = *out = POOL_ARRAY(memory, worker, 1);
    int64_t *words = POOL_ARRAY(memory, int64_t, 2 * pairs + land->blocks.rows);
    int *ints = POOL_ARRAY(memory, int, 3 * pairs);
    if (!self || !words || !ints)
        return OUT_OF_MEMORY(error);
    *self = (worker){.land = land,
                     .weights = words,
                     .fresh = words + pairs,
                     .kept = words + 2 * pairs,
                     .places = ints,
                     .pairs = ints + pairs,
                     .others = ints + 2 * pairs,
                     .flags = POOL_ARRAY(memory, bool, pairs),
                     .masses = POOL_ARRAY(memory, double, pairs),
                     .value = pool_rationals(memory, 1)};
    if (!self->flags || !self->masses || !self->value)
        return OUT_OF_MEMORY(error);
    TRY(scout_new(&self->at, memory, &land->measure, &land->blocks, &self->work, error));
    TRY(dual_new(&self->state, memory, &land->blocks, &self->work, error));
    TRY(packing_new(&self->trial, memory, family->constraints, family->count, family->n, error));
    packing_watch(self->trial, &land->blocks.watcher);
    return land->priced ? pricing_new(&self->book, memory, &land->offers, &self->state, error) : KSUB_OK;
}

int worker_best_pairs(int *out, const worker *self) {
    const pair_region *root = &self->land->root;
    const scope *family = &self->land->blocks.family;
    int count = 0;
    for (; count < root->taken_count; count++)
        out[count] = root->taken[count];
    for (int item = 0; item < family->n; item++)
        if (self->best->labels[item] && !scope_seed_label(family, item))
            out[count++] = item * family->k + self->best->labels[item] - 1;
    return count;
}

ksub_status worker_offer(int64_t *value, worker *self, ksub_error *error) {
    enum { EXACT_COST = 400 };
    int64_t ticks;
    TRY(scout_value(&ticks, self->at, ALL_TERMS, error));
    if (value)
        *value = ticks;
    if (!record_tempted(self->best, ticks))
        return KSUB_OK;
    TRY(scout_exact_value(self->value, self->at, error));
    record_offer(self->best, scout_labels(self->at), self->value);
    return meter_charge(&self->work, EXACT_COST + (uint64_t)self->land->blocks.family.n / 4, error);
}

static void try_pair(worker *self, int *count, int pair) {
    int k = self->land->blocks.family.k;
    if (!packing_fits(self->trial, pair / k, pair % k + 1))
        return;
    packing_add(self->trial, pair / k, pair % k + 1);
    self->others[(*count)++] = pair;
}

/* Offers the taken pairs and those of the dual's ranking that fit. */
static ksub_status offer_ranked(worker *self, ksub_error *error) {
    dual *state = &self->state;
    uint64_t tries = (uint64_t)state->region.taken_count + (uint64_t)state->order.count;
    int count = 0;
    TRY(meter_charge(&self->work,
                     (ranking_cost(state->order.count) + 3 * self->land->blocks.fit_cost) * tries, error));
    packing_clear(self->trial);
    for (int at = 0; at < state->region.taken_count; at++)
        try_pair(self, &count, state->region.taken[at]);
    for (ranking_arrange(&state->order); state->order.count;)
        try_pair(self, &count, state->region.open[ranking_pop(&state->order).index]);
    TRY(scout_move(self->at, self->others, count, error));
    return worker_offer(NULL, self, error);
}

ksub_status worker_offer_maximizer(worker *self, ksub_error *error) {
    dual *state = &self->state;
    state->order.count = 0;
    for (const portion *part = state->chosen; part < state->chosen + state->chosen_count; part++)
        state->order.entries[state->order.count++] =
            (ranked){part->mass * self->masses[part->place], part->place, 0};
    return offer_ranked(self, error);
}

ksub_status worker_offer_heaviest(worker *self, ksub_error *error) {
    dual *state = &self->state;
    state->order.count = 0;
    for (int place = 0; place < state->region.open_count; place++)
        if (self->masses[place] > 0)
            state->order.entries[state->order.count++] = (ranked){self->masses[place], place, 0};
    return offer_ranked(self, error);
}
