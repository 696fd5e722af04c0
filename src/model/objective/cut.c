#include "model/objective/cut.h"

#include "model/objective/kind.h"

static ksub_status edge_weight(mpq_ptr value, size_t edge, const void *data, ksub_error *error) {
    const doc *const *edges = data;
    if (doc_count(edges[edge]) == 3)
        return weight_at(value, edges[edge], 2, error);
    mpq_set_ui(value, 1, 1);
    return KSUB_OK;
}

/* Fills the ends of the edges that are no loops, and lists those edges in `kept`. */
static ksub_status read_ends(cut_data *data, const doc **kept, const doc *edges, int n, ksub_error *error) {
    RATIONAL(weight);
    for (size_t index = 0; index < doc_count(edges); index++) {
        const doc **edge = &kept[data->edge_count];
        int *items = &data->items[2 * data->edge_count];
        TRY(read_array_at(edge, edges, index, DOC_ANY_COUNT, error));
        if (doc_count(*edge) != 2 && doc_count(*edge) != 3)
            return DOC_FAIL(error, KSUB_BAD_INPUT, *edge, "an edge is [a, b] or [a, b, weight]");
        TRY(doc_int_at(&items[0], *edge, 0, 0, n - 1, error));
        TRY(doc_int_at(&items[1], *edge, 1, 0, n - 1, error));
        TRY(edge_weight(weight, 0, edge, error));
        data->edge_count += items[0] != items[1];
    }
    return KSUB_OK;
}

static ksub_status read_cut(objective *f, pool *memory, const doc *description, const ksub_options *options,
                            ksub_error *error) {
    (void)options;
    const doc *edges;
    TRY(read_array(&edges, description, "edges", DOC_ANY_COUNT, error));
    SCOPED_POOL(scratch);
    const doc **kept = POOL_ARRAY(&scratch, const doc *, doc_count(edges));
    cut_data *data = f->data = POOL_ARRAY(memory, cut_data, 1);
    int *items = POOL_ARRAY(memory, int, 2 * doc_count(edges));
    if (!kept || !data || !items)
        return OUT_OF_MEMORY(error);
    data->items = items;
    TRY(read_ends(data, kept, edges, f->n, error));
    TRY(weights_collect(&data->weights, memory, (size_t)data->edge_count, edge_weight, kept, edges, error));
    TRY(lists_group(&data->ends, memory, data->items, 2 * data->edge_count, f->n, error));

    mpz_mul_2exp(f->denominator, data->weights.denominator, 1);
    weights_total(f->bound, &data->weights);
    mpz_mul_2exp(f->bound, f->bound, 1);
    /* An edge adds w/2 to the gain of a label, or -w/2 if the other end has that label. So gains only fall
     * as the other end is assigned, and of two labels at most one loses: k-submodular for every k. */
    f->k_submodular = f->nonnegative = true;
    f->monotone = f->submodular_on_pairs = mpz_sgn(f->bound) == 0;
    uint64_t pass = 4 * (uint64_t)data->edge_count * weights_cost(&data->weights);
    f->value_cost += pass;
    f->gains_cost += pass * (uint64_t)f->k;
    return KSUB_OK;
}

static void add_gain(tally *sum, const tracker *at, int item, int label, int sign) {
    const cut_data *data = at->f->data;
    tally local = *sum;
    for (int i = data->ends.starts[item]; i < data->ends.starts[item + 1]; i++) {
        int end = data->ends.entries[i];
        int direction = at->labels[data->items[end ^ 1]] == label ? -sign : sign;
        tally_add_weight(&local, &data->weights, (size_t)end / 2, direction);
    }
    *sum = local;
}

static void change_cut(tracker *at, int item, int label, int sign) {
    add_gain(&at->total, at, item, label, sign);
}

static ksub_status gain_cut(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    add_gain(out, at, item, label, 1);
    return KSUB_OK;
}

const objective_kind cut_kind = {
    .type = "cut",
    .keys = (const char *const[]){"type", "edges", NULL},
    .read = read_cut,
    .change = change_cut,
    .gain = gain_cut,
};

const cut_data *objective_as_cut(const objective *f) {
    return f->kind == &cut_kind ? f->data : NULL;
}
