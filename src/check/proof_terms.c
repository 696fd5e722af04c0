#include "check/proof_terms.h"

#include "model/objective/coverage.h"
#include "model/objective/entropy.h"
#include "model/objective/facility.h"
#include "model/objective/sum.h"

enum { CALL_COST = 20, ENTROPY_BATCH = 256 };

static int count_terms(const objective *f) {
    const sum_data *sum = objective_as_sum(f);
    int count = sum ? 0 : 1;
    for (int i = 0; sum && i < sum->count; i++)
        count += count_terms(sum->terms[i]);
    return count;
}

static ksub_status add_term(term_list *terms, pool *memory, const objective *f, mpq_srcptr weight,
                            ksub_error *error) {
    audit_term *term = terms->list + terms->count++;
    const coverage_data *sets = objective_as_coverage(f);
    const facility_data *clients = objective_as_facility(f);
    term->f = f;
    term->offers = sets ? &sets->weights : clients ? &clients->similarities : NULL;
    term->elements = sets ? (int)sets->weights.count : clients ? clients->clients : 0;
    term->first_element = terms->elements;
    terms->elements += term->elements;
    term->unit = pool_rationals(memory, 1);
    term->held = POOL_ARRAY(memory, int, f->n);
    if (!term->unit || !term->held)
        return OUT_OF_MEMORY(error);
    if (objective_is_callback(f)) {
        mpq_set(term->unit, weight);
        return cursor_new(&term->oracle, memory, f, error);
    }
    mpq_set_z(term->unit, f->denominator);
    mpq_div(term->unit, weight, term->unit);
    term->at = tracker_new(memory, f);
    if (!term->at)
        return OUT_OF_MEMORY(error);
    term->at->work = terms->work;
    return KSUB_OK;
}

static ksub_status add_terms(term_list *terms, pool *memory, const objective *f, mpq_srcptr weight,
                             ksub_error *error) {
    const sum_data *sum = objective_as_sum(f);
    if (!sum)
        return add_term(terms, memory, f, weight, error);
    RATIONAL(product);
    for (int i = 0; i < sum->count; i++) {
        mpq_mul(product, weight, sum->weights + i);
        TRY(add_terms(terms, memory, sum->terms[i], product, error));
    }
    return KSUB_OK;
}

ksub_status terms_flatten(term_list *out, pool *memory, const objective *f, meter *work, ksub_error *error) {
    *out = (term_list){.f = f,
                       .list = FIGURE_ARRAY(memory, audit_term, count_terms(f)),
                       .work = work,
                       .numerator = {0, pool_integers(memory, 1)},
                       .scratch = pool_rationals(memory, 1)};
    if (!out->list || !out->numerator.wide || !out->scratch)
        return OUT_OF_MEMORY(error);
    RATIONAL(one);
    mpq_set_ui(one, 1, 1);
    return add_terms(out, memory, f, one, error);
}

void terms_set_scale(term_list *terms, mpq_srcptr scale) {
    for (audit_term *term = terms->list; term < terms->list + terms->count; term++) {
        mpq_mul(terms->scratch, term->unit, scale);
        figure_set_rational(&term->factor, terms->scratch);
    }
}

static ksub_status charge_call(term_list *terms, const objective *f, ksub_error *error) {
    return meter_charge(terms->work, CALL_COST + objective_flat_gain_cost(f), error);
}

static ksub_status relabel(term_list *terms, audit_term *term, int pair, bool chosen, ksub_error *error) {
    int k = term->f->k, label = chosen ? pair % k + 1 : 0;
    if (term->oracle)
        return cursor_set(term->oracle, pair / k, label, error);
    tracker_set(term->at, pair / k, label);
    return charge_call(terms, term->f, error);
}

static ksub_status move(term_list *terms, audit_term *term, pair_set set, ksub_error *error) {
    int same = 0;
    while (same < set.count && same < term->held_count && term->held[same] == set.pairs[same])
        same++;
    while (term->held_count > same)
        TRY(relabel(terms, term, term->held[--term->held_count], false, error));
    for (; same < set.count; same++)
        TRY(relabel(terms, term, term->held[term->held_count++] = set.pairs[same], true, error));
    return KSUB_OK;
}

enum { NO_PAIR = -1 };

/* Adds the gain of a pair, or the value for NO_PAIR. */
static ksub_status ask(figure *out, term_list *terms, audit_term *term, int pair, ksub_error *error) {
    FIGURE(answer);
    int item = pair / term->f->k, label = pair % term->f->k + 1;
    if (term->oracle) {
        TRY(pair == NO_PAIR ? cursor_value(terms->scratch, term->oracle, error)
                            : cursor_gain(terms->scratch, term->oracle, item, label, error));
        figure_set_rational(&answer, terms->scratch);
    } else {
        tally *numerator = &terms->numerator;
        TRY(pair == NO_PAIR ? tracker_value(numerator, term->at, error)
                            : tracker_gain(numerator, term->at, item, label, error));
        const figure word = figure_of(numerator->word);
        if (mpz_sgn(numerator->wide))
            figure_set_integer(&answer, numerator->wide);
        figure_add(&answer, &answer, &word);
    }
    figure_mul(&answer, &answer, &term->factor);
    figure_add(out, out, &answer);
    return charge_call(terms, term->f, error);
}

ksub_status terms_add_value(figure *out, term_list *terms, term_choice which, pair_set set,
                            ksub_error *error) {
    for (audit_term *term = terms->list; term < terms->list + terms->count; term++) {
        if (which == TERMS_WITHOUT_OFFERS && term->offers)
            continue;
        TRY(move(terms, term, set, error));
        TRY(ask(out, terms, term, NO_PAIR, error));
    }
    return KSUB_OK;
}

/* An entropy gives many gains for the price of a few. */
static ksub_status ask_entropy(figure *out, term_list *terms, audit_term *term, const int *pairs, int count,
                               ksub_error *error) {
    FIGURE(gain);
    for (int first = 0; first < count; first += ENTROPY_BATCH) {
        int64_t numerators[ENTROPY_BATCH];
        int batch = count - first < ENTROPY_BATCH ? count - first : ENTROPY_BATCH;
        for (int i = 0; i < batch; i++)
            numerators[i] = 0;
        TRY(meter_charge(terms->work, entropy_add_gains(numerators, term->at, pairs + first, batch, 1),
                         error));
        for (int i = 0; i < batch; i++) {
            figure_set_word(&gain, numerators[i]);
            figure_mul(&gain, &gain, &term->factor);
            figure_add(out + first + i, out + first + i, &gain);
        }
    }
    return KSUB_OK;
}

ksub_status terms_add_gains(figure *out, term_list *terms, term_choice which, pair_set set, const int *pairs,
                            int count, ksub_error *error) {
    for (audit_term *term = terms->list; count && term < terms->list + terms->count; term++) {
        if (which == TERMS_WITHOUT_OFFERS && term->offers)
            continue;
        TRY(move(terms, term, set, error));
        if (term->f->kind == &entropy_kind)
            TRY(ask_entropy(out, terms, term, pairs, count, error));
        else
            for (int i = 0; i < count; i++)
                TRY(ask(out + i, terms, term, pairs[i], error));
    }
    return KSUB_OK;
}
