#include "model/objective.h"

#include "base/number.h"
#include "model/objective/kind.h"
#include "model/objective/sum.h"

#define MOST_SURCHARGE ((int64_t)1 << 36) /* past every allowance of work; n times it fits a word */

const objective *objective_costed_near(pool *memory, const objective *f, const int *labels, int size) {
    int64_t surcharge = f->kind->surcharge ? f->kind->surcharge(f, labels, size) : 0;
    if (!surcharge)
        return f;
    objective *costed = POOL_ARRAY(memory, objective, 1);
    if (!costed)
        return NULL;
    surcharge = surcharge < MOST_SURCHARGE ? surcharge : MOST_SURCHARGE;
    *costed = *f;
    costed->value_cost += (uint64_t)surcharge;
    costed->gains_cost += (uint64_t)(surcharge * f->n);
    costed->forecast += (uint64_t)surcharge;
    return costed;
}

bool objective_has_ceiling(const objective *f) {
    const sum_data *sum = objective_as_sum(f);
    for (int term = 0; sum && term < sum->count; term++)
        if (objective_has_ceiling(sum->terms[term]))
            return true;
    return f->kind->ceiling;
}

ksub_status objective_ceiling(mpq_ptr out, const objective *f, meter *work, ksub_error *error) {
    const sum_data *sum = objective_as_sum(f);
    if (f->kind->ceiling)
        return f->kind->ceiling(out, f, work, error);
    if (!sum) {
        rational_set_quotient(out, f->bound, f->denominator);
        return KSUB_OK;
    }
    RATIONAL(part);
    mpq_set_ui(out, 0, 1);
    for (int term = 0; term < sum->count; term++) {
        TRY(objective_ceiling(part, sum->terms[term], work, error));
        rational_add_product(out, sum->weights + term, part);
    }
    return KSUB_OK;
}

bool objective_gains_fall(const objective *f) {
    const sum_data *sum = objective_as_sum(f);
    for (int term = 0; sum && term < sum->count; term++)
        if (!objective_gains_fall(sum->terms[term]))
            return false;
    return sum || f->k_submodular || f->kind == &linear_kind;
}

void objective_unscale(mpq_ptr out, const objective *f, const tally *numerator) {
    tally_get(mpq_numref(out), numerator);
    mpz_set(mpq_denref(out), f->denominator);
    if (mpz_cmp_ui(f->denominator, 1) != 0)
        mpq_canonicalize(out);
}

ksub_status objective_value(mpq_ptr out, const objective *f, const int *labels, ksub_error *error) {
    if (f->kind == &callback_kind)
        return callback_value(out, f, labels, error);
    const table *values = objective_as_table(f);
    if (values) {
        table_value(out, values, table_index(values, labels));
        return KSUB_OK;
    }
    SCOPED_POOL(memory);
    tracker *at = tracker_new(&memory, f);
    if (!at)
        return OUT_OF_MEMORY(error);
    for (int item = 0; item < f->n; item++)
        tracker_set(at, item, labels[item]);
    INTEGER(wide);
    tally numerator = {0, wide};
    TRY(tracker_value(&numerator, at, error));
    objective_unscale(out, f, &numerator);
    return KSUB_OK;
}
