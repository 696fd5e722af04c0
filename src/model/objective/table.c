#include "model/objective/kind.h"

static void describe(objective *f, const table *values) {
    f->data = (void *)values;
    mpz_set(f->denominator, values->denominator);
    mpz_setbit(f->bound, (mp_bitcnt_t)values->bits);
    mpz_sub_ui(f->bound, f->bound, 1);
    f->gains_cost += (uint64_t)f->n * (uint64_t)f->k * (values->wide ? 100 + 4 * (uint64_t)values->limbs : 5);
}

/* The entry's own failures name their place; those of the limits do not. */
typedef struct {
    const doc *array;
    bool failed;
} listed_values;

static ksub_status listed_value(mpq_ptr value, size_t index, void *data, ksub_error *error) {
    listed_values *source = data;
    ksub_status status = doc_number_at(value, source->array, index, error);
    source->failed = status != KSUB_OK;
    return status;
}

static ksub_status read_table(objective *f, pool *memory, const doc *description, const ksub_options *options,
                              ksub_error *error) {
    (void)options;
    listed_values source = {NULL, false};
    TRY(locate_failure(table_check_size(f->n, f->k, 0, error), description, error));
    TRY(read_array(&source.array, description, "values", table_size_for(f->n, f->k), error));
    table *values;
    ksub_status status = table_collect(&values, memory, f->n, f->k, listed_value, &source, error);
    if (status != KSUB_OK)
        return source.failed ? status : locate_failure(status, source.array, error);
    describe(f, values);
    return KSUB_OK;
}

typedef struct {
    size_t index;
    mpz_ptr numerator;
    size_t strides[];
} table_state;

static void *start_table(pool *memory, const objective *f) {
    table_state *state = pool_zeroed(memory, 1, sizeof *state + (size_t)f->n * sizeof(size_t));
    if (!state)
        return NULL;
    for (int item = 0; item < f->n; item++)
        state->strides[item] = table_stride(f->data, item);
    state->numerator = pool_integers(memory, 1);
    return state->numerator ? state : NULL;
}

static void change_table(tracker *at, int item, int label, int sign) {
    table_state *state = at->state;
    size_t step = state->strides[item] * (size_t)label;
    state->index = sign > 0 ? state->index + step : state->index - step;
}

static void add_entry(tally *sum, const tracker *at, size_t offset, int sign) {
    const table *values = at->f->data;
    const table_state *state = at->state;
    if (!values->wide) {
        sum->word += (int128)(sign * table_word(values, state->index + offset));
        return;
    }
    table_numerator(state->numerator, values, state->index + offset);
    (sign > 0 ? mpz_add : mpz_sub)(sum->wide, sum->wide, state->numerator);
}

static ksub_status value_table(tally *out, tracker *at, ksub_error *error) {
    (void)error;
    add_entry(out, at, 0, 1);
    return KSUB_OK;
}

static ksub_status gain_table(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    const table_state *state = at->state;
    add_entry(out, at, state->strides[item] * (size_t)label, 1);
    add_entry(out, at, 0, -1);
    return KSUB_OK;
}

const objective_kind table_kind = {
    .type = "table",
    .keys = (const char *const[]){"type", "values", NULL},
    .read = read_table,
    .start = start_table,
    .change = change_table,
    .value = value_table,
    .gain = gain_table,
};

const table *objective_as_table(const objective *f) {
    return f->kind == &table_kind ? f->data : NULL;
}

ksub_status objective_from_table(objective **out, pool *memory, const table *values, ksub_error *error) {
    objective *f = objective_new(memory, &table_kind, values->n, values->k);
    if (!f)
        return OUT_OF_MEMORY(error);
    describe(f, values);
    objective_finish(f);
    *out = f;
    return KSUB_OK;
}
