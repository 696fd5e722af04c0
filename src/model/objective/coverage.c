#include "base/keyset.h"
#include "model/objective/coverage_kind.h"
#include <limits.h>

ksub_status coverage_complete(objective *f, pool *memory, coverage_data *data, ksub_error *error) {
    TRY(lists_transpose(&data->covers, memory, &data->coverers, f->n * f->k, error));
    f->data = data;
    mpz_set(f->denominator, data->weights.denominator);
    weights_total(f->bound, &data->weights);
    objective_mark_monotone(f);
    uint64_t pass = 2 * (uint64_t)data->covers.starts[f->n * f->k] * weights_cost(&data->weights);
    f->value_cost += pass / (uint64_t)f->k + data->weights.count / 4;
    f->gains_cost += pass;
    return KSUB_OK;
}

/* Without weights any numbers may name the elements, so they are numbered afresh as they are met. */
static ksub_status read_element(int *out, keyset *names, const doc *cover, size_t index, const doc *weights,
                                ksub_error *error) {
    int name;
    TRY(doc_int_at(&name, cover, index, 0, INT_MAX, error));
    if (weights && (size_t)name >= doc_count(weights))
        return DOC_FAIL(error, KSUB_BAD_INPUT, cover, "element %d has no weight: \"weights\" has %zu entries",
                        name, doc_count(weights));
    *out = weights ? name : keyset_add(names, &name, sizeof name);
    return *out < 0 ? OUT_OF_MEMORY(error) : KSUB_OK;
}

static ksub_status read_covers(index_lists *out, int *elements, pool *memory, const objective *f,
                               const doc *description, const doc *weights, ksub_error *error) {
    const doc **covers;
    TRY(read_pair_arrays(&covers, NULL, memory, f, description, "covers", error));
    *out = (index_lists){f->n * f->k, POOL_ARRAY(memory, int, f->n * f->k + 1), NULL};
    if (!out->starts)
        return OUT_OF_MEMORY(error);
    for (int pair = 0; pair < out->count; pair++)
        out->starts[pair + 1] = out->starts[pair] + (int)doc_count(covers[pair]);
    out->entries = POOL_ARRAY(memory, int, out->starts[out->count]);
    if (!out->entries)
        return OUT_OF_MEMORY(error);
    SCOPED_KEYSET(names);
    int *next = out->entries;
    for (int pair = 0; pair < out->count; pair++)
        for (size_t index = 0; index < doc_count(covers[pair]); index++)
            TRY(read_element(next++, &names, covers[pair], index, weights, error));
    *elements = weights ? (int)doc_count(weights) : keyset_count(&names);
    return KSUB_OK;
}

/* Of sorted lists. */
static void drop_repeats(index_lists *lists) {
    int kept = 0, from = 0;
    for (int list = 0; list < lists->count; list++) {
        for (; from < lists->starts[list + 1]; from++)
            if (kept == lists->starts[list] || lists->entries[kept - 1] != lists->entries[from])
                lists->entries[kept++] = lists->entries[from];
        lists->starts[list + 1] = kept;
    }
}

static ksub_status read_coverage(objective *f, pool *memory, const doc *description,
                                 const ksub_options *options, ksub_error *error) {
    (void)options;
    const doc *weights = NULL;
    if (doc_member(description, "weights"))
        TRY(read_array(&weights, description, "weights", DOC_ANY_COUNT, error));
    SCOPED_POOL(scratch);
    index_lists listed;
    int elements;
    TRY(read_covers(&listed, &elements, &scratch, f, description, weights, error));
    coverage_data *data = POOL_ARRAY(memory, coverage_data, 1);
    if (!data)
        return OUT_OF_MEMORY(error);
    TRY(weights_read(&data->weights, memory, weights, (size_t)elements, error));
    TRY(lists_transpose(&data->coverers, memory, &listed, elements, error));
    drop_repeats(&data->coverers);
    return coverage_complete(f, memory, data, error);
}

/* The state is the number of chosen pairs that cover each element. */
void *coverage_start(pool *memory, const objective *f) {
    const coverage_data *data = f->data;
    return POOL_ARRAY(memory, int, data->weights.count);
}

static void add_uncovered(tally *sum, const tracker *at, int pair, int sign) {
    const coverage_data *data = at->f->data;
    const int *times = at->state, *element = data->covers.entries + data->covers.starts[pair];
    const int *end = data->covers.entries + data->covers.starts[pair + 1];
    if (at->f->word_denominator) {
        int64_t uncovered = 0;
        for (; element < end; element++)
            uncovered += data->weights.words[*element] & -(int64_t)!times[*element];
        sum->word += (int128)(sign * uncovered);
        return;
    }
    for (; element < end; element++)
        if (!times[*element])
            tally_add_weight(sum, &data->weights, (size_t)*element, sign);
}

void coverage_change(tracker *at, int item, int label, int sign) {
    const coverage_data *data = at->f->data;
    int *times = at->state, pair = item * at->f->k + label - 1, end = data->covers.starts[pair + 1];
    if (sign > 0)
        add_uncovered(&at->total, at, pair, 1);
    for (int i = data->covers.starts[pair]; i < end; i++)
        times[data->covers.entries[i]] += sign;
    if (sign < 0)
        add_uncovered(&at->total, at, pair, -1);
}

ksub_status coverage_gain(tally *out, tracker *at, int item, int label, ksub_error *error) {
    (void)error;
    add_uncovered(out, at, item * at->f->k + label - 1, 1);
    return KSUB_OK;
}

const objective_kind coverage_kind = {
    .type = "coverage",
    .keys = (const char *const[]){"type", "covers", "weights", NULL},
    .read = read_coverage,
    .start = coverage_start,
    .change = coverage_change,
    .gain = coverage_gain,
    .filler = coverage_filler,
    .table_cost = coverage_table_cost,
};

const coverage_data *objective_as_coverage(const objective *f) {
    return f->kind->gain == coverage_gain ? f->data : NULL;
}
