/* One value costs a pass over the joint outcomes of a target's features, so a tracker remembers them. */
#include "base/keyset.h"
#include "base/limits.h"
#include "model/objective/bayes.h"
#include "model/objective/kind.h"
#include <string.h>

enum {
    MOST_REMEMBERED = 1 << 18,
    USUAL_SET = 10,   /* the size of the sets for which costs are first estimated */
    OUTCOME_COST = 6, /* nanoseconds, for each class */
    LOOK_UP_COST = 60,
};

typedef struct {
    int *chosen; /* the assigned items that are not constant, in increasing order */
    int count;
    bayes_value *values; /* for each target; its information is -1 if that is not known */
    uint64_t *scratch;
    keyset sets; /* a label, then its features */
    vector remembered;
} features_state;

static uint64_t capped_product(uint64_t a, uint64_t b, uint64_t cap) {
    return (uint128)a * b > cap ? cap : a * b;
}

/* The product over all features of their categories plus `extra`, times the classes; at most `cap`. */
static uint64_t all_outcomes(const objective *f, int target, int extra, uint64_t cap) {
    const bayes_model *model = f->data;
    uint64_t outcomes = (uint64_t)model->targets[target].classes;
    for (int item = 0; item < f->n; item++)
        if (bayes_categories(model, item) > 1)
            outcomes = capped_product(outcomes, (uint64_t)(bayes_categories(model, item) + extra), cap);
    return outcomes;
}

static uint64_t usual_categories(const objective *f) {
    const bayes_model *model = f->data;
    return (uint64_t)((model->first_category[f->n] + f->n - 1) / f->n);
}

/* Of a target with a little more than its share of `size` features. */
static uint64_t usual_cost(const objective *f, int target, int size) {
    const bayes_model *model = f->data;
    uint64_t outcomes = (uint64_t)model->targets[target].classes;
    for (int taken = 0; taken < f->n && taken <= size / f->k && taken < MOST_FEATURES; taken++)
        outcomes = capped_product(outcomes, usual_categories(f), LIMIT_FEATURE_OUTCOMES);
    return OUTCOME_COST * outcomes;
}

static ksub_status read_features(objective *f, pool *memory, const doc *description,
                                 const ksub_options *options, ksub_error *error) {
    (void)options;
    bayes_model *model = f->data = POOL_ARRAY(memory, bayes_model, 1);
    if (!model)
        return OUT_OF_MEMORY(error);
    TRY(bayes_read(model, memory, description, f->n, f->k, error));
    uint64_t error_units = 0; /* of the grid; see bayes_information */
    for (int target = 0; target < f->k; target++) {
        error_units += (all_outcomes(f, target, 0, LIMIT_FEATURE_OUTCOMES) >> (51 - GRID_BITS)) + 3;
        /* The information is at most log2 of the classes, which is well below their number of bits. */
        mpz_add_ui(f->bound, f->bound,
                   (uint64_t)(33 - __builtin_clz((unsigned)model->targets[target].classes)));
        f->forecast += usual_cost(f, target, USUAL_SET);
    }
    f->value_cost += f->forecast + LOOK_UP_COST * (uint64_t)f->k;
    f->gains_cost += (f->forecast + LOOK_UP_COST * (uint64_t)f->k) * (uint64_t)f->n;
    mpz_mul_2exp(f->bound, f->bound, GRID_BITS);
    mpz_mul_2exp(f->denominator, f->denominator, GRID_BITS);
    mpq_set_ui(f->radius, error_units, 1);
    mpq_div_2exp(f->radius, f->radius, GRID_BITS);
    objective_mark_monotone(f);
    return KSUB_OK;
}

static void forget(void *data) {
    features_state *state = data;
    keyset_release(&state->sets);
    vector_release(&state->remembered);
}

static void *start_features(pool *memory, const objective *f) {
    const bayes_model *model = f->data;
    int classes = 0;
    for (int target = 0; target < f->k; target++)
        classes = model->targets[target].classes > classes ? model->targets[target].classes : classes;
    features_state *state = POOL_ARRAY(memory, features_state, 1);
    if (!state || !pool_adopt(memory, state, forget))
        return NULL;
    state->chosen = POOL_ARRAY(memory, int, f->n);
    state->values = POOL_ARRAY(memory, bayes_value, f->k);
    state->scratch = POOL_ARRAY(memory, uint64_t, MOST_FEATURES * classes);
    return state->chosen && state->values && state->scratch ? state : NULL;
}

/* A constant feature, or any feature of a constant target, adds exactly nothing. */
static bool is_idle(const bayes_model *model, int item, int label) {
    return bayes_categories(model, item) == 1 || model->targets[label - 1].classes == 1;
}

static void insert_sorted(int *list, int count, int value) {
    for (; count > 0 && list[count - 1] > value; count--)
        list[count] = list[count - 1];
    list[count] = value;
}

static void change_features(tracker *at, int item, int label, int sign) {
    features_state *state = at->state;
    if (is_idle(at->f->data, item, label))
        return;
    state->values[label - 1].information = -1;
    if (sign > 0) {
        insert_sorted(state->chosen, state->count++, item);
        return;
    }
    int place = --state->count;
    while (state->chosen[place] != item)
        place--;
    memmove(state->chosen + place, state->chosen + place + 1, (size_t)(state->count - place) * sizeof(int));
}

/* The meter stops too, so that a stage keeps what it has. */
static ksub_status refuse(const tracker *at, int count, int label, ksub_error *error) {
    if (at->work)
        (void)meter_give_up(at->work, error);
    return FAIL(error, KSUB_PAST_LIMIT,
                "%d features of target %d have more than the limit of %ld joint outcomes; allow fewer "
                "features, or give them fewer categories",
                count, label, LIMIT_FEATURE_OUTCOMES);
}

/* Lists the label's features in increasing order, with the item `extra` unless that is -1. */
static ksub_status list_features(int *features, int *count, const tracker *at, int label, int extra,
                                 ksub_error *error) {
    const bayes_model *model = at->f->data;
    const features_state *state = at->state;
    long outcomes = model->targets[label - 1].classes;
    *count = 0;
    for (int i = 0; i < state->count + (extra >= 0); i++) {
        int item = i < state->count ? state->chosen[i] : extra;
        if (item != extra && at->labels[item] != label)
            continue;
        outcomes *= bayes_categories(model, item);
        if (outcomes > LIMIT_FEATURE_OUTCOMES)
            return refuse(at, *count + 1, label, error);
        insert_sorted(features, (*count)++, item);
    }
    return KSUB_OK;
}

static ksub_status information(bayes_value *out, tracker *at, int label, int extra, meter *work,
                               ksub_error *error) {
    features_state *state = at->state;
    int key[1 + MOST_FEATURES] = {label}, count;
    TRY(list_features(key + 1, &count, at, label, extra, error));
    size_t size = (size_t)(1 + count) * sizeof(int);
    int number = keyset_find(&state->sets, key, size);
    if (number >= 0) {
        *out = ((const bayes_value *)state->remembered.data)[number];
        return bayes_charge_again(out, work, error);
    }
    TRY(bayes_information(out, at->f->data, label - 1, key + 1, count, state->scratch, work, error));
    bayes_value *slot = VECTOR_PUSH(&state->remembered, bayes_value);
    if (slot && state->remembered.count < MOST_REMEMBERED && keyset_add(&state->sets, key, size) >= 0)
        *slot = *out;
    else
        forget(state);
    return KSUB_OK;
}

static ksub_status value_features(tally *out, tracker *at, ksub_error *error) {
    for (int label = 1; label <= at->f->k; label++) {
        bayes_value *current = &((features_state *)at->state)->values[label - 1];
        TRY(current->information < 0 ? information(current, at, label, -1, at->work, error)
                                     : bayes_charge_again(current, at->work, error));
        out->word += current->information;
    }
    return KSUB_OK;
}

static ksub_status gain_features(tally *out, tracker *at, int item, int label, ksub_error *error) {
    if (is_idle(at->f->data, item, label))
        return KSUB_OK;
    bayes_value with_item, *current = &((features_state *)at->state)->values[label - 1];
    TRY(information(&with_item, at, label, item, at->work, error));
    if (current->information < 0) {
        /* Not charged, since that would depend on what was asked before; it is the cheaper of the two. */
        meter clock = meter_part(at->work, NULL, METER_UNLIMITED);
        clock.next_look = BAYES_INSTALMENT;
        TRY(information(current, at, label, -1, &clock, error));
    }
    out->word += with_item.information - current->information;
    return KSUB_OK;
}

/* Each set of features is worked out about once for each target. */
static uint64_t table_cost_features(const objective *f, size_t size) {
    uint64_t cost = 3 * size * LOOK_UP_COST;
    for (int target = 0; target < f->k; target++) {
        if (all_outcomes(f, target, 0, UINT64_MAX) > LIMIT_FEATURE_OUTCOMES)
            return UINT64_MAX;
        cost += OUTCOME_COST * all_outcomes(f, target, 1, (uint64_t)1 << 50);
    }
    return cost;
}

/* A gain there has one feature more. */
static int64_t surcharge_features(const objective *f, const int *labels, int size) {
    const bayes_model *model = f->data;
    int64_t surcharge = 0;
    for (int target = 0; target < f->k; target++) {
        uint64_t outcomes = (uint64_t)model->targets[target].classes * usual_categories(f);
        for (int item = 0; item < f->n; item++)
            if (labels[item] == target + 1)
                outcomes =
                    capped_product(outcomes, (uint64_t)bayes_categories(model, item), LIMIT_FEATURE_OUTCOMES);
        uint64_t here = OUTCOME_COST * outcomes, spread = usual_cost(f, target, size);
        surcharge += (int64_t)(here > spread ? here : spread) - (int64_t)usual_cost(f, target, USUAL_SET);
    }
    return surcharge;
}

static ksub_status ceiling_features(mpq_ptr out, const objective *f, meter *work, ksub_error *error) {
    const bayes_model *model = f->data;
    int64_t units = 0;
    for (int target = 0; target < f->k; target++) {
        TRY(meter_charge(work, OUTCOME_COST * (uint64_t)model->targets[target].classes, error));
        units += bayes_target_entropy(model, target);
    }
    mpq_set_si(out, units, 1);
    mpq_div_2exp(out, out, GRID_BITS);
    mpq_add(out, out, f->radius);
    return KSUB_OK;
}

const objective_kind features_kind = {
    .type = "features",
    .keys = (const char *const[]){"type", "features", "targets", "smoothing", NULL},
    .read = read_features,
    .start = start_features,
    .change = change_features,
    .value = value_features,
    .gain = gain_features,
    .table_cost = table_cost_features,
    .surcharge = surcharge_features,
    .ceiling = ceiling_features,
};
