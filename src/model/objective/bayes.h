/* One naive Bayes model for each target of a table, in fixed-point numbers. */
#ifndef KSUB_MODEL_OBJECTIVE_BAYES_H
#define KSUB_MODEL_OBJECTIVE_BAYES_H

#include "base/meter.h"
#include "model/objective/information.h"

/* Each feature that is not constant at least doubles the outcomes, which LIMIT_FEATURE_OUTCOMES bounds. */
enum { MOST_FEATURES = 28 };

typedef struct {
    int classes;
    uint64_t *priors;
    uint64_t *likelihoods; /* at category * classes + class, with the categories of all features in a row */
    int128 *conditional;   /* for each feature, H(feature | target), in the units of fixed_entropy_term */
} bayes_target;

typedef struct {
    int *first_category; /* for each feature, and one past the last */
    bayes_target *targets;
    log_table logs;
} bayes_model;

static inline int bayes_categories(const bayes_model *model, int feature) {
    return model->first_category[feature + 1] - model->first_category[feature];
}

/* The counted nanoseconds of one joint outcome. */
static inline uint64_t bayes_outcome_cost(const bayes_target *target) {
    return 16 + 2 * (uint64_t)target->classes;
}

ksub_status bayes_read(bayes_model *out, pool *memory, const doc *description, int n, int k,
                       ksub_error *error);

/* At least the target's entropy, which its information never passes, in units of the grid. */
int64_t bayes_target_entropy(const bayes_model *model, int target);

/* A value is charged to the meter in whole instalments as it is computed, and the rest at the end. */
enum { BAYES_INSTALMENT = 1 << 20 };

typedef struct {
    int64_t information;
    uint64_t cost;
} bayes_value;

/* Charges a value that is remembered just as bayes_information did, so that a meter stops at the same place
 * whichever thread had met the set before. */
ksub_status bayes_charge_again(const bayes_value *value, meter *work, ksub_error *error);

/* The mutual information of a target and some features, in units of the grid. The features are increasing
 * and not constant. `scratch` has room for MOST_FEATURES times the target's classes.
 *
 * If W is the classes times the product of the features' categories, and at most 2^28, the error is below
 * W * 2^-51 + 2 units of the grid. With m <= 28 features each of the W joint probabilities is less than
 * 2m + 1 units of 2^-63 off, and a unit moves -p log2 p by at most 63 units; the m conditional entropies add
 * 4 * 63 * W units; 63 * (2m + 5) < 2^12. The logarithms add (2m + 1) * 2^-48, and the rounding one unit. */
ksub_status bayes_information(bayes_value *out, const bayes_model *model, int target, const int *features,
                              int count, uint64_t *scratch, meter *work, ksub_error *error);

#endif
