#include "bound/scout_state.h"
#include "model/objective/entropy.h"

enum { WIDE_COST = 120, SLOW_GAIN = 50000, GAINS_TOGETHER = 512 };

static uint64_t gain_cost(scout *at, int term) {
    if (at->gain_costs[term] != UNKNOWN)
        return at->gain_costs[term];
    const gauge_term *part = at->measure->terms + term;
    const objective *f = part->f;
    int64_t cost = (int64_t)objective_flat_gain_cost(f) / (part->priced ? 2 : 1);
    if (f->kind == &entropy_kind)
        cost = (int64_t)entropy_gain_cost(at->terms[term]);
    return at->gain_costs[term] = (uint64_t)ticks_max(cost, CALL_COST) + (part->factor ? 0 : WIDE_COST);
}

uint64_t scout_gain_cost(scout *at) {
    const objective *f = at->measure->f;
    uint64_t cost = at->whole ? objective_flat_gain_cost(f) + WIDE_COST : 0;
    if (f->forecast)
        cost += (f->forecast + (uint64_t)f->kind->surcharge(f, at->labels, at->count)) / (uint64_t)f->k;
    for (int term = 0; term < at->measure->term_count; term++)
        cost += gain_cost(at, term);
    return cost;
}

static ksub_status term_value(scout *at, int term, ksub_error *error) {
    const gauge_term *part = at->measure->terms + term;
    uint64_t cost = part->priced                     ? CALL_COST
                    : part->f->kind == &entropy_kind ? entropy_value_cost(at->terms[term])
                                                     : gain_cost(at, term);
    TRY(meter_charge(at->work, cost, error));
    return tracker_value(&at->numerator, at->terms[term], error);
}

ksub_status scout_value(int64_t *out, scout *at, term_choice terms, ksub_error *error) {
    const gauge *measure = at->measure;
    *out = 0;
    if (at->whole) {
        TRY(cursor_value(at->number, at->whole, error));
        *out = ticks_clamp(ticks_above(&measure->scale, at->number));
    }
    for (int term = 0; term < measure->term_count; term++) {
        if (terms == UNPRICED_TERMS && measure->terms[term].priced)
            continue;
        TRY(term_value(at, term, error));
        *out += gauge_tally(measure, measure->terms + term, &at->numerator, at->scratch);
    }
    return KSUB_OK;
}

ksub_status scout_exact_value(mpq_ptr out, scout *at, ksub_error *error) {
    if (at->whole)
        return cursor_value(out, at->whole, error);
    INTEGER(total);
    for (int term = 0; term < at->measure->term_count; term++) {
        TRY(term_value(at, term, error));
        tally_get(at->scratch, &at->numerator);
        mpz_addmul(total, at->scratch, at->measure->terms[term].multiplier);
    }
    rational_set_quotient(out, total, at->measure->f->denominator);
    return KSUB_OK;
}

static ksub_status add_entropy_gains(int64_t *out, scout *at, int term, const int *pairs, int count,
                                     ksub_error *error) {
    int together = gain_cost(at, term) < SLOW_GAIN ? GAINS_TOGETHER : 1;
    for (int first = 0; first < count; first += together) {
        uint64_t cost = entropy_add_gains(out + first, at->terms[term], pairs + first,
                                          count - first < together ? count - first : together,
                                          at->measure->terms[term].factor);
        TRY(meter_charge(at->work, cost, error));
    }
    return KSUB_OK;
}

static ksub_status add_gains(int64_t *out, scout *at, int term, const int *pairs, int count,
                             ksub_error *error) {
    const gauge_term *part = at->measure->terms + term;
    const coverage_data *sets = part->factor ? objective_as_coverage(part->f) : NULL;
    if (part->factor && part->f->kind == &entropy_kind)
        return add_entropy_gains(out, at, term, pairs, count, error);
    uint64_t cost = gain_cost(at, term);
    int k = part->f->k;
    for (int i = 0; i < count; i++) {
        TRY(meter_charge(at->work, sets ? cover_cost(sets, pairs[i]) : cost, error));
        TRY(tracker_gain(&at->numerator, at->terms[term], pairs[i] / k, pairs[i] % k + 1, error));
        out[i] += gauge_tally(at->measure, part, &at->numerator, at->scratch);
    }
    return KSUB_OK;
}

ksub_status scout_gains(int64_t *out, scout *at, const int *pairs, int count, term_choice terms,
                        ksub_error *error) {
    const gauge *measure = at->measure;
    for (int i = 0, k = measure->f->k; i < count; i++) {
        out[i] = 0;
        if (!at->whole)
            continue;
        TRY(cursor_gain(at->number, at->whole, pairs[i] / k, pairs[i] % k + 1, error));
        out[i] = ticks_clamp(ticks_above(&measure->scale, at->number));
    }
    for (int term = 0; term < measure->term_count; term++)
        if (terms == ALL_TERMS || !measure->terms[term].priced)
            TRY(add_gains(out, at, term, pairs, count, error));
    return KSUB_OK;
}

static ksub_status show_rise(scout *at, const int *pairs, int count, int pair, ksub_error *error) {
    SCOPED_POOL(memory);
    RATIONAL(rise);
    const objective *f = at->measure->f;
    int k = f->k, item = pair / k, label = pair % k + 1;
    cursor *smaller;
    TRY(cursor_new(&smaller, &memory, f, error));
    cursor_attach(smaller, at->work, NULL);
    for (int i = 0; i < count; i++)
        TRY(cursor_set(smaller, pairs[i] / k, pairs[i] % k + 1, error));
    TRY(cursor_gain(rise, at->whole, item, label, error));
    TRY(cursor_gain(at->number, smaller, item, label, error));
    mpq_sub(rise, rise, at->number);
    /* The watch allows so much for each item in between, but the slack covers only one such rise in all. */
    watch *guard = at->measure->guard;
    RATIONAL(allowance);
    rational_scale(allowance, at->measure->defect, 4, at->count - count);
    mpq_swap(allowance, guard->allowance);
    ksub_status status = watch_rise(guard, cursor_labels(smaller), at->labels, item, label, rise, error);
    mpq_swap(allowance, guard->allowance);
    return status;
}

ksub_status scout_watch_rise(scout *at, int age, int pair, int64_t rise, ksub_error *error) {
    if (!at->measure->guard || rise <= 2 * at->measure->slack || age == at->count)
        return KSUB_OK;
    return show_rise(at, at->pairs, age, pair, error);
}
