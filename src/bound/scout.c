#include "bound/scout_state.h"

ksub_status scout_new(scout **out, pool *memory, const gauge *measure, const block_list *blocks, meter *work,
                      ksub_error *error) {
    int n = measure->f->n, *ints = POOL_ARRAY(memory, int, 3 * n);
    scout *at = *out = POOL_ARRAY(memory, scout, 1);
    mpz_ptr integers = pool_integers(memory, 2);
    if (!at || !ints || !integers)
        return OUT_OF_MEMORY(error);
    *at = (scout){.measure = measure,
                  .work = work,
                  .fit_cost = blocks ? blocks->fit_cost : 0,
                  .pairs = ints,
                  .labels = ints + n,
                  .wanted = ints + 2 * n,
                  .terms = POOL_ARRAY(memory, tracker *, measure->term_count),
                  .gain_costs = POOL_ARRAY(memory, uint64_t, measure->term_count),
                  .numerator = {0, integers},
                  .scratch = integers + 1,
                  .number = pool_rationals(memory, 1)};
    if (!at->terms || !at->gain_costs || !at->number)
        return OUT_OF_MEMORY(error);
    for (int term = 0; term < measure->term_count; term++) {
        at->terms[term] = tracker_new(memory, measure->terms[term].f);
        if (!at->terms[term])
            return OUT_OF_MEMORY(error);
        at->terms[term]->work = work;
    }
    if (measure->whole) {
        TRY(cursor_new(&at->whole, memory, measure->f, error));
        cursor_attach(at->whole, work, measure->guard);
    }
    TRY(packing_new(&at->set, memory, blocks ? blocks->family.constraints : NULL,
                    blocks ? blocks->family.count : 0, n, error));
    packing_watch(at->set, blocks ? &blocks->watcher : NULL);
    return KSUB_OK;
}

void scout_restart(scout *at) {
    at->restarted = true;
}

const int *scout_labels(const scout *at) {
    return at->labels;
}

const int *scout_pairs(const scout *at, int *count) {
    *count = at->count;
    return at->pairs;
}

bool scout_fits(scout *at, int pair) {
    return packing_fits(at->set, pair / at->measure->f->k, pair % at->measure->f->k + 1);
}

ksub_status scout_confirm_misfits(scout *at, ksub_error *error) {
    return packing_charge(at->set, 0, error);
}

static uint64_t change_cost(const scout *at, int pair) {
    uint64_t cost = 20 + 3 * at->fit_cost;
    for (int term = 0; term < at->measure->term_count; term++) {
        const objective *f = at->measure->terms[term].f;
        const coverage_data *sets = objective_as_coverage(f);
        cost += sets ? 2 * cover_cost(sets, pair) : f->forecast ? CALL_COST : 2 * objective_flat_gain_cost(f);
    }
    return cost;
}

static void relabel(scout *at, int item, int label) {
    if (label)
        packing_add(at->set, item, label);
    else
        packing_remove(at->set, item);
    at->labels[item] = label;
    if (at->whole)
        (void)cursor_set(at->whole, item, label, NULL);
    for (int term = 0; term < at->measure->term_count; term++) {
        tracker_set(at->terms[term], item, label);
        at->gain_costs[term] = UNKNOWN;
    }
}

ksub_status scout_add(scout *at, int pair, ksub_error *error) {
    TRY(meter_charge(at->work, change_cost(at, pair), error));
    relabel(at, pair / at->measure->f->k, pair % at->measure->f->k + 1);
    at->pairs[at->count++] = pair;
    return KSUB_OK;
}

ksub_status scout_move(scout *at, const int *pairs, int count, ksub_error *error) {
    int k = at->measure->f->k;
    uint64_t cost = CALL_COST * (uint64_t)count;
    for (int i = 0; i < count; i++)
        at->wanted[pairs[i] / k] = pairs[i] + 1;
    for (int i = at->count - 1; i >= 0; i--) {
        int pair = at->pairs[i];
        if (at->wanted[pair / k] == pair + 1)
            continue;
        cost += at->restarted ? 0 : change_cost(at, pair) / 2;
        relabel(at, pair / k, 0);
    }
    for (int i = 0; i < count; i++) {
        int pair = pairs[i], item = pair / k;
        cost += at->restarted || !at->labels[item] ? change_cost(at, pair) : 0;
        if (!at->labels[item])
            relabel(at, item, pair % k + 1);
        at->wanted[item] = 0;
        at->pairs[i] = pair;
    }
    at->count = count;
    at->restarted = false;
    return meter_charge(at->work, cost, error);
}
