#include "model.h"

#include "model/generate/generate.h"

model *model_of_shape(fuzz_case *input, int n, int k) {
    model *m = CASE_ARRAY(input, model, 1);
    *m = (model){.input = input, .n = n, .k = k, .size = 1, .constraints = doc_array(input->memory)};
    for (int item = 0; item < n; item++)
        m->size *= k + 1;
    m->f = case_rationals(input, m->size);
    m->tolerance = case_rationals(input, 1);
    return m;
}

model *model_new(fuzz_case *input, int most_entries) {
    int k = CASE_PICK(input, int, 1, 2, 2, 3, 1, 2, 3, 4), n = 0;
    k = k < most_entries ? k : 1;
    for (int size = k + 1; size <= most_entries && n < MODEL_ITEMS; size *= k + 1)
        n++;
    n -= CASE_PICK(input, int, 0, 0, 0, 0, 1, 1, 2, MODEL_ITEMS);
    return model_of_shape(input, n < 1 ? 1 : n, k);
}

void model_labels(int *out, const model *m, int index) {
    for (int item = m->n - 1; item >= 0; item--, index /= m->k + 1)
        out[item] = index % (m->k + 1);
}

int model_index(const model *m, const int *labels) {
    int index = 0;
    for (int item = 0; item < m->n; item++) {
        EXPECT(labels[item] >= 0 && labels[item] <= m->k, "item %d has the label %d", item, labels[item]);
        index = index * (m->k + 1) + labels[item];
    }
    return index;
}

mpq_srcptr model_value(const model *m, const int *labels) {
    return m->f + model_index(m, labels);
}

/* A built-in kind is asked for one value at a time, which shares little with tabulating it. */
void model_build(model *m) {
    pool *memory = m->input->memory;
    bool built_in = m->objective != NULL;
    if (!built_in) {
        m->objective = doc_object(memory);
        doc_put(m->objective, "type", doc_string(memory, "table"));
        doc *values = doc_put(m->objective, "values", doc_array(memory));
        for (int index = 0; index < m->size; index++)
            doc_push_number(values, m->f + index);
    }
    m->description = generate_instance(memory, m->n, m->k, m->objective, m->constraints);
    MUST(doc_status(m->description, &tap_error));
    case_save(m->description);
    MUST(instance_from_doc(&m->problem, m->description, false, &tap_error));
    EXPECT(instance_adopt(memory, m->problem), "out of memory");
    MUST(objective_tabulate(&m->values, memory, m->problem->f, 1, NULL, &tap_error));
    RATIONAL(entry);
    for (int index = 0, labels[MODEL_ITEMS]; index < m->size; index++) {
        model_labels(labels, m, index);
        if (built_in)
            MUST(objective_value(m->f + index, m->problem->f, labels, &tap_error));
        table_value(entry, m->values, (size_t)index);
        expect_equal(entry, m->f + index, "an entry of the table");
    }
}

int model_optimum(const model *m) {
    int best = 0;
    for (int index = 1, labels[MODEL_ITEMS]; index < m->size; index++) {
        model_labels(labels, m, index);
        if (mpq_cmp(m->f + index, m->f + best) > 0 && model_allows(m, labels))
            best = index;
    }
    return best;
}

void model_largest_gain(mpq_ptr out, const model *m, bool fitting) {
    mpq_set(out, m->f);
    for (int pair = 0; pair < m->n * m->k; pair++) {
        int labels[MODEL_ITEMS] = {0};
        labels[pair / m->k] = pair % m->k + 1;
        if (!fitting || model_allows(m, labels))
            rational_keep_max(out, model_value(m, labels));
    }
    mpq_sub(out, out, m->f);
}

static void decode_row(matrix *x, int item, fuzz_case *input, mpz_srcptr denominator) {
    INTEGER(left);
    INTEGER(share);
    mpz_set(left, denominator);
    int start = case_between(input, 0, x->columns - 1);
    for (int j = 0; j < x->columns; j++) {
        int sixteenths = CASE_PICK(input, int, 0, 0, 0, 16, 8, 5, 3, 1, 11, 15, -1);
        mpz_mul_si(share, left, sixteenths);
        mpz_cdiv_q_2exp(share, share, 4);
        if (sixteenths < 0)
            mpz_set_si(share, mpz_sgn(left));
        mpz_sub(left, left, share);
        rational_set_quotient(matrix_at(x, item, (start + j) % x->columns), share, denominator);
    }
}

matrix *model_point(const model *m) {
    matrix *x = case_matrix(m->input, m->n, m->k);
    INTEGER(denominator);
    bool shared = case_one_in(m->input, 2);
    for (int item = 0; item < m->n; item++) {
        if (item == 0 || !shared)
            case_denominator(denominator, m->input);
        decode_row(x, item, m->input, denominator);
    }
    return x;
}

void model_solution(int *out, const model *m) {
    int start = case_between(m->input, 0, m->n - 1);
    model_labels(out, m, 0);
    for (int at = 0; at < m->n; at++) {
        int item = (start + at) % m->n;
        out[item] = (case_between(m->input, 0, 2 * m->k) + 1) / 2;
        if (!model_allows(m, out))
            out[item] = 0;
    }
}

bool *model_some_items(const model *m) {
    if (!case_one_in(m->input, 3))
        return NULL;
    bool *chosen = CASE_ARRAY(m->input, bool, m->n);
    for (int item = 0; item < m->n; item++)
        chosen[item] = !case_one_in(m->input, 3);
    return chosen;
}
