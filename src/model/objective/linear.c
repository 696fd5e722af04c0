#include "model/objective/linear.h"

#include "model/objective/kind.h"

typedef struct {
    const doc *rows;
    size_t k;
} weight_rows;

static ksub_status pair_weight(mpq_ptr value, size_t pair, const void *data, ksub_error *error) {
    const weight_rows *source = data;
    const doc *row;
    TRY(read_array_at(&row, source->rows, pair / source->k, source->k, error));
    return doc_number_at(value, row, pair % source->k, error);
}

/* Gains are constant, so f is k-submodular exactly if no two labels' weights sum below 0. */
static void inspect_item(objective *f, const weight_list *weights, int item) {
    INTEGER(weight);
    INTEGER(smallest);
    INTEGER(largest);
    for (int column = 0; column < f->k; column++) {
        weights_numerator(weight, weights, (size_t)item * (size_t)f->k + (size_t)column);
        if (mpz_sgn(weight) < 0)
            f->monotone = f->nonnegative = f->submodular_on_pairs = false;
        if (column && (mpz_sgn(weight) < 0 || mpz_sgn(smallest) < 0)) {
            INTEGER(both);
            mpz_add(both, weight, smallest);
            f->k_submodular &= mpz_sgn(both) >= 0;
        }
        if (!column || mpz_cmp(weight, smallest) < 0)
            mpz_set(smallest, weight);
        if (mpz_cmpabs(weight, largest) > 0)
            mpz_abs(largest, weight);
    }
    mpz_add(f->bound, f->bound, largest);
}

static ksub_status read_linear(objective *f, pool *memory, const doc *description,
                               const ksub_options *options, ksub_error *error) {
    (void)options;
    weight_rows source = {NULL, (size_t)f->k};
    TRY(read_array(&source.rows, description, "weights", (size_t)f->n, error));
    linear_data *data = f->data = POOL_ARRAY(memory, linear_data, 1);
    if (!data)
        return OUT_OF_MEMORY(error);
    size_t pairs = (size_t)f->n * source.k;
    TRY(weights_collect(&data->weights, memory, pairs, pair_weight, &source, source.rows, error));
    objective_mark_monotone(f);
    for (int item = 0; item < f->n; item++)
        inspect_item(f, &data->weights, item);
    mpz_set(f->denominator, data->weights.denominator);
    f->value_cost += (uint64_t)f->n * weights_cost(&data->weights);
    f->gains_cost += pairs * weights_cost(&data->weights);
    return KSUB_OK;
}

static void add_weight(tally *sum, const objective *f, int item, int label, int sign) {
    const linear_data *data = f->data;
    tally_add_weight(sum, &data->weights, (size_t)(item * f->k + label - 1), sign);
}

static void change_linear(tracker *at, int item, int label, int sign) {
    add_weight(&at->total, at->f, item, label, sign);
}

static ksub_status gain_linear(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    add_weight(out, at->f, item, label, 1);
    return KSUB_OK;
}

const objective_kind linear_kind = {
    .type = "linear",
    .keys = (const char *const[]){"type", "weights", NULL},
    .read = read_linear,
    .change = change_linear,
    .gain = gain_linear,
};

const linear_data *objective_as_linear(const objective *f) {
    return f->kind == &linear_kind ? f->data : NULL;
}
