#include "model/objective/bayes.h"

#include "base/limits.h"
#include "model/objective/kind.h"

_Static_assert(LIMIT_FEATURE_OUTCOMES <= 1L << MOST_FEATURES, "the bound on the error needs this");

typedef struct {
    int rows;
    int *codes;  /* at column * rows + row */
    int *counts; /* of each column's categories */
    long total;  /* of those */
} columns;

/* `rows` is 0 until the first column sets it. */
static ksub_status read_columns(columns *out, pool *memory, const doc *description, const char *key,
                                int count, int rows, ksub_error *error) {
    const doc *arrays, *array;
    TRY(read_array(&arrays, description, key, (size_t)count, error));
    for (size_t column = 0; column < (size_t)count; column++) {
        TRY(read_array_at(&array, arrays, column, rows ? (size_t)rows : DOC_ANY_COUNT, error));
        TRY(categories_check_length(array, error));
        rows = (int)doc_count(array);
    }
    *out = (columns){rows, POOL_ARRAY(memory, int, (long)count *rows), POOL_ARRAY(memory, int, count), 0};
    if (!out->codes || !out->counts)
        return OUT_OF_MEMORY(error);
    for (size_t column = 0; column < (size_t)count; column++) {
        TRY(doc_child(&array, arrays, column, error));
        TRY(categories_read(out->codes + column * (size_t)rows, &out->counts[column], array, NULL, error));
        out->total += out->counts[column];
    }
    return KSUB_OK;
}

/* (part + s) / (whole + s * categories), rounded down. */
static uint64_t smoothed_share(uint64_t part, uint64_t whole, mpq_srcptr smoothing, int categories) {
    INTEGER(above);
    INTEGER(below);
    mpz_set(above, mpq_numref(smoothing));
    mpz_addmul_ui(above, mpq_denref(smoothing), part);
    mpz_mul_si(below, mpq_numref(smoothing), categories);
    mpz_addmul_ui(below, mpq_denref(smoothing), whole);
    mpz_mul_2exp(above, above, PROBABILITY_BITS);
    mpz_fdiv_q(above, above, below);
    return mpz_get_ui(above);
}

/* The priors still hold the numbers of rows. */
static void fit_feature(bayes_target *target, const bayes_model *model, int feature, const columns *features,
                        const int *classes, mpq_srcptr smoothing) {
    uint64_t *cells = target->likelihoods + model->first_category[feature] * target->classes;
    const int *codes = features->codes + feature * features->rows;
    int categories = features->counts[feature];
    for (int row = 0; row < features->rows; row++)
        cells[codes[row] * target->classes + classes[row]]++;
    for (int cell = 0; cell < categories * target->classes; cell++)
        cells[cell] =
            smoothed_share(cells[cell], target->priors[cell % target->classes], smoothing, categories);
}

/* H(feature | target) = H(feature, target) - H(target). */
static int128 conditional_entropy(const bayes_model *model, const bayes_target *target, int feature) {
    int128 entropy = 0;
    for (int y = 0; y < target->classes; y++) {
        entropy -= fixed_entropy_term(&model->logs, target->priors[y]);
        for (int x = model->first_category[feature]; x < model->first_category[feature + 1]; x++)
            entropy += fixed_entropy_term(
                &model->logs, fixed_product(target->priors[y], target->likelihoods[x * target->classes + y]));
    }
    return entropy;
}

static ksub_status fit_target(bayes_target *target, pool *memory, const bayes_model *model, int n,
                              const columns *features, const int *classes, mpq_srcptr smoothing,
                              ksub_error *error) {
    target->priors = POOL_ARRAY(memory, uint64_t, target->classes);
    target->likelihoods = POOL_ARRAY(memory, uint64_t, features->total * target->classes);
    target->conditional = POOL_ARRAY(memory, int128, n);
    if (!target->priors || !target->likelihoods || !target->conditional)
        return OUT_OF_MEMORY(error);
    size_t rows = (size_t)features->rows;
    for (size_t row = 0; row < rows; row++)
        target->priors[classes[row]]++;
    for (int feature = 0; feature < n; feature++)
        fit_feature(target, model, feature, features, classes, smoothing);
    RATIONAL(unsmoothed);
    for (int y = 0; y < target->classes; y++)
        target->priors[y] = smoothed_share(target->priors[y], rows, unsmoothed, 0);
    for (int feature = 0; feature < n; feature++)
        target->conditional[feature] = conditional_entropy(model, target, feature);
    return KSUB_OK;
}

static ksub_status read_smoothing(mpq_ptr out, const doc *node, ksub_error *error) {
    if (node)
        TRY(doc_read_number(out, node, error));
    return mpq_sgn(out) < 0 ? DOC_FAIL(error, KSUB_BAD_INPUT, node, "must not be negative") : KSUB_OK;
}

ksub_status bayes_read(bayes_model *out, pool *memory, const doc *description, int n, int k,
                       ksub_error *error) {
    SCOPED_POOL(scratch);
    RATIONAL(smoothing);
    columns features, targets;
    TRY(read_smoothing(smoothing, doc_member(description, "smoothing"), error));
    TRY(read_columns(&features, &scratch, description, "features", n, 0, error));
    TRY(read_columns(&targets, &scratch, description, "targets", k, features.rows, error));
    if (features.total * targets.total > LIMIT_FEATURE_MODEL)
        return DOC_FAIL(error, KSUB_PAST_LIMIT, description,
                        "%ld categories times %ld classes are past the limit of %d; put the numbers in bins",
                        features.total, targets.total, LIMIT_FEATURE_MODEL);
    if ((long)n * k * features.rows > LIMIT_FEATURE_COUNTS)
        return DOC_FAIL(error, KSUB_PAST_LIMIT, description, "n * k times the rows is past the limit of %d",
                        LIMIT_FEATURE_COUNTS);
    out->first_category = POOL_ARRAY(memory, int, n + 1);
    out->targets = POOL_ARRAY(memory, bayes_target, k);
    if (!out->first_category || !out->targets)
        return OUT_OF_MEMORY(error);
    log_table_fill(&out->logs);
    for (int feature = 0; feature < n; feature++)
        out->first_category[feature + 1] = out->first_category[feature] + features.counts[feature];
    for (int target = 0; target < k; target++) {
        out->targets[target].classes = targets.counts[target];
        TRY(fit_target(&out->targets[target], memory, out, n, &features,
                       targets.codes + target * targets.rows, smoothing, error));
    }
    return KSUB_OK;
}

enum { TO_GRID = PROBABILITY_BITS + LOGARITHM_BITS - GRID_BITS };

/* A prior is less than a unit of 2^-63 off, which moves its term by at most 63 units. The logarithms add less
 * than a unit of the grid, and each of the two shifts loses less than one. */
int64_t bayes_target_entropy(const bayes_model *model, int target) {
    const bayes_target *own = &model->targets[target];
    int128 entropy = 0;
    for (int y = 0; y < own->classes; y++)
        entropy += fixed_entropy_term(&model->logs, own->priors[y]);
    return (int64_t)(entropy >> TO_GRID) + ((63L * own->classes) >> (PROBABILITY_BITS - GRID_BITS)) + 3;
}

typedef struct {
    uint64_t cost, paid;
    meter *work;
    ksub_error *error;
} bill;

static inline ksub_status pay_instalments(bill *due) {
    for (; due->cost - due->paid >= BAYES_INSTALMENT; due->paid += BAYES_INSTALMENT)
        TRY(meter_charge(due->work, BAYES_INSTALMENT, due->error));
    return KSUB_OK;
}

static ksub_status pay_in_full(bill *due) {
    TRY(pay_instalments(due));
    return meter_charge(due->work, due->cost - due->paid, due->error);
}

ksub_status bayes_charge_again(const bayes_value *value, meter *work, ksub_error *error) {
    return pay_in_full(&(bill){value->cost, 0, work, error});
}

typedef struct {
    const bayes_model *model;
    const bayes_target *target;
    int128 entropy;
    bill due;
} outcome_walk;

static inline void count_outcomes(outcome_walk *walk, int feature) {
    walk->due.cost += (uint64_t)bayes_categories(walk->model, feature) * bayes_outcome_cost(walk->target);
}

/* Both add the terms of H(features) for the outcomes that extend one whose probability with each class is
 * `joint`. */
static inline void add_last_outcomes(outcome_walk *walk, const uint64_t *joint, int feature) {
    const bayes_model *model = walk->model;
    int classes = walk->target->classes;
    int128 entropy = 0;
    for (int x = model->first_category[feature]; x < model->first_category[feature + 1]; x++) {
        const uint64_t *likelihoods = walk->target->likelihoods + x * classes;
        uint64_t p = 0;
        for (int y = 0; y < classes; y++)
            p += fixed_product(joint[y], likelihoods[y]);
        entropy += fixed_entropy_term(&model->logs, p);
    }
    walk->entropy += entropy;
    count_outcomes(walk, feature);
}

static ksub_status add_outcomes(outcome_walk *walk, const uint64_t *joint, const int *features, int count,
                                uint64_t *scratch) {
    const bayes_model *model = walk->model;
    int classes = walk->target->classes;
    count_outcomes(walk, *features);
    for (int x = model->first_category[*features]; x < model->first_category[*features + 1]; x++) {
        const uint64_t *likelihoods = walk->target->likelihoods + x * classes;
        uint64_t p = 0;
        for (int y = 0; y < classes; y++)
            p += scratch[y] = fixed_product(joint[y], likelihoods[y]);
        if (p && count == 2)
            add_last_outcomes(walk, scratch, features[1]);
        else if (p)
            TRY(add_outcomes(walk, scratch, features + 1, count - 1, scratch + classes));
        TRY(pay_instalments(&walk->due));
    }
    return KSUB_OK;
}

/* Given the target the features are independent, so the information is H(features) - sum H(feature | target).
 */
ksub_status bayes_information(bayes_value *out, const bayes_model *model, int target, const int *features,
                              int count, uint64_t *scratch, meter *work, ksub_error *error) {
    outcome_walk walk = {model, &model->targets[target], 0, {0, 0, work, error}};
    if (count == 1)
        add_last_outcomes(&walk, walk.target->priors, *features);
    else if (count)
        TRY(add_outcomes(&walk, walk.target->priors, features, count, scratch));
    int128 information = walk.entropy;
    for (int i = 0; i < count; i++)
        information -= walk.target->conditional[features[i]];
    *out = (bayes_value){information < 0 ? 0
                                         : (int64_t)((information + ((int128)1 << (TO_GRID - 1))) >> TO_GRID),
                         walk.due.cost};
    return pay_in_full(&walk.due);
}
