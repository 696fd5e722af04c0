#include "model/objective/sum.h"

#include "base/limits.h"
#include "base/number.h"
#include "model/denominator.h"
#include "model/objective/kind.h"

typedef struct {
    tracker **terms;
    tally part;
    mpz_ptr scratch;
} sum_state;

/* With the terms of its terms. Each needs memory in proportion to n * k, however short its text. */
static size_t count_terms(const doc *description) {
    const doc *terms = doc_member(description, "terms"), *term;
    size_t count = 1;
    if (terms && doc_type_of(terms) == DOC_ARRAY)
        for (size_t index = 0; index < doc_count(terms); index++)
            if (doc_child(&term, terms, index, NULL) == KSUB_OK)
                count += count_terms(term);
    return count;
}

static ksub_status read_terms(objective *f, pool *memory, const doc *terms, const doc *weights,
                              objective_reader read_part, const ksub_options *options, ksub_error *error) {
    sum_data *data = f->data;
    for (size_t index = 0; index < doc_count(terms); index++) {
        mpq_ptr weight = data->weights + data->count;
        mpq_set_ui(weight, 1, 1);
        if (weights)
            TRY(weight_at(weight, weights, index, error));
        const doc *description;
        objective *term;
        TRY(doc_child(&description, terms, index, error));
        TRY(read_part(&term, memory, description, f->n, f->k, options, error));
        if (mpq_sgn(weight))
            data->terms[data->count++] = term;
    }
    return KSUB_OK;
}

/* What a unit of the term's numerator adds to f. */
static void term_unit(mpq_ptr out, const sum_data *data, int term) {
    mpq_set_z(out, data->terms[term]->denominator);
    mpq_div(out, data->weights + term, out);
}

static ksub_status scale_terms(objective *f, ksub_error *error) {
    const sum_data *data = f->data;
    RATIONAL(unit);
    for (int term = 0; term < data->count; term++) {
        term_unit(unit, data, term);
        TRY(denominator_include(f->denominator, mpq_denref(unit), error));
    }
    for (int term = 0; term < data->count; term++) {
        term_unit(unit, data, term);
        denominator_apply(data->multipliers + term, unit, f->denominator);
        TRY(numerators_check_size((size_t)data->count, (size_t)integer_bits(data->multipliers + term),
                                  error));
        mpz_addmul(f->bound, data->multipliers + term, data->terms[term]->bound);
    }
    return KSUB_OK;
}

static void inherit_properties(objective *f) {
    const sum_data *data = f->data;
    objective_mark_monotone(f);
    for (int index = 0; index < data->count; index++) {
        const objective *term = data->terms[index];
        f->k_submodular &= term->k_submodular;
        f->monotone &= term->monotone;
        f->submodular_on_pairs &= term->submodular_on_pairs;
        f->nonnegative &= term->nonnegative;
        rational_add_product(f->radius, data->weights + index, term->radius);
        f->value_cost += term->value_cost;
        f->gains_cost += term->gains_cost;
        f->forecast += term->forecast;
    }
}

static ksub_status read_sum(objective *f, pool *memory, const doc *description, objective_reader read_part,
                            const ksub_options *options, ksub_error *error) {
    const doc *terms, *weights = doc_member(description, "weights");
    TRY(read_array(&terms, description, "terms", DOC_ANY_COUNT, error));
    int count = (int)doc_count(terms);
    if (!count)
        return DOC_FAIL(error, KSUB_BAD_INPUT, terms, "a sum needs at least one term");
    if (count_terms(description) * (size_t)f->n * (size_t)f->k > LIMIT_LIST_ENTRIES)
        return DOC_FAIL(error, KSUB_PAST_LIMIT, terms,
                        "the number of terms times n * k is past the limit of %d", LIMIT_LIST_ENTRIES);
    if (weights)
        TRY(doc_expect_array(weights, (size_t)count, error));
    sum_data *data = f->data = POOL_ARRAY(memory, sum_data, 1);
    if (!data)
        return OUT_OF_MEMORY(error);
    *data = (sum_data){0, POOL_ARRAY(memory, const objective *, count), pool_rationals(memory, count),
                       pool_integers(memory, count)};
    if (!data->terms || !data->weights || !data->multipliers)
        return OUT_OF_MEMORY(error);
    TRY(read_terms(f, memory, terms, weights, read_part, options, error));
    inherit_properties(f);
    return locate_failure(scale_terms(f, error), terms, error);
}

static void *start_sum(pool *memory, const objective *f) {
    const sum_data *data = f->data;
    sum_state *state = POOL_ARRAY(memory, sum_state, 1);
    tracker **terms = POOL_ARRAY(memory, tracker *, data->count);
    mpz_ptr integers = pool_integers(memory, 2);
    if (!state || !terms || !integers)
        return NULL;
    for (int term = 0; term < data->count; term++) {
        terms[term] = tracker_new(memory, data->terms[term]);
        if (!terms[term])
            return NULL;
    }
    *state = (sum_state){terms, {0, integers}, integers + 1};
    return state;
}

static void change_sum(tracker *at, int item, int label, int sign) {
    const sum_data *data = at->f->data;
    sum_state *state = at->state;
    for (int term = 0; term < data->count; term++)
        tracker_set(state->terms[term], item, sign > 0 ? label : 0);
}

/* The gain of a label, or the value if the label is 0. */
static ksub_status add_terms(tally *out, tracker *at, int item, int label, ksub_error *error) {
    const sum_data *data = at->f->data;
    sum_state *state = at->state;
    for (int term = 0; term < data->count; term++) {
        state->terms[term]->work = at->work;
        TRY(label ? tracker_gain(&state->part, state->terms[term], item, label, error)
                  : tracker_value(&state->part, state->terms[term], error));
        if (at->f->word_denominator) {
            /* Only a term that is 0 everywhere can have a multiplier past a word. */
            out->word += (int128)tally_word(&state->part) * mpz_get_si(data->multipliers + term);
        } else {
            tally_get(state->scratch, &state->part);
            mpz_addmul(out->wide, state->scratch, data->multipliers + term);
        }
    }
    return KSUB_OK;
}

static ksub_status value_sum(tally *out, tracker *at, ksub_error *error) {
    return add_terms(out, at, 0, 0, error);
}

static uint64_t table_cost_sum(const objective *f, size_t size) {
    const sum_data *data = f->data;
    uint64_t cost = size;
    for (int term = 0; term < data->count; term++) {
        uint64_t part = objective_walk_cost(data->terms[term], size);
        if (__builtin_add_overflow(cost, part, &cost))
            return UINT64_MAX;
    }
    return cost;
}

static int64_t surcharge_sum(const objective *f, const int *labels, int size) {
    const sum_data *data = f->data;
    int64_t cost = 0;
    for (int index = 0; index < data->count; index++) {
        const objective *term = data->terms[index];
        cost += term->kind->surcharge ? term->kind->surcharge(term, labels, size) : 0;
    }
    return cost;
}

const objective_kind sum_kind = {
    .type = "sum",
    .keys = (const char *const[]){"type", "terms", "weights", NULL},
    .read_compound = read_sum,
    .start = start_sum,
    .change = change_sum,
    .value = value_sum,
    .gain = add_terms,
    .table_cost = table_cost_sum,
    .surcharge = surcharge_sum,
};

const sum_data *objective_as_sum(const objective *f) {
    return f->kind == &sum_kind ? f->data : NULL;
}
