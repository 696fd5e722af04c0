#include "validate/trial.h"

#include "base/number.h"
#include "base/random.h"
#include "polytope/scope.h"
#include "validate/form/form.h"
#include "validate/preconditions.h"
#include "validate/study.h"
#include "validate/wire.h"
#include <limits.h>
#include <string.h>

enum { FEATURES_MOST_RANK = 12, HESSIAN_MOST_PAIRS = 200, ESTIMATE_MOST_ENTRIES = 1 << 17 };

static ksub_status read_count(int *out, const doc *source, const char *key, int least, int most,
                              ksub_error *error) {
    const doc *node = doc_member(source, key);
    *out = least;
    return node ? doc_read_int(out, node, least, most, error) : KSUB_OK;
}

ksub_status trial_read_arguments(trial *out, pool *memory, const doc *source, ksub_error *error) {
    const doc *node;
    int op;
    TRY(doc_require(&node, source, "op", error));
    TRY(doc_read_word(&op, node, operation_names, error));
    out->source = source;
    out->op = (operation)op;
    TRY(read_count(&out->samples, source, "samples", 1, LIMIT_SAMPLES, error));
    TRY(read_count(&out->draws, source, "draws", 1, LIMIT_DRAWS, error));
    TRY(read_count(&out->seed, source, "seed", 0, INT_MAX, error));
    const doc *planted = doc_member(source, "planted");
    if (planted) {
        out->planted = POOL_ARRAY(memory, int, out->problem->n);
        if (!out->planted)
            return OUT_OF_MEMORY(error);
        TRY(doc_read_labels(out->planted, planted, out->problem->n, out->problem->k, error));
    }
    if (!operation_input(out->op))
        return KSUB_OK;
    TRY(doc_require(&node, source, operation_input(out->op), error));
    return doc_read_matrix(&out->input, memory, node, out->problem->n, out->problem->k, error);
}

static const char *find_size_obstacle(const trial *ready, const claims *offer) {
    const instance *problem = ready->problem;
    if (!offer->offers[ready->op])
        return "the operation is not offered";
    if (problem->k < offer->min_k || problem->k > offer->max_k || problem->n > offer->max_n)
        return "n or k is outside what is claimed";
    for (int i = 0; i < problem->constraint_count; i++)
        if (!claims_take_constraint_type(offer, ready->op, problem->constraints[i].type))
            return "a type of constraint is not offered for this operation";
    if (ready->op != OP_SOLVE && instance_count_family(problem, CONSTRAINT_PER_LABEL))
        return "costs that depend on the label come only with solve";
    if (problem->constraint_count > offer->max_constraints ||
        (operation_is_constrained(ready->op) && problem->constraint_count < offer->min_constraints))
        return "the number of constraints is outside what is claimed";
    size_t size = table_size_for(problem->n, problem->k);
    if ((ready->op == OP_HESSIAN && problem->n * problem->k > HESSIAN_MOST_PAIRS) ||
        (ready->op == OP_ESTIMATE && (!size || size > ESTIMATE_MOST_ENTRIES)))
        return "the instance is too large to judge this operation";
    /* A value takes time that doubles with each feature chosen. */
    if (strcmp(form_of(ready->source, offer), "features") == 0 && ready->rank > FEATURES_MOST_RANK)
        return "too many features can be chosen";
    return NULL;
}

/* A point to round lies in the polytope, with no mass on an item that never fits. */
static ksub_status find_point_obstacle(trial *ready, ksub_error *error) {
    const instance *problem = ready->problem;
    if (!ready->input || ready->op == OP_DIRECTION)
        return KSUB_OK;
    TRY(point_validate(ready->input, problem->n, problem->k, error));
    if (ready->op != OP_ROUND || !problem->constraint_count)
        return KSUB_OK;
    SCOPED_POOL(scratch);
    mpq_ptr masses = pool_rationals(&scratch, problem->n);
    bool *fits = POOL_ARRAY(&scratch, bool, problem->n), inside;
    if (!masses || !fits)
        return OUT_OF_MEMORY(error);
    scope whole = scope_whole(problem);
    polytope *region;
    TRY(scope_find_fitting(fits, &whole, NULL, error));
    TRY(scope_polytope(&region, &scratch, &whole, error));
    for (int item = 0; item < problem->n; item++)
        matrix_row_sum(masses + item, ready->input, item);
    TRY(polytope_contains(&inside, region, masses, NULL, error));
    for (int item = 0; item < problem->n; item++)
        inside = inside && (fits[item] || !mpq_sgn(masses + item));
    ready->obstacle = inside ? NULL : "the point is outside the constraints";
    return KSUB_OK;
}

static ksub_status write_stem(trial *ready, pool *memory, const claims *offer, ksub_error *error) {
    SCOPED_POOL(scratch);
    SCOPED_TEXT(stem);
    const doc *sent = ready->sent == SENT_AS_TABLE ? trial_tabulated(&scratch, ready) : ready->stated;
    TRY(doc_status(sent, error));
    if (ready->op == OP_ROUND && offer->mixture) {
        doc *sets, *longer = doc_clone(&scratch, sent);
        TRY(form_mixture(&sets, &scratch, ready->problem, ready->input, ready->rank,
                         offer->mixture == MIXTURE_BASES, error));
        if (!sets) {
            ready->obstacle = "the point is no mixture of the kind claimed, under one matroid";
            return KSUB_OK;
        }
        doc_put(longer, "mixture", sets);
        sent = longer;
        TRY(doc_status(sent, error));
    }
    TRY(wire_write_stem(&stem, sent, ready->op, offer->exact, ready->sent == SENT_BY_ORACLE, error));
    ready->stem = pool_string(memory, text_string(&stem));
    return ready->stem ? KSUB_OK : OUT_OF_MEMORY(error);
}

ksub_status trial_new(trial *out, pool *memory, const doc *source, const claims *offer, ksub_error *error) {
    const doc *description;
    mpq_ptr numbers = pool_rationals(memory, 4);
    if (!numbers)
        return OUT_OF_MEMORY(error);
    *out = (trial){.least = numbers, .most = numbers + 1, .tolerance = numbers + 2, .slack = numbers + 3};
    TRY(doc_status(source, error));
    TRY(doc_expect_object(source, error));
    TRY(doc_require(&description, source, "instance", error));
    out->stated = form_apply(memory, source, offer);
    if (!out->stated) {
        out->obstacle = "the objective cannot be stated in that type";
        return KSUB_OK;
    }
    TRY(doc_status(out->stated, error));
    TRY(instance_from_doc(&out->problem, doc_member(out->stated, "instance"), false, error));
    if (!instance_adopt(memory, out->problem))
        return OUT_OF_MEMORY(error);
    TRY(trial_read_arguments(out, memory, source, error));
    TRY(instance_measure_rank(&out->rank, out->problem, error));
    out->obstacle = find_size_obstacle(out, offer);
    if (!out->obstacle)
        TRY(find_point_obstacle(out, error));
    if (!out->obstacle)
        TRY(trial_study(out, memory, offer, error));
    if (!out->obstacle)
        TRY(preconditions_find_unmet(&out->obstacle, out->problem, out->rank, out->values, offer, error));
    return out->obstacle ? KSUB_OK : write_stem(out, memory, offer, error);
}

formula_sizes trial_sizes(const trial *ready) {
    return (formula_sizes){ready->problem->n, ready->problem->k, ready->rank,
                           ready->problem->constraint_count};
}

bool trial_is_regular(const trial *ready) {
    return !ready->obstacle && ready->holds.k_submodular && ready->holds.nonnegative;
}

uint64_t operation_work(operation op, int n, int k, int samples) {
    uint64_t size = table_size_for(n, k), pairs = (uint64_t)n * (uint64_t)k;
    if (!size)
        return UINT64_MAX;
    if (op == OP_ESTIMATE)
        return size + 2 * pairs * (uint64_t)samples;
    return op == OP_VALUE || op == OP_DIRECTION ? size
           : op == OP_HESSIAN                   ? size * pairs * pairs
                                                : size * pairs;
}

/* Consecutive seeds would not do: the first numbers that many generators draw from them are much alike. */
void trial_write_request(text *out, const trial *ready, long draw) {
    rng scrambler = rng_seeded((uint64_t)ready->seed, (uint64_t)draw);
    if (ready->op == OP_ESTIMATE || ready->op >= OP_ROUND)
        text_printf(out, "%s,\"seed\":%d}\n", ready->stem,
                    draw ? rng_between(&scrambler, 1, INT_MAX - 1) : ready->seed);
    else
        text_printf(out, "%s}\n", ready->stem);
}

doc *trial_tabulated(pool *memory, const trial *ready) {
    doc *copy = doc_clone(memory, ready->source);
    doc *description = doc_put(copy, "instance", doc_clone(memory, doc_member(ready->source, "instance")));
    doc *written = doc_put(description, "objective", doc_object(memory));
    doc_put(written, "type", doc_string(memory, "table"));
    doc *entries = doc_put(written, "values", doc_array(memory));
    RATIONAL(value);
    for (size_t index = 0; index < ready->values->size; index++) {
        table_value(value, ready->values, index);
        doc_push_number(entries, value);
    }
    return doc_status(copy, NULL) == KSUB_OK ? copy : NULL;
}

doc *trial_as_sent(pool *memory, const trial *ready) {
    return ready->sent == SENT_AS_TABLE ? trial_tabulated(memory, ready) : doc_clone(memory, ready->stated);
}
